"""The LP relaxation: its value as a proven fraction, and a primal and a dual that reach it."""

import math
from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

import networkx as nx

from slp_teach.core.claims import Number
from slp_teach.core.problem import Node
from slp_teach.core.proofs import Cut
from slp_teach.support.duals import ByEdge, Dual, best_dual, int_if_whole
from slp_teach.support.errors import SlpError, check_choice, check_switches
from slp_teach.support.folding import Classes, Folded, classes
from slp_teach.support.indexed import IndexedGraph, index_graph

if TYPE_CHECKING:
    import pulp

    from slp_teach.support.backends import Answer

FORMULATIONS = ("F1", "F2")
Weights = list[tuple[list[Cut], int, Number]]  # cuts that are alike, a k, and their weight there


@dataclass(frozen=True, eq=False)
class Relaxation:
    """`fraction` is `value` exactly, or None if that could not be proved."""

    value: float
    fraction: Fraction | None
    solver: str
    model: str  # what the solver was given
    indexed: IndexedGraph = field(repr=False)
    triangles: bool = field(repr=False)
    shares: list[list[float]] = field(repr=False)  # each node's share of the labels 1, 2, …
    pays: list[dict[int, Number]] = field(repr=False)  # each edge's d: {label: share}
    costs: list[Number] = field(repr=False)
    claims: list[Number] = field(repr=False)
    weights: Weights = field(repr=False)

    @cached_property
    def x(self) -> dict[tuple[Node, int], float]:
        rows = zip(self.indexed.nodes, self.shares, strict=True)
        return {(node, k): share for node, row in rows for k, share in enumerate(row, 1)}

    @cached_property
    def edge_cost(self) -> ByEdge:
        return ByEdge(zip(self.indexed.named_edges, self.costs, strict=True))

    @cached_property
    def dual(self) -> Dual:
        cuts = weighted_cuts(self.weights)
        best = best_dual(self.indexed, self.claims, cuts)
        # Of two optimal duals, the one with the lower claims is easier to check by hand.
        for cap in reversed(range(1, math.ceil(max(self.claims, default=1)))):
            lower = best_dual(self.indexed, [min(claim, cap) for claim in self.claims], cuts)
            if lower.value < best.value:
                break
            best = lower
        return best


def checked_formulation(formulation: str) -> str:
    """Return "F1" or "F2", whichever is named in either letter case."""
    name = formulation.upper() if isinstance(formulation, str) else formulation
    check_choice("formulation", name, FORMULATIONS)
    return name


def lp_relaxation(graph: nx.Graph, formulation: str = "F2", triangles: bool = False) -> Relaxation:
    """Let each node take fractions of labels. The least cost is a bound on every labeling.

    F1 and F2 have the same value and the same best x, so for both it is F2, folded, that is solved.

    >>> lp_relaxation(nx.grid_2d_graph(3, 3)).fraction
    Fraction(89, 3)
    """
    checked_formulation(formulation)
    check_switches(triangles=triangles)
    indexed = index_graph(graph)
    return relax(indexed, classes(indexed, triangles), triangles)


