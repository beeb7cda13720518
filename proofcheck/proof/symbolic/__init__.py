"""The symbolic route: a row over the reals, written apart from the solver."""
