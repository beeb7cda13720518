from fractions import Fraction

import numpy as np
import pytest

from solver.arithmetic import packed
from solver.arithmetic.vector import Vector

SIZE = 4000
RANDOM = np.random.default_rng(0)
POWERS = np.concatenate([2.0 ** np.arange(-1074, 1024), 10.0 ** np.arange(-323, 309)])
ARRAYS = {
    "normal": RANDOM.normal(size=SIZE),
    "some short": np.append(RANDOM.normal(size=SIZE).round(3), [0, -0.0, 1, 1 / 3]),
    "any bits": RANDOM.integers(2**64, size=SIZE, dtype=np.uint64).view(np.float64),
    "ties": RANDOM.integers(2**53, size=SIZE) * 2.0 ** RANDOM.integers(-6, 12, SIZE),
    "widened": RANDOM.random(SIZE, np.float32).astype(np.float64),
    "powers": np.concatenate([POWERS, np.nextafter(POWERS, 0), np.nextafter(POWERS, np.inf)]),
    "tiny and zero": np.append(RANDOM.random(SIZE) * 1e-200, 0),
    "float32": RANDOM.integers(2**32, size=SIZE, dtype=np.uint32).view(np.float32),
    "float16": np.arange(0, 2**15, 3, dtype=np.uint16).view(np.float16),
}


@pytest.mark.parametrize("name", ARRAYS)
def test_a_long_array_of_floats_means_what_it_prints_as(name):
    values = ARRAYS[name][np.isfinite(ARRAYS[name])]
    assert list(Vector.of(values)) == [Fraction(str(value)) for value in values]


@pytest.mark.parametrize("container", [np.array, np.ndarray.tolist])
def test_raw_floats_need_no_python_integers(container):
    assert Vector.of(container(ARRAYS["normal"])).packed.dtype == packed.WIDE[0]
