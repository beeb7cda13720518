"""What the main job checks of the convergence theorem, which Coq proves as a whole."""

from proofcheck.proof.convergence.claims import CLAIMS

__all__ = ["CLAIMS"]
