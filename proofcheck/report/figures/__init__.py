"""The drawings. Each is one SVG text, which all three documents show."""
