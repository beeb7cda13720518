"""Compiled sweeps and finish. Importing a module of this package loads numba."""
