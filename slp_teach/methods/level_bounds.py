"""Level bounds: h_k is at most the edges that any k nodes leave uncovered, so cost ≥ Σ h_k."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from slp_teach.graphs.indexed import IndexedGraph
from slp_teach.methods.run import Run

Levels = NDArray[np.int64]  # h_0, h_1, …, h_n


def by_degrees(graph: IndexedGraph) -> Levels:
    """k nodes cover at most the sum of the k largest degrees."""
    degrees = np.sort([len(around) for around in graph.neighbours])[::-1]
    return np.maximum(graph.m - np.append(0, degrees.cumsum()), 0)


def by_every_set(graph: IndexedGraph) -> Levels:
    """The exact minimum at each level, from the edges inside each of the 2^n unplaced sets."""
    sets = np.arange(1 << graph.n, dtype=np.uint32)
    inside = np.zeros(len(sets), np.int64)
    for i, around in enumerate(graph.neighbours):
        new_edges = np.bitwise_count(sets[: 1 << i] & sum(1 << j for j in around))
        inside[1 << i : 2 << i] = inside[: 1 << i] + new_edges
    levels = np.full(graph.n + 1, graph.m)
    np.minimum.at(levels, graph.n - np.bitwise_count(sets), inside)
    return levels


def known_levels(run: Run) -> Levels:
    levels = np.zeros(run.graph.n + 1, np.int64)
    known = run.level_bounds
    levels[: len(known)] = known
    return levels


def raise_levels(run: Run, levels: ArrayLike) -> None:
    """Keep the better bound at each level, and their sum as a bound on the cost."""
    best = np.maximum(known_levels(run), levels)
    run.level_bounds = tuple(best[: np.count_nonzero(best) + 1].tolist())
    run.raise_bound(int(best.sum()))
