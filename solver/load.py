"""From a file to form (4): the reader for its format, then the reduction for its problem."""

import os
import warnings
from typing import Unpack

from solver.applications.cover.answer import reduce_cover
from solver.applications.flow.answer import reduce_cut
from solver.applications.given import keeps_arguments
from solver.applications.linear.program import reduce_linear
from solver.applications.maxsat.answer import reduce_max_sat, reduce_min_ones
from solver.applications.potts.markov import reduce_field
from solver.applications.reduction import FORM, AnyAnswer, Reduction
from solver.arithmetic.vector import Vector
from solver.control.options import Options, checked
from solver.errors import InputError, InputWarning, quoted
from solver.formats.atomic import PathLike
from solver.formats.registry import FORMATS, detect, parse
from solver.formats.text import Text, read_text
from solver.model.instances import Field, Formula, Graph, LinearProgram, Network
from solver.model.problem import Problem

__all__ = ["FORMATS", "PROBLEMS", "detect", "load", "load_text", "solve_file"]

PROBLEMS = ("maxsat", "minones", "cover", "flow", "potts", "lp")


def load(path: PathLike, problem: str | None = None, format: str | None = None) -> Reduction:
    """The reduction of a file, or of standard input for `-`."""
    return load_text(read_text(path), problem=problem, format=format)


def load_text(text: Text, problem: str | None = None, format: str | None = None) -> Reduction:
    """The reduction of a file's content. By default, the problem is the one its format is for."""
    if problem is not None and problem not in PROBLEMS:
        raise InputError(f"problem is {quoted(problem)}, not one of {', '.join(PROBLEMS)}")
    format = detect(text, format)
    model = parse(text, format)
    try:
        match model, problem:
            case Problem(), None | "lp":
                return Reduction(model, FORM)
            case Formula(), None | "maxsat":
                return reduce_max_sat(model)
            case Formula(), "minones":
                if model.hard.any() and not model.hard.all():
                    cause = "Min-Ones leaves out the soft clauses"
                    warnings.warn(InputWarning(cause, file=text.name), stacklevel=2)
                return reduce_min_ones(model, Vector.full(model.variables, 1))
            case Graph(), None | "cover":
                return reduce_cover(model)
            case Network(), None | "flow":
                return reduce_cut(model)
            case Field(), None | "potts":
                return reduce_field(model)
            case LinearProgram(), None | "lp":
                return reduce_linear(model)
    except InputError as error:
        raise InputError(error.cause, file=text.name, line=error.line) from None
    raise InputError(f"a file in the format {format} holds no {problem} problem", file=text.name)


@keeps_arguments
def solve_file(
    path: PathLike,
    *,
    problem: str | None = None,
    format: str | None = None,
    **options: Unpack[Options],
) -> AnyAnswer:
    """Solve a file as the command line does. The answer is of the application's own type.

    problem  `maxsat`, `minones`, `cover`, `flow`, `potts` or `lp`. By default the format decides.
    format   By default it is detected from the content and the name.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path is {quoted(path)}, not the name of a file")
    options = checked(options)
    return load(path, problem, format).solve(options)
