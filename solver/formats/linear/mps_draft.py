"""The lines of an MPS file's sections, vetted one at a time and respelled for HiGHS."""

import re
from collections.abc import Iterator
from typing import NoReturn

from solver.errors import quoted
from solver.formats.linear.highs import INFINITE_BOUND
from solver.formats.text import Text

_SIDES = {
    **dict.fromkeys(("LO", "LI", "MI"), ("a lower bound",)),
    **dict.fromkeys(("UP", "UI", "PL"), ("an upper bound",)),
    **dict.fromkeys(("FX", "FR", "BV"), ("a lower bound", "an upper bound")),
}
_WITHOUT_VALUE = ("MI", "PL", "FR", "BV")
_NUMBER = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)(e[+-]?[0-9]+)?")


class Draft:
    """What has been read so far. Give it each line with `add`, and then call `finish`."""

    def __init__(self, text: Text) -> None:
        self.text = text
        self.maximize: bool | None = None
        self.kinds: dict[str, str] = {}  # N, L, G or E, by row.
        self.columns: dict[str, int] = {}
        self.ranges: dict[str, str] = {}
        self.numbers: dict[str, int] = {}  # The first line of each.
        self.doubts: list[tuple[int, str]] = []  # Warnings, held back until the file is accepted.

        self._line, self._cost_line = 1, 0
        self._output: dict[str, list[str]] = {
            "ROWS": ["N COST"],
            "COLUMNS": [],
            "RHS": [],
            "BOUNDS": [],
        }
        self._aliases: dict[str, str] = {}  # Of the rows that HiGHS gets.
        self._objective: str | None = None
        self._sets: dict[str, str] = {}
        self._given: set[tuple[str, str]] = set()
        self._column_rows: set[str] = set()
        self._negative_uppers: dict[str, int] = {}
        self._handlers = {
            "OBJSENSE": self._sense,
            "OBJNAME": self._objective_name,
            "ROWS": self._row,
            "COLUMNS": self._column,
            "RHS": self._right_side,
            "RANGES": self._range,
            "BOUNDS": self._bound,
        }

    def add(self, line: int, section: str, fields: list[str]) -> None:
        self._line = line
        if section not in self._handlers:
            self._refuse(f"expected the name of a section, found {quoted(fields[0])}")
        self._handlers[section](fields)

    def finish(self) -> str:
        """The program without its sense and ranges, in free format and with plain names."""
        if self._objective is not None and self.kinds.get(self._objective) != "N":
            self._refuse(f"the objective {quoted(self._objective)} is not an N row")
        for name, line in self._negative_uppers.items():
            if (name, "a lower bound") not in self._given:
                cause = f"{quoted(name)} has a negative upper bound, and its lower bound stays 0"
                self.doubts.append((line, cause))
                break
        sections = ("\n ".join([name, *lines]) for name, lines in self._output.items())
        return "\n".join(["NAME", *sections, "ENDATA\n"])

    def _refuse(self, cause: str) -> NoReturn:
        self.text.refuse(self._line, cause)

    def _once(self, name: str, what: str) -> None:
        if (name, what) in self._given:
            self._refuse(f"{quoted(name)} has {what} already")
        self._given.add((name, what))

    def _number(self, word: str, *, infinite: bool = False) -> str:
        if word in self.numbers:
            return word
        if infinite and (found := re.fullmatch(r"([+-]?)inf(inity)?", word, re.IGNORECASE)):
            return f"{found[1]}{INFINITE_BOUND}"
        number = word.lower().replace("d", "e")  # Fortran's exponent.
        if not _NUMBER.fullmatch(number):
            self._refuse(f"{quoted(word)} is not a finite number")
        self.numbers.setdefault(number, self._line)
        return number

    def _check_infinity(self, number: str, is_lower: bool, is_upper: bool) -> None:
        value = float(number)
        if (is_lower and value >= INFINITE_BOUND) or (is_upper and value <= -INFINITE_BOUND):
            self._refuse(f"this value cannot be {'plus' if value > 0 else 'minus'} infinity")

    def _pairs(self, fields: list[str], *, infinite: bool = False) -> Iterator[tuple[str, str]]:
        if len(fields) not in (2, 4):
            self._refuse("expected a name, then one or two pairs of a row and a number")
        for row, word in zip(fields[::2], fields[1::2], strict=True):
            if row not in self.kinds:
                self._refuse(f"row {quoted(row)} is not in the ROWS section")
            yield row, self._number(word, infinite=infinite)

    def _without_set(self, section: str, fields: list[str], named: bool) -> list[str]:
        if named and self._sets.setdefault(section, fields[0]) != fields[0]:
            self._refuse(f"{quoted(fields[0])} is a second set of {section}; keep one")
        return fields[named:]

    def _sense(self, fields: list[str]) -> None:
        sense = " ".join(fields).upper()
        if self.maximize is not None or not re.fullmatch("(MAX|MIN)(IMI[SZ]E)?", sense):
            self._refuse(f"OBJSENSE takes one MAX or MIN, not {quoted(sense)}")
        self.maximize = sense.startswith("MAX")

    def _objective_name(self, fields: list[str]) -> None:
        if self.kinds or self._objective or len(fields) != 1:
            self._refuse("OBJNAME takes one name, before the ROWS section")
        self._objective = fields[0]

    def _row(self, fields: list[str]) -> None:
        kind, name = fields[0].upper(), fields[-1]
        if len(fields) != 2 or kind not in ("N", "L", "G", "E"):
            self._refuse("expected N, L, G or E, then the name of a row")
        if name in self.kinds:
            self._refuse(f"a second row is called {quoted(name)}")
        self.kinds[name] = kind
        if kind != "N":
            self._aliases[name] = f"R{len(self._aliases)}"
            self._output["ROWS"].append(f"{kind} {self._aliases[name]}")
        elif self._objective in (None, name):
            self._objective, self._aliases[name] = name, "COST"
        elif not self.doubts:
            cause = f"the objective is {quoted(self._objective)}; other N rows are ignored"
            self.doubts.append((self._line, cause))

    def _column(self, fields: list[str]) -> None:
        output, name = self._output["COLUMNS"], fields[0]
        if len(fields) == 3 and fields[1].upper() == "'MARKER'":
            if fields[2].upper() not in ("'INTORG'", "'INTEND'"):
                self._refuse(f"a marker is 'INTORG' or 'INTEND', not {quoted(fields[2])}")
            output.append(f"M 'MARKER' {fields[2].upper()}")
            return
        if name not in self.columns:
            # A line for the cost declares the column, whatever else it has.
            self._cost_line, self.columns[name] = len(output), len(self.columns)
            output.append(f"C{self.columns[name]} COST 0")
            self._column_rows.clear()
        if (j := self.columns[name]) != len(self.columns) - 1:
            self._refuse(f"the lines of column {quoted(name)} must be together")
        for row, number in self._pairs(fields[1:]):
            if row in self._column_rows:
                self._refuse(f"column {quoted(name)} has an entry in row {quoted(row)} already")
            self._column_rows.add(row)
            if row == self._objective:
                output[self._cost_line] = f"C{j} COST {number}"
            elif row in self._aliases:
                output.append(f"C{j} {self._aliases[row]} {number}")

    def _right_side(self, fields: list[str]) -> None:
        fields = self._without_set("RHS", fields, len(fields) % 2 == 1)
        for row, number in self._pairs(fields, infinite=True):
            self._once(row, "a right-hand side")
            self._check_infinity(number, self.kinds[row] != "L", self.kinds[row] != "G")
            if row in self._aliases:
                self._output["RHS"].append(f"B {self._aliases[row]} {number}")

    def _range(self, fields: list[str]) -> None:
        fields = self._without_set("RANGES", fields, len(fields) % 2 == 1)
        for row, number in self._pairs(fields, infinite=True):
            self._once(row, "a range")
            self.ranges[row] = number

    def _bound(self, fields: list[str]) -> None:
        kind, *rest = fields
        kind = kind.upper()
        if kind in ("SC", "SI"):
            self._refuse("a semi-continuous variable has no place in a linear program")
        if kind not in _SIDES:
            self._refuse(f"{quoted(kind)} is neither a kind of bound nor a section")
        has_value = kind not in _WITHOUT_VALUE or len(rest) == 3
        if len(rest) - has_value not in (1, 2):
            self._refuse("expected a kind of bound, a set, a column and a number")
        name, *value = self._without_set("BOUNDS", rest, len(rest) - has_value == 2)
        if name not in self.columns:
            self._refuse(f"column {quoted(name)} is not in the COLUMNS section")
        for side in _SIDES[kind]:
            self._once(name, side)
        number = "" if kind in _WITHOUT_VALUE else self._number(value[0], infinite=True)
        if number:
            self._check_infinity(number, kind not in ("UP", "UI"), kind not in ("LO", "LI"))
        if kind in ("UP", "UI") and float(number) < 0:
            self._negative_uppers[name] = self._line
        self._output["BOUNDS"].append(f"{kind} B C{self.columns[name]} {number}")
