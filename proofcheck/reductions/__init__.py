"""Claims about the links between a user's problem and form (4), there and back."""
