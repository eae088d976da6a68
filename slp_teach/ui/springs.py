"""A layout for a graph of no known class. Places are complex numbers, x + iy."""

import cmath
import math
import random
from itertools import combinations
from operator import mul
from statistics import fmean

from slp_teach.support.indexed import IndexedGraph
from slp_teach.support.recognition import distances_from

SPRINGS = 150  # nodes; past this, springs would take seconds


def by_distance(graph: IndexedGraph, circle: list[complex]) -> list[complex]:
    """Make distances on the page like distances in the graph, with edges about 1 long."""
    places = _from_pivots(graph)
    if graph.n <= SPRINGS:
        rows = [distances_from(graph, i) for i in range(graph.n)]
        far = [[row[j] for j in range(graph.n)] for row in rows]
        starts = [places, circle] if graph.n <= 40 else [places]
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
