import json
from fractions import Fraction
from itertools import combinations, permutations

import networkx as nx
from hypothesis import example, given, settings
from oracles import brute_force, graphs
from reading_scenes import amounts, check_workings, played

import slp_teach as slp
from slp_teach.core.models import add_triangle_rows, f1, f2
from slp_teach.studies.causes import broken_cycle, clashing_levels
from slp_teach.support.indexed import index_graph
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames.gap import gap_scene


def frames_of(graph, triangles=False, formulation="F2"):
    drawing = Drawing.of(graph)
    lps = {
        False: slp.lp_relaxation(drawing.graph),
        True: slp.lp_relaxation(drawing.graph, "F2", True),
    }
    scene = gap_scene(drawing, formulation, triangles, lps, slp.solve(drawing.graph), {})
    return {state["beat"]: state for state in played(scene)}


def test_the_grid_can_be_checked_by_hand():
    frames = frames_of(slp.example("grid3"))
    assert amounts(frames["The proof"])["Lower bound"] == Fraction(89, 3)
    wins = frames["Where it saves"]
    assert wins["stairs.split_text"] == ["12", "26/3", "17/3", "8/3", "2/3"]
    assert wins["stairs.steps"] == [12, 9, 6, 3, 0]
    assert (
        "labels 1, 2 and 3, which saves 1. Elsewhere it loses 2/3, so it ends 1/3 lower"
        in wins["say"]
    )
    assert "like E, never grows into a best 3, like B, D and F" in frames["The cause"]["say"]
    assert "A cut" not in frames


def test_the_models_sizes_are_those_of_the_cores_models():
    graph = nx.wheel_graph(6)
    for name, build, triangles in [("F1", f1, False), ("F2", f2, False), ("F2", f2, True)]:
        model, frame = build(graph), frames_of(graph, triangles, name)["The model"]
        if triangles:
            add_triangle_rows(model)
        rows = [line["value"] for line in frame["board.lines"] if line.get("value")]
        assert sum(int(row.split()[0]) for row in rows) == model.problem.numConstraints()
        assert f"{len(model.x)} variables x" in frame["say"]
        assert f"{len(model.theta or model.d)} variables" in frame["say"]


def test_a_large_symmetric_lp_makes_a_scene_that_fits_in_a_message():
    drawing = Drawing.of(nx.cycle_graph(2000))
    lp = slp.lp_relaxation(drawing.graph)
    scene = gap_scene(drawing, "F2", False, {False: lp}, slp.closed_form(drawing.graph), {})
    assert len(json.dumps(scene)) < 2_000_000


def test_k4s_broken_row_is_written_out():
    frames = frames_of(nx.complete_graph(4), triangles=True)
    cut, proof = frames["A cut"], frames["The proof"]
    assert amounts(proof)["Lower bound"] == amounts(frames["Add it up"])["All edges"] == 10
    assert amounts(proof)["− The cuts' b × w"] > 0 and "β can stay 0" in str(proof)
    assert list(amounts(cut).values()) == [3, Fraction(3, 2)]
    assert "from 9 to 10" in cut["say"]


@settings(max_examples=30)
@given(graphs(9).filter(lambda graph: graph.edges))
def test_the_bars_and_the_staircase_add_up_to_the_lp(graph):
    frames, value = frames_of(graph), slp.lp_relaxation(graph).fraction
    for state in frames.values():
        check_workings(state)
    *bars, (_, total) = amounts(frames["Add it up"]).items()
    times = [int(name.split()[0]) if " like " in name else 1 for name, _ in bars]
    assert sum(n * cost for n, (_, cost) in zip(times, bars, strict=True)) == total == value
    stairs = frames["Where it saves" if value < brute_force(graph) else "The same area"]
    assert sum(map(Fraction, stairs["stairs.split_text"])) == value


@settings(max_examples=60)
@given(graphs(7).filter(lambda graph: graph.edges))
@example(slp.example("spider"))
@example(slp.example("grid3"))
def test_a_cause_is_named_only_where_it_holds(graph):
    indexed = index_graph(graph)
    nodes, edges = range(indexed.n), indexed.edges

    def left(placed):
        return sum(i not in placed and j not in placed for i, j in edges)

    if clash := clashing_levels(indexed):
        least = tuple(min(map(left, combinations(nodes, len(best)))) for best in clash)
        assert tuple(map(left, clash)) == least
        for order in permutations(nodes, len(clash.more)):
            assert (left(order[: len(clash.few)]), left(order)) != least
    if cycle := broken_cycle(slp.lp_relaxation(indexed)):
        assert sum(cycle.covered) > cycle.cut.b + sum(cycle.placed)
        for size in range(len(cycle.cut.nodes) + 1):
            for placed in combinations(cycle.cut.nodes, size):
                covered = sum(bool({*edges[e]} & {*placed}) for e in cycle.edges)
                assert covered <= cycle.cut.b + size


def test_each_cause_is_found_on_its_example():
    assert clashing_levels(index_graph(slp.example("grid3"))) == ([4], [1, 3, 5])
    assert len(broken_cycle(slp.lp_relaxation(slp.example("petersen"))).edges) == 5
    assert broken_cycle(slp.lp_relaxation(slp.example("spider"))) is None
