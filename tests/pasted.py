"""Reading a graph from content instead of from a path."""

from slp_teach.graphs.reading import find_readings


def parse_graph(data, name="", **options):
    return find_readings(data, name, **options).graph()
