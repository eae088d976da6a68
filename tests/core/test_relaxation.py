import math
import pickle
import sys
import tempfile
from fractions import Fraction

import networkx as nx
import psutil
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import brute_force, check_dual, check_result, disguised, graphs, plain_cost

import slp_teach as slp
from slp_teach.core import proofs
from slp_teach.core.models import add_triangle_rows, f1, f2
from slp_teach.solvers.printed import branch_and_bound
from slp_teach.support import backends, folding
from slp_teach.support.indexed import index_graph
from slp_teach.support.relaxation import proven_fraction

TABLE = {
    "grid3": (Fraction(89, 3), 30),
    "grid5": (Fraction(725, 3), 242),
    "k4": (9, 10),
    "spider": (Fraction(23, 2), 12),
    "petersen": (45, 48),
}

needs_cbc = pytest.mark.skipif(not backends.cbc_works(), reason="the bundled CBC does not run here")


@pytest.mark.parametrize("name", TABLE)
def test_the_teaching_graphs(name):
    graph, (lp, optimum) = slp.example(name), TABLE[name]
    gap = slp.integrality_gap(graph)
    assert (gap.relaxation.fraction, gap.optimum) == (lp, optimum)
    assert gap.lp == pytest.approx(float(lp))
    assert gap.gap == pytest.approx(float(1 - Fraction(lp) / optimum))
    assert plain_cost(graph, gap.result.labeling) == optimum
    assert slp.lp_relaxation(graph, "F1").fraction == lp
    assert str(lp) in graph.graph["lesson"]


@settings(max_examples=25)
@given(graphs())
def test_the_bounds_come_in_order(graph):
    plain, cut = (slp.lp_relaxation(graph, "F2", triangles) for triangles in (False, True))
    assert (
        slp.dual_ascent(graph, "extended").value <= plain.value <= cut.value <= brute_force(graph)
    )


def printed(build, graph, triangles):
    model = build(graph)
    if triangles:
        add_triangle_rows(model)
    return backends.solve_model(model.problem).bound


def check_solution(graph, lp):
    """x is an assignment, each edge can pay its cost from it, and the dual meets the value."""
    labels = range(1, len(graph) + 1)
    assert min(lp.x.values()) >= 0
    for node, k in zip(graph, labels, strict=True):
        assert sum(lp.x[node, label] for label in labels) == pytest.approx(1)
        assert sum(lp.x[other, k] for other in graph) == pytest.approx(1)
    for u, v in graph.edges:
        held = [sum(lp.x[u, k] + lp.x[v, k] for k in range(1, last)) for last in labels]
        least = sum(max(0, 1 - share) for share in held)
        assert lp.edge_cost[v, u] == lp.edge_cost[u, v] >= least - 1e-9
    assert sum(lp.edge_cost.values()) == lp.fraction
    check_dual(graph, lp.dual)
    assert lp.dual.value == lp.fraction == proofs.bound(graph, lp.dual.gamma, lp.dual.cuts)
    assert not any(lp.dual.beta.values())


@pytest.mark.parametrize("triangles", [False, True])
def test_the_fold_equals_the_printed_models_on_every_graph_of_up_to_6_nodes(triangles):
    for graph in nx.graph_atlas_g()[:209]:
        if graph.edges:
            lp = slp.lp_relaxation(graph, triangles=triangles)
            assert lp.value == pytest.approx(printed(f1, graph, triangles))
            assert lp.value == pytest.approx(printed(f2, graph, triangles))
            assert triangles or not lp.dual.cuts
            check_solution(graph, lp)


@settings(max_examples=20)
@given(graphs(13).filter(lambda graph: graph.edges), st.booleans())
def test_the_fold_equals_f2_on_larger_graphs(graph, triangles):
    graph = disguised(graph)
    lp = slp.lp_relaxation(graph, triangles=triangles)
    assert lp.value == pytest.approx(printed(f2, graph, triangles))
    check_solution(graph, lp)


def test_classes_respect_triangles():
    graph = nx.disjoint_union_all([nx.cycle_graph(6), nx.cycle_graph(3), nx.cycle_graph(3)])
    assert len(set(folding.classes(index_graph(graph)).of_node)) == 1
    assert len(set(folding.classes(index_graph(graph), triangles=True).of_node)) == 2
    cut = slp.lp_relaxation(graph, triangles=True).value
    assert slp.lp_relaxation(graph).value < cut == pytest.approx(printed(f2, graph, True))


