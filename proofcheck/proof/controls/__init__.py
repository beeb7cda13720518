"""Negative controls: wrong variants of Theorem 2, which both routes must refute."""
