"""An answer as text and as JSON, with the ids that the input file uses."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.applications.cover.answer import CoverAnswer
from solver.applications.flow.answer import CutAnswer
from solver.applications.linear.program import LinearAnswer
from solver.applications.maxsat.answer import MaxSatAnswer, MinOnesAnswer
from solver.applications.potts.answer import PottsAnswer
from solver.applications.reduction import AnyAnswer, readable
from solver.arithmetic.rational import spell
from solver.arithmetic.vector import Vector
from solver.errors import counted

SHOWN = 12
"""The entries of a list that the text shows."""


@dataclass(frozen=True)
class Named:
    """A number for each name."""

    names: Sequence[str] | NDArray[Any]
    values: Vector


Part = Fraction | Vector | NDArray[Any] | Named | None


@dataclass(frozen=True)
class Report:
    answer: AnyAnswer
    format: str
    flow: Vector | None = None

    @cached_property
    def parts(self) -> dict[str, Part]:
        """What the application has to say besides the value."""
        return _parts(self.answer) | ({} if self.flow is None else {"flow": self.flow})

    def summary(self) -> dict[str, Any]:
        """For `--json`: how the solve went, and of the lists only one that was asked for."""
        solution = self.answer.solution
        return {
            **self._verdict(),
            "in_class": solution.in_class,
            "interior": solution.interior,
            "sweeps": solution.sweeps,
            "finish_steps": solution.finish_steps,
            "seconds": solution.seconds,
            "method": solution.method,
            "reason": solution.reason,
            "format": self.format,
            **{
                key: _plain(part)
                for key, part in self.parts.items()
                if key in ("cost", "cover_weight", "cut_capacity", "score", "gap", "flow")
            },
        }

    def solution(self) -> dict[str, Any]:
        """For `--solution`."""
        return self._verdict() | {key: _plain(part) for key, part in self.parts.items()}

    def text(self) -> str:
        """A table, and a last line with the status and the value."""
        answer, solution, problem = self.answer, self.answer.solution, self.answer.problem
        reduction = answer._reduction
        work = (
            f"{counted(solution.sweeps, 'sweep')}, {counted(solution.finish_steps, 'finish step')}"
        )
        rows = {
            "input": f"{reduction.goal.name}, read as {self.format}",
            "form (4)": f"{problem.m:,} phi, {problem.n:,} lambda, {problem.p:,} columns",
            "in class": "yes" if solution.in_class else f"no: {problem.violations(1)[0]}",
            "method": f"{solution.method}: {work}, {solution.seconds:.2f} s",
            "point": self._point(),
            "stopped": solution.reason,
            **{key.replace("_", " "): _brief(part) for key, part in self.parts.items()},
        }
        lines = [f"{key:<13} {row}" for key, row in rows.items() if row is not None]
        verdict = reduction.describe(solution.status, solution.value)
        return "\n".join([*lines, f"{answer.status}: {verdict}"])

    def _verdict(self) -> dict[str, Any]:
        answer, goal = self.answer, self.answer._reduction.goal
        return {
            "status": answer.status,
            "value": _plain(answer.value),
            "bound": answer.bound,
            "problem": goal.name,
            "value_of": f"{goal.quantity} in {goal.program}",
        }

    def _point(self) -> str | None:
        solution = self.answer.solution
        if solution.status == "unbounded":
            return None
        if solution.interior:
            return "an interior local minimum"
        if solution.method == "exact":
            return "not known to be interior"
        return f"a point of the {solution.method} method need not be interior"


def _parts(answer: AnyAnswer) -> dict[str, Part]:
    match answer:
        case MaxSatAnswer():
            return {"cost": answer.cost, "x": answer.x}
        case MinOnesAnswer():
            return {"x": answer.x}
        case CoverAnswer():
            names = answer._reduction.graph.names
            return {
                "x": None if answer.x is None else Named(names, answer.x),
                "fixed_in": names[answer.fixed_in],
                "fixed_out": names[answer.fixed_out],
                "cover": names[answer.cover],
                "cover_weight": answer.cover_weight,
            }
        case CutAnswer():
            network = answer._reduction.network
            return {
                "source_side": np.flatnonzero(answer.source_side) + 1,
                "cut": np.stack([network.tails[answer.cut], network.heads[answer.cut]], 1) + 1,
                "cut_capacity": answer.cut_capacity,
            }
        case PottsAnswer():
            return {"labelling": answer.labelling, "score": answer.score, "gap": answer.gap}
        case LinearAnswer():
            columns = answer._reduction.program.column_names
            return {"x": None if answer.x is None else Named(columns, answer.x)}
    certificate = answer.solution.certificate
    return {"phi": certificate.phi, "lambda": certificate.lambda_, "x": answer._x}


def _plain(part: Part) -> Any:
    """As JSON data, with exact numbers as strings."""
    match part:
        case None:
            return None
        case Fraction():
            return spell(part)
        case Vector():
            return part.strings()
        case Named(names, values):
            return dict(zip(map(str, names), values.strings(), strict=True))
    return part.tolist()


def _brief(part: Part) -> str | None:
    """On one line: a list's first entries, and its length if there are more."""
    match part:
        case None:
            return None
        case Fraction():
            return readable(part)
        case Vector():
            size, shown = len(part), part[:SHOWN].strings()
        case Named(names, values):
            pairs = zip(names[:SHOWN], values[:SHOWN].strings(), strict=True)
            size, shown = len(values), [f"{_word(name)}={value}" for name, value in pairs]
        case _:
            size, shown = len(part), [_word(entry) for entry in part[:SHOWN].tolist()]
    return " ".join(shown + [f"... ({size:,} in all)"] * (size > SHOWN)) or "none"


def _word(entry: object) -> str:
    """An arc, or a name that can neither run into the next nor steer the terminal."""
    if isinstance(entry, list):
        return "->".join(map(str, entry))
    text = str(entry)
    return text if text.isprintable() and " " not in text else repr(text)
