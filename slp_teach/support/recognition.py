"""What a graph's structure alone says, in linear time: its class, its pieces, its distances."""

import networkx as nx

from slp_teach.core.closed_forms import Complete, Cycle, Path, PerfectTree, Shape
from slp_teach.support.indexed import IndexedGraph


def recognise(graph: IndexedGraph) -> Shape | None:
    """The graph as a member of a class with a closed form, if it is in one."""
    n, m, around = graph.n, graph.m, graph.neighbours
    if n and m in (n - 1, n):
        start = min(range(n), key=lambda i: len(around[i]))
        levels = levels_from(graph, start)
        if sum(map(len, levels)) < n:
            return None
        if graph.max_degree <= 2:
            out = [level[0] for level in levels]
            back = [level[1] for level in reversed(levels) if len(level) == 2]
            return Path(out) if m < n else Cycle(out + back)
        if m < n:
            return _perfect_tree(graph)
    return Complete(n) if m == n * (n - 1) // 2 else None


def _perfect_tree(tree: IndexedGraph) -> PerfectTree | None:
    # The root has no parent, so it is the inner node of least degree.
    degrees = [len(around) for around in tree.neighbours]
    arity, root = min((degree, i) for i, degree in enumerate(degrees) if degree > 1)
    levels = levels_from(tree, root)
    if all(degrees[i] == arity + 1 for level in levels[1:-1] for i in level):
        return PerfectTree(arity, levels)
    return None


def levels_from(graph: IndexedGraph, start: int) -> list[list[int]]:
    """The nodes at distance 0, 1, 2, … from `start`."""
    around, seen, levels = graph.neighbours, {start}, [[start]]
    while levels[-1]:
        levels.append([])
        for i in levels[-2]:
            for j in around[i]:
                if j not in seen:
                    seen.add(j)
                    levels[-1].append(j)
    return levels[:-1]


def from_first(cycle: list[int]) -> tuple[int, ...]:
    """Start a cycle at its lowest node, and go towards the lower of that node's neighbours."""
    start = cycle.index(min(cycle))
    turned = cycle[start:] + cycle[:start]
    return tuple(min(turned, [turned[0], *reversed(turned[1:])]))


def distances_from(graph: IndexedGraph, start: int) -> dict[int, int]:
    return {i: far for far, level in enumerate(levels_from(graph, start)) for i in level}


def components(graph: IndexedGraph) -> list[list[int]]:
    return [sorted(part) for part in nx.connected_components(graph.numbered.to_networkx())]


def lattice(graph: IndexedGraph) -> list[tuple[int, int]] | None:
    """Each node's (column, row), if the graph is a grid at least 2 by 3."""
    corners = [i for i, around in enumerate(graph.neighbours) if len(around) == 2]
    if len(corners) != 4 or graph.n < 6:
        return None
    first = distances_from(graph, corners[0])
    if len(first) < graph.n:
        return None
    top_right = sorted(corners[1:], key=lambda i: (first[i], -i))[1]
    second, width = distances_from(graph, top_right), first[top_right] + 1
    columns = [(first[i] - second[i] + width - 1) // 2 for i in range(graph.n)]
    cells = [(column, first[i] - column) for i, column in enumerate(columns)]
    height = graph.n // width
    filled = set(cells) == {(x, y) for x in range(width) for y in range(height)}
    ends = ((cells[i], cells[j]) for i, j in graph.edges)
    steps = (abs(x - other_x) + abs(y - other_y) for (x, y), (other_x, other_y) in ends)
    is_grid = width * height == graph.n and graph.m == 2 * graph.n - width - height
    return cells if is_grid and filled and all(step == 1 for step in steps) else None
