"""Where to draw the nodes: each class in its natural layout, and any other graph by springs.

The canvas has y downwards. A place is a complex number, x + iy, so that this needs no NumPy.
"""

import cmath
import math
import random
from itertools import combinations
from numbers import Real
from operator import mul
from statistics import fmean
from typing import Any

import networkx as nx

from slp_teach.core.closed_forms import Complete, Cycle, Path, PerfectTree
from slp_teach.support import recognition
from slp_teach.support.indexed import IndexedGraph
from slp_teach.support.recognition import distances_from

Point = tuple[float, float]
WIDTH, HEIGHT, MARGIN = 1000, 640, 60
SPRINGS = 150  # nodes; past this, springs would take seconds


def layout(graph: IndexedGraph, source: nx.Graph | None = None) -> list[Point]:
    """Place the nodes on the canvas: by the `pos` attributes of `source`, if every node has one."""
    if not graph.n:
        return []
    given = [_place(source.nodes[node].get("pos")) for node in graph.nodes] if source else []
    places = [place for place in given if place is not None]
    if len(set(places)) == graph.n:
        return _fitted(places)
    parts = sorted(recognition.components(graph), key=len, reverse=True)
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
    n = graph.n
    match recognition.recognise(graph):
        case Path(walk):
            # A long line folds back and forth, so that its nodes stay readable.
            width = n if n <= 8 else math.ceil(math.sqrt(1.8 * n))
            spots = (divmod(k - 1, width) for k in graph.labels(walk))
            return [complex(width - 1 - x if y % 2 else x, y) for y, x in spots]
        case Cycle(walk):
            return [place for _, place in sorted(zip(walk, _circle(n), strict=True))]
        case Complete():
            return _circle(n)
        case PerfectTree(_, levels):
            return _tree(graph, levels[0][0])
    if graph.m < n:
        return _tree(graph, _centre(graph))
    cells = recognition.lattice(graph)
    return [complex(*cell) for cell in cells] if cells else by_distance(graph)


def _circle(n: int) -> list[complex]:
    start = -3 * math.pi / 4 if n == 4 else -math.pi / 2  # a square stands on its side
    radius = 1 / (2 * math.sin(math.pi / n))
    return [cmath.rect(radius, start + 2 * math.pi * i / n) for i in range(n)]


def _centre(tree: IndexedGraph) -> int:
    one = distances_from(tree, recognition.levels_from(tree, 0)[-1][0])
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


def by_distance(graph: IndexedGraph) -> list[complex]:
    """Make distances on the page like distances in the graph, with edges about 1 long."""
    places = _from_pivots(graph)
    if graph.n <= SPRINGS:
        rows = [distances_from(graph, i) for i in range(graph.n)]
        far = [[row[j] for j in range(graph.n)] for row in rows]
        starts = [places, _circle(graph.n)] if graph.n <= 40 else [places]
        tries = [_relaxed(_scaled(graph, start), far) for start in starts]
        places = _spread(graph, min(tries, key=lambda tried: round(_stress(tried, far), 6)))
    return _scaled(graph, places)


def _scaled(graph: IndexedGraph, places: list[complex]) -> list[complex]:
    length = fmean(abs(places[i] - places[j]) for i, j in graph.edges)
    return [place / length for place in places]


def _from_pivots(graph: IndexedGraph) -> list[complex]:
    """Project the distances to about 30 nodes onto their two main axes (pivot MDS)."""
    n, draw = graph.n, random.Random(0)
    pivots = [distances_from(graph, pivot) for pivot in range(0, n, max(1, n // 30))]
    squares = [_centred([far[i] ** 2 for i in range(n)]) for far in pivots]
    by_node = [_centred(list(row)) for row in zip(*squares, strict=True)]
    by_pivot = list(zip(*by_node, strict=True))
    gram = [[sum(map(mul, a, b)) for b in by_pivot] for a in by_pivot]
    axes: list[list[float]] = []
    for _ in range(2):
        axis = [draw.random() for _ in gram]
        for _ in range(60):  # power iteration, at right angles to the first axis
            axis = [sum(map(mul, row, axis)) for row in gram]
            for other in axes:
                along = sum(map(mul, axis, other))
                axis = [a - along * b for a, b in zip(axis, other, strict=True)]
            length = math.hypot(*axis) or 1
            axis = [a / length for a in axis]
        axes.append(axis)
    xs, ys = ([sum(map(mul, row, axis)) for row in by_node] for axis in axes)
    wide, tall = (math.sqrt(math.hypot(*side)) or 1 for side in (xs, ys))
    # Twins land on one spot, and need a nudge before anything can push them apart.
    nudges = (cmath.rect(0.01, 7 * draw.random()) for _ in range(n))
    return [complex(x / wide, y / tall) + next(nudges) for x, y in zip(xs, ys, strict=True)]


def _centred(values: list[float]) -> list[float]:
    mean = fmean(values)
    return [value - mean for value in values]


def _stress(places: list[complex], far: list[list[int]]) -> float:
    pairs = combinations(range(len(places)), 2)
    return 2 * sum((abs(places[i] - places[j]) / far[i][j] - 1) ** 2 for i, j in pairs)


def _relaxed(places: list[complex], far: list[list[int]]) -> list[complex]:
    """Move each node in turn to where the others would have it (stress majorisation)."""
    weights = [sum(1 / d**2 for d in row if d) for row in far]
    for _ in range(min(60, 400_000 // len(places) ** 2)):
        for i, row in enumerate(far):
            a, others = places[i], zip(places, row, strict=True)
            wishes = ((b / d + (a - b) / (abs(a - b) + 1e-9)) / d for b, d in others if d)
            places[i] = sum(wishes) / weights[i]
    return places


def _spread(graph: IndexedGraph, places: list[complex]) -> list[complex]:
    """Turn the long side across, and push nodes off each other and off edges not their own."""
    middle = sum(places) / graph.n
    turn = cmath.rect(1, -cmath.phase(sum((place - middle) ** 2 for place in places) + 1e-6) / 2)
    places = [(place - middle) * turn for place in places]
    room = 1.45 * max(map(abs, places)) / math.sqrt(graph.n)

    def push(off: complex, wanted: float) -> complex:
        return 0.3 * off / (abs(off) + 1e-9) * max(0, wanted - abs(off))

    for _ in range(40 if graph.n <= 60 else 10):
        for v in range(graph.n):
            here = places[v]
            places[v] += sum(push(here - z, room) for z in places if abs(here - z) < room)
            for i, j in graph.edges if graph.m <= 40 else ():
                along = places[j] - places[i]
                share = ((here - places[i]) / along).real
                if abs(share - 0.5) < 0.45:
                    move = push(here - places[i] - share * along, room / 2.5)
                    places[v] += move
                    places[i] -= move / 2
                    places[j] -= move / 2
    return places
