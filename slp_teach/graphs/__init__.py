"""Graphs: making, recognising, laying out, reading and writing them."""
