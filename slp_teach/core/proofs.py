"""Check a proof that every labeling costs at least some bound. It adds two things to claims.py.

Cuts. With the labels 1..k, an odd cycle or a clique obeys covered edges ≤ a · placed nodes + b.
Give such a row a weight w ≥ 0. Up to label k it is live: its edges are refunded w less, and its
nodes owe a·w more. Then cost ≥ claims − budgets − Σ b·w.

Cases. Every edge costs at least 1, and the edges that the first node leaves are a smaller puzzle.
So optimum(G) = m + the least optimum(G − v). A step of a proof bounds one such remainder.
"""

import math
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import Any, NamedTuple

import networkx as nx

from slp_teach.core.claims import Claims, Number
from slp_teach.core.claims import owed as owed_refunds
from slp_teach.core.problem import Edge, Node

Placed = frozenset[Any]  # the nodes that have the first labels, in any order


class Cut(NamedTuple):
    kind: str  # "cycle" or "clique"
    nodes: tuple[Any, ...]
    k: int
    weight: Number
    a: int = 1

    @property
    def edges(self) -> list[Edge]:
        if self.kind == "cycle":
            return list(pairwise([*self.nodes, self.nodes[0]]))
        return list(combinations(self.nodes, 2))

    @property
    def b(self) -> int:
        q = len(self.nodes)
        return q // 2 if self.kind == "cycle" else (q - self.a) * (q - self.a - 1) // 2


class ByClaims(NamedTuple):
    placed: Placed
    claims: Claims
    cuts: Sequence[Cut] = ()
    cases: Placed = frozenset()  # if one of these comes next, its own step speaks instead


class ByCases(NamedTuple):
    placed: Placed  # each node that still has an edge needs a step in which it is placed too


class ByRenaming(NamedTuple):
    placed: Placed
    like: Placed  # another step, which is not a renaming itself
    renaming: Mapping[Any, Any]  # from this step's remainder to that one's


Step = ByClaims | ByCases | ByRenaming


class Flaw(ValueError):
    """The reason why a proof proves nothing."""


def less_weights(claims: Claims, cuts: Sequence[Cut], label: int) -> dict[Edge, Number]:
    """Take the live cuts' weights off their edges' claims. Refunds are due on what is left."""
    left = dict(claims)
    for cut in cuts:
        for i, j in cut.edges if label <= cut.k else ():
            left[(i, j) if (i, j) in left else (j, i)] -= cut.weight
    return left


def owed(claims: Claims, cuts: Sequence[Cut], label: int) -> dict[Node, Number]:
    """Add up what each node would owe if it took `label`: refunds, and a·w for each live cut."""
    total = owed_refunds(less_weights(claims, cuts, label), label)
    for cut in cuts:
        for node in cut.nodes if label <= cut.k else ():
            total[node] += cut.a * cut.weight
    return total


def budgets(
    graph: nx.Graph, claims: Claims, cuts: Sequence[Cut], barred: Collection[Node] = ()
) -> dict[int, Number]:
    """Find the most that each label can owe, whichever node takes it. No barred node takes 1."""
    # We count in parts of the common denominator, since whole numbers add up far faster.
    parts = math.lcm(*(x.denominator for x in [*claims.values(), *(cut.weight for cut in cuts)]))
    claims = {edge: int(claim * parts) for edge, claim in claims.items()}
    cuts = [cut._replace(k=cut.k * parts, weight=int(cut.weight * parts)) for cut in cuts]
    last = max([0, *claims.values(), *(cut.k for cut in cuts)])
    most: dict[int, Number] = {}
    for label in range(1, len(graph.nodes) + 1):
        debts = owed(claims, cuts, label * parts) if label * parts <= last else {}
        takers = [node for node in debts if label > 1 or node not in barred]
        most[label] = Fraction(max((debts[node] for node in takers), default=0), parts)
    return most


def allowance(cuts: Sequence[Cut]) -> Number:
    """Add up b·w: what the cuts let their edges have without any node placed."""
    return sum(cut.b * cut.weight for cut in cuts)


def bound(
    graph: nx.Graph, claims: Claims, cuts: Sequence[Cut], barred: Collection[Node] = ()
) -> Number:
    """Return the lower bound that the claims and cuts prove.

    >>> k4 = nx.complete_graph(4)
    >>> cuts = [Cut("cycle", corners, 2, Fraction(1, 2)) for corners in combinations(k4, 3)]
    >>> bound(k4, dict.fromkeys(k4.edges, 3), cuts)  # 18 − (9/2 + 3/2) − 2
    Fraction(10, 1)
    """
    paid = sum(budgets(graph, claims, cuts, barred).values())
    return sum(claims.values()) - paid - allowance(cuts)


