import weakref

import numpy as np

from solver.arithmetic import memory


def test_arrays_of_every_size_have_memory_of_their_own():
    sizes = [0, 9, 8191, 8192, 8193, 262_143, 262_144, 300_000] + [250_001] * 20
    arrays = [memory.filled(k, size, np.int64) for k, size in enumerate(sizes)]
    assert [len(array) for array in arrays] == sizes
    assert all((array == k).all() and array.flags.aligned for k, array in enumerate(arrays))


def test_a_shared_block_goes_with_its_last_array():
    arrays = [memory.empty(250_000, np.int64) for _ in range(20)]
    block = weakref.ref(arrays[-1].base)
    assert block() is not None
    del arrays
    assert block() is None
