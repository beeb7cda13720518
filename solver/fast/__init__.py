"""Compiled sweeps and finish. A kernel is loaded, or compiled, when it is first called."""
