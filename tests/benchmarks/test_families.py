import itertools
import pickle
import subprocess
import sys

import numpy as np
import pytest

from benchmarks import families, models, peers, public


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
        assert float(peers.highs(model, method, 60)()) == pytest.approx(
            float(models.solve(model, {}).value)
        )


def test_a_grid_joins_exactly_the_nodes_one_step_apart():
    places = list(itertools.product(range(2), range(3), range(4)))
    pairs = itertools.combinations(range(len(places)), 2)
    near = [[i, j] for i, j in pairs if np.abs(np.subtract(places[i], places[j])).sum() == 1]
    assert sorted(families.grid_edges((2, 3, 4)).tolist()) == near


@pytest.mark.parametrize("peer", peers.MAX_FLOW)
def test_a_max_flow_peer_is_given_the_same_problems(peer):
    pytest.importorskip({"pymaxflow": "maxflow", "ortools": "ortools"}.get(peer, "thinhpf"))
    cut = families.far_apart(families.volume(5))
    works = []
    for model in (cut, families.random_cover(80), families.denoising(12)):
        works.append((peers.MAX_FLOW[peer](model), models.solve(model, {"method": "fast"}).value))
    # OR-Tools brings a HiGHS of its own, which cannot share a process with highspy's.
    script = "import pickle, sys; sys.exit(any(f() != v for f, v in pickle.load(sys.stdin.buffer)))"
    subprocess.run([sys.executable, "-c", script], input=pickle.dumps(works), check=True)


def test_without_a_folder_the_generated_instances_run_and_a_folder_adds_its_files(tmp_path):
    generated = families.at_hand(families.CASES, None)
    assert "volume-100k" in generated
    (tmp_path / "deep").mkdir()
    (tmp_path / "deep" / "ak-4102.max.gz").touch()
    assert families.at_hand(families.CASES, tmp_path) == ["ak-4102", *generated]


def test_every_public_file_has_its_source():
    needed = {file for case in families.CASES.values() for file in case.files}
    assert needed == {source.file for source in public.SOURCES if not source.group}
