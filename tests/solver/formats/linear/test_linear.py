"""MPS and LP files, and what HiGHS would change in them without a word."""

import sys
from fractions import Fraction

import pytest

from tests.solver.formats.reading import SAMPLES, assert_refused, pieces, read, read_warned, table

pytest.importorskip("highspy")

TENTH = Fraction(1, 10)


def edited(format, old, new):
    assert old in SAMPLES[format]
    return SAMPLES[format].replace(old, new)


def test_mps(capfd):
    program = read(SAMPLES["mps"])
    assert (program.maximize, program.objective, program.offset) == (False, [1, 3], 0)
    assert (program.column_names, program.row_names) == (("x", "y"), ("r", "s"))
    assert pieces(program.starts, program.columns) == [[0], [1]]
    assert program.coefficients == [2, TENTH]
    assert program.row_lower.tolist() == [None, 6]
    assert program.row_upper.tolist() == [3 * TENTH, None]
    assert (program.lower.tolist(), program.upper.tolist()) == ([0, 0], [7, None])
    assert capfd.readouterr() == ("", "")


def test_lp(capfd):
    program = read(
        edited("lp", "End", "Binary \\ caf\xe9 [\n y\nSemi-continuous\nEnd").encode("cp1252")
    )
    assert (program.maximize, program.objective, program.offset) == (True, [1, 3], 2)
    assert (program.column_names, program.row_names) == (("x", "y"), ("r", "s"))
    assert pieces(program.starts, program.columns) == [[0, 1], [0, 1]]
    assert program.coefficients == [2, TENTH, 1, -1]
    assert (program.upper.tolist(), program.integer.tolist()) == ([7, 1], [False, True])
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    "sense", ["OBJSENSE MAX", "OBJSENSE MAXIMIZE", "OBJSENSE\n MAX", "objsense\nmax"]
)
@pytest.mark.parametrize("before", ["NAME", "ROWS", "RHS"])
def test_every_spelling_of_the_sense(sense, before):
    assert read(edited("mps", before, f"{sense}\n{before}")).maximize


def test_ranges_are_added_exactly():
    rows = "".join(f" {kind} {name}\n" for kind, name in zip("LGEE", "abcd", strict=True))
    program = read(
        f"ROWS\n N z\n{rows}COLUMNS\n x a 1\nRHS\n a .3 b .2\n c .2 d .3\n"
        "RANGES\n a -.1 b .1\n c .1 d -.1\nENDATA\n"
    )
    assert program.row_lower.tolist() == [2 * TENTH] * 4
    assert program.row_upper.tolist() == [3 * TENTH] * 4


def test_fixed_format_with_blanks_in_names():
    program = read(
        "NAME\nROWS\n N  my cost\n L  my row\nCOLUMNS\n"
        "    my x      my cost            1.0   my row             2D1\nENDATA\n"
    )
    assert (program.column_names, program.row_names) == (("my x",), ("my row",))
    assert (program.objective, program.coefficients) == ([1], [20])


@table(
    "format, old, new, part, expected",
    {
        "huge coefficient": ("mps", "r 2", "r 1e25", "coefficients", [10**25, TENTH]),
        "tiny coefficient": ("mps", "r 2", "r 1e-11", "coefficients", [TENTH**11, TENTH]),
        "zero coefficient": ("mps", "r 2", "r 0", "coefficients", [TENTH]),
        "huge cost": ("mps", "cost 1", "cost 1e25", "objective", [10**25, 3]),
        "huge bound": ("mps", "x 7", "x 1e20", "upper", [10**20, None]),
        "infinite bound": ("mps", "x 7", "x +Inf", "upper", [None, None]),
        "constant": ("mps", "s 6", "cost 6", "offset", -6),
        "free column": ("mps", "UP u x 7", "FR u x", "lower", [None, 0]),
        "no set name": ("mps", "UP u x", "UP x", "upper", [7, None]),
        "crossed bounds": ("mps", "x 7", "x 7\n LO u x 8", "lower", [8, 0]),
        "column called RHS": ("mps", " y ", " RHS ", "column_names", ("x", "RHS")),
        "integer marker": ("mps", " y ", " m 'MARKER' 'INTORG'\n y ", "upper", [7, 1]),
        "17 digits of a double": (
            "lp",
            "<= 7",
            "<= 0.30000000000000004",
            "upper",
            [Fraction("0.30000000000000004"), None],
        ),
        "repeated integer terms": (
            "lp",
            "x - y",
            "3 x + 3 x - y",
            "coefficients",
            [2, TENTH, 6, -1],
        ),
        "digits in a name": ("lp", "x <= 7", "x1e999 free", "column_names", ("x", "y", "x1e999")),
        "brackets in a name": ("lp", " y", " y[1,a]", "column_names", ("x", "y[1,a]")),
    },
)
def test_kept(format, old, new, part, expected):
    found = getattr(read(edited(format, old, new)), part)
    assert (found.tolist() if part in ("lower", "upper") else found) == expected


@pytest.mark.parametrize(
    ("bounds", "expected"),
    [("x <= 7", (0, 1)), ("x free", (0, 1)), ("-4 <= x <= 0", (0, 0)), ("x = 1", (1, 1))],
)
@pytest.mark.parametrize("sections", ["Binaries\n x\nGenerals\n y", "general y\nbin x"])
def test_a_binary_variable_stays_between_0_and_1(bounds, expected, sections):
    program = read(edited("lp", "x <= 7", f"{bounds}\n -2 <= y <= 9\n{sections}"))
    found = zip(program.lower.tolist(), program.upper.tolist(), strict=True)
    assert list(found) == [expected, (-2, 9)]


