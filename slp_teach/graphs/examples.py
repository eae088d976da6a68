"""Small graphs that each make one point."""

import math
import tomllib
from collections.abc import Callable
from importlib.resources import files
from types import SimpleNamespace

import networkx as nx

from slp_teach.graphs import paper
from slp_teach.graphs.families import generate, lettered
from slp_teach.support.errors import check_choice

_WORDS = tomllib.loads((files(__package__) / "examples.toml").read_text(encoding="utf-8"))
EXAMPLES = {name: SimpleNamespace(**words) for name, words in _WORDS.items()}  # title, lesson


def example(name: str) -> nx.Graph:
    """A graph of `EXAMPLES`, with its lesson in `graph.graph["lesson"]`.

    The name of one of the paper's generated instances, such as "random50-100-1", gives that
    graph, with the paper's best figures in `graph.graph["paper_value"]` and `["paper_bound"]`.

    >>> len(example("spider"))
    7
    """
    if isinstance(name, str) and name in paper.NAMES:
        graph, (value, bound, _) = paper.instance(name), paper.figures(name, "auto")
        graph.graph |= {"paper_value": value, "paper_bound": bound}
        return graph
    check_choice("example", name, EXAMPLES)
    graph = BUILDERS[name]()
    graph.graph["lesson"] = EXAMPLES[name].lesson
    return graph


def _on_rings(graph: nx.Graph, spokes: int, radii: list[float]) -> nx.Graph:
    for i in graph:
        radius, angle = radii[i // spokes], 2 * math.pi * (i % spokes) / spokes
        graph.nodes[i]["pos"] = (radius * math.sin(angle), radius * math.cos(angle))
    return lettered(graph)


SPIDER = {0: [3], 1: [4], 2: [5], 3: [6], 4: [6], 5: [6]}  # feet to knees, and knees to the body
GREEDY_TRAP = ["AB", "AC", "BD", "CE", "CF", "DG", "DH", "EI", "GJ", "HK"]
BUILDERS: dict[str, Callable[[], nx.Graph]] = {
    "grid3": lambda: generate("grid", 3, 3),
    "grid5": lambda: generate("grid", 5, 5),
    "k4": lambda: generate("complete", 4),
    "spider": lambda: _on_rings(nx.Graph(SPIDER), 3, [2, 1, 0]),
    "petersen": lambda: _on_rings(nx.petersen_graph(), 5, [2, 1]),
    "greedy_trap": lambda: nx.Graph(map(tuple, GREEDY_TRAP)),
    "c5": lambda: generate("cycle", 5),
    "path7": lambda: generate("path", 7),
}
