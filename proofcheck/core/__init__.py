"""What a claim is, how one is found false, and the one door to SMT."""
