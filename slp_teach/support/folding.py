"""The LP of F2, folded: nodes that look alike share their variables, and so do their edges.

Averaging a solution over each class keeps it feasible and keeps its cost, so the value is the same.
Only the first labels are needed, since every edge is covered long before the last.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from slp_teach.core.proofs import Cut
from slp_teach.support import limits
from slp_teach.support.errors import check_limit
from slp_teach.support.indexed import IndexedGraph

WAY_OUT = "The dual ascent bounds a graph of any size."
LEAVE_OUT = "Leave them out."


class Classes(NamedTuple):
    """The class of each node, each edge and each cut. A cut stands for its row at every k."""

    of_node: list[int]
    of_edge: list[int]
    ends: dict[int, list[int]]  # for a class of edges, the classes of an edge's two ends
    cuts: dict[int, list[Cut]]
    sides: dict[int, Counter[int]]  # for a class of cuts, the classes of one cut's edges


def classes(graph: IndexedGraph, triangles: bool = False) -> Classes:
    """Fold a graph, perhaps with its triangles, or refuse if its LP is too large."""
    n = graph.n
    check_limit("For the LP, the graph has {} nodes", n, limits.LP_NODES, WAY_OUT)
    found = list(islice(graph.triangles(), limits.LP_TRIANGLES + 1)) if triangles else []
    check_limit("There are at least {} triangles", len(found), limits.LP_TRIANGLES, LEAVE_OUT)
    alike = fold(graph, [Cut("cycle", corners, k=0, weight=0) for corners, _ in found])
    size, what = 3 * n * n * len(alike.cuts), "The triangle rows would have about {} coefficients"
    check_limit(what, size, limits.MODEL_NONZEROS, LEAVE_OUT)
    return alike


def fold(graph: IndexedGraph, cuts: Sequence[Cut]) -> Classes:
    """Split the nodes, edges and cuts by the classes that they touch, until nothing splits."""
    n, m = graph.n, graph.m
    # The items are numbered nodes first, then edges, then cuts.
    touching = [[n + e for e in edges] for edges in graph.incident] + [*map(list, graph.edges)]
    for cut in cuts:
        sides = [n + graph.position[edge] for edge in cut.edges]
        for side in sides:
            touching[side].append(len(touching))
        touching.append(sides)
    colour, count = [0] * n + [1] * m + [1 + cut.a + n * len(cut.nodes) for cut in cuts], 0
    while len(set(colour)) > count:
        count = len(set(colour))
        check_limit("This LP has at least {} rows", count * (n // 2 + 1), limits.LP_ROWS, WAY_OUT)
        number: dict[tuple, int] = {}
        looks = [(colour[a], *sorted(colour[b] for b in near)) for a, near in enumerate(touching)]
        colour = [number.setdefault(look, len(number)) for look in looks]
    ends = {colour[n + e]: [colour[i], colour[j]] for e, (i, j) in enumerate(graph.edges)}
    alike = Classes(colour[:n], colour[n : n + m], ends, {}, {})
    for t, cut in enumerate(cuts, n + m):
        alike.cuts.setdefault(colour[t], []).append(cut)
        alike.sides[colour[t]] = Counter(colour[side] for side in touching[t])
    return alike


class Folded:
    """F2 for the labels 1..last. It is exact if they cover every edge.

    An edge that they do not cover pays last + 1. The objective counts from there, so that 0 is a
    feasible start, which makes the simplex three times as fast.

    The nodes need no rows, so β is 0: a node with one whole label has covered all its edges, and
    more gains nothing. `toll` loosens the cuts, so that the dual weighs only those worth as much.
    """

    def __init__(self, alike: Classes, last: int, toll: float = 0) -> None:
        from pulp import LpProblem, lpSum  # slow to load, and the app's kernel solves no LP

        self.problem, self.labels = LpProblem("folded"), range(1, last + 1)
        nodes, edges = Counter(alike.of_node), Counter(alike.of_edge)
        add = self.problem.add_variable
        x = self.x = {(c, k): add(f"x_{c}_{k}", 0) for c in nodes for k in self.labels}
        d = self.d = {(t, k): add(f"d_{t}_{k}", 0) for t in edges for k in self.labels}
        self.problem.setObjective(lpSum(edges[t] * (k - last - 1) * d[t, k] for t, k in d))
        for k in self.labels:
            self.problem += lpSum(nodes[c] * x[c, k] for c in nodes) <= 1
        for t, (a, b) in alike.ends.items():
            paid = lpSum(d[t, k] for k in self.labels)
            self.problem += paid <= 1 if last < nodes.total() else paid == 1, f"edge_{t}"
            for k in self.labels:
                self.problem += d[t, k] <= x[a, k] + x[b, k]
        for c, (cut, *_) in alike.cuts.items():
            corners = Counter(alike.of_node[i] for i in cut.nodes)
            excess = lpSum([])  # covered − a · placed
            for k in self.labels:
                excess = excess + lpSum(times * d[t, k] for t, times in alike.sides[c].items())
                excess -= lpSum(cut.a * times * x[i, k] for i, times in corners.items())
                self.problem += excess <= cut.b + toll, f"cut_{c}_{k}"
