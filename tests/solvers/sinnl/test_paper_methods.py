"""What greedy, f1, f2, lagrangian and cp all promise."""

import csv
import math
import pickle
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from statistics import mean

import networkx as nx
import pytest
from oracles import SHARED, check_result, needs_shared, plain_cost

from slp_teach import SlpError, dual_ascent, read_graph, solve
from slp_teach.solvers import run as run_module
from slp_teach.solvers.solve import METHODS

SEARCHING = ["f1", "f2", "lagrangian", "cp"]
PAPER = ["greedy", *SEARCHING]
HARD = nx.complete_graph(14)  # every labeling costs 455, and none of the methods can prove it


@pytest.fixture(autouse=True)
def quiet_and_tidy(capfd):
    threads = set(threading.enumerate())
    yield
    assert set(threading.enumerate()) <= threads
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("method", PAPER)
@pytest.mark.parametrize("time_limit", [1e-6, 0.01, 0.3])
def test_out_of_time_there_is_still_an_answer_and_a_trace(method, time_limit):
    result = solve(HARD, method, time_limit)
    check_result(HARD, result, 455)
    assert pickle.loads(pickle.dumps(result.trace)) == result.trace is not None
    assert b"numpy" not in pickle.dumps(result.trace)


@pytest.mark.parametrize("method", PAPER)
def test_any_thread_may_solve_and_only_it_hears_the_progress(method):
    heard = set()

    def work():
        solve(HARD, method, 0.25, progress=lambda _: heard.add(threading.current_thread()))
        return threading.current_thread()

    with ThreadPoolExecutor(1) as pool:
        assert {pool.submit(work).result()} == heard


@pytest.mark.parametrize("method", SEARCHING)
def test_an_interrupt_returns_the_best_so_far(method, monkeypatch):
    monkeypatch.setattr(run_module, "REPORT_EVERY", 0)
    interrupts = [KeyboardInterrupt]

    def watch(result):
        if interrupts and result.stage.startswith(("searching", "subgradient")):
            raise interrupts.pop()

    result = solve(HARD, method, math.inf, progress=watch)
    check_result(HARD, result, 455)
    assert not interrupts and not result.optimal and result.trace is not None


CALLBACKS = [
    ("f1", "scip", "F1", "separate"),
    ("f2", "scip", "F2", "inequality"),
    ("f2", "branch_and_cut", "GubBranching", "score"),
    ("f2", "branch_and_cut", "Recorder", "offer"),
    ("f1", "branch_and_cut", "Recorder", "cut_round"),
    ("cp", "cp", "Search", "on_solution_callback"),
    ("cp", "cp", "Run", "raise_bound"),
]


@pytest.mark.parametrize(("method", "module", "owner", "name"), CALLBACKS)
@pytest.mark.parametrize("error", [ZeroDivisionError, KeyboardInterrupt])
def test_a_callback_loses_no_exception(method, module, owner, name, error, monkeypatch):
    def fail(*_):
        raise error

    monkeypatch.setattr(
        getattr(import_module(f"slp_teach.solvers.sinnl.{module}"), owner), name, fail
    )
    graph = nx.complete_graph(7)
    if error is KeyboardInterrupt:
        assert solve(graph, method, math.inf).lower_bound < 56
    else:
        with pytest.raises(error):
            solve(graph, method, math.inf)


@pytest.mark.parametrize("method", SEARCHING)
def test_a_model_too_large_is_refused(method):
    with pytest.raises(SlpError, match="the limit is"):
        solve(nx.path_graph(12_000), method)


@pytest.mark.parametrize(
    ("method", "switch"),
    [
        ("f1", "initial_rows"),
        ("f1", "gub_branching"),
        ("f2", "triangles"),
        ("f2", "gub_branching"),
        ("lagrangian", "triangles"),
        ("lagrangian", "step_rule"),
    ],
)
def test_switches_are_checked(method, switch):
    with pytest.raises(SlpError, match=switch):
        solve(HARD, method, **{switch: "no"})


@pytest.mark.parametrize(
    "methods", [[*METHODS], [*reversed(METHODS)]], ids=["forwards", "backwards"]
)
def test_all_solvers_share_one_process(methods):
    script = f"""
import sys, networkx, slp_teach
import slp_teach.solvers.sinnl.benders, slp_teach.solvers.traces
graph = networkx.grid_2d_graph(3, 3)
slp_teach.solve(graph, "greedy")
slp_teach.solve(graph, "lagrangian")
assert not {{"pyscipopt", "ortools", "pulp", "numba"}} & sys.modules.keys()
for method in {methods} * 2:
    result = slp_teach.solve(graph, method, 0.3 if method == "anneal" else 60)
    assert result.lower_bound <= 30 <= result.value, method
    assert result.optimal or method in ("greedy", "anneal", "lagrangian"), method
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", ""), done.stderr


def small_instances():
    with (SHARED / "paper" / "results.csv").open() as file:
        return {row["name"]: row for row in csv.DictReader(file) if row["set"] == "small"}


@needs_shared
@pytest.mark.filterwarnings("ignore::slp_teach.support.errors.GraphNotice")
def test_the_ascent_and_greedy_match_the_paper():
    ratios = []
    for row in small_instances().values():
        graph = read_graph(SHARED / row["file"])
        assert dual_ascent(graph, "extended").value >= float(row["dual_bound"])
        ratios.append(solve(graph, "greedy").value / int(row["heur_value"]))
    assert len(ratios) == 31 and mean(ratios) <= 1.01


@needs_shared
@pytest.mark.parametrize("name", ["bcspwr01", "bcspwr02", "ibm32", "random50-100-1"])
def test_f2_proves_the_papers_optimum(name):
    row = small_instances()[name]
    graph = read_graph(SHARED / row["file"])
    result = solve(graph, "f2", math.inf)
    assert result.lower_bound == plain_cost(graph, result.labeling) == int(row["best_value"])


@needs_shared
def test_the_lagrangian_matches_the_paper():
    row = small_instances()["pores_1"]
    result = solve(read_graph(SHARED / row["file"]), "lagrangian", math.inf)
    assert result.value == int(row["lag_value"])
    assert result.lower_bound >= 0.99 * float(row["lag_bound"])
