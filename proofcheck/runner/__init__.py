"""Checks claims in parallel, and turns what happens into records and a verdict."""