def test_a_variable_called_bin_opens_no_section():
    content = edited("lp", "+ 2\n", "+ bin\n").replace("End", "General\n x\nEnd")
    assert read(content).upper.tolist() == [7, None, None]


def test_objname_picks_the_objective():
    content = edited("mps", "ROWS", "OBJNAME cost\nROWS\n N other").replace("r 2", "other 2")
    assert read_warned(content, "mps", 4, "other N rows are ignored").objective == [1, 3]


@table(
    "format, old, new, line, cause",
    {
        "rounded integer": ("mps", "r 2", f"r {2**53 + 1}", 7, "too many digits"),
        "rounded decimal": ("lp", "2 x", "0.12345678901234567891 x", 4, "too many digits"),
        "1e30": ("mps", "x 7", "x 1e30", 12, "infinite as a bound"),
        "negative upper bound": ("mps", "x 7", "x -7", 12, "lower bound stays 0"),
        "sense in a comment": ("mps", "NAME", "*SENSE:Maximize\nNAME", 1, "add OBJSENSE MAX"),
        "negative upper bound in LP": ("lp", "<= 7", "<= -7", 2, "'x' has a negative upper"),
        "comma in a list": ("lp", "End", "Binary\n x, y\nEnd", 9, "'x,' is read as a variable"),
        "parentheses": ("lp", "2 x + 0.1 y", "2 (x + y)", 4, "punctuation included"),
        "sense in a later comment": ("mps", "ROWS", "*SENSE:Maximize\nROWS", 2, "sets no sense"),
        "empty sense": ("mps", "ROWS", "OBJSENSE\nROWS", 2, "sets no sense"),
        "rounded sum": ("lp", "3 y", "0.1 y + 0.2 y", None, "gives 0.30000000000000004"),
    },
)
def test_warned(format, old, new, line, cause):
    read_warned(edited(format, old, new), format, line, cause)


@table(
    "format, old, new, line, cause",
    {
        "no ENDATA": ("mps", "ENDATA\n", "", 12, "truncated"),
        "text after ENDATA": ("mps", "ENDATA", "ENDATA\nROWS", 14, "follows ENDATA"),
        "unknown section": ("mps", "ROWS", "LINES", 2, "name of a section"),
        "unknown row": ("mps", "r 2", "t 2", 7, "'t' is not in the ROWS"),
        "unknown row on the right": ("mps", "s 6", "t 6", 10, "'t' is not in the ROWS"),
        "unknown column": ("mps", "u x", "u z", 12, "'z' is not in the COLUMNS"),
        "unknown kind of row": ("mps", " G s", " X s", 5, "expected N, L, G or E"),
        "unknown kind of bound": ("mps", "UP", "XX", 12, "neither a kind of bound"),
        "unknown sense": ("mps", "ROWS", "OBJSENSE UP\nROWS", 2, "MAX or MIN"),
        "missing number": ("mps", "r 2", "r", 7, "pairs of a row and a number"),
        "decimal comma": ("mps", "r 2", "r 2,5", 7, "not a finite number"),
        "repeated row": ("mps", " G s", " G r", 5, "a second row"),
        "repeated entry": ("mps", "cost 1", "r 1", 7, "already"),
        "repeated bound": ("mps", "x 7", "x 7\n FX u x 1", 13, "an upper bound already"),
        "second set": ("mps", " s 6", "\n c s 6", 11, "a second set"),
        "scattered column": ("mps", "RHS", " x s 1\nRHS", 9, "must be together"),
        "dropped coefficient": ("mps", "r 2", "r 1e-13", 7, "scale its row"),
        "overflow": ("mps", "cost 1", "cost 1e400", 7, "range of doubles"),
        "infinite lower bound": ("mps", "UP u x 7", "LO u x inf", 12, "cannot be"),
        "infinite right side": ("mps", "s 6", "s inf", 10, "cannot be"),
        "quadratic": ("mps", "ENDATA", "QUADOBJ\n x x 1\nENDATA", 13, "QUADOBJ"),
        "semi-continuous": ("mps", "UP", "SC", 12, "semi-continuous"),
        "garbage": ("lp", SAMPLES["lp"], "hello\n", 1, "starts with 'Minimize'"),
        "lp_solve's format": ("lp", "Maximize", "max: 2x;", 1, "CPLEX format"),
        "no End": ("lp", "End\n", "", 7, "truncated"),
        "syntax": ("lp", "2 x +", "2 x", 4, "HiGHS reports"),
        "ignored constant": ("lp", "x - y", "x - y + 1", 5, "constant"),
        "underflow": ("lp", "3 y", "1e-400 y", 2, "range of doubles"),
        "dropped term": ("lp", "2 x", "1e-13 x", 4, "scale its row"),
        "quadratic objective": ("lp", "+ 2\n", "+ [ x * y ] / 2\n", 2, "quadratic"),
        "quadratic without blanks": ("lp", "+ 2\n", "+[x*y]/2\n", 2, "quadratic"),
        "semi-continuous section": ("lp", "End", "Semis\n x\nEnd", 8, "semi-continuous"),
        "semi-continuous within a line": ("lp", "<= 7", "<= 7 semi x", 7, "HiGHS reports"),
        "ordered set": ("lp", "End", "SOS\n a: S1:: x:1 y:2\nEnd", 8, "SOS"),
    },
)
def test_refused(format, old, new, line, cause):
    assert_refused(edited(format, old, new), format, line, cause)


def test_without_highspy_the_message_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    assert_refused(SAMPLES["mps"], "mps", None, r'pip install "\.\[mps\]"')
