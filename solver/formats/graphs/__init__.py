"""Graphs and networks."""
