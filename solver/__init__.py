"""Exact, certified coordinate-wise minimization of Dlask and Werner's form (4)."""

from solver.build import make_problem
from solver.certificate import Certificate
from solver.descent import Descent
from solver.dispatch import solve
from solver.errors import InputError, InputWarning
from solver.formats.certificate_json import write_certificate
from solver.formats.problem_json import read_problem, write_problem
from solver.problem import Problem
from solver.solution import Solution

__all__ = [
    "Certificate",
    "Descent",
    "InputError",
    "InputWarning",
    "Problem",
    "Solution",
    "make_problem",
    "read_problem",
    "solve",
    "write_certificate",
    "write_problem",
]
