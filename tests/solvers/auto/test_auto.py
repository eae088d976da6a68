"""`auto` and `anneal` as a caller sees them."""

import math
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest
from hypothesis import given, settings
from oracles import brute_force, check_result, graphs, plain_cost

import slp_teach as slp
from slp_teach.graphs.paper import instance
from slp_teach.solvers.auto import gain_search, kernels, level_bounds
from slp_teach.solvers.auto import plan as auto


def test_auto_proves_every_graph_of_up_to_7_nodes():
    for graph in nx.graph_atlas_g():
        result = slp.solve(graph)
        check_result(graph, result, brute_force(graph))
        assert result.optimal


@settings(max_examples=100)
@given(graphs(11))
def test_auto_proves_the_optimum(graph):
    result = slp.solve(graph)
    check_result(graph, result, brute_force(graph))
    assert result.optimal
    stairs = result.indexed.staircase(result.order)
    assert all(h <= u for h, u in zip(result.level_bounds, stairs, strict=False))


@settings(max_examples=15)
@given(graphs(9))
def test_the_route_of_large_graphs_agrees_with_brute_force(graph):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(auto, "SMALL", 0)
        patch.setattr(auto, "TEACHING", 0)
        patch.setattr(gain_search, "MOST_NODES", 0)
        check_result(graph, slp.solve(graph), brute_force(graph))


@settings(max_examples=20)
@given(graphs(9))
def test_anneal_finds_the_optimum_and_stops_by_itself(graph):
    assert slp.solve(graph, "anneal", math.inf).value == brute_force(graph)


def test_anneal_repeats_itself_for_a_seed():
    graph = nx.gnm_random_graph(80, 160, seed=1)
    first, second = (slp.solve(graph, "anneal", math.inf, seed=3) for _ in range(2))
    assert first.labeling == second.labeling


@pytest.mark.parametrize(
    ("name", "optimum"),
    [("gridgraph12", 9016), ("lobster50-0.5-0.5", 1267), ("random50-200-1", 2326)],
)
def test_published_optima(name, optimum):
    result = slp.solve(instance(name), time_limit=math.inf)
    assert result.value == result.lower_bound == optimum


@pytest.mark.parametrize("graph", [nx.cycle_graph(1001), nx.complete_graph(40)])
def test_closed_forms_come_with_level_bounds(graph):
    result = slp.solve(graph)
    assert result.optimal and sum(result.level_bounds) == result.value


@pytest.mark.parametrize("method", ["auto", "anneal"])
@pytest.mark.parametrize("limit", [1e-6, 0.3])
def test_a_short_limit_on_a_dense_graph_still_gives_an_answer(method, limit):
    graph = nx.gnp_random_graph(200, 0.5, seed=1)
    result = slp.solve(graph, method, limit)
    assert result.lower_bound < result.value == plain_cost(graph, result.labeling)


def test_an_interrupt_keeps_the_best_and_leaves_nothing_running():
    threads = threading.active_count()
    seen = []

    def interrupt_once_branching_runs(result):
        if not seen and threading.active_count() > threads:
            seen.append(result)
            raise KeyboardInterrupt

    graph = nx.random_regular_graph(7, 64, seed=1)
    result = slp.solve(graph, time_limit=math.inf, progress=interrupt_once_branching_runs)
    assert seen[0].lower_bound <= result.lower_bound < result.value <= seen[0].value
    assert threading.active_count() <= threads


def test_solve_works_from_another_thread():
    with ThreadPoolExecutor() as pool:
        assert pool.submit(slp.solve, instance("gridgraph12"), time_limit=60).result().optimal


def python(code, **environment):
    done = subprocess.run(
        [sys.executable, "-c", f"import sys, networkx as nx, slp_teach as slp\n{code}"],
        capture_output=True,
        text=True,
        env={**os.environ, **environment},
    )
    assert done.returncode == 0, done.stderr
    return done


def test_teaching_sizes_load_nothing_heavy():
    python(
        "slp.solve(nx.grid_2d_graph(5, 5)); slp.solve(nx.petersen_graph(), 'anneal')\n"
        "assert 'scipy' not in sys.modules\n"
        "assert slp.solve(nx.grid_2d_graph(8, 8), time_limit=60).optimal\n"
        "assert not {'numba', 'pulp', 'scipy.optimize'} & sys.modules.keys()"
    )


def test_only_the_first_compile_is_announced(tmp_path):
    code = "slp.solve(nx.ladder_graph(40), 'anneal', 60)"
    first, second = (python(code, NUMBA_CACHE_DIR=str(tmp_path)) for _ in range(2))
    assert "Compiling" in first.stderr
    assert first.stdout == second.stdout == second.stderr == ""


def test_a_kernel_compiles_where_it_cannot_be_cached():
    pytest.importorskip("numba")
    space = {}
    exec("def double(x): return 2 * x", space)  # it has no file, so numba finds no cache folder
    double = space["double"]
    run = auto.Run(slp.solve(nx.path_graph(3)).indexed, "test")
    run.bound = 0
    fast = kernels.compiled(run, double, "i8(i8)")
    assert fast is not double and fast(21) == 42


def test_too_many_sets_are_declined():
    assert level_bounds.by_every_set(slp.solve(nx.complete_graph(40)).indexed) is None
