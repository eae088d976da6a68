"""The one graph reader."""

from os import PathLike
from pathlib import Path

import networkx as nx

FORMATS: dict[str, str] = {"nnm": "n n m list"}


def read_graph(
    path: str | PathLike[str], *, format: str | None = None, encoding: str | None = None
) -> nx.Graph:
    return parse_graph(Path(path).read_bytes(), Path(path).name, format=format, encoding=encoding)


def parse_graph(
    data: bytes | str, name: str = "", *, format: str | None = None, encoding: str | None = None
) -> nx.Graph:
    text = data if isinstance(data, str) else data.decode(encoding or "utf-8")
    size, *rows = [row for row in map(str.split, text.splitlines()) if row and row[0].isdigit()]
    graph = nx.Graph()
    graph.add_nodes_from(range(1, int(size[0]) + 1))
    graph.add_edges_from((int(row[0]), int(row[1])) for row in rows if row[0] != row[1])
    return graph
