import ctypes
import math
from itertools import permutations

import networkx as nx
import numpy as np
import pyscipopt
import pytest
from hypothesis import given, settings
from oracles import brute_force, check_result, graphs, plain_cost

from slp_teach import dual_ascent, solve
from slp_teach.solvers.sinnl import branch_and_cut, greedy, scip
from slp_teach.solvers.solve import SETTINGS
from slp_teach.solvers.traces import CutRound, Incumbent, NodeClosed, NodeOpened
from slp_teach.support import limits

PRISM = nx.circular_ladder_graph(5)


def run(graph, setting):
    method, switches = SETTINGS[setting]
    return solve(graph, method, math.inf, **switches)


def events(result, kind):
    return [event for event in result.trace.events if isinstance(event, kind)]


@pytest.fixture
def no_start(monkeypatch):
    """Greedy is optimal on most small graphs, which would hide a search that loses labelings."""
    monkeypatch.setattr(greedy, "start", lambda run, share: None)


@pytest.fixture
def no_heuristics(no_start, monkeypatch):
    skip = {"result": pyscipopt.SCIP_RESULT.DIDNOTRUN}
    monkeypatch.setattr(branch_and_cut.LpGuided, "heurexec", lambda *_: skip)


@pytest.mark.parametrize("setting", SETTINGS)
@settings(max_examples=20)
@given(graph=graphs(max_nodes=6))
def test_every_setting_agrees_with_brute_force(setting, graph):
    result = run(graph, setting)
    check_result(graph, result, brute_force(graph))
    assert result.optimal


@pytest.mark.parametrize("setting", SETTINGS)
def test_the_search_alone_finds_the_optimum(setting, no_heuristics):
    for seed in range(10):
        graph = nx.gnm_random_graph(9, 10 + seed, seed)
        result = run(graph, setting)
        assert result.lower_bound == result.value == brute_force(graph)


@pytest.mark.parametrize("setting", SETTINGS)
def test_the_tree_tells_the_truth(setting, no_heuristics):
    """Check each search node against every labeling that obeys its decisions."""
    obeys = {"≤": np.less_equal, ">": np.greater, "=": np.equal, "≠": np.not_equal}
    labels = np.array(list(permutations(range(1, 8))))
    outcomes = set()
    for seed in range(12):
        graph = nx.gnm_random_graph(7, 11 + seed % 5, seed)
        costs = sum(np.minimum(labels[:, i], labels[:, j]) for i, j in graph.edges)
        result = run(graph, setting)
        inside, still_open = {}, set()
        for event in result.trace.events:
            if isinstance(event, Incumbent):
                labeling = {i: label for label, i in enumerate(event.order, 1)}
                assert plain_cost(graph, labeling) == event.value
            elif isinstance(event, NodeOpened):
                still_open.add(event.id)
                inside[event.id] = np.full(len(labels), True)
                if event.parent:
                    i, relation, label = event.decision
                    inside[event.id] = inside[event.parent] & obeys[relation](labels[:, i], label)
            elif isinstance(event, NodeClosed):
                still_open.remove(event.id)
                outcomes.add(event.outcome)
                cheapest = costs[inside[event.id]].min()
                assert event.lower_bound <= costs.min() <= event.value
                assert event.bound <= cheapest + 1e-6
                if event.outcome == "pruned":
                    assert math.ceil(event.bound - 1e-6) >= event.value
                if event.outcome == "integral":
                    assert event.bound == pytest.approx(cheapest)
        assert not still_open
    assert outcomes >= {"branched", "pruned", "integral"}


@pytest.mark.parametrize("setting", ["F1", "F2VB"])
def test_no_labeling_is_lost_at_nodes_whose_lp_is_not_solved(setting, no_heuristics, monkeypatch):
    monkeypatch.setitem(scip.PARAMETERS, "lp/solvefreq", 2)  # only at every second depth
    graph = PRISM
    result = run(graph, setting)
    assert result.trace.nodes > 1 and result.lower_bound == result.value == brute_force(graph)


def test_nodes_dropped_without_a_visit_get_their_reason(no_heuristics):
    results = (run(nx.gnm_random_graph(9, 17, seed), "F2") for seed in range(30))
    dropped = next(e for result in results for e in events(result, NodeClosed) if not e.visited)
    assert dropped.outcome == "pruned" and dropped.bound > dropped.value - 1


