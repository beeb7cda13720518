"""An answer as text and as JSON, with the ids that the input file uses."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from solver.applications.parts import Named, Part, plain
from solver.applications.reduction import AnyAnswer, readable
from solver.arithmetic.vector import Vector
from solver.errors import counted

SHOWN = 12
"""The entries of a list that the text shows."""


@dataclass(frozen=True)
class Report:
    answer: AnyAnswer
    format: str
    flow: Vector | None = None

    @cached_property
    def parts(self) -> dict[str, Part]:
        """What the application has to say besides the value."""
        return self.answer._parts() | ({} if self.flow is None else {"flow": self.flow})

    def summary(self) -> dict[str, Any]:
        """For `--json`: how the solve went, and of the lists only one that was asked for."""
        solution = self.answer.solution
        return {
            **self.answer._verdict(),
            "sense": self.answer.sense,
            "in_class": solution.in_class,
            "interior": solution.interior,
            "sweeps": solution.sweeps,
            "finish_steps": solution.finish_steps,
            "seconds": solution.seconds,
            "method": solution.method,
            "reason": self.answer.reason,
            "format": self.format,
            **{
                key: plain(part)
                for key, part in self.parts.items()
                if key in ("cost", "cover_weight", "cut_capacity", "score", "gap", "flow")
            },
        }

    def solution(self) -> dict[str, Any]:
        """For `--solution`."""
        return self.answer.as_dict() | ({} if self.flow is None else {"flow": plain(self.flow)})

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
            "in class": "yes" if solution.in_class else f"no: {answer.outside_class}",
            "method": f"{solution.method}: {work}, {solution.seconds:.2f} s",
            "point": self._point(),
            "stopped": answer.reason,
            **{key.replace("_", " "): _brief(part) for key, part in self.parts.items()},
        }
        lines = [f"{key:<13} {row}" for key, row in rows.items() if row is not None]
        verdict = reduction.describe(solution.status, solution.value)
        return "\n".join([*lines, f"{answer.status}: {verdict}"])

    def _point(self) -> str | None:
        solution = self.answer.solution
        if solution.status == "unbounded":
            return None
        if solution.interior:
            return "an interior local minimum"
        if solution.method == "exact":
            return "not known to be interior"
        return f"a point of the {solution.method} method need not be interior"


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
