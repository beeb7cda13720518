"""The Coq proof of Theorems 1 and 2 in every dimension, as a claim."""

from proofcheck.core.record import Claim
from proofcheck.proof.coq.driver import check

__all__ = ["CLAIMS"]

CLAIMS = (
    Claim(
        id="theorem1.coq",
        statement=(
            "For all m, n and p, real data and bounds that may be infinite, an interior local "
            "minimum of a problem in the class is a global minimum. Weak duality and Theorem 2 "
            "hold in the same generality."
        ),
        source="Theorem 1, Theorem 2",
        method="Coq proof, rechecked by coqchk",
        check=check,
    ),
)
