"""Compiled sweeps in floats, whose iterate is rounded and evaluated exactly."""
