"""Judges Dlask and Werner's theorem and the solver's answers.

The public interface is the command line, `check_answer`, and `proofcheck.checker`.
"""

from proofcheck.bridge import check_answer
from proofcheck.checker import Malformed, Rejected, Verdict

__all__ = ["Malformed", "Rejected", "Verdict", "check_answer"]
