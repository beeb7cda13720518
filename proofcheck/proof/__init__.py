"""The proof of Theorems 1 and 2. `proofcheck.statement` has the definitions."""
