"""Markers for the tasks that are measured against our own methods."""

import math
from collections.abc import Callable
from operator import sub
from typing import Any

import networkx as nx

import slp_teach as slp
from slp_teach.core.exact import optimal_labeling
from slp_teach.core.greedy import greedy
from slp_teach.graphs.families import lettered
from slp_teach.support.indexed import index_graph
from slp_teach.ui.course import answers
from slp_teach.ui.course.tasks.samples import contest, small_graphs
from slp_teach.ui.course.tasks.trial import TOLERANCE, Trial, Verdict, passed, words, written
from slp_teach.ui.frames.wording import decimal


def ascent(function: Callable) -> Verdict:
    for graph in small_graphs():
        dual, ours = _judged(function, graph, slp.dual_from_claims), slp.dual_ascent(graph).value
        if dual.value < ours - TOLERANCE:
            trial = Trial(graph, title="your-claims", on_edges=dual.gamma)
            claims, budgets = sum(dual.gamma.values()), -sum(dual.alpha.values())
            working = words("working", claims=written(claims), budgets=written(budgets))
            raise trial.failure("too-little", ours=ours, working=working, bound=dual.value)
    return passed(len(small_graphs()), "graphs")


def beat_ascent(function: Callable) -> Verdict:
    graphs, lp = contest("ascent")
    yours = [float(dual.value) for dual in _entries(function, graphs, slp.dual_from_claims)]
    # Our claims are scored as the student's are, so handing them back is a tie.
    claims = [slp.dual_ascent(graph, "extended").steps[-1].gamma for graph in graphs]
    ours = [float(dual.value) for dual in map(slp.dual_from_claims, graphs, claims)]
    return _score("against-ascent", list(map(sub, yours, ours)), yours, ours, lp)


def beat_greedy(function: Callable) -> Verdict:
    graphs, lp = contest("greedy")
    yours = _entries(function, graphs, slp.cost)
    ours = [slp.cost(graph, greedy(graph)) for graph in graphs]
    floors = [math.ceil(value - TOLERANCE) for value in lp]
    return _score("against-greedy", list(map(sub, ours, yours)), yours, ours, floors)


def worst_gap(function: Callable) -> Verdict:
    graph = Trial().call(function)
    if not (isinstance(graph, nx.Graph) and len(graph) == 10 and (simple := index_graph(graph)).m):
        got = str(graph) if isinstance(graph, nx.Graph) else written(graph)
        raise Trial().failure("not-a-graph", got=got)
    copy = simple.to_networkx()
    copy.add_nodes_from(graph.nodes(data=True))
    copy = lettered(copy)  # in the picture, numbered nodes would look like labels
    (yours, your_sum), (ours, our_sum) = _ratio(copy), _ratio(answers.worst_gap())
    outcome = "won" if yours > ours + TOLERANCE else "level" if yours > ours - TOLERANCE else "say"
    case = Trial(copy, title="your-graph", labeling=optimal_labeling(copy))
    w = words.entry("record", yours=your_sum, ours=our_sum)
    return Verdict(outcome != "say", w, outcome, case)


def _ratio(graph: nx.Graph) -> tuple[float, str]:
    optimum, lp = slp.cost(graph, optimal_labeling(graph)), slp.lp_relaxation(graph).value
    return optimum / lp, f"{optimum} / {decimal(lp)} = {optimum / lp:.4f}"


def _score(rival: str, leads: list[float], yours: list, ours: list, limits: list) -> Verdict:
    """Judge by the total lead over our method."""
    won = sum(leads) > TOLERANCE
    better, worse = sum(x > TOLERANCE for x in leads), sum(x < -TOLERANCE for x in leads)
    totals = words.given(yours=sum(yours), ours=sum(ours), limit=sum(limits))
    w = totals.entry(rival, graphs=len(leads), better=better, worse=worse)
    return Verdict(won, w, "won" if won else "say")


def _entries(function: Callable, graphs: list[nx.Graph], judge: Callable) -> list:
    """Judge the answers on the graphs, after looking for a fault where it is easiest to see."""
    for graph in small_graphs(connected_up_to=4):
        _judged(function, graph, judge)
    return [_judged(function, graph, judge) for graph in graphs]


def _judged(function: Callable, graph: nx.Graph, judge: Callable) -> Any:
    trial = Trial(graph)
    got = trial.call(function, graph)
    try:
        return judge(graph, got)
    except slp.SlpError as fault:
        raise trial.failure("unscored", fault=str(fault), got=written(got)) from None
