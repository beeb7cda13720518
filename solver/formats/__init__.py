"""One module a file format, over one shared text reader."""
