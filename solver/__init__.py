"""Exact, certified coordinate-wise minimization of Dlask and Werner's form (4)."""

from solver.applications.cover.answer import CoverAnswer
from solver.applications.cover.api import vertex_cover
from solver.applications.fixing.kernel import FormulaKernel, GraphKernel
from solver.applications.flow.answer import CutAnswer
from solver.applications.flow.api import min_cut
from solver.applications.linear.api import linear_program
from solver.applications.linear.monotone import MonotoneAnswer, monotone_program
from solver.applications.linear.program import LinearAnswer
from solver.applications.maxsat.answer import MaxSatAnswer, MinOnesAnswer
from solver.applications.maxsat.api import max_sat, min_ones
from solver.applications.potts.answer import PottsAnswer
from solver.applications.potts.api import potts
from solver.applications.qubo.answer import QuboAnswer
from solver.applications.qubo.api import qubo
from solver.applications.reduction import Answer
from solver.control.solution import Solution
from solver.dispatch import solve
from solver.errors import InputError, InputWarning
from solver.exact.descent import Descent
from solver.formats.native.certificate_json import write_certificate
from solver.formats.native.problem_json import read_problem, write_problem
from solver.load import solve_file
from solver.model.build import make_problem
from solver.model.certificate import Certificate
from solver.model.problem import Problem

__all__ = [
    "Answer",
    "Certificate",
    "CoverAnswer",
    "CutAnswer",
    "Descent",
    "FormulaKernel",
    "GraphKernel",
    "InputError",
    "InputWarning",
    "LinearAnswer",
    "MaxSatAnswer",
    "MinOnesAnswer",
    "MonotoneAnswer",
    "PottsAnswer",
    "Problem",
    "QuboAnswer",
    "Solution",
    "linear_program",
    "make_problem",
    "max_sat",
    "min_cut",
    "min_ones",
    "monotone_program",
    "potts",
    "qubo",
    "read_problem",
    "solve",
    "solve_file",
    "vertex_cover",
    "write_certificate",
    "write_problem",
]
