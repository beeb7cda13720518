"""Each statement of the paper, with the claims that check it and how far they go."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from proofcheck.report.content import parts
from proofcheck.report.content.parts import BREAK, column, joined, paragraph, status, strong
from proofcheck.report.model import Block, Heading, Span, Text
from proofcheck.report.notation import typeset
from proofcheck.report.results import COQ, Results


@dataclass(frozen=True)
class Statement:
    """`reach` is the status that it earns if all of its claims are proved."""

    name: str
    says: str
    claims: tuple[str, ...] = ()
    reach: Literal["proved", "in part", "subsumed", "differs"] = "proved"
    remark: str = ""


_ROWS = ("5h.class", "5i.class")
_OBSERVATIONS = ("observation3", "observation4")
_ROWS_ONLY = "Membership is checked, not equivalence."

STATEMENTS = (
    Statement(
        "Theorem 1",
        "In the class, an interior local minimum is global.",
        ("theorem1.gap", "theorem1.products", COQ),
    ),
    Statement(
        "Theorem 2",
        "The values (9) are dual feasible and complementary.",
        (*_ROWS, "5h.class.cvc5", "5i.class.cvc5", COQ),
    ),
    Statement("Observation 3", "x_j follows from the side of phi_i.", ("observation3",)),
    Statement("Observation 4", "x_j follows from the side of lambda_i.", ("observation4",)),
    Statement(
        "Observation 5",
        "Any row that contains x_j gives its value.",
        _OBSERVATIONS,
        "subsumed",
        "It restates Observations 3 and 4.",
    ),
    Statement(
        "Observation 6",
        "Comparisons with phi_i fix the dual values of its row.",
        ("5h.class",),
        "subsumed",
        "The query defines them so.",
    ),
    Statement("Observation 7", "The same for lambda_i.", ("5i.class",), "subsumed"),
    Statement(
        "Consequence 8",
        "(5h) and (5i) can be checked row by row.",
        (COQ,),
        "subsumed",
        "The Coq proof takes this step; the other routes trust it.",
    ),
    Statement(
        "Lemma 1",
        "No breakpoint or bound is inside an interval of minimizers.",
        ("lemma1",),
        "in part",
        "Checked for as many terms as a row of the class has, not for every n.",
    ),
    Statement(
        "Consequence 9",
        "The choice of interior minimizer does not matter.",
        ("lemma1", *_ROWS),
        "subsumed",
        "The queries cover every choice.",
    ),
    Statement(
        "Consequence 10",
        "It is enough to check each ordering.",
        ("coverage.reals", "5h.orderings", "5i.orderings"),
        "subsumed",
        "The claims check each one for all real values.",
    ),
    Statement("Fact 11", "A row times x lies in [-2, 2].", ("fact11",)),
    Statement(
        "Example 1",
        "Dualizing can create poor local minima.",
        remark="It reports experience, and gives no instance.",
    ),
    Statement("Example 2", "A redundant constraint blocks every move.", ("example.2",)),
    Statement("Example 3", "Variables for the maxima create a local minimum.", ("example.3",)),
    Statement(
        "Example 4",
        "The pair (5) simplifies to (8).",
        ("example.4",),
        "in part",
        "Checked for small B.",
    ),
    Statement("Section 1", "max{x - 2y, y - 2x} is stuck at x = y.", ("example.introduction",)),
    Statement(
        "Section 4.1",
        "The relaxation of Max-2SAT reduces to the class.",
        ("reduction.maxsat",),
        "in part",
        _ROWS_ONLY,
    ),
    Statement("Section 4.2", "So does vertex cover.", ("reduction.cover",), "in part", _ROWS_ONLY),
    Statement(
        "Section 4.3",
        "So does minimum cut, while (12) is stuck at every flow.",
        ("reduction.flow", "example.flow"),
        "in part",
        f"{_ROWS_ONLY} (12) is checked on small networks.",
    ),
    Statement(
        "Section 4.4",
        "So does the Potts problem with two labels. (18) maps (19) to (15), but need not keep a "
        "point interior.",
        ("reduction.potts", "potts.map", "potts.not-interior"),
        "in part",
        f"{_ROWS_ONLY} (18) is checked on short chains, and the cited result on (17) not at all.",
    ),
    Statement(
        "Section 4.5", "So do monotone programs.", ("reduction.monotone",), "in part", _ROWS_ONLY
    ),
    Statement("Tables 1 and 2", "Experiments.", remark="They are measurements, not claims."),
    Statement(
        "Appendix A",
        "Slopes give the minimizers of one variable.",
        ("slopes.argmin", "encoding.agrees"),
        "in part",
        "Checked for rows of up to two coefficients in {-1, 0, 1}.",
    ),
    Statement("Appendix B.1", "Theorem 2 for large costs.", _ROWS),
    Statement(
        "Appendix B.2",
        "Theorem 2 for the other costs, by cases.",
        ("5h.cases", "5i.cases", "coverage.chains"),
    ),
    Statement(
        "Appendix C",
        "On a star, (11) is stuck for all blocks of |V| - 1 variables.",
        ("vertex-cover.star", "vertex-cover.star.all"),
    ),
    Statement(
        "Appendix D",
        "With 4 nodes and 3 labels, diffusion improves an interior local minimum of (19).",
        ("potts.three-labels", "potts.non-optimal"),
        "differs",
        "No chain of this size allows it; see the errata.",
    ),
)


def blocks(results: Results) -> Iterator[Block]:
    yield Heading("The paper, statement by statement")
    yield paragraph(
        "A statement is ",
        status("proved"),
        " if its claims establish all of it, and ",
        status("in part"),
        " if they stop where the entry says. It is ",
        status("subsumed"),
        " if no claim states it, but the claims listed contain it or do its work. It ",
        status("differs"),
        " if they establish something other than what is printed. If one of its claims fails, it "
        "takes that claim's status.",
    )
    yield parts.table(
        "Every numbered statement of the paper, and the claims of its sections and appendices.",
        [
            column("Statement"),
            column("In short", 5),
            column("Claim and method", 4),
            column("Status"),
        ],
        (_row(results, statement) for statement in STATEMENTS),
    )


def standing(results: Results, statement: Statement) -> str:
    """The Coq proof is optional, so it counts only if it was run."""
    found = {results.status(c) for c in statement.claims if c != COQ or results.record(COQ)}
    if not found:
        return "not checked"
    lesser = [word for word in ("refuted", "unknown", "not run", "tested") if word in found]
    return lesser[0] if lesser else statement.reach


def _row(results: Results, statement: Statement) -> list[parts.Words]:
    claims = joined((_method(results, claim) for claim in statement.claims), BREAK)
    word = standing(results, statement)
    # A remark tells what the claims found, so it goes if one of them failed.
    remark = statement.remark if word in (statement.reach, "not checked") else ""
    return [
        strong(statement.name),
        joined(filter(None, (statement.says, remark)), Span("note")),
        claims or "none",
        status(word),
    ]


def _method(results: Results, claim: str) -> Text:
    """Of a method with several steps, the first. The list of claims has them all."""
    record = results.record(claim)
    method = record.method.partition(",")[0] if record else "not run"
    return typeset(parts.link(results, claim), f" {method}")
