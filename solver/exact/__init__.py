"""Sweeps and the finish, in Fractions."""
