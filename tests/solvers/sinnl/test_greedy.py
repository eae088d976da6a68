import pickle
import random

import networkx as nx
from hypothesis import given
from hypothesis import strategies as st
from oracles import brute_force, check_result, graphs, plain_cost

from slp_teach import dual_ascent, solve
from slp_teach.core import greedy as core
from slp_teach.solvers.sinnl.greedy import greedy_order, swaps
from slp_teach.solvers.traces import Pick
from slp_teach.support import limits
from slp_teach.support.indexed import index_graph


def cost_of(graph, order):
    nodes = list(graph)
    return plain_cost(graph, {nodes[i]: label for label, i in enumerate(order, 1)})


def slow_swaps(graph, order):
    """The paper's loop, with every cost computed from scratch."""
    improved = True
    while improved:
        improved = False
        for k in range(len(order)):
            for earlier in range(k):
                other = list(order)
                other[earlier], other[k] = order[k], order[earlier]
                if cost_of(graph, other) < cost_of(graph, order):
                    yield order[k], order[earlier], cost_of(graph, other)
                    order, improved = other, True
                    break


@given(graphs(max_nodes=12), st.integers(0, 99))
def test_local_search_makes_the_first_improving_swap_at_each_label(graph, seed):
    order = random.Random(seed).sample(range(len(graph)), len(graph))
    expected = list(slow_swaps(graph, order))
    nodes = list(graph)
    plain = core.swaps(graph, {nodes[i]: k for k, i in enumerate(order, 1)})
    assert list(plain) == [(nodes[down], nodes[up]) for down, up, _ in expected]
    assert list(swaps(index_graph(graph), order, lambda: False)) == expected


@given(graphs(max_nodes=25), st.integers(0, 99))
def test_the_fast_greedy_equals_the_cores(graph, seed):
    indexed = index_graph(graph)
    assert indexed.labeling(greedy_order(indexed, seed)) == core.greedy(graph, seed)


@given(graphs(max_nodes=9), st.integers(0, 99))
def test_the_trace_replays_to_the_result(graph, seed):
    result = solve(graph, "greedy", seed=seed)
    check_result(graph, result, brute_force(graph))
    if not graph.edges:
        return
    left, order = nx.convert_node_labels_to_integers(graph), []
    for event in pickle.loads(pickle.dumps(result.trace)).events:
        if isinstance(event, Pick):
            assert event.degree == left.degree[event.node] == max(d for _, d in left.degree)
            left.remove_node(event.node)
            order.append(event.node)
        else:
            a, b = order.index(event.down), order.index(event.up)
            assert b < a
            order[a], order[b] = order[b], order[a]
        if not left:
            assert event.cost == cost_of(graph, order)
    assert order == greedy_order(index_graph(graph), seed)
    assert result.value <= cost_of(graph, order)


@given(graphs(max_nodes=25))
def test_the_bound_is_the_simple_ascents(graph):
    assert solve(graph, "greedy").lower_bound == dual_ascent(graph, "simple").value


def test_the_seed_breaks_ties():
    graph = index_graph(nx.cycle_graph(12))
    assert greedy_order(graph, 1) == greedy_order(graph, 1) != greedy_order(graph, 2)


def test_a_long_trace_is_cut(monkeypatch):
    monkeypatch.setattr(limits, "TRACE_EVENTS", 5)
    trace = solve(nx.path_graph(9), "greedy").trace
    assert trace.cut and len(trace.events) == 5
