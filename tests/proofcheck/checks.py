"""Checks that behave and misbehave, where a worker process can import them."""

import os
import signal
import sys
import time
from contextlib import suppress

from proofcheck.core.record import Claim, Outcome, Undecided


def claim(check, name=None, uses=()):
    return Claim(name or check.__name__, "A statement.", "Theorem 1", "a test", check, uses)


def outcome(check, *arguments):
    """What the runner makes of a check, which may raise `Refuted`."""
    return claim(lambda: check(*arguments)).outcome()


def holds():
    return Outcome("proved", "1 case", {"pair": (1, 2)})


def fails():
    return Outcome("refuted", "1 case", failure="at x = 1")


def gives_up():
    raise Undecided("no prover")


def raises():
    raise KeyError("a bug")


def exits():
    sys.exit(0)


def dies():
    os._exit(0)


def returns_nothing():
    return None


def invents_a_status():
    return Outcome("fine", "1 case")


def has_evidence_that_is_not_json():
    return Outcome("proved", "1 case", {"set": {1}})


def names_its_process():
    return Outcome("proved", "1 case", {"pid": os.getpid()})


def naps():
    time.sleep(0.6)
    return holds()


def sleeps():
    time.sleep(3600)


def ignores_the_alarm():
    signal.signal(signal.SIGALRM, signal.SIG_IGN)
    sleeps()


def spins_past_errors():
    while True:
        with suppress(Exception):
            sum(range(10**5))


def spins():
    print("spinning", flush=True)
    while True:
        pass
