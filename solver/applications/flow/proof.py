"""The multipliers of the minimum cut LP (13)."""

from solver.applications.parts import Part
from solver.model.certificate import Certificate
from solver.model.instances import Network


def cut_proof(network: Network, certificate: Certificate) -> dict[str, Part]:
    """The multiplier of an arc is its phi."""
    return {"multipliers": certificate.phi[: len(network.tails)]}
