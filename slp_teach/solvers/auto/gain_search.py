"""Gain search: give each node its gain in turn, guided by exact tables.

Let S_d be the nodes that gain more than d, and P_d = d·|S_d| + the edges that S_d leaves uncovered.
The staircase of an optimal labeling is U_k = max_d (P_d − d·k), and any nested sets give a labeling
that is no worse than that. A node's depth is the number of sets that it is in.

For each price d, the exact least P_d comes from eliminating the nodes one at a time. A node's
context is the later nodes that it touches, directly or through earlier ones, and its table has a
cell for each way to place them. So this suits thin graphs: lattices, rings, small components and
small sparse graphs.

The tables give the least that each P_d can still be, so only the nesting is left to search for.
If a step leaves more than `width` choices open, those with the best bounds go on, and the least
bound left behind is all that is proven.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from slp_teach.solvers.auto.kernels import Adjacency
from slp_teach.solvers.auto.level_bounds import raise_levels
from slp_teach.solvers.run import Run

Contexts = dict[int, list[int]]  # both the keys and each list are in the order of elimination
MOST_NODES = 300
MOST_DEGREE = 100  # so that a table's cells fit in a byte
MOST_CELLS = 25_000_000  # about 0.3 s
LARGEST_CONTEXT = 23
WIDEST = 50_000_000  # bytes, roughly, in the extensions of one step


class Tables(NamedTuple):
    contexts: Contexts
    least: NDArray  # for d = 1, 2, …
    # For each node, what placing it adds to the least P_d, compared with leaving it out. There is
    # a row for each subset of its context, whose first node is the highest bit, and a column for d.
    extra: dict[int, NDArray]


def tables_if_thin(run: Run) -> Tables | None:
    """The tables, or None if they would be too large or time runs out."""
    graph = run.graph
    if graph.n > MOST_NODES or not 2 <= graph.max_degree <= MOST_DEGREE:
        return None
    contexts = find_contexts(run)
    if contexts is None:
        return None
    cells = (graph.max_degree - 1) * sum(1 << len(context) for context in contexts.values())
    if cells > MOST_CELLS:
        return None
    prices = np.arange(1, graph.max_degree, dtype=np.int16)
    least = np.zeros(len(prices), np.int32)
    extra = {}
    # What the eliminated nodes cost, as (nodes, an axis for each), kept by the first of the nodes.
    handed: dict[int, list[tuple[list[int], NDArray]]] = {v: [] for v in contexts}
    edge = np.array([[1, 0], [0, 0]], np.int16)
    for v, context in contexts.items():
        if run.done:
            return None
        terms = [([v, w], edge) for w in graph.neighbours[v] if w in context]
        total = np.outer(np.arange(2, dtype=np.int16), prices).reshape(2, *[1] * len(context), -1)
        for nodes, term in sorted(terms + handed.pop(v), key=lambda pair: len(pair[0])):
            total = total + term.reshape(*(2 if w in nodes else 1 for w in (v, *context)), -1)
        left_out, placed = total.reshape(2, -1, len(prices))
        extra[v] = (placed - left_out).astype(np.int8)
        best = np.minimum(left_out, placed)
        # Only differences are handed on, which keeps the numbers small.
        least += best[-1]
        if context:
            handed[context[0]].append((context, best - best[-1]))
        run.report()
    return Tables(contexts, least, extra)


def find_contexts(run: Run) -> Contexts | None:
    """Eliminate the node that joins the fewest new pairs, or give up if its context is large."""
    around = [set(nodes) for nodes in run.graph.neighbours]

    def rank(v: int) -> tuple[float, int, int]:
        if len(around[v]) > LARGEST_CONTEXT:
            return np.inf, 0, v
        new_pairs = sum(len(around[v] - around[w]) - 1 for w in around[v])
        return new_pairs, len(around[v]), v

    ranks = {v: rank(v) for v in range(run.graph.n) if around[v]}
    place: dict[int, int] = {}
    while ranks:
        *_, v = min(ranks.values())
        if len(around[v]) > LARGEST_CONTEXT or run.done:
            return None
        del ranks[v]
        place[v] = len(place)
        for w in around[v]:
            around[w] |= around[v]
            around[w] -= {v, w}
        for w in around[v].union(*(around[w] for w in around[v])):
            if w in around[v] or len(around[w] & around[v]) > 1:
                ranks[w] = rank(w)
    return {v: sorted(around[v], key=place.__getitem__) for v in place}


class Choices(NamedTuple):
    """Depths for the nodes that have had their turn, one choice to a row."""

    depth: NDArray
    least: NDArray  # the least that each P_d can be
    bound: NDArray

    def take(self, rows: NDArray) -> "Choices":
        return Choices(*(column[rows] for column in self))


class GainSearch:
    def __init__(self, run: Run, graph: Adjacency, tables: Tables) -> None:
        n, top = run.graph.n, run.graph.max_degree
        self.run, self.graph, self.tables = run, graph, tables
        self.prices = np.arange(1, top, dtype=np.int8)
        self.order = depth_first(tables.contexts)
        self.turn = np.zeros(n, int)
        self.turn[self.order] = range(len(self.order))
        # A node's depth matters until its last neighbour has had its turn.
        self.matters_until = np.array([self.turn[w].max(initial=0) for w in run.graph.neighbours])
        self.widest = WIDEST // (top * (n + 16 * top))
        self.searched = 0  # the greatest width so far

    def search(self, width: int) -> None:
        """Offer the best labeling found, and raise the bound by what the search proved."""
        run, width = self.run, min(width, self.widest)
        if run.done or width <= self.searched:
            return
        run.stage, self.searched = "searching gains", width
        least = self.tables.least[None]
        raise_levels(run, self.staircases(least)[0])
        choices = Choices(np.zeros((1, run.graph.n), np.int8), least, self.costs(least))
        left_behind = run.value
        for v in self.order:
            if run.done:
                return
            choices = self.undominated(self.extend(choices, v), v)
            if len(choices.bound) > width:
                ranked = np.argsort(choices.bound, kind="stable")
                left_behind = min(left_behind, int(choices.bound[ranked[width]]))
                choices = choices.take(ranked[:width])
            run.raise_bound(int(choices.bound.min(initial=min(left_behind, run.value))))
            if not len(choices.bound):
                return
        # Each edge goes to the end that is in more of the sets, and the labels by falling load.
        loads = self.graph.loads(choices.depth[np.argmin(choices.bound)])
        run.offer(np.argsort(-loads, kind="stable").tolist())

    def extend(self, choices: Choices, v: int) -> Choices:
        """Each depth for v that might beat the best cost."""
        subset = np.zeros(choices.least.shape, np.int32)
        for w in self.tables.contexts[v]:
            subset = 2 * subset + (choices.depth[:, w, None] >= self.prices)
        row, depth = np.nonzero(self.allowed(choices, v))
        extra = np.take_along_axis(self.tables.extra[v], subset, axis=0)[row]
        rise = np.maximum(np.where(depth[:, None] >= self.prices, extra, -extra), 0)
        least, bound = choices.least[row] + rise, choices.bound[row]
        risen = rise.any(axis=1)
        bound[risen] = self.costs(least[risen])
        keep = bound < self.run.value
        new = Choices(choices.depth[row[keep]], least[keep], bound[keep])
        new.depth[:, v] = depth[keep]
        return new

    def allowed(self, choices: Choices, v: int) -> NDArray:
        """Flag v's possible depths: neighbours differ in gain, and the higher gets their edge."""
        around = self.run.graph.neighbours[v]
        depths = np.arange(len(around), dtype=np.int8)
        differs = np.ones((len(choices.bound), len(around)), bool)
        most_gain = np.full(differs.shape, len(around), np.int8)
        for w in around:
            if self.turn[w] < self.turn[v]:
                differs &= choices.depth[:, w, None] != depths
                most_gain -= choices.depth[:, w, None] > depths
        # Depth 0 stands for two gains, 0 and 1.
        return (depths == 0) | (differs & (most_gain > depths))

    def undominated(self, choices: Choices, v: int) -> Choices:
        """Drop a choice if another has the same depths where they matter, and no higher P_d."""
        if len(choices.bound) < 2:
            return choices
        now = self.turn[v]
        depth = choices.depth[:, (self.turn <= now) & (now < self.matters_until)]
        # Sorting by hashes puts equal rows together. Each is compared with just two others.
        ranked = np.lexsort((hashes(choices.least), choices.bound, hashes(depth)))
        depth, least = depth[ranked], choices.least[ranked]
        starts_group = np.append(True, (depth[1:] != depth[:-1]).any(axis=1))
        first = np.nonzero(starts_group)[0][starts_group.cumsum() - 1]
        beats_first = (least < least[first]).any(axis=1)
        beats_previous = (least < np.roll(least, 1, axis=0)).any(axis=1)
        return choices.take(ranked[starts_group | (beats_first & beats_previous)])

    def costs(self, least: NDArray) -> NDArray:
        """The area under each row's staircase. Most rows are repeats."""
        rows = least.view(f"V{least.itemsize * len(self.prices)}").ravel()
        _, distinct, which = np.unique(rows, return_index=True, return_inverse=True)
        return self.staircases(least[distinct]).sum(axis=1)[which]

    def staircases(self, least: NDArray) -> NDArray:
        graph = self.run.graph
        k = np.arange(graph.n + 1, dtype=np.int32)
        stairs = np.tile(np.maximum(graph.m - graph.max_degree * k, 0), (len(least), 1))
        for d, column in enumerate(least.T, 1):
            end = column.max(initial=0) // d + 1
            np.maximum(stairs[:, :end], column[:, None] - d * k[:end], out=stairs[:, :end])
        return stairs


def hashes(rows: NDArray) -> NDArray:
    return np.einsum("rc,c->r", rows, 1_000_003 ** np.arange(rows.shape[1], dtype=np.int64))


def depth_first(contexts: Contexts) -> list[int]:
    """Each node after its context, finishing one branch before the next, and small ones first."""
    size = dict.fromkeys(contexts, 1)
    for v, context in contexts.items():
        if context:
            size[context[0]] += size[v]
    way_down: dict[int, list[tuple[int, int]]] = {}
    for number, (v, context) in enumerate(reversed(contexts.items())):
        way_down[v] = [*way_down[context[0]], (size[v], number)] if context else [(0, number)]
    return sorted(contexts, key=way_down.__getitem__)
