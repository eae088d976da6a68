"""Why an LP falls short of the optimum: the two causes that can be checked."""

from itertools import combinations, islice
from typing import NamedTuple

import networkx as nx

from slp_teach.core.claims import Number
from slp_teach.core.proofs import Cut
from slp_teach.support.indexed import IndexedGraph
from slp_teach.support.recognition import from_first
from slp_teach.support.relaxation import Relaxation, nearest

MOST_CYCLES = 3_000  # that are looked at, of each length
MOST_NODES = 14  # for trying every set of nodes


class OddCycle(NamedTuple):
    """A cut that the LP breaks: with the labels 1..k, it has covered > b + placed."""

    cut: Cut
    edges: list[int]
    covered: list[Number]  # each edge
    placed: list[Number]  # each node

    @property
    def excess(self) -> Number:
        return sum(self.covered) - self.cut.b - sum(self.placed)


class Clash(NamedTuple):
    """Two sets of nodes that leave the fewest edges for their size. No such pair is nested."""

    few: list[int]
    more: list[int]


def broken_cycle(lp: Relaxation, longest: int = 7) -> OddCycle | None:
    """Find the row that the LP's solution breaks most, among the shortest odd cycles with one."""
    graph, labels = lp.indexed, range(1, max(map(max, lp.pays)) + 1)
    covered = {k: [sum(s for paid, s in d.items() if paid <= k) for d in lp.pays] for k in labels}
    placed = {k: [nearest(sum(shares[:k])) for shares in lp.shares] for k in labels}

    def row(nodes: tuple[int, ...], k: int) -> OddCycle:
        cut = Cut("cycle", nodes, k, weight=0)
        edges = [graph.position[edge] for edge in cut.edges]
        return OddCycle(cut, edges, [covered[k][e] for e in edges], [placed[k][i] for i in nodes])

    for length in range(3, longest + 1, 2):
        cycles = islice(nx.simple_cycles(graph.numbered.to_networkx(), length), MOST_CYCLES)
        rows = (row(from_first(c), k) for c in cycles if len(c) == length for k in labels)
        worst = min(rows, key=lambda row: (-row.excess, row.cut.k, row.cut.nodes), default=None)
        if worst and worst.excess > 1e-4:
            return worst
    return None


def clashing_levels(graph: IndexedGraph) -> Clash | None:
    """Find two numbers of labels for which no one order is best, by trying every set of nodes."""
    if graph.n > MOST_NODES:
        return None
    best: dict[int, list[set[int]]] = {}
    for size in range(1, graph.n):
        sets = [set(nodes) for nodes in combinations(range(graph.n), size)]
        left = [sum(map(placed.isdisjoint, graph.edges)) for placed in sets]
        least = min(left)
        best[size] = [placed for placed, edges in zip(sets, left, strict=True) if edges == least]
        if not least:
            break
    for few, more in combinations(best.values(), 2):
        if not any(small <= large for small in few for large in more):
            return Clash(sorted(few[0]), sorted(more[0]))
    return None
