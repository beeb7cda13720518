"""What `help()` shows is true."""

import doctest
import inspect

import numpy as np
import pytest

import solver

FUNCTIONS = [name for name in solver.__all__ if inspect.isfunction(getattr(solver, name))]


@pytest.mark.parametrize("name", solver.__all__)
def test_examples(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    scope = {**{name: getattr(solver, name) for name in solver.__all__}, "solver": solver, "np": np}
    for test in doctest.DocTestFinder().find(getattr(solver, name), name, globs=scope):
        runner.run(test)
    assert getattr(solver, name).__doc__ and not runner.failures
