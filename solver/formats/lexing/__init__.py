"""From text to tokens and records, for the line-by-line formats."""
