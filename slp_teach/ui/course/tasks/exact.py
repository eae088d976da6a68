"""Markers for the tasks that have one right answer on each graph."""

import random
from collections.abc import Callable
from fractions import Fraction
from itertools import combinations, product

import networkx as nx

from slp_teach.core import claims, problem
from slp_teach.core.claims import Number
from slp_teach.core.problem import Edge
from slp_teach.graphs.families import lettered
from slp_teach.support.duals import ByEdge
from slp_teach.ui.course.tasks.samples import small_graphs, some_labelings
from slp_teach.ui.course.tasks.trial import Trial, Verdict, passed, words, written


def cost(function: Callable) -> Verdict:
    cases = [(graph, labeling) for graph in small_graphs() for labeling in some_labelings(graph, 4)]
    for graph, labeling in cases:
        trial = Trial(graph, {"labeling": labeling}, "costs", labeling)
        got = trial.call(function, graph, labeling)
        costs = sorted(min(labeling[i], labeling[j]) for i, j in graph.edges)
        trial.expect("cost", problem.cost(graph, labeling), got, _added(costs))
    return passed(len(cases), "labelings")


def bipartite(function: Callable) -> Verdict:
    sizes = sorted(product(range(1, 9), repeat=2), key=sum)
    for a, b in sizes:
        graph = nx.complete_bipartite_graph(a, b)
        for i in graph:
            graph.nodes[i]["pos"] = (i - a / 2, 1.5) if i < a else (i - a - b / 2, 0)
        graph = lettered(graph)
        # The smaller side meets the counting bound, so it is optimal to label it first.
        labeling = problem.in_order(graph, sorted(graph, key=graph.degree, reverse=True))
        trial = Trial(graph, {"a": a, "b": b}, "sides", labeling)
        steps = list(range(a * b, 0, -max(a, b)))
        got = trial.call(function, a, b)
        trial.expect("bipartite", problem.cost(graph, labeling), got, _added(steps))
    return passed(len(sizes), "graphs")


class BothWays(ByEdge):
    """Claims that the code under a counterexample rebuilds as they were given."""

    def __repr__(self) -> str:
        return f"slp.dual_from_claims(graph, {dict(self)}).gamma"

    def __reduce__(self) -> tuple:
        return ByEdge, (dict(self),)  # or the function's process would load all the markers


class LookedUpBothWays(dict):
    """Claims that hold each edge once, and yet give claims[j, i]."""

    def __missing__(self, edge: Edge) -> Number:
        return dict(self)[edge[::-1]]


def bound(function: Callable) -> Verdict:
    """Pass a function that is always right under one reading of `(j, i) in claims`."""
    cases = [(graph, claimed) for graph in small_graphs() for claimed in _some_claims(graph)]
    failures: dict[int, Verdict] = {}
    for reading in (BothWays, dict, LookedUpBothWays):
        try:
            for number, (graph, claimed) in enumerate(cases):  # noqa: B007
                _check_bound(function, graph, reading(claimed))
            return passed(len(cases), "claims")
        except Verdict as found:
            if found.words.name == "stopped":
                raise
            failures.setdefault(number, found)
    raise failures[max(failures)]


def _check_bound(function: Callable, graph: nx.Graph, claimed: dict[Edge, Number]) -> None:
    trial = Trial(graph, {"claims": claimed}, "claims", on_edges=claimed)
    budgets = [budget for budget in claims.budgets(graph, claimed).values() if budget]
    spent = f"({_added(budgets)})" if len(budgets) > 1 else written(sum(budgets))
    working = words("working", claims=sum(claimed.values()), budgets=spent)
    got = trial.call(function, graph, claimed)
    trial.expect("bound", claims.bound(graph, claimed), got, working)


def levels(function: Callable) -> Verdict:
    for graph in small_graphs():
        trial = Trial(graph)
        got = trial.call(function, graph)
        most = [max(len(graph.edges(s)) for s in combinations(graph, k)) for k in range(len(graph))]
        floors = [len(graph.edges) - covered for covered in most]
        trial.expect("levels", sum(floors), got, _added(floors[: floors.index(0) + 1]))
    return passed(len(small_graphs()), "graphs")


def _some_claims(graph: nx.Graph) -> list[dict[Edge, Number]]:
    """List equal claims, then uneven ones, then fractions, then some below 1 or above n."""
    n, draw = len(graph), random.Random(len(graph.edges))
    return [
        dict.fromkeys(graph.edges, 2),
        dict.fromkeys(graph.edges, n),
        {edge: draw.randint(1, n) for edge in graph.edges},
        {edge: Fraction(draw.randint(2, 2 * n), 2) for edge in graph.edges},
        {edge: Fraction(draw.randint(0, 3 * n), 3) for edge in graph.edges},
        {edge: draw.randint(n + 2, n + 4) for edge in graph.edges},
    ]


def _added(terms: list) -> str:
    return " + ".join(map(written, terms)) if len(terms) > 1 else ""
