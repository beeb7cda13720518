from fractions import Fraction

import pytest

from benchmarks import speed


@pytest.mark.parametrize(
    ("peer", "wrong"), [("pymaxflow", "1000001"), ("ortools", "999999"), ("simplex", "1001000")]
)
def test_a_peer_that_disagrees_stops_the_run(peer, wrong, monkeypatch):
    monkeypatch.setattr(speed, "_task", lambda *_, **__: {"seconds": 1, "value": wrong})
    assert speed._peer(peer, "", 9, Fraction(wrong)) == {"seconds": 1, "finished": True}
    with pytest.raises(RuntimeError, match=f"{peer} found {wrong}"):
        speed._peer(peer, "", 9, Fraction(10**6))


@pytest.mark.parametrize("line", ["optimal: flow = 50", "optimal: flow = 5/2", "bound: flow >= 5"])
def test_a_command_with_another_answer_than_the_arrays_stops_the_run(line):
    assert speed._timed(Fraction(5), "-c", "print('optimal: flow = 5')")["seconds"] > 0
    with pytest.raises(RuntimeError, match="did not give the optimum 5"):
        speed._timed(Fraction(5), "-c", f"print({line!r})")
