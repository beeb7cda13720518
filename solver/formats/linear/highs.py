"""The door to the file readers of HiGHS, and the guards against what they change in silence."""

import math
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from solver.arithmetic.rational import exact
from solver.arithmetic.vector import Vector, owners
from solver.errors import InputError, quoted
from solver.formats.text import Text
from solver.model.instances import LinearProgram
from solver.model.problem import Bounds

INFINITE_BOUND = 1e30
"""From this size on a bound or right-hand side is infinite, as the files' writers intend."""
SMALLEST_COEFFICIENT = 1e-12
"""HiGHS drops matrix entries up to this size, and accepts no lower threshold."""

_OPTIONS = {
    "log_to_console": False,
    "small_matrix_value": SMALLEST_COEFFICIENT,
    "large_matrix_value": math.inf,
    "infinite_cost": math.inf,
    "infinite_bound": INFINITE_BOUND,
}
_COMPLAINT = re.compile(r"^(?:ERROR|WARNING): +(.*)(?:\n +--> .*:(\d+):\d+$)?", re.MULTILINE)
_HARMLESS = re.compile("inconsistent bounds|appears more than once|occurs .* times|are summed")


def check_numbers(text: Text, numbers: Mapping[str, int]) -> None:
    """Report the numbers, given with their lines, that a passage through doubles would change."""
    rounded, huge = [], []
    for word, line in numbers.items():
        if len(word) <= 15 and "e" not in word.lower():
            continue
        try:
            number = exact(word)
        except InputError as error:
            text.refuse(line, error.cause)
        double = float(word)
        if math.isinf(double) or (number and abs(double) < 1e-300):
            text.refuse(line, f"{quoted(word)} is outside the range of doubles")
        if exact(double) != number:
            rounded.append((line, f"{quoted(word)} has too many digits, and is read as {double!r}"))
        if abs(double) >= INFINITE_BOUND:
            huge.append((line, f"{quoted(word)} is infinite as a bound or a right-hand side"))
    for line, cause in rounded[:1] + huge[:1]:
        text.warn(line, cause)


def read_with_highs(
    text: Text, source: str, suffix: str, numbers: Mapping[str, int]
) -> LinearProgram:
    """The program in `source`, which has the lines of `text` and these `numbers` on them."""
    try:
        import highspy
    except ImportError:
        text.refuse(None, 'MPS and LP files need highspy: run `pip install ".[mps]"` in a clone')
    highs = highspy.Highs()
    for option, value in _OPTIONS.items():
        highs.setOptionValue(option, value)
    with tempfile.TemporaryDirectory() as folder:
        model, log = Path(folder, f"model.{suffix}"), Path(folder, "log")
        model.write_bytes(source.encode())
        highs.setOptionValue("log_file", str(log))
        status = highs.readModel(str(model))
        highs.setOptionValue("log_file", "")
        complaints = _COMPLAINT.findall(log.read_text("utf-8", "replace").replace(str(model), "it"))
    # HiGHS warns when it ignores a part of the file, so here a warning is an error.
    for cause, line in complaints:
        if "|value|" in cause and "ignored" in cause:
            tiny = (
                n for word, n in numbers.items() if 0 < abs(float(word)) <= SMALLEST_COEFFICIENT
            )
            cause = f"a coefficient of size {SMALLEST_COEFFICIENT} or less is past the limit"
            text.refuse(next(tiny, None), f"{cause}; scale its row")
        if not _HARMLESS.search(cause):
            text.refuse(
                int(line) if line else None, f"HiGHS reports: {' '.join(cause.split())[:200]}"
            )
    if status == highspy.HighsStatus.kError:
        text.refuse(None, f"HiGHS cannot read this as an {suffix.upper()} file")
    lp = highs.getLp()
    if highs.getHessianNumNz() or any("Semi" in kind.name for kind in lp.integrality_):
        text.refuse(None, "quadratic and semi-continuous parts have no place in a linear program")
    try:
        return _program(lp)
    except InputError as error:
        text.refuse(None, error.cause)


def _program(lp: Any) -> LinearProgram:
    matrix = lp.a_matrix_  # By columns.
    rows = np.array(matrix.index_, np.int64)
    columns = owners(np.asarray(matrix.start_))
    values = np.array(matrix.value_, np.float64)
    order = np.argsort(rows, kind="stable")
    order = order[values[order] != 0]
    integer = [kind.name == "kInteger" for kind in lp.integrality_] or [False] * lp.num_col_
    return LinearProgram(
        maximize=lp.sense_.name == "kMaximize",
        objective=_decimals(lp.col_cost_),
        offset=exact(lp.offset_),
        starts=np.searchsorted(rows[order], np.arange(lp.num_row_ + 1)),
        columns=columns[order],
        coefficients=_decimals(values[order]),
        row_lower=_bounds(lp.row_lower_),
        row_upper=_bounds(lp.row_upper_),
        lower=_bounds(lp.col_lower_),
        upper=_bounds(lp.col_upper_),
        integer=np.array(integer, bool),
        column_names=tuple(lp.col_names_),
        row_names=tuple(lp.row_names_),
    )


def _decimals(doubles: object) -> Vector:
    distinct, codes = np.unique(np.array(doubles, np.float64), return_inverse=True)
    return Vector.of(distinct)[codes]


def _bounds(doubles: object) -> Bounds:
    values = np.array(doubles, np.float64)
    finite = np.abs(values) < INFINITE_BOUND
    return Bounds(_decimals(np.where(finite, values, 0)), finite)
