"""The public forms of the course's functions: they check their arguments and take any graph."""

import math
import time
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any

import networkx as nx

from slp_teach.core.claims import Number
from slp_teach.core.closed_forms import cover, formula
from slp_teach.core.problem import Edge, Node
from slp_teach.support.duals import Ascent, Dual, best_dual, int_if_whole
from slp_teach.support.errors import SlpError, check_choice
from slp_teach.support.indexed import IndexedGraph, index_graph
from slp_teach.support.recognition import recognise
from slp_teach.support.result import Result

VARIANTS = ("simple", "extended")


def cost(graph: nx.Graph, labeling: Mapping[Node, int]) -> int:
    """Add up the smaller label of every edge, after checking that 1..n are each used once."""
    indexed = index_graph(graph)
    return indexed.cost(indexed.order_of(labeling))


def closed_form(graph: nx.Graph) -> Result:
    """Label a path, cycle, perfect tree or complete graph optimally, in linear time.

    >>> closed_form(nx.cycle_graph(5)).value
    9
    """
    started = time.monotonic()
    indexed = index_graph(graph)
    shape = recognise(indexed)
    if shape is None:
        raise SlpError(
            "Closed forms exist for paths, cycles, perfect n-ary trees and complete graphs, "
            "and this graph is none of those. Use solve(graph)."
        )
    order = indexed.completed(cover(shape))
    value, bound = indexed.cost(order), formula(shape)
    return Result(value, bound, "closed_form", time.monotonic() - started, indexed, order)


def dual_ascent(graph: nx.Graph, variant: str = "simple") -> Ascent:
    """Bound every labeling's cost from below, with a feasible dual solution at each step.

    The simple variant takes linear time and is exact on paths, cycles and perfect trees. The
    extended one takes O(Δ²·m log m) at worst.

    >>> [step.value for step in dual_ascent(nx.grid_2d_graph(3, 3), "extended").steps]
    [12, 20, 25, 27]
    """
    check_choice("variant", variant, VARIANTS)
    return Ascent(variant, index_graph(graph))


def dual_from_claims(graph: nx.Graph, claims: float | Fraction | Mapping[Edge, Any]) -> Dual:
    """Return the best dual solution whose γ are the claims: one number, or {edge: number}.

    >>> dual = dual_from_claims(nx.grid_2d_graph(3, 3), 3)
    >>> dual.value, dual.alpha[1], dual.alpha[2]
    (24, -8, -4)
    """
    indexed = index_graph(graph)
    return best_dual(indexed, checked_claims(indexed, claims))


def checked_claims(graph: IndexedGraph, claims: Any) -> list[Number]:
    """List each edge's claim as an exact number."""
    if not isinstance(claims, Mapping):
        return [_exact("Claims are one number or a dict {edge: number}", claims)] * graph.m
    found = []
    for u, v in graph.named_edges:
        rule = f"The claim of edge {(u, v)!r} must be a number"
        given = {_exact(rule, claims[edge]) for edge in ((u, v), (v, u)) if edge in claims}
        if len(given) != 1:
            fault = "two different claims" if given else "no claim"
            raise SlpError(f"Edge {(u, v)!r} has {fault}.")
        found.append(given.pop())
    known = {pair for u, v in graph.named_edges for pair in ((u, v), (v, u))}
    known |= {(node, node) for node in graph.nodes}  # loops were dropped, with a notice
    for edge in claims:
        if edge not in known:
            raise SlpError(f"There is a claim for {edge!r}, which is not an edge of the graph.")
    return found


def _exact(rule: str, number: Any) -> Number:
    is_number = isinstance(number, Real | Decimal) and not isinstance(number, bool)
    if is_number and isinstance(number, Rational):
        return int_if_whole(Fraction(int(number.numerator), int(number.denominator)))
    if not (is_number and math.isfinite(number)):
        raise SlpError(f"{rule}, not {number!r}.")
    # 11 / 3 and 0.1 stand for the fractions that they were meant to be.
    meant = Fraction(given := float(number)).limit_denominator(10**6)
    return int_if_whole(meant if float(meant) == given else Fraction(given))
