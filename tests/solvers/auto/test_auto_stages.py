"""Each stage alone against brute force, starting from the poor labeling that a new run holds."""

import math
import random
from itertools import islice

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import brute_force, graphs, uncovered_by_set

from slp_teach.solvers.auto import level_bounds
from slp_teach.solvers.auto.anneal import Annealer, State, offer_greedy
from slp_teach.solvers.auto.kernels import Adjacency, compiled
from slp_teach.solvers.auto.level_bounds import by_degrees, by_every_set
from slp_teach.solvers.auto.linked_lp import Cutter, LinkedLP, finer, violated
from slp_teach.solvers.run import Run
from slp_teach.solvers.separation import violated_cliques, violated_cycles
from slp_teach.support.indexed import index_graph

with_edges = graphs(10).filter(lambda graph: graph.number_of_edges() > 1)
both_ways = pytest.mark.parametrize("plain", [True, False], ids=["plain", "compiled"])


def start(graph):
    run = Run(index_graph(graph), "test")
    return run, Adjacency(run.graph)


def finders(plain):
    run, _ = start(nx.path_graph(4))
    return [f if plain else compiled(run, f) for f in (violated_cliques, violated_cycles)]


def least_uncovered(graph):
    least = [math.inf] * (len(graph) + 1)
    for placed, uncovered in enumerate(uncovered_by_set(graph)):
        least[placed.bit_count()] = min(least[placed.bit_count()], uncovered)
    return least


@given(with_edges)
def test_level_bounds(graph):
    run, arrays = start(graph)
    least = least_uncovered(graph)
    assert by_every_set(run.graph).tolist() == least
    assert (by_degrees(arrays) <= least).all()


@given(with_edges, st.sampled_from([0, 0.1, 5]), st.sampled_from(level_bounds.SHARES))
def test_any_weights_give_true_eigenvalue_bounds(graph, noise, share):
    half, draws = nx.to_numpy_array(graph) / 2, np.random.default_rng(0)
    tuned = level_bounds.tuned_weights(half, share, draws)
    for weights in (tuned, noise * draws.normal(size=len(graph))):
        assert (level_bounds.by_eigenvalues(half, weights) <= least_uncovered(graph)).all()


def test_eigenvalues_nearly_close_a_dense_graph():
    run, arrays = start(nx.gnp_random_graph(100, 0.5, seed=1))
    offer_greedy(run, arrays)
    level_bounds.bound_by_eigenvalues(run, arrays)
    assert run.bound > 0.97 * run.value


@both_ways
@given(graph=with_edges, seed=st.integers(0, 999))
def test_every_row_found_is_violated_yet_holds_for_every_set(plain, graph, seed):
    _, arrays = start(graph)
    n, (i, j) = len(graph), arrays.ends.T
    y = np.random.default_rng(seed).uniform(0.3, 0.6, n)
    level = np.append(y, np.maximum(1 - y[i] - y[j], 0))
    found = violated(finders(plain), arrays, level, np.arange(n))
    lp = LinkedLP(arrays, np.array([1, 2]))
    lp.exchange_rows(found)
    matrix, right = lp.matrix, lp.right
    placed = np.arange(1 << n) >> np.arange(n)[:, None] & 1
    whole = np.vstack((placed, (1 - placed[i]) * (1 - placed[j])))
    assert ((matrix @ whole).min(axis=1) == right).all()
    assert (matrix @ level < right)[len(i) :].all()


@both_ways
@settings(max_examples=20)
@given(graph=with_edges)
def test_cutting_is_sound(plain, graph):
    run, arrays = start(graph)
    cutter = Cutter(run, arrays)
    cutter.finders, cutter.sources = finders(plain), 3
    cutter.bound_each_level(rounds=2)
    cutter.link_levels(rounds=2)
    assert run.bound <= brute_force(graph)
    assert all(h <= u for h, u in zip(run.level_bounds, least_uncovered(graph), strict=False))


@given(with_edges, st.integers(1, 4), st.integers(1, 80), st.sampled_from([0, 0.1, 10]))
def test_any_multipliers_and_any_blocks_prove_a_true_bound(graph, blocks, steps, noise):
    run, arrays = start(graph)
    lp = LinkedLP(arrays, finer(run, np.array([1, len(graph) + 1]), blocks))
    lp.linked = True
    for _ in range(2):
        list(islice(lp.steps(), steps))
        for part in (lp.point.rows, lp.point.price):
            part += noise * np.random.default_rng(steps).random(part.shape, np.float32)
        assert lp.prove()[0] <= brute_force(graph)
        assert (lp.prove()[1] <= least_uncovered(graph)).all()
        lp.refine(finer(run, lp.cuts, 2 * blocks))


def test_the_linked_lp_reaches_the_relaxation_of_f2():
    lp = LinkedLP(start(nx.grid_2d_graph(5, 5))[1], np.arange(1, 27))
    lp.linked = True
    for _ in range(10):
        list(islice(lp.steps(), 200))
    assert 725 / 3 - 0.01 < lp.prove()[0] <= 725 / 3


@both_ways
@given(graph=with_edges, heat=st.sampled_from([0, 3, 100]))
def test_moves_keep_loads_and_counts_true_to_the_keys(plain, graph, heat):
    run, arrays = start(graph)
    annealer = Annealer(run, arrays, plain)
    state = State(arrays, np.array(random.Random(0).sample(range(len(graph)), len(graph))))
    annealer.cool(state, annealer.nodes, 20, heat, lambda: False)
    afresh = State(arrays, np.argsort(-state.key))
    assert (state.load == afresh.load).all() and (state.counts == afresh.counts).all()
    assert run.graph.cost(np.argsort(-state.load)) <= state.cost
