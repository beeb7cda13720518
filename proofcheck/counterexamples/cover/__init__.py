"""Appendix C: block-coordinate descent on the vertex cover relaxation (11)."""
