"""Level bounds: h_k is at most the edges that any k nodes leave uncovered, so cost ≥ Σ h_k.

They come from the degrees, from trying every set, or from eigenvalues. The last are for dense
graphs, where the LP's rows are too local to help.

Let z flag the j = n − k unplaced nodes, so that U_k = ½·zᵀAz. Since z_v² = z_v, any weights γ may
be added to the diagonal and taken off again as −γᵀz. Write z = j/n + w: then w is orthogonal to
the all-ones vector and |w|² = j·(n − j)/n. On that sphere, for any θ below the least eigenvalue
of the quadratic part M,

    wᵀMw + gᵀw  ≥  θ·|w|² − ¼·gᵀ(M − θ)⁻¹g.

One eigendecomposition bounds every level. The best γ for one level gives its semidefinite bound.
"""

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike, NDArray
from threadpoolctl import threadpool_limits

from slp_teach.solvers.auto.kernels import Adjacency
from slp_teach.solvers.run import Run
from slp_teach.support.indexed import IndexedGraph

Levels = NDArray[np.int64]  # h_0, h_1, …, h_n
MOST_SETS = 5_000_000  # about 50 ms
MOST_NODES = 1200  # an eigendecomposition cannot be interrupted; this one takes about 0.3 s
RANK = 12
# The shares of nodes left unplaced for which γ is tuned, spread out early in case time is short.
SHARES = (0.55, 0.75, 0.35, 0.85, 0.65, 0.45, 0.25, 0.95)


def by_degrees(graph: Adjacency) -> Levels:
    """k nodes cover at most the k largest degrees, and at most the pairs that they are in."""
    n, k = len(graph.degrees), np.arange(len(graph.start))
    largest = np.append(0, np.sort(graph.degrees)[::-1].cumsum())
    return np.maximum(len(graph.ends) - np.minimum(largest, k * n - k * (k + 1) // 2), 0)


def by_every_set(graph: IndexedGraph) -> Levels | None:
    """The exact minimum at each level, or None if a component has too many sets to try."""
    levels = np.zeros(1, np.int64)
    for nodes in nx.connected_components(nx.Graph(dict(enumerate(graph.neighbours)))):
        own = _exact_levels(graph, sorted(nodes))
        if own is None:
            return None
        # The best way to share k labels between this component and the earlier ones.
        shared = np.full(len(levels) + len(nodes), graph.m)
        for k, uncovered in enumerate(own):
            window = shared[k : k + len(levels)]
            np.minimum(window, levels + uncovered, out=window)
        levels = shared
    return levels


def _exact_levels(graph: IndexedGraph, nodes: list[int]) -> Levels | None:
    """Set aside some nodes with no edges between them, and try every unplaced subset of the rest.

    Of the nodes set aside, those that add the fewest edges to it are the ones to leave unplaced.
    """
    aside: set[int] = set()
    for v in sorted(nodes, key=lambda v: len(graph.neighbours[v])):
        if aside.isdisjoint(graph.neighbours[v]):
            aside.add(v)
    rest = [v for v in nodes if v not in aside]
    if (len(aside) + 1) << len(rest) > MOST_SETS:
        return None
    bit = {v: 1 << i for i, v in enumerate(rest)}
    sets = np.arange(1 << len(rest), dtype=np.uint32)

    def edges_into(sets: NDArray, v: int) -> NDArray:
        return np.bitwise_count(sets & sum(bit.get(w, 0) for w in graph.neighbours[v]))

    inside = np.zeros(len(sets), np.int64)
    for v, size in bit.items():
        inside[size : 2 * size] = inside[:size] + edges_into(sets[:size], v)
    added = np.array([edges_into(sets, v) for v in aside], np.int16)
    levels = np.full(len(nodes) + 1, graph.m)
    placed = len(nodes) - np.bitwise_count(sets).astype(np.int64)
    for more, edges in enumerate([0, *np.sort(added, axis=0)]):
        inside += edges
        np.minimum.at(levels, placed - more, inside)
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


def bound_by_eigenvalues(run: Run, graph: Adjacency) -> None:
    """Does nothing on a sparse graph or a large one."""
    n, (i, j) = run.graph.n, graph.ends.T
    if n > MOST_NODES or 2 * run.graph.m < n**1.45:
        return
    half = np.zeros((n, n))
    half[i, j] = half[j, i] = 0.5
    random = np.random.default_rng(run.seed)
    until = run.elapsed + run.remaining / 2
    # On a busy machine BLAS's threads wait for each other, and a millisecond becomes a second.
    with threadpool_limits(1, "blas"):
        for share in (None, *SHARES):
            if run.done or run.elapsed + 3e-10 * n**3 > until:
                return
            run.stage = "bounding by eigenvalues"
            weights = np.zeros(n) if share is None else tuned_weights(half, share, random)
            raise_levels(run, by_eigenvalues(half, weights))


def by_eigenvalues(half: NDArray, weights: NDArray) -> Levels:
    n = len(half)
    matrix = half + np.diag(weights)
    sums = matrix.sum(axis=1)
    # Centring makes the all-ones vector an eigenvector; the last term lifts it out of the way.
    size = abs(matrix).sum(axis=1).max()
    values, vectors = np.linalg.eigh(matrix - (sums + sums[:, None] - sums.mean() - size) / n)
    a, b = 2 * (sums - sums.mean()) @ vectors, (weights - weights.mean()) @ vectors
    theta = values[0] - size * np.geomspace(1e-5, 2, 100)
    inverse = 1 / (values[:, None] - theta)
    p = np.arange(n, -1, -1)[:, None] / n  # the share of nodes unplaced; g = p·a − b
    pull = p * p * (a * a @ inverse) - 2 * p * (a * b @ inverse) + b * b @ inverse
    bounds = p * p * sums.sum() - p * weights.sum() + theta * n * p * (1 - p) - pull / 4
    # θ stays far enough from the eigenvalues for rounding to err by much less than this margin.
    return np.ceil(bounds.max(axis=1) - 1e-7 * n * size).astype(np.int64)


def tuned_weights(half: NDArray, share: float, random: np.random.Generator) -> NDArray:
    """A good γ for one level. It need not be right, since any γ gives a true bound.

    Relax each x_v = 2·z_v − 1 to a unit vector, and descend with momentum while a penalty holds
    their mean in place. γ_v is the force that keeps vector v on its sphere.
    """
    n, mean = len(half), (2 * share - 1) * np.eye(RANK)[0]
    sums = half.sum(axis=1) - half.sum() / n
    centred = (half - (sums + sums[:, None]) / n - half.mean()).astype(np.float32)
    field = np.outer(2 * share * sums, np.eye(RANK)[0])
    stiffness = 1e-3 + 2.5 * np.sqrt((centred**2).sum() / n)
    multiplier = np.zeros(RANK)
    x = before = random.normal(size=(n, RANK)) / np.sqrt(RANK)
    for _ in range(60):
        ahead, before = x + 0.7 * (x - before), x
        penalty = stiffness * (ahead.mean(axis=0) - mean)
        multiplier += 0.3 * penalty
        force = centred @ ahead.astype(np.float32) + field + multiplier
        x = ahead - (force + penalty) / (2 * stiffness)
        x /= np.linalg.norm(x, axis=1, keepdims=True)
    return -(force * x).sum(axis=1)
