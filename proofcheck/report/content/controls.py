"""Evidence that the checks can fail, and random tests: the mutants and the fuzzing."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from proofcheck.fuzz.trials import RESULTS
from proofcheck.report.content.parts import (
    BREAK,
    column,
    numbers,
    paragraph,
    stated,
    table,
    vector,
)
from proofcheck.report.model import Block, Heading, Span, Text, Verbatim
from proofcheck.report.notation import typeset
from proofcheck.report.results import Results


def blocks(results: Results) -> Iterator[Block]:
    yield Heading("Mutants and fuzzing")
    yield paragraph(
        "A check that accepts everything proves nothing. So both routes are also given mutants: "
        "variants of Theorem 2 with a wrong rule, or with too large a class."
    )
    yield stated(results, "mutants")
    if mutants := results.evidence("mutants").get("mutants"):
        yield table(
            "The mutants, the case by which each route refuted them, and what fails in it.",
            [column("Mutant", 1), column("Exact route", 1), column("SMT route", 1)],
            (
                [
                    typeset(Span("code", mutant["name"]), BREAK, mutant["description"]),
                    _case(mutant["exact"]),
                    _case(mutant["smt"]),
                ]
                for mutant in mutants
            ),
        )
        yield paragraph("`proof.json` has a command that replays each case. The first is:")
        yield Verbatim(mutants[0]["exact"]["replay"])
    yield Heading("Fuzzing", 2)
    yield stated(results, "fuzz", "solver.rows")
    if found := results.evidence("fuzz"):
        yield table(
            f"The trials on {found['instances']:,} instances of seed {found['seed']}, with "
            f"{found['fewest_variables']} to {found['most_variables']} variables. "
            "`python -m proofcheck fuzz` runs more.",
            [column("Result"), numbers("Count")],
            ([words, f"{found[key]:,}"] for key, words in RESULTS.items()),
        )


def _case(case: Mapping[str, Any]) -> Text:
    names = re.split("[<=]", case["order"])
    return typeset(
        f"c = {vector(case['coefficients'])}, {'a' if 'w' in names else 'b'} = {case['cost']}",
        BREAK,
        re.sub("[<=]", r" \g<0> ", case["order"]),
        Span("note"),
        f"fails {'; '.join(case['fails'])}",
    )
