"""The formats by name, and the reader of each."""

from solver.errors import InputError
from solver.formats.models import Field, Formula, Graph, LinearProgram, Network
from solver.formats.problem_json import parse_problem
from solver.formats.text import Text
from solver.problem import Problem

Model = Problem | Formula | Graph | Network | Field | LinearProgram

FORMATS: tuple[str, ...] = tuple(
    "json cnf wcnf dimacs pace metis mtx edges csv max uai mps lp".split()
)


def detect(text: Text, format: str | None = None) -> str:
    return format or "json"


def parse(text: Text, format: str | None = None) -> Model:
    if detect(text, format) != "json":
        raise InputError("this format has no reader", file=text.name)
    return parse_problem(text)
