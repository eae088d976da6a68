"""Prefix search: a dynamic programme over the set of placed nodes, one label at a time.

A node's gain is the number of edges it is the first to cover. Number the nodes by falling
degree. Take the optimal labeling that comes first in dictionary order. No change makes it cheaper,
or as cheap and earlier, so each of its prefixes obeys four rules:

1. Its last node would do no better at an earlier label. So gains never rise.
2. None of its nodes would do better at its end.
3. A node comes after each lower-numbered node that has all of its neighbours.
4. It is the cheapest, and then the first, of the prefixes that leave such a graph uncovered.

A prefix is also dropped when its bound reaches the best cost known. If a layer is still wider than
`width`, those with the best bounds go on, and the least bound left behind is all that is proven.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from slp_teach.solvers.auto.level_bounds import known_levels
from slp_teach.solvers.run import Run, Stop

CELLS = 200_000  # of a layer, extended between two looks at the clock
FEW = 100  # prefixes; extending so few is quicker than looking for symmetry among them
SHAPE_CELLS = 4_000_000  # subgraphs × nodes², between two looks at the clock
MOST_SINGLED_OUT = 24  # nodes of one subgraph
SCRAMBLE = np.random.default_rng(0).integers(1, 1 << 16, 1 << 16, np.uint16)


class Layer(NamedTuple):
    """Prefixes of one length k, one to a row, in dictionary order."""

    order: NDArray
    placed: NDArray
    degree: NDArray  # each node's unplaced neighbours
    # Twice what a node would save by moving, plus 1 if that makes the order earlier. An unplaced
    # node would move from label k + 1 to its best earlier one, and a placed node to label k.
    regret: NDArray
    uncovered: NDArray  # U_k
    cost: NDArray  # U_0 + … + U_k
    bound: NDArray

    def take(self, rows: NDArray | slice) -> "Layer":
        return Layer(*(column[rows] for column in self))

    @property
    def live(self) -> NDArray:
        """Flags the nodes that have an uncovered edge."""
        return (self.degree > 0) & ~self.placed


class PrefixSearch:
    def __init__(self, run: Run) -> None:
        graph = run.graph
        self.run = run
        self.nodes = np.argsort([-len(around) for around in graph.neighbours], kind="stable")
        self.numbers = np.arange(graph.n, dtype=np.int16)
        i, j = np.argsort(self.nodes)[np.array(graph.edges).T]
        self.adjacent = np.zeros((graph.n, graph.n), np.int16)
        self.adjacent[i, j] = self.adjacent[j, i] = 1
        self.waits_for = dominators(self.adjacent)
        self.levels = known_levels(run)

    def search(self, width: int) -> None:
        """Offer the labelings found, and raise the bound by what the search proved."""
        run = self.run
        if run.done:
            return
        run.stage = "searching prefixes"
        self.levels = known_levels(run)
        layer, left_behind = self.finish(self.empty()), run.value
        look_for_symmetry = width > FEW
        rows = CELLS // run.graph.n
        while len(layer.cost):
            run.raise_bound(int(layer.bound.min(initial=min(left_behind, run.value))))
            parts: list[Layer] = []
            for start in range(0, len(layer.cost), rows):
                if run.done:
                    return
                parts.append(self.finish(self.extend(layer.take(slice(start, start + rows)))))
                if start + rows >= len(layer.cost) or sum(len(p.cost) for p in parts) > 2 * width:
                    merged = cheapest_of_each_set(parts)
                    if look_for_symmetry and len(merged.cost) > FEW and left_behind >= run.value:
                        before = len(merged.cost)
                        merged = self.cheapest_of_each_shape(merged)
                        look_for_symmetry = len(merged.cost) < 0.9 * before
                    ranked = np.lexsort((merged.uncovered, merged.bound))
                    left_behind = int(merged.bound[ranked[width:]].min(initial=left_behind))
                    parts = [merged.take(np.sort(ranked[:width]))]
                run.report()
            layer = parts[0]
        run.raise_bound(min(left_behind, run.value))

    def empty(self) -> Layer:
        degree = self.adjacent.sum(axis=0, dtype=np.int16)[None]
        m = np.array([self.run.graph.m], np.int32)
        return Layer(degree[:, :0], np.zeros_like(degree, bool), degree, 0 * degree, m, m, m)

    def extend(self, layer: Layer) -> Layer:
        """Each way to place one more node that obeys rules 1 to 3 and might beat the best cost."""
        k = layer.order.shape[1] + 1
        levels = self.levels[k + 1 :].astype(np.int32)
        allowed = (layer.degree > 1) & ~layer.placed & (layer.regret <= 0)
        allowed &= ~layer.live[:, self.waits_for] | (self.waits_for == self.numbers)
        row, node = np.nonzero(allowed)
        gain = layer.degree[row, node]
        uncovered = layer.uncovered[row] - gain
        cost = layer.cost[row] + uncovered
        # A first sieve, before any row is copied: no later node gains more than this one.
        steps = uncovered // gain
        bound = cost + np.maximum(steps * uncovered - gain * steps * (steps + 1) // 2, levels.sum())
        keep = np.nonzero(bound < self.run.value)[0]
        gain = gain[keep, None]
        new = self.place(layer.take(row[keep]), node[keep].astype(np.int16))
        # A node with regret must wait until others have gained more than it would have.
        gains = np.minimum(new.degree, gain - (new.regret > 0)) * ~new.placed
        # The next j nodes cover at most the j best gains, and leave at least h_{k+j}.
        gains = np.sort(gains, axis=1)[:, ::-1]
        left = new.uncovered[:, None] - gains[:, : len(levels)].cumsum(axis=1, dtype=np.int32)
        np.maximum(new.bound, new.cost + np.maximum(left, levels).sum(axis=1), out=new.bound)
        return new.take((new.bound < self.run.value) & ~(new.placed & (new.regret > 0)).any(axis=1))

    def place(self, layer: Layer, node: NDArray) -> Layer:
        """Add one node to each prefix."""
        is_new = self.numbers == node[:, None]
        gain = layer.degree[is_new]
        degree = layer.degree - self.adjacent[node]
        earlier = np.maximum(layer.regret, self.numbers < node[:, None])
        earlier += 2 * (layer.degree - gain[:, None])
        later = layer.regret + 2 * (gain[:, None] - degree)
        regret = np.where(layer.placed, later, earlier)
        uncovered = layer.uncovered - gain
        order = np.column_stack((layer.order, node))
        cost = layer.cost + uncovered
        return Layer(order, layer.placed | is_new, degree, regret, uncovered, cost, layer.bound)

    def cheapest_of_each_shape(self, layer: Layer) -> Layer:
        """Rule 4, for uncovered graphs that differ only in their nodes' numbers."""
        ranked = np.argsort(layer.cost, kind="stable")
        repeated = repeats(self.adjacent, layer.live[ranked], lambda: self.run.done)
        return layer.take(np.sort(ranked[~repeated]))

    def finish(self, layer: Layer) -> Layer:
        """Where no two uncovered edges meet, one end of each completes the labeling."""
        easy = ((layer.degree <= 1) | layer.placed).all(axis=1)
        if not easy.any():
            return layer
        ends = layer.take(easy)
        best = np.argmin(ends.cost + ends.uncovered * (ends.uncovered - 1) // 2)
        live = ends.live[best]
        first_end = live & (np.triu(self.adjacent) & live).any(axis=1)
        rest = np.nonzero(first_end)[0], np.nonzero(~ends.placed[best] & ~first_end)[0]
        self.run.offer(self.nodes[np.concatenate((ends.order[best], *rest))].tolist())
        return layer.take(~easy)


def dominators(adjacent: NDArray) -> NDArray:
    """For rule 3: the nearest earlier node with all of a node's neighbours, or else itself."""
    numbers = np.arange(len(adjacent))
    has_all = np.tril(adjacent @ adjacent + adjacent == adjacent.sum(axis=1)[:, None], -1)
    return np.where(has_all.any(axis=1), (has_all * numbers).max(axis=1), numbers)


def cheapest_of_each_set(parts: list[Layer]) -> Layer:
    """Rule 4, for uncovered graphs that are the same."""
    layer = Layer(*map(np.concatenate, zip(*parts, strict=True)))
    packed = np.packbits(layer.live, axis=1)
    ranked = np.argsort(layer.cost, kind="stable")
    _, first = np.unique(packed[ranked].view(f"V{packed.shape[1]}"), return_index=True)
    return layer.take(np.sort(ranked[first]))


def repeats(adjacent: NDArray, subsets: NDArray, stop: Stop) -> NDArray:
    """Flag rows of `subsets` whose subgraph is isomorphic to an earlier row's.

    Colour refinement suggests an order for each subgraph's nodes. Two subgraphs count as isomorphic
    only if their adjacency matrices are equal in those orders. So a clash of colours can hide a
    symmetry, but never invent one.
    """
    repeated = np.zeros(len(subsets), bool)
    adjacent, rows = adjacent.astype(np.uint16), 1 + SHAPE_CELLS // adjacent.size
    colours = subsets.astype(np.uint16)
    for start in range(0, len(subsets), rows):
        if stop():
            return repeated
        colours[start : start + rows] = refined(adjacent, colours[start : start + rows])
    # Only subgraphs with the same colours need to be compared.
    totals = (colours.astype(np.int64) ** 2).sum(axis=1)
    _, kind, counts = np.unique(totals, return_inverse=True, return_counts=True)
    by_kind = np.argsort(kind, kind="stable")
    alike = by_kind[counts[kind[by_kind]] > 1]
    seen: dict[int, set[bytes]] = {}
    for start in range(0, len(alike), rows):
        if stop():
            break
        some = alike[start : start + rows]
        for row, matrix in zip(some, sorted_matrices(adjacent, colours[some]), strict=True):
            if kind[row] not in seen:
                seen = {kind[row]: set()}
            repeated[row] = matrix in seen[kind[row]]
            seen[kind[row]].add(matrix)
    return repeated


def refined(adjacent: NDArray, colours: NDArray) -> NDArray:
    """Mix each node's colour with its neighbours', a few times. 0 marks a node that is absent."""
    present = colours > 0
    for _ in range(3):
        mixed = np.einsum("sv,vw->sw", colours, adjacent) + 101 * colours
        colours = SCRAMBLE.take(mixed) * present
    return colours


def sorted_matrices(adjacent: NDArray, colours: NDArray) -> list[bytes]:
    """Each subgraph's adjacency matrix, with its nodes sorted by colour."""
    tied = np.arange(len(colours))
    for new_colour in SCRAMBLE[:MOST_SINGLED_OUT]:
        # Where nodes share a colour, single one out and refine again.
        ranked = np.sort(colours[tied], axis=1)
        shared = np.where(ranked[:, 1:] == ranked[:, :-1], ranked[:, 1:], 0).max(axis=1)
        tied, shared = tied[shared > 0], shared[shared > 0]
        if not len(tied):
            break
        colours[tied, (colours[tied] == shared[:, None]).argmax(axis=1)] = new_colour
        colours[tied] = refined(adjacent, colours[tied])
    order = np.argsort(colours, axis=1, kind="stable")
    present = np.take_along_axis(colours, order, axis=1) > 0
    matrices = (adjacent > 0)[order[:, :, None], order[:, None]]
    matrices &= present[:, :, None] & present[:, None]
    return [row.tobytes() for row in np.packbits(matrices.reshape(len(order), -1), axis=1)]
