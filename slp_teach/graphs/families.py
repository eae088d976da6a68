"""Families of graphs, and collections of them to search through.

Nodes are named A, B, C, …, so that a name is never taken for a label.

Saved links name a family and a seed, and networkx changes its random generators between
releases, so the random draws are made here.
"""

import inspect
import math
import random
from collections.abc import Callable, Sequence
from itertools import combinations_with_replacement, product
from typing import Any, NamedTuple

import networkx as nx

from slp_teach.support import limits
from slp_teach.support.errors import SlpError, check_choice, check_limit, check_whole

Size = tuple[int, int]  # the least, and the default


class Family:
    """`build` and `extent` take the sizes. `extent` gives the most nodes and edges beforehand."""

    def __init__(self, title: str, build: Callable, extent: Callable, **sizes: Size) -> None:
        self.title, self.build, self.extent, self.sizes = title, build, extent, sizes
        self.seeded = "seed" in inspect.signature(build).parameters  # which follows the sizes


def generate(family: str, *sizes: int, seed: int = 0, **named: int) -> nx.Graph:
    """A graph of a family in `FAMILIES`. The same sizes and seed give the same graph.

    >>> list(generate("path", 3).edges)
    [('A', 'B'), ('B', 'C')]
    >>> len(generate("perfect_tree", arity=3, depth=3))
    13
    """
    values = checked_sizes(family, *sizes, **named)
    chosen, seed = FAMILIES[family], check_whole("seed", seed)
    return lettered(chosen.build(*values, seed=seed) if chosen.seeded else chosen.build(*values))


def checked_sizes(family: str, *sizes: Any, **named: Any) -> list[int]:
    check_choice("family", family, FAMILIES)
    chosen = FAMILIES[family]
    given = dict(zip(chosen.sizes, sizes, strict=False)) | named
    if given.keys() != chosen.sizes.keys() or len(given) != len(sizes) + len(named):
        raise SlpError(f"The family {family!r} takes these sizes: {', '.join(chosen.sizes)}.")
    values = [check_whole(name, given[name], least) for name, (least, _) in chosen.sizes.items()]
    nodes, edges = chosen.extent(*values)
    check_limit("That graph could have {} nodes", nodes, limits.NODES, "Choose smaller sizes.")
    check_limit("That graph could have {} edges", edges, limits.EDGES, "Choose smaller sizes.")
    return values


def letters(i: int) -> str:
    """A, …, Z, AA, AB, …"""
    return (letters(i // 26 - 1) if i >= 26 else "") + chr(ord("A") + i % 26)


def lettered(graph: nx.Graph) -> nx.Graph:
    """The same graph with letters for names, and its edges in alphabetical order."""
    number, named = {node: i for i, node in enumerate(graph)}, nx.Graph()
    names = [letters(i) for i in range(len(graph))]
    named.add_nodes_from(zip(names, graph.nodes.values(), strict=True))
    pairs = sorted(sorted((number[u], number[v])) for u, v in graph.edges)
    named.add_edges_from((names[i], names[j]) for i, j in pairs)
    return named


def _tree_extent(*parts: int) -> tuple[int, int]:
    return sum(parts), sum(parts) - 1


def _perfect_extent(arity: int, depth: int) -> tuple[int, int]:
    # 64 levels are past every limit already, and the true power could take hours.
    return _tree_extent(*(min(arity, 10**9) ** level for level in range(min(depth, 64))))


def _grid_extent(rows: int, columns: int) -> tuple[int, int]:
    return rows * columns, 2 * rows * columns - rows - columns


def _perfect(arity: int, depth: int) -> nx.Graph:
    return nx.balanced_tree(arity, depth - 1)


def _bipartite(left: int, right: int, edges: int, seed: int) -> nx.Graph:
    if edges > left * right:
        raise SlpError(f"{left} and {right} nodes allow {left * right} edges, not {edges}.")
    graph = nx.Graph()
    for side, count in enumerate((left, right)):
        for i in range(count):
            graph.add_node(side * left + i, pos=((i + 0.5) / count, -0.5 * side))
    pairs = sorted(random.Random(seed).sample(range(left * right), edges))
    graph.add_edges_from((pair // right, left + pair % right) for pair in pairs)
    return graph


def _hang(spine: int, legs: int, toes: int = 0, *, seed: int) -> nx.Graph:
    """A path, with legs hung on its nodes and toes hung on the legs."""
    if toes and not legs:
        raise SlpError("A lobster needs at least one leg to hang its toes on.")
    draw, graph = random.Random(seed), nx.path_graph(spine)
    graph.add_edges_from((draw.randrange(spine), spine + leg) for leg in range(legs))
    graph.add_edges_from((spine + draw.randrange(legs), spine + legs + toe) for toe in range(toes))
    return graph


def _gnm(nodes: int, edges: int, seed: int) -> nx.Graph:
    if edges > (most := nodes * (nodes - 1) // 2):
        raise SlpError(f"{nodes} nodes allow {most} edges, not {edges}.")
    graph = nx.empty_graph(nodes)
    for pair in sorted(random.Random(seed).sample(range(most), edges)):
        later = (1 + math.isqrt(1 + 8 * pair)) // 2
        graph.add_edge(pair - later * (later - 1) // 2, later)
    return graph


def _random_tree(nodes: int, seed: int) -> nx.Graph:
    draw = random.Random(seed)
    code = [draw.randrange(nodes) for _ in range(nodes - 2)]
    return nx.from_prufer_sequence(code) if nodes > 1 else nx.empty_graph(1)


FAMILIES = {
    "path": Family("Path", nx.path_graph, _tree_extent, nodes=(1, 7)),
    "cycle": Family("Cycle", nx.cycle_graph, lambda n: (n, n), nodes=(3, 7)),
    "perfect_tree": Family("Perfect tree", _perfect, _perfect_extent, arity=(2, 2), depth=(1, 4)),
    "grid": Family("Grid", nx.grid_2d_graph, _grid_extent, rows=(1, 3), columns=(1, 3)),
    "complete": Family("Complete", nx.complete_graph, lambda n: (n, math.comb(n, 2)), nodes=(1, 5)),
    "star": Family("Star", nx.star_graph, lambda n: (n + 1, n), leaves=(1, 6)),
    "bipartite": Family(
        "Bipartite", _bipartite, lambda a, b, m: (a + b, m), left=(1, 4), right=(1, 4), edges=(0, 9)
    ),
    "caterpillar": Family("Caterpillar", _hang, _tree_extent, spine=(1, 5), legs=(0, 7)),
    "lobster": Family("Lobster", _hang, _tree_extent, spine=(1, 5), legs=(0, 5), toes=(0, 4)),
    "random_tree": Family("Random tree", _random_tree, _tree_extent, nodes=(1, 12)),
    "gnm": Family("Random G(n, m)", _gnm, lambda n, m: (n, m), nodes=(1, 10), edges=(0, 16)),
}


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
