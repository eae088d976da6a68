"""The instances and published figures of Sinnl (2019), doi:10.1016/j.cor.2019.04.014.

`paper.csv` has the result tables, one row for each of 108 instances. The 80 generated ones came
from an old networkx under Python 2, so today's generators give other graphs. These recipes draw
the same random numbers. The 65 on up to 144 nodes have the paper's optimum or best value; that
the 15 on 500 nodes are the paper's is inferred from the recipe and from close values.
"""

import csv
import math
import re
from collections.abc import Callable
from importlib.resources import files
from random import Random
from typing import NamedTuple

import networkx as nx

from slp_teach.support.errors import check_choice

SETS = ("special", "small", "large")

# Our name for a method, and how its columns for the value, the bound and the seconds start.
COLUMNS = {"greedy": "heur", "lagrangian": "lag", "cp": "cp", "dual": "dual"}
COLUMNS |= {setting: setting.lower() for setting in ("F1I", "F1IB", "F2VB")}
# For any other method: the best that the paper reached, and the time of its best exact method.
BEST = ["best_value", "best_bound", "f2vb_seconds"]


class Figures(NamedTuple):
    """None where the paper gives none. It writes "TL" for its time limit, which is 600 seconds."""

    value: float | None
    bound: float | None
    seconds: float | None


_LINES = (files(__package__) / "paper.csv").read_text(encoding="utf-8").splitlines()
# The rows by instance name, in the paper's order.
PUBLISHED = {row["name"]: row for row in csv.DictReader(x for x in _LINES if x[0] != "#")}


def figures(name: str, method: str) -> Figures:
    columns = [f"{COLUMNS[method]}_{x}" for x in Figures._fields] if method in COLUMNS else BEST
    cells = map(PUBLISHED[name].get, columns)
    return Figures(*(float(cell.replace("TL", "600")) if cell else None for cell in cells))


def _random(n: int, m: int, seed: int) -> nx.Graph:
    draws, graph = Random(seed), nx.empty_graph(n)
    while m:
        u, v = int(n * draws.random()), int(n * draws.random())
        if u != v and not graph.has_edge(u, v):
            graph.add_edge(u, v)
            m -= 1
    return graph


def _tree(n: int) -> nx.Graph:
    draws = Random(n)
    return nx.from_prufer_sequence([int(n * draws.random()) for _ in range(n - 2)])


def _lobster(n: int, p: float, q: float = 0) -> nx.Graph:
    draws = Random(n)
    graph = nx.path_graph(int(2 * n * draws.random() + 0.5))
    for v in list(graph):
        if draws.random() < p:
            graph.add_edge(v, len(graph))
            if draws.random() < q:
                graph.add_edge(len(graph) - 1, len(graph))
    return graph


def _bipartite(n: int, other: int, p: float) -> nx.Graph:
    draws, graph, pair = Random(n), nx.empty_graph(n + other), -1
    while (pair := pair + 1 + int(math.log(1 - draws.random()) / math.log(1 - p))) < n * other:
        graph.add_edge(pair // other, n + pair % other)
    return graph


RECIPES: dict[str, Callable[..., nx.Graph]] = {
    "random": _random,
    "tree": _tree,
    "lobster": _lobster,
    "caterpillar": _lobster,
    "bipartite": _bipartite,
    "gridgraph": lambda n: nx.convert_node_labels_to_integers(nx.grid_2d_graph(n, n)),
}
NAMES = tuple(name for name in PUBLISHED if name.startswith(tuple(RECIPES)))


def instance(name: str) -> nx.Graph:
    """The instance of that name, with nodes 0..n − 1.

    >>> print(instance("random50-100-1"))
    Graph named 'random50-100-1' with 50 nodes and 100 edges
    """
    check_choice("generated instance", name, NAMES)
    family, *numbers = re.findall(r"[a-z]+|[\d.]+", name)
    graph = RECIPES[family](*(float(x) if "." in x else int(x) for x in numbers))
    graph.name = name
    return graph
