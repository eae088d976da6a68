import networkx as nx
import pytest
from hypothesis import given
from oracles import graphs, plain_cost

import slp_teach as slp
from slp_teach.support.errors import GraphNotice
from slp_teach.support.indexed import index_graph


@given(graphs())
def test_cost_is_the_area_under_the_staircase(graph):
    labeling = {node: k for k, node in enumerate(graph, 1)}
    area = sum(index_graph(graph).staircase(range(len(graph))))
    assert slp.cost(graph, labeling) == area == plain_cost(graph, labeling)


@pytest.mark.parametrize(
    ("labeling", "cause"),
    [
        ({0: 1, 1: 2}, "Node 2 has no label"),
        ({0: 1, 1: 2, 2: 2}, "both have label 2"),
        ({0: 1, 1: 2, 2: 4}, "from 1 to 3"),
        ({0: 0, 1: 1, 2: 2}, "at least 1"),
        ({0: 1, 1: 2, 2: 3.0}, "whole number"),
        ({0: 1, 1: 2, 2: 3, "x": 4}, "'x' that is not in the graph"),
        ([1, 2, 3], "not list"),
    ],
)
def test_a_bad_labeling_is_named(labeling, cause):
    with pytest.raises(slp.SlpError, match=cause):
        slp.cost(nx.path_graph(3), labeling)


def test_loops_duplicates_directions_and_weights_go_with_one_notice():
    graph = nx.MultiDiGraph([(0, 1), (1, 0), (1, 1)])
    graph.add_edge(1, 2, weight=5)
    graph.add_node(3)
    with pytest.warns(GraphNotice) as notices:
        result = slp.solve(graph)
    assert [str(notice.message).split(":")[0] for notice in notices] == [
        "Dropped 1 loop, 1 duplicate edge, 3 directions, 1 weight"
    ]
    assert (result.value, set(result.labeling), graph.number_of_edges()) == (2, {0, 1, 2, 3}, 4)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda g: slp.solve([(0, 1)]), "networkx graph"),
        (lambda g: slp.solve(g, "simplex"), "Choose from: auto"),
        (lambda g: slp.solve(g, time_limit=0), "time_limit"),
        (lambda g: slp.solve(g, time_limit=float("nan")), "time_limit"),
        (lambda g: slp.solve(g, seed=-1), "seed"),
        (lambda g: slp.solve(g, triangles=True), "no switch 'triangles'"),
        (lambda g: slp.solve(g, progress="yes"), "progress"),
        (lambda g: slp.dual_ascent(g, "fancy"), "variant"),
        (lambda g: slp.lp_relaxation(g, "F3"), "formulation"),
        (lambda g: slp.lp_relaxation(g, triangles="no"), "True or False"),
        (lambda g: slp.compare(g, ["auto", "F9"]), "F9"),
        (lambda g: slp.gap_hunt(g), "list of graphs"),
        (lambda g: slp.gap_hunt("connected", 8), "up to 7 nodes"),
        (lambda g: slp.gap_hunt([g], executor=4), "get_executor"),
        (lambda g: slp.gap_hunt([g], progress="yes"), "progress"),
        (lambda g: slp.view("graph", g, rows=2), "none to choose"),
        (lambda g: slp.view("ascent", g), "dual_ascent"),
        (lambda g: slp.view("gap", g, colour="red"), "Unknown option"),
        (lambda g: slp.view("gap", g, seconds=0), "at least 1"),
        (lambda g: slp.plot_gap(g), "integrality_gap"),
        (lambda g: slp.plot_ascent(g), "dual_ascent"),
        (lambda g: slp.example("cube"), "spider"),
        (lambda g: slp.exercise("9z"), "1a"),
    ],
)
def test_a_bad_argument_is_named(call, cause):
    with pytest.raises(slp.SlpError, match=cause):
        call(nx.path_graph(3))


def test_progress_bar_ends_on_the_proof(capsys):
    slp.solve(nx.petersen_graph(), progress=True)
    assert "48 ≤ optimum ≤ 48, proven" in capsys.readouterr().err


def test_a_notice_points_at_the_callers_line(tmp_path):
    path, looped = tmp_path / "graph.txt", nx.Graph([(1, 1), (1, 2)])
    path.write_text("Title of this graph\nAnn ann\nAnn Ann\nAnn Bo\n")
    for call in (slp.solve, slp.dual_ascent, slp.integrality_gap, lambda _: slp.read_graph(path)):
        with pytest.warns(slp.GraphNotice) as notices:
            call(looped)
        assert {notice.filename for notice in notices} == {__file__}
