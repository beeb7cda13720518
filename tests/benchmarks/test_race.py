import pickle
import time
from fractions import Fraction
from functools import partial

import pytest

from benchmarks import commands, race


def contenders(folder, **works):
    for who, work in works.items():
        (folder / who).write_bytes(pickle.dumps(work))
    return {who: folder / who for who in works}


def test_a_peer_that_disagrees_stops_the_run(tmp_path):
    works = contenders(tmp_path, ours=partial(Fraction, 10**6), peer=partial(Fraction, 999_999))
    with pytest.raises(RuntimeError, match="peer found 999999"):
        race._interleaved(works, 0)


def test_a_hopeless_peer_is_stopped_and_marked(tmp_path, monkeypatch):
    monkeypatch.setattr(race, "HOPELESS_SECONDS", 0.5)
    five = partial(Fraction, 5)
    works = contenders(tmp_path, ours=five, quick=five, slow=partial(time.sleep, 60))
    runs = race._interleaved(works, 0)
    assert [run["finished"] for run in runs.values()] == [True, True, False]
    assert all(run["megabytes"] > 0 for run in runs.values())


@pytest.mark.parametrize("line", ["optimal: flow = 50", "optimal: flow = 5/2", "bound: flow >= 5"])
def test_a_command_with_another_answer_than_the_arrays_stops_the_run(line):
    assert commands.timed(Fraction(5), "-c", "print('optimal: flow = 5')", runs=1)["seconds"] > 0
    with pytest.raises(RuntimeError, match="did not give the optimum 5"):
        commands.timed(Fraction(5), "-c", f"print({line!r})")