def remainder(graph: nx.Graph, placed: Collection[Node]) -> nx.Graph:
    """Keep the edges that the placed nodes do not cover, and the nodes that have one."""
    edges = [(i, j) for i, j in graph.edges if i not in placed and j not in placed]
    ends = {node for edge in edges for node in edge}
    left = nx.empty_graph([node for node in graph.nodes if node in ends])
    left.add_edges_from(edges)
    return left


def check(graph: nx.Graph, steps: Sequence[Step], watch: Callable = iter) -> dict[Placed, int]:
    """Return the bound that each step proves for its remainder, or raise a Flaw.

    The step with no node placed bounds the whole graph. No step can rest on itself, because we go
    from the fewest edges to the most, renamings last, and use only what is proven already.
    """
    proven: dict[Placed, int] = {}
    size = {step.placed: sum(map(step.placed.isdisjoint, graph.edges)) for step in steps}
    own = {step.placed for step in steps if not isinstance(step, ByRenaming)}
    turns = [(size[s.placed], isinstance(s, ByRenaming), at) for at, s in enumerate(steps)]
    for *_, at in watch(sorted(turns)):  # `watch` may show a progress bar
        step = steps[at]
        try:
            require(step.placed not in proven, "another step has the same nodes placed")
            proven[step.placed] = step_bound(graph, step, proven, own)
        except Flaw as flaw:
            raise Flaw(f"Step {at + 1} of the proof: {flaw}.") from None
    require(frozenset() in proven, "The proof has no step for the whole graph, with none placed.")
    return proven


def cases(step: Step, left: nx.Graph) -> list[Node]:
    """List the nodes that need a step of their own, for the case that they come next."""
    if isinstance(step, ByClaims):
        return [node for node in left if node in step.cases]
    return list(left) if isinstance(step, ByCases) else []


def step_bound(graph: nx.Graph, step: Step, proven: Mapping[Placed, int], own: set[Placed]) -> int:
    """Check one step's reason. Costs are whole, so its bound rounds up."""
    left, bounds = remainder(graph, step.placed), []
    for node in cases(step, left):
        require(step.placed | {node} in proven, f"the case that {node!r} comes next is missing")
        bounds.append(left.number_of_edges() + proven[step.placed | {node}])
    match step:
        case ByCases():
            return min(bounds, default=0)
        case ByClaims(_, claims, cuts, barred):
            require(len(barred) == len(bounds), "it has a case for a node with no edge left")
            require_edges(left, claims, "claim")
            for cut in cuts:
                check_cut(left, cut)
            return min([math.ceil(bound(left, claims, cuts, barred)), *bounds])
        case ByRenaming(_, like, renaming):
            require(like in own, "it must be like a step that has claims or cases of its own")
            require(set(renaming) == set(left), "it must rename just the nodes that have an edge")
            require(len(set(renaming.values())) == len(left), "it gives two nodes the same name")
            renamed = [(renaming[i], renaming[j]) for i, j in left.edges]
            require_edges(remainder(graph, like), renamed, "match under the renaming")
            return proven[like]


def check_cut(left: nx.Graph, cut: Cut) -> None:
    """Make sure that a cut is an odd cycle or a clique of the remainder, with a weight ≥ 0."""
    q, name = len(cut.nodes), f"the {cut.kind} {list(cut.nodes)}"
    require(len(set(cut.nodes)) == q >= 3, f"{name} needs three or more nodes, each once")
    if cut.kind == "cycle":
        require(q % 2 == 1 and cut.a == 1, f"{name} must be odd, and have a = 1")
    else:
        require(cut.kind == "clique", f"{name} is neither a cycle nor a clique")
        require(1 <= cut.a <= q - 2, f"{name} needs an a from 1 to {q - 2}")
    require(1 <= cut.k <= len(left), f"{name} needs a k from 1 to {len(left)}")
    require(cut.weight >= 0, f"{name} has a negative weight")
    for edge in cut.edges:
        if not left.has_edge(*edge):
            raise Flaw(f"{name} needs {edge}, which is not an edge that remains")


def require_edges(left: nx.Graph, pairs: Collection[Edge], what: str) -> None:
    """Make sure that the pairs are the remainder's edges, each once, either way round."""
    times = Counter(map(frozenset, pairs))
    for edge in pairs:
        require(left.has_edge(*edge), f"{edge} has a {what}, but is not an edge that remains")
    for edge in left.edges:
        require(times[frozenset(edge)] == 1, f"the edge {edge} needs exactly one {what}")


def require(holds: bool, flaw: str) -> None:
    if not holds:
        raise Flaw(flaw)
