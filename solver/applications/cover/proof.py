"""The multipliers of the vertex cover LP (11)."""

from solver.applications.parts import Part
from solver.model.certificate import Certificate


def cover_proof(certificate: Certificate) -> dict[str, Part]:
    """The multiplier of an edge is its lambda."""
    return {"multipliers": certificate.lambda_}
