import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from oracles import brute_force, check_result, graphs

from slp_teach import dual_ascent, solve
from slp_teach.solvers.sinnl import lagrangian
from slp_teach.solvers.sinnl.lagrangian import Subproblem
from slp_teach.support import limits
from slp_teach.support.indexed import index_graph


@pytest.mark.parametrize("step_rule", lagrangian.STEP_RULES)
@settings(max_examples=20)
@given(graph=graphs(max_nodes=8))
def test_no_iteration_passes_the_optimum(step_rule, graph):
    result, optimum = solve(graph, "lagrangian", step_rule=step_rule), brute_force(graph)
    check_result(graph, result, optimum)
    if graph.edges:
        bounds = [event.bound for event in result.trace.events]
        assert dual_ascent(graph, "extended").value <= bounds[0] + 1e-9
        assert max(bounds) == result.trace.events[-1].best_bound <= optimum + 1e-6


def test_the_violation_is_a_subgradient():
    relaxation, rng = Subproblem(index_graph(nx.wheel_graph(7)), True), np.random.default_rng(0)
    points = rng.exponential(1, (20, relaxation.m + relaxation.triangles, 7))
    points[:, relaxation.m :, 0] = 0
    for here in points:
        bound, _, g = relaxation.solve(here)
        for there in points:
            assert relaxation.solve(there)[0] <= bound + (g * (there - here)).sum() + 1e-9


def test_triangles_lift_the_bound_above_the_lp():
    graph = nx.complete_graph(6)  # its LP value is 30
    assert solve(graph, "lagrangian", triangles=False).lower_bound == 30
    assert solve(graph, "lagrangian").lower_bound > 30


def test_triangles_past_the_limit_are_left_out(monkeypatch):
    monkeypatch.setattr(limits, "LAGRANGIAN_MULTIPLIERS", (15 + 4) * 6)
    assert solve(nx.complete_graph(6), "lagrangian").trace.triangles == 4


def test_its_assignments_beat_the_starting_heuristic():
    samples = (nx.gnm_random_graph(16, 40, seed) for seed in range(20))
    assert any(solve(g, "lagrangian").value < solve(g, "greedy").value for g in samples)


def test_the_first_snapshot_is_the_ascent():
    graph = nx.grid_2d_graph(3, 3)
    delta = dual_ascent(graph, "extended").steps[-1].delta
    expected = [[delta[edge, k] for k in range(1, 10)] for edge in graph.edges]
    assert solve(graph, "lagrangian").trace.snapshots[0].delta == expected


def test_snapshots_are_few_and_small(monkeypatch):
    monkeypatch.setattr(lagrangian, "SNAPSHOTS", 10)
    monkeypatch.setattr(lagrangian, "ITERATIONS", 38)
    trace = solve(nx.gnm_random_graph(45, 125, seed=0), "lagrangian").trace
    assert (trace.ending, trace.edges_per_row, trace.labels_per_column) == ("iterations", 3, 2)
    assert [snapshot.iteration for snapshot in trace.snapshots] == [0, 8, 16, 24, 32, 37]
    assert {np.shape(snapshot.delta) for snapshot in trace.snapshots} == {(42, 23)}
