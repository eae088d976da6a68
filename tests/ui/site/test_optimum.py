import subprocess
import sys

import networkx as nx
import pytest
from oracles import brute_force

import slp_teach as slp
from slp_teach.support.indexed import index_graph
from slp_teach.ui.site import optimum


@pytest.mark.parametrize("exact_steps", [0, optimum.EXACT_STEPS])
@pytest.mark.parametrize("seed", range(4))
def test_the_finder_and_the_exact_method_prove_the_optimum(monkeypatch, exact_steps, seed):
    monkeypatch.setattr(optimum, "EXACT_STEPS", exact_steps)
    graph = nx.gnm_random_graph(7, 12, seed)
    result = optimum.solve(index_graph(graph), 60)
    assert result.lower_bound == slp.cost(graph, result.labeling) == brute_force(graph)


def test_without_a_proof_nothing_is_optimal():
    result = optimum.solve(index_graph(nx.grid_2d_graph(5, 5)), 1e-9)
    assert result.lower_bound < 242 <= result.value


def test_the_finder_needs_no_numpy():
    program = """
import sys
sys.modules["numpy"] = sys.modules["ortools"] = None
import slp_teach as slp
from slp_teach.support import backends, indexed
from slp_teach.ui.site import optimum
graph = indexed.index_graph(slp.generate("gnm", 20, 60, seed=2))
result = optimum.solve(graph, 100) if backends.cbc_works() else sys.exit(5)
print(result.lower_bound, result.value)
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    if done.returncode == 5:
        pytest.skip("CBC does not run here, and its stand-in needs NumPy")
    assert done.stdout.split() == ["305", "305"], done.stderr