def test_alike_nodes_are_treated_alike():
    assert set(slp.lp_relaxation(nx.complete_graph(4)).x.values()) == {0.25}
    assert set(slp.lp_relaxation(nx.complete_graph(4)).dual.gamma.values()) == {2}
    lp = slp.lp_relaxation(slp.example("grid3"), "f1")
    assert set(lp.dual.gamma.values()) == {5, Fraction(11, 3)}
    assert set(lp.edge_cost.values()) == {Fraction(17, 6), Fraction(7, 4)}
    assert lp.model.startswith("F2, folded")
    assert pickle.loads(pickle.dumps(lp)).dual.gamma["E", "B"] == Fraction(11, 3)


def test_a_large_symmetric_graph_is_answered():
    tree = nx.balanced_tree(3, 6)
    assert slp.lp_relaxation(tree).fraction == slp.closed_form(tree).value


@pytest.mark.parametrize("n", [0, 1, 3])
def test_no_edges(n):
    lp = slp.lp_relaxation(nx.empty_graph(n))
    assert (lp.value, lp.dual.value, lp.edge_cost, sum(lp.x.values())) == (0, 0, {}, n)


def test_triangles_close_the_gap_of_k4():
    assert slp.integrality_gap(nx.complete_graph(4), triangles=True).gap == 0


def test_a_fraction_is_only_claimed_with_a_proof():
    problem = f2(slp.example("grid3")).problem
    answer = backends.solve_model(problem)
    assert proven_fraction(problem, answer) == Fraction(89, 3)
    assert proven_fraction(problem, answer._replace(duals=[y / 2 for y in answer.duals])) is None
    assert proven_fraction(problem, answer._replace(values=dict.fromkeys(answer.values, 0))) is None


@settings(max_examples=12)
@given(graphs(6))
def test_cbc_agrees_with_brute_force(graph):
    result = slp.solve(graph, "cbc", time_limit=120)
    check_result(graph, result, brute_force(graph))
    assert result.optimal


def test_cbc_claims_no_proof_when_stopped():
    graph = nx.gnm_random_graph(40, 200, seed=1)
    result = slp.solve(graph, "cbc", time_limit=2)
    assert plain_cost(graph, result.labeling) == result.value
    assert result.lower_bound < slp.solve(graph, "greedy").value
    assert not result.optimal


@needs_cbc
@pytest.mark.skipif(sys.platform == "win32", reason="without a terminal CBC holds its lines back")
def test_cbc_reports_its_bound_as_it_goes_and_an_interrupt_kills_it():
    def cbc_processes():
        return [p for p in psutil.Process().children(True) if "cbc" in p.name()]

    seen = []

    def interrupt(so_far):
        if not seen and cbc_processes() and so_far.lower_bound > 200:
            seen.extend(cbc_processes())
            raise KeyboardInterrupt

    result = slp.solve(nx.gnm_random_graph(40, 200, seed=1), "cbc", 120, progress=interrupt)
    assert seen
    assert not result.optimal
    assert not psutil.wait_procs(seen, 5)[1] or all(p.status() == "zombie" for p in seen)


@needs_cbc
def test_a_temp_folder_with_a_space(tmp_path, monkeypatch):
    folder = tmp_path / "my temp"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    assert slp.lp_relaxation(nx.complete_graph(4)).solver == "CBC"
    assert slp.solve(nx.complete_graph(4), "cbc").optimal
    assert not list(folder.iterdir())


def test_highs_steps_in_where_cbc_cannot_run(monkeypatch, capfd):
    monkeypatch.setattr(backends, "pulp_cbc_path", "no-such-program")
    monkeypatch.setattr(backends, "cbc_works", backends.cbc_works.__wrapped__)
    for formulation in ("F1", "F2"):
        lp = slp.lp_relaxation(slp.example("grid3"), formulation)
        assert (lp.solver, lp.fraction) == ("HiGHS", Fraction(89, 3))
    spider = index_graph(slp.example("spider"))
    solver, bound, order = branch_and_bound(spider, math.inf, 0, lambda bound: None)
    assert (solver, bound) == ("HiGHS", pytest.approx(12))
    assert slp.cost(spider, spider.labeling(order)) == 12
    assert capfd.readouterr().out == ""


def test_a_gap_is_never_reported_without_a_proof():
    with pytest.raises(slp.SlpError, match="longer time_limit"):
        slp.integrality_gap(nx.gnm_random_graph(120, 900, seed=1), time_limit=0.05)
