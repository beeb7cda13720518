"""The proof reports.

A run becomes `Results`, `content` turns those into one `model.Document`, and `markdown`, `html`
and `pdf` render that. `folder` writes the files, and compares them with a later run.
"""
