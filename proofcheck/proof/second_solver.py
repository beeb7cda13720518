"""cvc5 proves the whole-class lemmas again, from the SMT-LIB text, and checks its own proof."""

from collections.abc import Sequence

from proofcheck import smt
from proofcheck.proof.encoding import Encoding
from proofcheck.proof.family import Family
from proofcheck.proof.rows import class_lemma
from proofcheck.record import Outcome, Undecided

CHECKED = ("produce-proofs", "check-proofs")
GAPLESS = (*CHECKED, "check-proofs-complete")
"""Without the last option, cvc5 accepts a proof that has trusted steps."""


def ask(script: str, options: Sequence[str] = ()) -> str:
    """What cvc5 prints for the script. A proof that fails its check gives an error, not unsat."""
    try:
        import cvc5
    except ImportError as error:
        raise Undecided(f"cvc5 is missing ({error}); run `pip install cvc5`") from error

    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("rlimit-per", str(smt.RLIMIT))
    for option in options:
        solver.setOption(option, "true")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "query")
    printed = ""
    try:
        while not (command := parser.nextCommand()).isNull():
            printed += command.invoke(solver, parser.getSymbolManager())
    except RuntimeError as error:
        printed += f"(error {error})"
    return printed.strip()


def check_class(family: Family) -> Outcome:
    """Proved if the proof checks. The evidence says whether it was also free of gaps."""
    from importlib.metadata import version

    lemma = class_lemma(Encoding(family))
    script = lemma.smtlib()
    options: Sequence[str] = GAPLESS
    if (answer := ask(script, options)).startswith("(error"):
        options = CHECKED
        answer = ask(script, options)
    files = {f"smt/{lemma.name}.smt2": script}
    if answer == "sat":
        failure = f"cvc5 has a model of the negation of {lemma.name}"
        replay = f"python -m proofcheck verify {family.constraint}"
        return Outcome("refuted", "a countermodel", failure=failure, replay=replay, files=files)
    if answer != "unsat":
        raise smt.UnknownAnswer(f"{lemma.name}.cvc5", f"cvc5 answered {answer[:200]}", script)
    hypotheses = smt.smtlib(lemma.hypotheses)
    if (answer := ask(hypotheses)) != "sat":
        reason = f"the hypotheses must have a model, but cvc5 answered {answer[:200]}"
        raise smt.UnknownAnswer(f"{lemma.name}.cvc5", reason, hypotheses)
    evidence = {
        "proof_checks": {option: option in options for option in GAPLESS},
        "hypotheses_satisfiable": True,
        "cvc5": version("cvc5"),
    }
    size = "1 gapless proof" if options == GAPLESS else "1 proof, with gaps"
    return Outcome("proved", size, evidence, files=files)
