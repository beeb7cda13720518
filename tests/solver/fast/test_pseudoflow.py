import numpy as np
import pytest

from solver.fast import pseudoflow
from solver.fast.pseudoflow import Pseudoflow
from solver.fast.scaling import ScaledFlow


@pytest.mark.parametrize(
    ("algorithm", "bits"), [(Pseudoflow, 0), (ScaledFlow, 0), (ScaledFlow, 200)]
)
@pytest.mark.parametrize("nodes", [2, 5, 30, 400])
def test_the_flow_and_the_cut_prove_each_other(algorithm, bits, nodes, monkeypatch):
    monkeypatch.setattr(pseudoflow, "_WORK_BETWEEN_REPORTS", 50)
    random = np.random.default_rng(nodes)

    def draw(low, size):
        numbers = random.integers(low, 9, size)
        return numbers.astype(object) ** 71 >> random.integers(0, bits, size) if bits else numbers

    for _ in range(30):
        tails = random.integers(nodes, size=random.integers(4 * nodes))
        heads = (tails + random.integers(1, nodes, len(tails))) % nodes
        excess, forward, backward = draw(-8, nodes), draw(0, len(tails)), draw(0, len(tails))
        ends = np.column_stack([tails, heads]).astype(np.uint32)
        result = algorithm(excess, ends, forward, backward)
        list(result.run())
        flow, cut, left = result.flow, result.cut, excess.copy()
        np.subtract.at(left, tails, flow)
        np.add.at(left, heads, flow)
        assert np.all((-backward <= flow) & (flow <= forward))
        assert np.array_equal(left, result.excess)
        assert np.all(np.where(cut, left >= 0, left <= 0))
        assert np.all((flow == forward)[cut[tails] & ~cut[heads]])
        assert np.all((flow == -backward)[cut[heads] & ~cut[tails]])
