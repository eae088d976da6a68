"""What else can be said of a graph's structure: its pieces, and whether it is a grid."""

from slp_teach.support.indexed import IndexedGraph
from slp_teach.support.recognition import levels_from


def distances_from(graph: IndexedGraph, start: int) -> dict[int, int]:
    return {i: far for far, level in enumerate(levels_from(graph, start)) for i in level}


def components(graph: IndexedGraph) -> list[list[int]]:
    seen: set[int] = set()
    parts = []
    for i in range(graph.n):
        if i not in seen:
            parts.append(sorted(distances_from(graph, i)))
            seen.update(parts[-1])
    return parts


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
