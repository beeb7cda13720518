"""How a table of edges is laid out: its separator, what stands above it, and its columns."""

from dataclasses import dataclass
from itertools import islice

from solver.errors import InputError, quoted
from solver.formats.graphs.rows import INFINITY, MISSING, Row, Separator, are_ids, is_numeric, rows
from solver.formats.text import Text
from solver.model.titles import plain_title, tails_and_heads

SAMPLE = 200
"""The rows that a layout is guessed from. All the others are held to it as they are read."""
SEPARATORS: dict[Separator, str] = {
    "\t": "tabs",
    ";": "semicolons",
    "|": "bars",
    ",": "commas",
    None: "blanks",
}

_MOST_CAPTIONS = 20


@dataclass(frozen=True)
class Layout:
    separator: Separator
    captions: list[Row]
    """What stands above the table."""
    header: Row | None
    usual: bool
    """Whether the header has the usual titles, which then choose the columns."""
    body: list[Row]
    """The first edges."""
    filled: list[int]
    """The columns that are not empty."""
    columns: tuple[int, int]

    @property
    def first(self) -> Row:
        return self.header or self.body[0]

    @property
    def width(self) -> int:
        return len(self.first[1])

    @property
    def spare(self) -> list[int]:
        """The columns with data besides the two ends. Row numbers come first, without a title."""
        is_index = self.usual and not self.first[1][0]
        return [k for k in self.filled if k not in self.columns and (k or not is_index)]

    def fits(self, row: list[str]) -> bool:
        """Empty fields at the end of a row may come and go."""
        return len(row) > self.filled[-1] and not any(row[self.width :])

    @property
    def misfits(self) -> int:
        return sum(not self.fits(row) for _, row in self.body)

    @property
    def numbered(self) -> bool:
        """Whether the first edge has integer ids."""
        ends = [row[k] for _, row in self.body[:1] for k in self.columns if k < len(row)]
        return all(are_ids(ends))


def usual_titles(row: list[str], *, above_numbers: bool = False) -> tuple[int, int] | None:
    """The columns of the two ends. Above words, `u` or `sink` could as well be a vertex."""
    tails, heads = tails_and_heads(row)
    if not (tails and heads):
        return None
    tail, head = tails[0], heads[0]
    doubtful = len(plain_title(row[tail])) == 1 or plain_title(row[head]) == "sink"
    return None if doubtful and not above_numbers else (tail, head)


def layouts(text: Text, *, blanks: bool) -> list[Layout]:
    """The best ways to read the first rows, which the rest of the file may yet tell apart.

    Unless `blanks` are expected, they separate only where nothing else does, or between integers.
    """
    found: list[Layout] = []
    errors: dict[Separator, InputError] = {}
    for separator in SEPARATORS:
        if separator and separator.encode() not in text.data:
            continue
        try:
            opening = list(islice(rows(text, separator), SAMPLE))
            if not opening:
                text.refuse(text.last_line, "the file has no edges")
            if separator is None or any(len(row) > 1 for _, row in opening):
                found.append(_layout(text, separator, opening))
        except InputError as error:
            errors[separator] = error
    if not blanks:
        if sound := [x for x in found if not x.misfits and (x.separator or x.numbered)]:
            found = sound
        elif any(errors):
            found = []
    if not found:
        raise next(iter(errors.values()))
    best = min(map(_faults, found))
    return [layout for layout in found if _faults(layout) == best]


def _faults(layout: Layout) -> tuple[int, bool, bool, bool, int]:
    """The reasons to doubt a layout, the gravest first."""
    skipped = 0 if layout.usual else len(layout.captions)
    ends = [row[k] for _, row in layout.body for k in layout.columns if k < len(row)]
    torn = any(name.endswith((",", ";", "|")) or name.count("(") > name.count(")") for name in ends)
    misfits = layout.misfits
    return misfits and misfits + skipped, not layout.usual, not layout.numbered, torn, skipped


def _layout(text: Text, separator: Separator, opening: list[Row]) -> Layout:
    """The first row of the table is a header if it has the usual titles, or words above numbers."""
    start = _table_start(opening, separator)
    captions, table = opening[:start], opening[start:]
    line, first = table[0]
    if len(words := [field for field in first if field]) < 2:
        text.refuse(line, f"expected an edge or two column titles, found only {quoted(words[0])}")
    filled = [k for k in range(len(first)) if any(row[k : k + 1] > [""] for _, row in table)]
    top, below = ([row[k] for k in filled if k < len(row)] for row in (first, table[:2][-1][1]))
    above_numbers = (all(are_ids(below)) and not any(are_ids(top))) or _titles_numbers(table)
    columns = usual_titles(first, above_numbers=above_numbers)
    titled = bool(columns) or above_numbers
    return Layout(
        separator=separator,
        captions=captions,
        header=table[0] if titled else None,
        usual=bool(columns),
        body=table[titled:],
        filled=filled,
        columns=columns or (filled[0], filled[1]),
    )


def _titles_numbers(table: list[Row]) -> bool:
    """Whether the first row has only words, one of which stands above a column of amounts."""
    first, *body = (row for _, row in table)
    words = [k for k, field in enumerate(first) if field]
    if not body or any(_is_amount(first[k]) or first[k] in MISSING for k in words):
        return False
    return any(all(k < len(row) and _is_amount(row[k]) for row in body) for k in words[2:])


def _is_amount(field: str) -> bool:
    return is_numeric(field.lstrip(".").replace("/", "")) or bool(INFINITY.fullmatch(field))


def _table_start(opening: list[Row], separator: Separator) -> int:
    """How many rows are captions: all above a usual header, or else those that cannot be edges."""
    sizes = [sum(map(bool, row)) for _, row in opening]
    for k, (line, row) in enumerate(opening[:_MOST_CAPTIONS]):
        apart = k == 0 or line > opening[k - 1][0] + 1 or sizes[k] != sizes[k - 1]
        if apart and usual_titles(row) and sizes[k] >= min(sizes[k + 1 : k + 2], default=0):
            return k
    for k, (_, row) in enumerate(opening[:_MOST_CAPTIONS]):
        words = [field for field in row if field]
        if len(words) == 1:
            is_caption = k == 0 or not is_numeric(words[0])
        else:
            # Between blanks, a caption has several words. One too few would be R's header.
            numbers = next((row for _, row in opening[k:] if all(are_ids(row))), row)
            is_caption = separator is None and not any(are_ids(row))
            is_caption &= len(numbers) - len(row) not in (0, 1)
        if not is_caption or 2 * (k + 1) > len(opening):
            return k
    return 0