def relax(indexed: IndexedGraph, alike: Classes, triangles: bool) -> Relaxation:
    """Solve the LP of a graph that is indexed and folded already."""
    from slp_teach.support.backends import solve_model  # which loads PuLP

    n, nodes, edges = indexed.n, Counter(alike.of_node), Counter(alike.of_edge)
    if not edges:
        x = [[1 / n] * n for _ in range(n)]
        return Relaxation(0.0, Fraction(0), "none", "none", indexed, triangles, x, [], [], [], [])
    for last in (3 * n // 5 + 1, n):
        model = Folded(alike, last)
        problem, labels, answer = model.problem, model.labels, solve_model(model.problem)
        if not (found := answer.values):
            raise SlpError(f"{answer.solver} could not solve the LP.")
        wanted = {c: [found[model.x[c, k].name] for k in labels] for c in nodes}
        d = {t: [found[model.d[t, k].name] for k in labels] for t in edges}
        if all(sum(d[t]) > 1 - 1e-9 for t in edges):
            break

    start, proven = indexed.m * (last + 1), proven_fraction(problem, answer)
    fraction = None if proven is None else start + proven
    value = float(start + answer.bound if fraction is None else fraction)
    given = f"F2, folded to {problem.numVariables()} variables and {problem.numConstraints()} rows"
    shares = _unfolded(wanted, nodes)
    pays = {t: {k: nearest(part) for k, part in enumerate(d[t], 1) if part > 1e-9} for t in edges}
    cost = {t: sum(k * share for k, share in pays[t].items()) for t in edges}
    of_nodes = [shares[c] for c in alike.of_node]
    of_edges = [pays[t] for t in alike.of_edge], [cost[t] for t in alike.of_edge]
    solution = of_nodes, *of_edges, *prices(alike, model, answer)
    return Relaxation(value, fraction, answer.solver, given, indexed, triangles, *solution)


def prices(alike: Classes, model: Folded, answer: "Answer") -> tuple[list[Number], Weights]:
    """Read the claims and weights: each is the price of a row, shared among the row's class."""
    rows, edges = model.problem.constraints(), Counter(alike.of_edge)
    price = {row.name: nearest(dual) for row, dual in zip(rows, answer.duals, strict=True)}
    claim = {t: model.labels.stop + Fraction(price[f"edge_{t}"], edges[t]) for t in edges}
    weights = [
        (cuts, k, int_if_whole(Fraction(-price[f"cut_{c}_{k}"], len(cuts))))
        for k in model.labels
        for c, cuts in alike.cuts.items()
        if price[f"cut_{c}_{k}"] < 0
    ]
    return [int_if_whole(claim[t]) for t in alike.of_edge], weights


def weighted_cuts(weights: Weights) -> list[Cut]:
    return [cut._replace(k=k, weight=weight) for cuts, k, weight in weights for cut in cuts]


def _unfolded(wanted: dict[int, list[float]], size: Counter[int]) -> dict[int, list[float]]:
    """Complete each class's shares of the first labels to shares of all n.

    A node gains nothing from more than one whole label. Any excess, and whatever no node has
    taken, goes to the nodes that have room.
    """
    room = dict.fromkeys(size, 1.0)
    shares: dict[int, list[float]] = {c: [] for c in size}
    for placed in range(size.total()):
        x = {c: min(room[c], wanted[c][placed]) if placed < len(wanted[c]) else 0 for c in size}
        spare = 1 - sum(size[c] * x[c] for c in size)
        for c in sorted(size, key=lambda c: x[c] - room[c]):
            extra = min(room[c] - x[c], spare / size[c])
            x[c] += extra
            spare -= extra * size[c]
            room[c] -= x[c]
            shares[c].append(max(0.0, round(x[c], 12)))
    return shares


def proven_fraction(problem: "pulp.LpProblem", answer: "Answer") -> Fraction | None:
    """Round the primal and the dual to fractions, and check both in whole numbers.

    If both are feasible and their values agree, weak duality proves that value. The variables
    are non-negative with no upper bounds, and the coefficients are whole.
    """
    assert answer.values is not None
    fractions = [nearest(number) for number in (*answer.values.values(), *answer.duals)]
    parts = math.lcm(*{fraction.denominator for fraction in fractions})
    whole = [f.numerator * (parts // f.denominator) for f in fractions]
    x, duals = dict(zip(answer.values, whole, strict=False)), whole[len(answer.values) :]
    reduced = dict.fromkeys(x, 0) | {v.name: int(c) * parts for v, c in problem.objective.items()}
    dual_value = 0
    for row, y in zip(problem.constraints(), duals, strict=True):
        right = -int(row.constant)
        surplus = sum(int(a) * x[v.name] for v, a in row.items()) - right * parts
        # PuLP's sense is −1 for ≤, 0 for = and 1 for ≥.
        if (surplus * row.sense < 0 or y * row.sense < 0) if row.sense else surplus:
            return None
        if y:
            dual_value += right * y
            for v, a in row.items():
                reduced[v.name] -= int(a) * y
    value = sum(int(c) * x[v.name] for v, c in problem.objective.items())
    feasible = min(x.values()) >= 0 and min(reduced.values()) >= 0
    return Fraction(value, parts) if feasible and value == dual_value else None


@lru_cache(maxsize=4096)
def nearest(number: float) -> Number:
    """Find the fraction that a solver's float stands for."""
    return int_if_whole(Fraction(number).limit_denominator(100_000))
