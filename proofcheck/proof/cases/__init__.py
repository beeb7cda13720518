"""The exact route: every ordering of a row's values, run through the solver's own functions."""
