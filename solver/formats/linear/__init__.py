"""Linear programs: MPS and LP files."""
