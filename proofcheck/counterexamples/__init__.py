"""The paper's negative statements, and the exact edge of its theorem."""
