import itertools

import numpy as np
import pytest

from benchmarks import families, models, peers


@pytest.mark.parametrize(
    "model", [families.volume(5), families.random_cover(80)], ids=["cut", "cover"]
)
def test_a_written_file_has_the_value_of_its_arrays(model, tmp_path):
    models.write(model, tmp_path / "instance")
    again = models.read(tmp_path / "instance")
    assert models.solve(again, {}).value == models.solve(model, {}).value > 0


@pytest.mark.parametrize("method", ["simplex", "ipm"])
def test_highs_is_given_the_same_problems(method):
    for model in (families.volume(5), families.random_cover(80), families.denoising(12)):
        assert peers.highs(model, method, 60) == pytest.approx(float(models.solve(model, {}).value))


def test_a_grid_joins_exactly_the_nodes_one_step_apart():
    places = list(itertools.product(range(2), range(3), range(4)))
    pairs = itertools.combinations(range(len(places)), 2)
    near = [[i, j] for i, j in pairs if np.abs(np.subtract(places[i], places[j])).sum() == 1]
    assert sorted(families.grid_edges((2, 3, 4)).tolist()) == near
