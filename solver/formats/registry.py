"""The formats by name, and the reader of each."""

from collections.abc import Callable

from solver.errors import InputError, quoted
from solver.formats.cnf import parse_cnf, parse_wcnf
from solver.formats.detection import detect_format
from solver.formats.graphs.dimacs import parse_dimacs, parse_pace
from solver.formats.graphs.edges import parse_csv, parse_edges
from solver.formats.graphs.matrix_market import parse_matrix_market
from solver.formats.graphs.maxflow import parse_maxflow
from solver.formats.graphs.metis import parse_metis
from solver.formats.linear.lp import parse_lp
from solver.formats.linear.mps import parse_mps
from solver.formats.native.problem_json import parse_problem
from solver.formats.text import Text
from solver.formats.uai import parse_uai
from solver.model.instances import Field, Formula, Graph, LinearProgram, Network
from solver.model.problem import Problem

Model = Problem | Formula | Graph | Network | Field | LinearProgram

_READERS: dict[str, Callable[[Text], Model]] = {
    "json": parse_problem,
    "cnf": parse_cnf,
    "wcnf": parse_wcnf,
    "dimacs": parse_dimacs,
    "pace": parse_pace,
    "metis": parse_metis,
    "mtx": parse_matrix_market,
    "edges": parse_edges,
    "csv": parse_csv,
    "max": parse_maxflow,
    "uai": parse_uai,
    "mps": parse_mps,
    "lp": parse_lp,
}
FORMATS: tuple[str, ...] = tuple(_READERS)


def detect(text: Text, format: str | None = None) -> str:
    """The format given, or else the one that the content and the name show."""
    if format is None:
        return detect_format(text)
    if format not in FORMATS:
        raise InputError(f"unknown format {quoted(format)}; expected one of {', '.join(FORMATS)}")
    return format


def parse(text: Text, format: str | None = None) -> Model:
    return _READERS[detect(text, format)](text)
