"""The list of claims that the command line and the reports both read."""

from proofcheck import counterexamples, fuzz, proof, reductions
from proofcheck.proof import coq

CLAIMS = (*proof.CLAIMS, *counterexamples.CLAIMS, *reductions.CLAIMS, *fuzz.CLAIMS)
"""What `verify` checks, in reading order."""

COQ_CLAIMS = coq.CLAIMS
"""What `verify --coq` adds."""
