"""Shared by the solver's tests."""

from proofcheck.checker import check
from solver.formats.native.certificate_json import certificate_document
from solver.formats.native.problem_json import problem_document


def accepted(problem, solution):
    """The solution, once the independent checker has accepted its certificate."""
    verdict = check(problem_document(problem), certificate_document(solution.certificate))
    assert (verdict.status, verdict.value) == (solution.status, solution.certificate.value)
    return solution
