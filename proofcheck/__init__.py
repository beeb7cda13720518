"""Judges Dlask and Werner's theorem and the solver's certificates.

The public interface is the command line, `python -m proofcheck`, and `proofcheck.checker`.
"""

__all__: list[str] = []
