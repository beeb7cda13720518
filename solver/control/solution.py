"""What a solve returns."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from solver.model.certificate import Certificate

Method = Literal["auto", "exact", "fast", "paper"]


@dataclass(frozen=True, kw_only=True)
class Solution:
    """A certificate for form (4), and how it was reached."""

    certificate: Certificate
    method: Method
    """The method that ran, so never `auto`."""
    in_class: bool
    """Whether the problem meets the hypotheses of Theorem 1."""
    interior: bool = False
    """True only where an exact test found the point to be an interior local minimum."""
    sweeps: int = 0
    finish_steps: int = 0
    """The block steps of the finish; 0 means that sweeps alone reached the point."""
    seconds: float = 0.0
    reason: str | None = None
    """Why the status is only `bound`."""

    @property
    def status(self) -> Literal["optimal", "bound", "unbounded"]:
        return self.certificate.status

    @property
    def value(self) -> Fraction | None:
        """The minimum of (4), an upper bound on it, or None if there is no minimum."""
        return None if self.certificate.ray else self.certificate.value
