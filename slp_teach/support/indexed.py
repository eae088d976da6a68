"""The form in which every method sees a graph: simple, undirected, nodes numbered from 0.

Its labelings are held as orders: the node numbers by label.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, filterfalse
from typing import Any

import networkx as nx

from slp_teach.core.problem import Edge, Labeling, Node
from slp_teach.core.proofs import Cut
from slp_teach.support import limits
from slp_teach.support.errors import SlpError, check_limit, check_whole, count, notify

Order = Sequence[int]  # node numbers; the first has label 1


@dataclass(frozen=True)
class IndexedGraph:
    nodes: list[Node]
    edges: list[tuple[int, int]]

    @property
    def n(self) -> int:
        return len(self.nodes)

    @property
    def m(self) -> int:
        return len(self.edges)

    @property
    def numbered(self) -> Any:
        """This graph with numbers for nodes, for functions that need only `nodes` and `edges`."""
        return IndexedGraph(list(range(self.n)), self.edges)

    @property
    def named_edges(self) -> list[Edge]:
        return [(self.nodes[i], self.nodes[j]) for i, j in self.edges]

    def named_cuts(self, cuts: Sequence[Cut]) -> list[Cut]:
        return [cut._replace(nodes=tuple(self.nodes[i] for i in cut.nodes)) for cut in cuts]

    @cached_property
    def neighbours(self) -> list[list[int]]:
        around: list[list[int]] = [[] for _ in self.nodes]
        for i, j in self.edges:
            around[i].append(j)
            around[j].append(i)
        return around

    @cached_property
    def incident(self) -> list[list[int]]:
        """For each node, the positions in `edges` of its edges."""
        around: list[list[int]] = [[] for _ in self.nodes]
        for e, (i, j) in enumerate(self.edges):
            around[i].append(e)
            around[j].append(e)
        return around

    @cached_property
    def position(self) -> dict[Edge, int]:
        """Each edge's position in `edges`, under its ends in either order."""
        return {ends: e for e, (i, j) in enumerate(self.edges) for ends in ((i, j), (j, i))}

    @cached_property
    def max_degree(self) -> int:
        return max(map(len, self.neighbours), default=0)

    def triangles(self) -> Iterator[tuple[tuple[int, int, int], tuple[int, int, int]]]:
        """Each triangle once, as (its nodes, its edges)."""
        later: list[dict[int, int]] = [{} for _ in self.nodes]
        for e, (i, j) in enumerate(self.edges):
            later[min(i, j)][max(i, j)] = e
        for i in range(self.n):
            for j, e in later[i].items():
                for k in sorted(later[i].keys() & later[j].keys()):
                    yield (i, j, k), (e, later[i][k], later[j][k])

    def labeling(self, order: Order) -> Labeling:
        return {self.nodes[i]: label for label, i in enumerate(order, 1)}

    def order_of(self, labeling: Mapping[Node, int]) -> list[int]:
        """List the node numbers by label, after checking that each of 1..n is used once."""
        if not isinstance(labeling, Mapping):
            raise SlpError(f"A labeling is a dict {{node: label}}, not {type(labeling).__name__}.")
        order, n = [-1] * self.n, self.n
        for i, node in enumerate(self.nodes):
            if node not in labeling:
                raise SlpError(f"Node {node!r} has no label.")
            label = check_whole(f"The label of node {node!r}", labeling[node], least=1)
            if label > n:
                raise SlpError(f"Node {node!r} has label {label}, but labels run from 1 to {n}.")
            if (other := order[label - 1]) >= 0:
                raise SlpError(f"Nodes {self.nodes[other]!r} and {node!r} both have label {label}.")
            order[label - 1] = i
        if len(labeling) > n:
            stranger = next(filterfalse(set(self.nodes).__contains__, labeling))
            raise SlpError(f"The labeling has a node {stranger!r} that is not in the graph.")
        return order

    def labels(self, order: Order) -> list[int]:
        """List each node's label; n + 1 for the nodes that a partial order leaves out."""
        labels = [self.n + 1] * self.n
        for label, i in enumerate(order, 1):
            labels[i] = label
        return labels

    def cost(self, order: Order) -> int:
        labels = self.labels(order)
        return sum(labels[i] if labels[i] < labels[j] else labels[j] for i, j in self.edges)

    def staircase(self, order: Order) -> list[int]:
        """Count the edges still uncovered after each label. Their sum is the cost."""
        labels = self.labels(order)
        covered = Counter(min(labels[i], labels[j]) for i, j in self.edges)
        return [self.m - total for total in accumulate(covered[k] for k in range(len(order) + 1))]

    def steps(self, order: Order) -> list[int]:
        """List the staircase's steps, up to its first zero."""
        steps = self.staircase(order)
        return steps[: steps.index(0) + 1] if 0 in steps else steps

    def completed(self, prefix: Order) -> list[int]:
        """Follow the prefix with every other node."""
        return list(dict.fromkeys([*prefix, *range(self.n)]))

    def to_networkx(self) -> nx.Graph:
        graph = nx.empty_graph(self.nodes)
        graph.add_edges_from(self.named_edges)
        return graph


def index_graph(graph: nx.Graph | IndexedGraph) -> IndexedGraph:
    """Number the nodes, and drop loops, duplicates, directions and weights with one notice."""
    if isinstance(graph, IndexedGraph):
        return graph
    if not isinstance(graph, nx.Graph):
        raise SlpError(
            f"Expected a networkx graph, not {type(graph).__name__}. "
            "Make one with networkx.Graph(edges) or slp_teach.read_graph(path)."
        )
    check_limit("The graph has {} nodes", len(graph), limits.NODES)
    check_limit("The graph has {} edges", total := graph.number_of_edges(), limits.EDGES)
    number = {node: i for i, node in enumerate(graph)}
    edges = arcs = [(i, j) for u, v in graph.edges() if (i := number[u]) != (j := number[v])]
    if graph.is_directed() or graph.is_multigraph():
        first: dict[frozenset, tuple[int, int]] = {}
        for edge in arcs:
            first.setdefault(frozenset(edge), edge)
        edges = list(first.values())
    weights = sum(weight is not None for _, _, weight in graph.edges(data="weight"))
    loops, directions = total - len(arcs), len(arcs) * graph.is_directed()
    notify_dropped(loops, len(arcs) - len(edges), directions, weights)
    if missing := [node for node in number if _is_missing(node)]:
        notify(
            f"The graph has a node {missing[0]}, probably an empty cell of a table. It was "
            "kept as a node. To leave it out, call dropna() on the table before making the graph."
        )
    return IndexedGraph(list(number), edges)


def _is_missing(node: Any) -> bool:
    """Tell NaN, and pandas' NA and NaT, without importing pandas."""
    return type(node).__name__ == "NAType" or bool(node != node)


def notify_dropped(loops: int, duplicates: int, directions: int, weights: int) -> None:
    odd = {"loop": loops, "duplicate edge": duplicates, "direction": directions, "weight": weights}
    if parts := [count(amount, what) for what, amount in odd.items() if amount]:
        notify(f"Dropped {', '.join(parts)}: S-labeling uses a simple, undirected graph.")
