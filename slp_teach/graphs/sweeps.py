"""Collections of graphs to search through, each up to a number of nodes."""

from collections.abc import Sequence
from itertools import combinations_with_replacement, product
from typing import NamedTuple

import networkx as nx

from slp_teach.graphs.families import FAMILIES, generate, lettered
from slp_teach.support.errors import SlpError, check_choice, check_whole

SEEDS = 5  # graphs of each size, in a random family


class Sweep(NamedTuple):
    title: str
    most: int  # nodes
    sizes: Sequence[tuple[int, ...]] = ()  # to try, if it is one of the `FAMILIES`


SWEEPS = {
    "connected": Sweep("All connected graphs", 7),
    "trees": Sweep("All trees", 16),
    "caterpillars": Sweep("All caterpillars", 16),
    "path": Sweep("Paths", 100, [(n,) for n in range(2, 101)]),
    "cycle": Sweep("Cycles", 100, [(n,) for n in range(3, 101)]),
    "perfect_tree": Sweep("Perfect trees", 100, list(product(range(2, 100), range(2, 7)))),
    "star": Sweep("Stars", 100, [(n,) for n in range(1, 100)]),
    "grid": Sweep("Grids", 100, list(combinations_with_replacement(range(2, 51), 2))),
    "complete": Sweep("Complete graphs", 30, [(n,) for n in range(2, 31)]),
    "bipartite": Sweep("Random bipartite graphs", 50, [(n, n, 3 * n - 2) for n in range(3, 26)]),
    "lobster": Sweep("Random lobsters", 100, [(n, n, n) for n in range(1, 34)]),
    "random_tree": Sweep("Random trees", 100, [(n,) for n in range(4, 101)]),
    "gnm": Sweep("Random graphs with m = 2n", 50, [(n, 2 * n) for n in range(6, 51)]),
}


def sweep(name: str, up_to: int) -> list[nx.Graph]:
    check_choice("collection", name, SWEEPS)
    title, most, sizes = SWEEPS[name]
    if check_whole("up_to", up_to, least=2) > most:
        raise SlpError(f"{title} can be swept up to {most} nodes, not {up_to}.")
    if sizes:
        fitting = (values for values in sizes if FAMILIES[name].extent(*values)[0] <= up_to)
        seeds = range(SEEDS if FAMILIES[name].seeded else 1)
        graphs = (generate(name, *values, seed=seed) for values in fitting for seed in seeds)
        return sorted(graphs, key=len)
    if name == "connected":
        atlas = (graph for graph in nx.graph_atlas_g() if 1 < len(graph) <= up_to)
        return [lettered(graph) for graph in atlas if nx.is_connected(graph)]
    trees = (tree for n in range(2, up_to + 1) for tree in nx.nonisomorphic_trees(n))
    return [lettered(tree) for tree in trees if name == "trees" or _is_caterpillar(tree)]


def _is_caterpillar(tree: nx.Graph) -> bool:
    """Whether no node has three neighbours that are not leaves."""
    return all(sum(tree.degree[j] > 1 for j in tree[i]) <= 2 for i in tree)
