"""The algorithms, one to a file, with no display code."""
