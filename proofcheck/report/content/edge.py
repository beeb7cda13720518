"""The edge of the class: what each hypothesis is needed for, and the larger class."""

from collections.abc import Iterator, Mapping
from typing import Any

from proofcheck.report.content.parts import (
    BREAK,
    Words,
    bullets,
    column,
    joined,
    numbers,
    paragraph,
    stated,
    table,
    vector,
)
from proofcheck.report.model import Block, Heading, Span
from proofcheck.report.results import Results

Witness = Mapping[str, Any]


def blocks(results: Results) -> Iterator[Block]:
    yield Heading("The edge of the class")
    yield paragraph("These results go beyond the paper.")
    yield Heading("Each hypothesis is needed", 2)
    needed = [record.id for record in results.run.records if record.id.startswith("needed.")]
    yield stated(results, *needed)
    if witnesses := [w for c in needed for w in results.evidence(c).get("witnesses", ())]:
        yield table(
            "The witnesses. A phi row has a and w, and a lambda row has b. Each "
            "file under `witnesses/` adds v and the bounds, and `python -m solver` reads it.",
            [
                *map(column, ("Witness", "Rows", "Stuck at")),
                numbers("Value"),
                column("Better point"),
                numbers("Value"),
            ],
            map(_witness, witnesses),
        )
    yield from _larger(results)


def _witness(witness: Witness) -> list[Words]:
    problem = witness["problem"]
    rows = []
    for row in (*problem["phi"], *problem["lambda"]):
        entries = vector(row["row"].get(str(j), 0) for j in range(len(problem["v"])))
        rows.append(", ".join([entries, *(f"{k} = {row[k]}" for k in "awb" if k in row)]))
    return [
        Span("code", witness["name"]),
        joined(rows, BREAK),
        vector(witness["point"]),
        witness["value"],
        vector(witness["better_point"]),
        witness["better_value"],
    ]


def _larger(results: Results) -> Iterator[Block]:
    yield Heading("A larger class", 2)
    yield paragraph(
        "Let P be the sum of a row's positive coefficients, and N that of the absolute values of "
        "its negative ones. Call a number c good for the row if it is"
    )
    yield bullets(
        [
            "monotone: c <= -P or c >= N, for a row of any length; or",
            "balanced: c = (N - P)/2, and the row has one non-zero, or two of one absolute value.",
        ]
    )
    yield paragraph(
        "A lambda row is in the larger class if b is good, and a phi row if a and a - 1 both are. "
        "Z3 proves the lemmas behind these claims for symbolic coefficients. Two short arguments "
        "that no machine checks, given in `docs/counterexamples.md`, carry them to every length."
    )
    yield stated(results, "larger.class", "larger.paper", "larger.maximal")
    if examples := results.evidence("larger.class").get("examples"):
        costs = {(vector(e["coefficients"]), e["hinge"]): e["text"] for e in examples}
        yield table(
            "The costs that the larger class allows for some rows.",
            [column("Row"), column("Cost b of a lambda row"), column("Cost a of a phi row")],
            (
                [row, costs.get((row, False), "–"), costs.get((row, True), "–")]
                for row in dict.fromkeys(row for row, _ in costs)
            ),
        )
