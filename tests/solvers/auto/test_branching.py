"""The gain LP and its branch-and-bound against brute force."""

import itertools

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import brute_force, disguised, graphs, plain_cost

import slp_teach as slp
from slp_teach.solvers.auto import branching, gain_lp
from slp_teach.solvers.auto.branching import Brancher
from slp_teach.solvers.auto.kernels import Adjacency
from slp_teach.solvers.auto.linked_lp import Cutter
from slp_teach.solvers.run import Run
from slp_teach.solvers.separation import violated_cliques, violated_cycles
from slp_teach.support.indexed import index_graph


def with_a_path(most_nodes):
    return graphs(most_nodes).filter(lambda graph: any(degree > 1 for _, degree in graph.degree))


def new_brancher(graph, finders=(violated_cliques, violated_cycles), layers=None):
    """It starts from the poor labeling that a new run holds."""
    run = Run(index_graph(graph), "test")
    cutter = Cutter(run, Adjacency(run.graph))
    cutter.finders, cutter.sources = list(finders), 3
    with pytest.MonkeyPatch.context() as patch:
        if layers:
            patch.setattr(branching, "choose_layers", lambda run: np.array(sorted(layers)))
        return Brancher(run, cutter)


def some_layers(graph):
    return st.sets(st.integers(1, max(degree for _, degree in graph.degree) - 1), min_size=1)


def falling_labelings(graph):
    """The cost and the nodes' gains of every labeling whose gains never rise."""
    number = {node: i for i, node in enumerate(graph)}
    for order in itertools.permutations(graph):
        label = {node: k for k, node in enumerate(order, 1)}
        gains = np.zeros(len(graph), int)
        for edge in graph.edges:
            gains[number[min(edge, key=label.get)]] += 1
        if all(gains[number[v]] >= gains[number[w]] for v, w in itertools.pairwise(order)):
            yield plain_cost(graph, label), gains


@given(with_a_path(6), st.data(), st.sampled_from([0, 0.1, 10]))
def test_any_multipliers_bound_each_labeling_with_its_depths(graph, data, noise):
    brancher = new_brancher(graph, layers=data.draw(some_layers(graph)))
    lp, draws = brancher.lp, np.random.default_rng(0)
    case = lp.whole_problem(brancher.best_gains())
    brancher.lp.improve(case, lambda: False)
    lp.add_rows([brancher.violated_rows(level) for level in case.x])
    labelings = [
        (cost, (g > lp.layers[:, None]).sum(axis=0)) for cost, g in falling_labelings(graph)
    ]
    # Limits around one labeling, so that the case is not empty.
    depth = labelings[draws.integers(len(labelings))][1]
    case.low, case.high = draws.integers(0, depth + 1), draws.integers(depth, case.high + 1)
    lp.improve(case, lambda: False)
    case.rows += noise * draws.random(len(case.rows), np.float32)
    case.slopes += noise * draws.normal(size=len(case.slopes))
    bound, extra = lp.prove(case)
    for cost, depth in labelings:
        if ((case.low <= depth) & (depth <= case.high)).all():
            assert bound + extra[depth, range(len(graph))].sum() <= cost


@given(with_a_path(6))
def test_ruling_out_depths_keeps_every_better_labeling(graph):
    brancher, optimum = new_brancher(graph), brute_force(graph)
    brancher.run.value = optimum + 1
    case = brancher.lp.whole_problem(brancher.best_gains())
    brancher.tighten(case, 0.01)
    assert brancher.is_open(case)
    for cost, gains in falling_labelings(graph):
        depth = np.maximum(gains - 1, 0)
        assert cost > optimum or ((case.low <= depth) & (depth <= case.high)).all()


@settings(max_examples=25)
@given(with_a_path(7), st.sampled_from([0, 10**8]))
def test_branching_is_exact_in_either_order_even_without_added_rows(graph, most_bytes):
    brancher = new_brancher(graph, finders=[])
    run, optimum = brancher.run, brute_force(graph)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(branching, "MOST_BYTES", most_bytes)
        patch.setattr(gain_lp, "STEPS", 30)
        brancher.search(lambda: run.done)
    assert run.bound == run.value == optimum


@settings(max_examples=25)
@given(with_a_path(8), st.data(), st.integers(0, 2000))
def test_branching_is_sound_with_layers_left_out_and_when_stopped(graph, data, looks):
    brancher = new_brancher(graph, layers=data.draw(some_layers(graph)))
    brancher.run.offer = lambda order: False  # so that a good labeling cannot hide a false bound
    count = itertools.count()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(gain_lp, "STEPS", 30)
        brancher.search(lambda: next(count) >= looks)
    assert brancher.run.bound <= brute_force(graph)


@pytest.mark.parametrize("graph", [nx.frucht_graph(), nx.random_regular_graph(3, 20, seed=1)])
def test_branching_agrees_with_the_searches_on_shuffled_copies(graph):
    optimum = slp.solve(graph).value
    for seed in range(2):
        brancher = new_brancher(disguised(graph, seed))
        brancher.search(lambda: False)
        assert brancher.run.bound == brancher.run.value == optimum
