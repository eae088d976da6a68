"""The two searches against brute force: each rule alone, and then all together."""

import itertools
import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from oracles import brute_force, disguised, graphs, uncovered_by_set

from slp_teach.solvers.auto import prefix_search
from slp_teach.solvers.auto.gain_search import GainSearch, tables_if_thin
from slp_teach.solvers.auto.kernels import Adjacency
from slp_teach.solvers.auto.level_bounds import raise_levels
from slp_teach.solvers.auto.prefix_search import PrefixSearch, cheapest_of_each_set
from slp_teach.solvers.run import Run
from slp_teach.support.indexed import index_graph

WIDE = 10**5


@st.composite
def symmetric_graphs(draw):
    """Circulants, copies of one graph, and graphs joined to their mirror image."""
    n = draw(st.integers(5, 12))
    part = draw(graphs(5).filter(nx.number_of_edges))
    choices = [
        nx.circulant_graph(n, draw(st.sets(st.integers(1, n // 2), min_size=1))),
        nx.disjoint_union_all([part] * (12 // len(part))),
        nx.cartesian_product(part, nx.path_graph(2)),
    ]
    return disguised(draw(st.sampled_from(choices)), draw(st.integers(0, 99)))


any_graph = st.one_of(graphs(11), symmetric_graphs()).filter(
    lambda graph: any(degree > 1 for _, degree in graph.degree)
)


def new_run(graph):
    run = Run(index_graph(graph), "test")
    run.bound = 0  # or a star with its centre first would be done before it began
    return run


def least_uncovered(graph):
    least = [math.inf] * (len(graph) + 1)
    for placed, uncovered in enumerate(uncovered_by_set(graph)):
        least[placed.bit_count()] = min(least[placed.bit_count()], uncovered)
    return least


def first_optimal_order(adjacent):
    """The optimal order that comes first in dictionary order, by trying every set."""
    n = len(adjacent)
    to_come = uncovered_by_set(nx.from_numpy_array(adjacent))

    def best_next(placed):
        return min((to_come[placed | 1 << v], v) for v in range(n) if not placed >> v & 1)

    for placed in reversed(range((1 << n) - 1)):
        to_come[placed] += best_next(placed)[0]
    order = []
    while len(order) < n:
        order.append(best_next(sum(1 << v for v in order))[1])
    return order


def cost_so_far(adjacent, prefix):
    rests = (np.setdiff1d(range(len(adjacent)), prefix[:k]) for k in range(len(prefix) + 1))
    return sum(adjacent[np.ix_(rest, rest)].sum() // 2 for rest in rests)


@settings(max_examples=25)
@given(any_graph, st.randoms(use_true_random=False))
def test_regret_is_what_moving_a_node_would_save(graph, draw):
    search = PrefixSearch(new_run(graph))
    prefix = draw.sample(range(len(graph)), draw.randint(1, len(graph) - 1))
    layer = search.empty()
    for v in prefix:
        layer = search.place(layer, np.array([v]))

    def saving(order, other):
        return cost_so_far(search.adjacent, order) - cost_so_far(search.adjacent, other)

    for v in set(range(len(graph))) - set(prefix):
        order, moves = [*prefix, v], [[*prefix[:k], v, *prefix[k:]] for k in range(len(prefix))]
        assert layer.regret[0, v] == max(2 * saving(order, o) + (o < order) for o in moves)
    for v in prefix:
        # A node that was placed in spite of its regret still carries it.
        before = search.empty()
        for w in prefix[: prefix.index(v) + 1]:
            before = search.place(before, np.array([w]))
        moved = [*(w for w in prefix if w != v), v]
        assert layer.regret[0, v] - before.regret[0, v] == 2 * saving(prefix, moved)


@settings(max_examples=100)
@given(any_graph)
def test_no_rule_drops_the_first_optimal_order(graph):
    run = new_run(graph)
    run.value = brute_force(graph) + 1
    raise_levels(run, least_uncovered(graph))
    search = PrefixSearch(run)
    order, layer = first_optimal_order(search.adjacent), search.empty()
    for k in itertools.count(1):
        if search.adjacent[np.ix_(order[k - 1 :], order[k - 1 :])].sum(axis=0).max() <= 1:
            break
        layer = search.extend(layer)
        assert order[:k] in layer.order.tolist(), "rules 1 to 3, and the bound"
        layer = cheapest_of_each_set([layer])
        assert order[:k] in layer.order.tolist(), "rule 4, for equal graphs"
        layer = search.cheapest_of_each_shape(layer)
        assert order[:k] in layer.order.tolist(), "rule 4, for isomorphic graphs"


@pytest.mark.parametrize("clash", [False, True], ids=["many colours", "two colours"])
@given(graph=any_graph, seed=st.integers(0, 99))
def test_a_repeat_is_isomorphic_to_an_earlier_subgraph(clash, graph, seed):
    adjacent = nx.to_numpy_array(graph, dtype=int)
    subsets = np.random.default_rng(seed).random((30, len(graph))) < 0.7
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(prefix_search, "SHAPE_CELLS", 500)
        if clash:
            patch.setattr(prefix_search, "SCRAMBLE", 1 + prefix_search.SCRAMBLE % 2)
        repeated = prefix_search.repeats(adjacent, subsets, lambda: False)
    subgraphs = [nx.from_numpy_array(adjacent[np.ix_(nodes, nodes)]) for nodes in subsets]
    for subgraph in subgraphs:
        subgraph.remove_nodes_from(list(nx.isolates(subgraph)))
    for row in np.nonzero(repeated)[0]:
        assert any(nx.is_isomorphic(subgraphs[row], earlier) for earlier in subgraphs[:row])


def test_petersen_has_two_ways_to_lose_two_nodes():
    subsets = np.array([~np.isin(range(10), two) for two in itertools.combinations(range(10), 2)])
    repeated = prefix_search.repeats(nx.to_numpy_array(nx.petersen_graph()), subsets, lambda: False)
    assert np.nonzero(~repeated)[0].tolist() == [0, 1]


@settings(max_examples=100)
@given(any_graph, st.booleans(), st.sampled_from([1, 2, 5]))
@example(nx.Graph([(0, 1), (2, 3)]), False, 1)
def test_prefix_search_is_exact_when_wide_and_sound_when_narrow(graph, with_levels, narrow):
    optimum = brute_force(graph)
    for width in (narrow, WIDE):
        run = new_run(graph)
        if with_levels:
            raise_levels(run, least_uncovered(graph))
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(prefix_search, "FEW", 0)
            PrefixSearch(run).search(width)
        assert run.bound <= optimum <= run.value
    assert run.bound == run.value


@given(any_graph)
def test_prefix_search_finds_the_optimum_when_pruning_hardest(graph):
    run, optimum = new_run(graph), brute_force(graph)
    run.value = optimum + 1
    raise_levels(run, least_uncovered(graph))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(prefix_search, "CELLS", 2 * len(graph))
        patch.setattr(prefix_search, "FEW", 0)
        PrefixSearch(run).search(WIDE)
    assert run.bound == run.value == optimum


@given(any_graph)
def test_elimination_finds_the_least_at_each_price(graph):
    run, least = new_run(graph), least_uncovered(graph)
    prices = range(1, run.graph.max_degree)
    expected = [min(d * k + uncovered for k, uncovered in enumerate(least)) for d in prices]
    assert tables_if_thin(run).least.tolist() == expected


@pytest.mark.parametrize(
    "graph", [nx.complete_graph(30), nx.paley_graph(29), nx.star_graph(101), nx.path_graph(301)]
)
def test_elimination_declines_what_is_not_small_and_thin(graph):
    assert tables_if_thin(new_run(nx.Graph(graph))) is None


def gain_search(run):
    return GainSearch(run, Adjacency(run.graph), tables_if_thin(run))


@pytest.mark.parametrize("rule", ["neither", "allowed", "undominated"])
@given(graph=any_graph)
def test_each_rule_of_the_gain_search_keeps_an_optimum(rule, graph):
    run, optimum = new_run(graph), brute_force(graph)
    run.value = optimum + 1
    search = gain_search(run)
    if rule != "allowed":
        degrees = search.graph.degrees
        search.allowed = lambda choices, v: np.ones((len(choices.bound), degrees[v]), bool)
    if rule != "undominated":
        search.undominated = lambda choices, v: choices
    search.search(2000)
    if run.value > optimum:  # without its rules, a dense graph can need more room
        search.search(WIDE)
    assert run.bound <= optimum == run.value


@settings(max_examples=100)
@given(any_graph, st.sampled_from([1, 2, 5]))
def test_gain_search_is_exact_when_wide_and_sound_when_narrow(graph, narrow):
    optimum = brute_force(graph)
    for width in (narrow, WIDE):
        run = new_run(graph)
        gain_search(run).search(width)
        assert run.bound <= optimum <= run.value
        assert all(h <= u for h, u in zip(run.level_bounds, least_uncovered(graph), strict=False))
    assert run.bound == run.value


@pytest.mark.parametrize(
    "graph",
    [
        nx.dodecahedral_graph(),
        nx.circulant_graph(22, [1, 2]),
        nx.random_regular_graph(3, 26, seed=1),
        nx.disjoint_union_all([nx.petersen_graph()] * 2 + [nx.wheel_graph(6)]),
    ],
)
def test_the_searches_agree_on_shuffled_copies_beyond_brute_force(graph):
    answers = set()
    for seed, make in itertools.product(range(2), (PrefixSearch, gain_search)):
        run = new_run(disguised(graph, seed))
        search = make(run)
        search.search(32)
        search.search(WIDE)
        answers |= {run.bound, run.value}
    assert len(answers) == 1


def test_symmetry_keeps_the_hoffman_singleton_graph_narrow():
    run = new_run(nx.hoffman_singleton_graph())
    search = PrefixSearch(run)
    search.search(32)
    search.search(2000)
    assert run.bound == run.value