def test_triangle_cuts_close_the_gap_of_k4():
    assert run(nx.complete_graph(4), "F2").trace.root_bound == pytest.approx(9)
    result = run(nx.complete_graph(4), "F2V")
    first, *_, last = events(result, CutRound)
    assert (first.bound, last.bound) == pytest.approx((9, 10))
    assert first.cuts and first.worst.left > first.worst.right
    assert (last.cuts, last.worst, result.trace.nodes) == (0, None, 1)


def test_separated_rows_bring_f1_up_to_the_bound_of_f2():
    rounds = events(run(PRISM, "F1"), CutRound)
    assert rounds[0].bound == pytest.approx(len(PRISM.edges))
    assert all(r.worst.left < r.worst.right for r in rounds[:-1])
    assert rounds[-1].bound == pytest.approx(run(PRISM, "F2").trace.root_bound)


def test_the_initial_rows_carry_the_bound_of_the_ascent():
    graph = nx.grid_2d_graph(3, 3)
    result = run(graph, "F1I")
    assert events(result, CutRound)[0].bound >= dual_ascent(graph, "extended").value - 1e-6


@pytest.mark.parametrize("setting", ["F1IB", "F2VB"])
def test_the_lp_guided_heuristic_finds_incumbents(setting, no_start):
    assert "lp-guided" in {event.source for event in events(run(PRISM, setting), Incumbent)}


def test_the_heuristic_starts_from_the_assignment_nearest_to_the_lp(no_start, monkeypatch):
    improve, lp_values, seen, agreements = greedy.improve, branch_and_cut.lp_values, [], []
    orders = np.array(list(permutations(range(6))))

    def spy(graph, order, stop):
        x = seen[-1]
        agreements.append(x[order, range(6)].sum() - x[orders, range(6)].sum(axis=1).max())
        return improve(graph, order, stop)

    monkeypatch.setattr(
        branch_and_cut, "lp_values", lambda x: seen.append(lp_values(x)) or seen[-1]
    )
    monkeypatch.setattr(greedy, "improve", spy)
    run(nx.octahedral_graph(), "F2VB")
    assert agreements and min(agreements) > -1e-9


@pytest.mark.parametrize("setting", SETTINGS)
def test_the_switch_decides_the_branching(setting):
    result = run(PRISM, setting)
    relations = {event.decision.relation for event in events(result, NodeOpened)[1:]}
    assert relations >= {"≤", ">"} if setting.endswith("B") else relations == {"=", "≠"}


def test_gub_branching_learns_pseudocosts(monkeypatch):
    score, learned = branch_and_cut.GubBranching.score, []

    def spy(rule, i, shares):
        value = score(rule, i, shares)
        # Until something is learned every pseudocost is 1, and the score counts the labels in use.
        learned.append(abs(value - round(value)) > 1e-3)
        return value

    monkeypatch.setattr(branch_and_cut.GubBranching, "score", spy)
    run(nx.petersen_graph(), "F2VB")
    assert any(learned)


def test_a_low_score_leaves_the_branching_to_scip(monkeypatch):
    monkeypatch.setattr(branch_and_cut, "LEAST_SCORE", math.inf)
    opened = events(run(PRISM, "F2VB"), NodeOpened)
    assert {event.decision.relation for event in opened[1:]} == {"=", "≠"}


def test_the_split_is_the_mean_label_rounded_down():
    assert branch_and_cut.split_label(np.array([0.5, 0, 0, 0.5])) == 2
    assert branch_and_cut.split_label(np.array([0, 0.5, 0, 0.5])) == 3


def test_the_totals_go_on_when_the_trace_is_cut(monkeypatch):
    whole = run(PRISM, "F2").trace
    monkeypatch.setattr(limits, "TRACE_EVENTS", 6)
    result = run(PRISM, "F2")
    assert result.optimal and result.trace.cut and not whole.cut
    assert (len(result.trace.events), result.trace.nodes) == (6, whole.nodes)


def test_stopping_does_not_depend_on_interrupting_the_lp(monkeypatch):
    monkeypatch.setattr(ctypes, "CDLL", lambda path: object())
    scip.interrupt_lp(pyscipopt.Model())
