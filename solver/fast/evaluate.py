"""The exact objective and certificate of a point, on whole arrays."""

import math

import numpy as np

from solver.arithmetic.vector import MACHINE_LIMIT, Vector
from solver.fast.jit import interpreted
from solver.fast.passes import Data, add_rows, fill_duals
from solver.model.certificate import Certificate, Dual
from solver.model.problem import Problem


def arguments(problem: Problem, point: Vector) -> Vector:
    """`Problem.arguments`, compiled where int64 is enough."""
    coefficients = problem.coefficients
    denominator = math.lcm(problem.v.denominator, point.denominator * coefficients.denominator)
    t = Vector(point.over(denominator // coefficients.denominator))
    u = problem.v.over(denominator).copy()
    machine = all(array.dtype != object for array in (u, t.numerators, coefficients.numerators))
    if machine and t.magnitude * coefficients.magnitude < MACHINE_LIMIT:
        rows = (problem.starts, problem.columns, coefficients.numerators)
        if add_rows(*rows, t.numerators, MACHINE_LIMIT - 1, u):
            return Vector(u, denominator)
    return problem.arguments(point)


def certify(problem: Problem, point: Vector, x: Vector | None = None) -> Certificate:
    """`solver.model.certificate.certify` without an object for each variable."""
    u = arguments(problem, point)
    side = np.sign(u.numerators).astype(np.int64, copy=False)
    by_theorem = Vector(side + 1, 2)
    # Only at a tie is x free; elsewhere complementary slackness fixes it.
    x = by_theorem if x is None else x.where(side == 0, by_theorem)
    m = problem.m
    return Certificate(problem.objective(point, u), point[:m], point[m:], _dual(problem, point, x))


def _dual(problem: Problem, point: Vector, x: Vector) -> Dual | None:
    coefficients, m = problem.coefficients, problem.m
    one = math.lcm(problem.cost.denominator, coefficients.denominator * x.denominator)
    denominator = math.lcm(problem.denominator, point.denominator)
    data = Data.of(problem, denominator, coefficients.numerators, problem.cost.over(one))
    t, xs = np.ascontiguousarray(point.over(denominator)), x.over(one // coefficients.denominator)
    steepest = one * (1 + problem.cost.magnitude + coefficients.magnitude * len(problem.columns))
    if data.is_big or t.dtype == object or steepest >= MACHINE_LIMIT:
        s, low, high = (np.zeros(size, object) for size in (m, len(t), len(t)))
        t, xs = t.astype(object), xs.astype(object)
        feasible = interpreted(fill_duals)(data.big(), t, xs, one, s, low, high)
    else:
        s, low, high = (np.zeros(size, np.int64) for size in (m, len(t), len(t)))
        feasible = fill_duals(data, t, xs, one, s, low, high)
    if not feasible:
        return None
    return Dual(x, *(Vector(part, one) for part in (s, low[:m], high[:m], low[m:], high[m:])))
