"""What the tests of the applications share: the checker, HiGHS, and the ways to solve."""

from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import linprog

from proofcheck import check_answer
from tests.certified import accepted

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
METHODS = pytest.mark.parametrize("method", ["exact", "fast"])
STOP_EARLY = {"method": "exact", "max_sweeps": 1, "finish": False}


def checked(answer):
    """The answer, once the independent checker has accepted it and its certificate."""
    assert check_answer(answer).value == answer.value
    accepted(answer.problem, answer.solution)
    return answer


def highs_maximum(gains, at_most=(), equal=(), bounds=(0, 1)):
    """The maximum under rows ({column: value}, side): -inf if infeasible, inf if unbounded."""

    def dense(rows):
        matrix = np.zeros((len(rows), len(gains)))
        for i, (row, _) in enumerate(rows):
            for j, coefficient in row.items():
                matrix[i, j] = coefficient
        return matrix, np.array([side for _, side in rows], float)

    # Presolve can confuse infeasible with unbounded.
    result = linprog(
        -np.array(gains, float), *dense(at_most), *dense(equal), bounds, options={"presolve": False}
    )
    return -result.fun if result.status == 0 else {2: -np.inf, 3: np.inf}[result.status]


def assert_answers(answer, optimum):
    """The answer is that optimum, or a bound on the side that it names."""
    if answer.status == "infeasible":
        assert np.isinf(optimum) and answer.value is None
    elif answer.status == "optimal":
        assert float(answer.value) == pytest.approx(optimum, rel=1e-9, abs=1e-7)
    else:
        assert answer.status == "bound"
        sign = {"upper": 1, "lower": -1}[answer.bound]
        assert sign * float(answer.value) >= sign * optimum - 1e-9 * abs(optimum) - 1e-7
