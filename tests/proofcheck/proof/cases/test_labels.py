from proofcheck.proof.cases import labels
from solver.exact import potts
from tests.proofcheck import checks


def test_a_sweep_that_stays_in_a_smaller_box_is_refuted(monkeypatch):
    true = potts.sweep_potts
    monkeypatch.setattr(potts, "sweep_potts", lambda ends, half, *rest: true(ends, half / 2, *rest))
    assert "leave the rule" in checks.outcome(labels.check).failure
