"""The proof of Theorems 1 and 2."""
