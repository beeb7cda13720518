"""The proofs in Coq, for every dimension, and the driver that checks them."""

from proofcheck.proof.coq.claims import CLAIMS

__all__ = ["CLAIMS"]
