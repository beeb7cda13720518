"""Appendix D: interior local minima of the Potts relaxation (19) on chains."""
