"""Where to draw the nodes: each class in its natural layout, on a canvas with y downwards.

A place is a complex number here, x + iy, so that the geometry needs no NumPy.
"""

import cmath
import math
from numbers import Real
from typing import Any

import networkx as nx

from slp_teach.core.closed_forms import Complete, Cycle, Path, PerfectTree
from slp_teach.support.indexed import IndexedGraph
from slp_teach.support.recognition import (
    components,
    distances_from,
    lattice,
    levels_from,
    recognise,
)
from slp_teach.ui.springs import by_distance

Point = tuple[float, float]
WIDTH, HEIGHT, MARGIN = 1000, 640, 60


def layout(graph: IndexedGraph, source: nx.Graph | None = None) -> list[Point]:
    """Place the nodes on the canvas: by the `pos` attributes of `source`, if every node has one."""
    if not graph.n:
        return []
    given = [_place(source.nodes[node].get("pos")) for node in graph.nodes] if source else []
    places = [place for place in given if place is not None]
    if len(set(places)) == graph.n:
        return _fitted(places)
    parts = sorted(components(graph), key=len, reverse=True)
    if len(parts) == 1:
        places = _connected(graph)
        in_layers = graph.m < graph.n and all(place.imag % 1 == 0 for place in places)
        return _fitted(places, stretch=in_layers and graph.max_degree > 2)
    places = [0j] * graph.n
    shapes = [_connected(_subgraph(graph, part)) for part in parts]
    boxes = [(low, high - low + 1 + 1j) for low, high in map(_corners, shapes)]
    shelf = 1.4 * math.sqrt(sum(size.real * size.imag for _, size in boxes))
    x = y = bottom = 0.0
    for part, shape, (low, size) in zip(parts, shapes, boxes, strict=True):
        if x and x + size.real > shelf:
            x, y = 0.0, bottom
        for i, place in zip(part, shape, strict=True):
            places[i] = place - low + complex(x, y)
        x, bottom = x + size.real, max(bottom, y + size.imag)
    return _fitted(places)


def _place(pos: Any) -> complex | None:
    """Read a `pos` attribute, whose y points up."""
    match pos.tolist() if hasattr(pos, "tolist") else pos:
        case [Real() as x, Real() as y] if math.isfinite(x) and math.isfinite(y):
            return complex(float(x), -float(y))
    return None


def _subgraph(graph: IndexedGraph, part: list[int]) -> IndexedGraph:
    number = {i: new for new, i in enumerate(part)}
    edges = [(number[i], number[j]) for i in part for j in graph.neighbours[i] if i < j]
    return IndexedGraph(list(part), edges)


def _corners(places: list[complex]) -> tuple[complex, complex]:
    xs, ys = [place.real for place in places], [place.imag for place in places]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def _fitted(places: list[complex], stretch: bool = False) -> list[Point]:
    low, high = _corners(places)
    across = (WIDTH - 2 * MARGIN) / max((high - low).real, 1e-9)
    down = (HEIGHT - 2 * MARGIN) / max((high - low).imag, 1e-9)
    most = 190 if stretch else min(across, down)
    across, down = min(across, most), min(down, most)
    centred = [place - (low + high) / 2 for place in places]
    xy = [(WIDTH / 2 + z.real * across, HEIGHT / 2 + z.imag * down) for z in centred]
    return [(round(x, 1), round(y, 1)) for x, y in xy]


def _connected(graph: IndexedGraph) -> list[complex]:
    """Place a connected graph, with edges about 1 long."""
    n, places = graph.n, [0j] * graph.n
    match recognise(graph):
        case Path(walk):
            # A long line folds back and forth, so that its nodes stay readable.
            width = n if n <= 8 else math.ceil(math.sqrt(1.8 * n))
            for position, i in enumerate(walk):
                row, column = divmod(position, width)
                places[i] = complex(width - 1 - column if row % 2 else column, row)
        case Cycle(walk):
            for i, place in zip(walk, _circle(n), strict=True):
                places[i] = place
        case Complete():
            places = _circle(n)
        case PerfectTree(_, levels):
            places = _tree(graph, levels[0][0])
        case _ if graph.m < n:
            places = _tree(graph, _centre(graph))
        case _ if cells := lattice(graph):
            places = [complex(*cell) for cell in cells]
        case _:
            places = by_distance(graph, _circle(n))
    return places


def _circle(n: int) -> list[complex]:
    start = -3 * math.pi / 4 if n == 4 else -math.pi / 2  # a square stands on its side
    radius = 1 / (2 * math.sin(math.pi / n))
    return [cmath.rect(radius, start + 2 * math.pi * i / n) for i in range(n)]


def _centre(tree: IndexedGraph) -> int:
    one = distances_from(tree, levels_from(tree, 0)[-1][0])
    other = distances_from(tree, max(one, key=one.__getitem__))
    return min(one, key=lambda i: max(one[i], other[i]))


def _tree(tree: IndexedGraph, root: int) -> list[complex]:
    """Draw a tree in layers, or bend them into rings if that leaves its nodes far more room."""
    places = layered(tree, root)
    corner = _corners(places)[1]
    leaves, depth = corner.real + 1, corner.imag or 1
    in_layers = min(WIDTH / leaves, HEIGHT / depth)
    in_rings = min(math.pi * HEIGHT / leaves, HEIGHT / 2 / depth)
    if leaves < 7 or in_rings < 1.5 * in_layers:
        return places
    step = max(1, leaves / (2 * math.pi * depth))  # keeps the outer ring's nodes 1 apart
    turn = 2 * math.pi / leaves
    return [cmath.rect(step * p.imag, turn * (p.real + 0.5) - math.pi / 2) for p in places]


def layered(tree: IndexedGraph, root: int) -> list[complex]:
    """Put the leaves side by side, and each parent over the middle of its children."""
    depth = distances_from(tree, root)
    children = {i: [j for j in tree.neighbours[i] if depth[j] > depth[i]] for i in depth}
    x, stack, leaves = [0.0] * tree.n, [root], 0
    while stack:
        i = stack.pop()
        stack.extend(reversed(children[i]))
        if not children[i]:
            x[i], leaves = leaves, leaves + 1
    for i in reversed(depth):
        if children[i]:
            x[i] = (x[children[i][0]] + x[children[i][-1]]) / 2
    return [complex(x[i], depth[i]) for i in range(tree.n)]
