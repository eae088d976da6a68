"""The views from Python, with the browser's messages sent by hand."""

import json
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import networkx as nx
import psutil
import pytest
from oracles import disguised, plain_cost
from reading_scenes import amounts

import slp_teach as slp
from slp_teach.studies.comparison import RUNS
from slp_teach.ui.frames.scene import states
from slp_teach.ui.widgets.pages import PAGES

FIXTURES = Path(__file__).parents[2] / "fixtures"


def tell(view, type, buffers=(), **message):
    here = {"view": view._scene["view"], "rev": view._scene["rev"], "frame": 0}
    view._receive(None, {"type": type, **here, **message}, list(buffers))


def paste(view, text):
    tell(view, "open", [text.encode()], name="", format="")


def last(view):
    view._wait()
    return list(states(json.loads(json.dumps(view._scene, allow_nan=False))))[-1]


ODD_GRAPHS = {
    "empty": nx.empty_graph(0),
    "one edge": nx.path_graph(2),
    "pieces": nx.disjoint_union_all([nx.complete_graph(4), nx.empty_graph(1), nx.path_graph(3)]),
    "star": nx.star_graph(9),
    "clique": nx.complete_graph(5),
}


@pytest.mark.parametrize("graph", ODD_GRAPHS.values(), ids=ODD_GRAPHS)
def test_every_view_copes(graph):
    app = slp.app(graph)
    settings = [(name, None, None) for name in PAGES if name != "hunt"]
    settings += [("dual_ascent", "variant", "extended"), ("dual_ascent", "predict", True)]
    settings += [("dual_ascent", "detail", True), ("be_the_dual", "mode", "all")]
    settings += [("label", "reveal", True), ("gap", "triangles", True), ("methods", "seconds", 2)]
    settings += [("methods", "method", name) for name in RUNS]
    settings += [("methods", "mode", "benders"), ("methods", "mode", "compare")]
    for name, id, value in settings:
        tell(app, "view", name=name)
        if id:
            tell(app, "set", id=id, value=value)
        state = last(app)
        assert state["beat"] != "Not possible", (name, value, state["say"])
        assert (app._page["message"], app._page["status"]) == (None, None), (name, value)


def test_results_come_back_with_the_users_own_nodes():
    graph = disguised(nx.cycle_graph(5))
    graph.add_edge(object(), "1")
    graph.add_edges_from([(1, "1"), ("1", next(iter(graph)))])
    assert nx.utils.edges_equal(slp.view("graph", graph).graph.edges, graph.edges)
    gap = slp.view("gap", graph).result
    assert plain_cost(graph, gap.result.labeling) == gap.optimum == slp.solve(graph).value
    assert {node for node, _ in gap.relaxation.x} == set(graph)
    assert set(slp.view("dual_ascent", graph).result.steps[-1].beta) == set(graph)
    assert slp.check_proof(graph, slp.view("prove", graph).result) == gap.optimum
    assert set(slp.view("methods", graph, method="greedy").result.labeling) == set(graph)


def test_labelling_by_hand():
    view = slp.view("label")
    for node in (4, 1, 3, 5, 7):
        tell(view, "pick", keys=f"n{node}", other=False)
    assert "2 above the optimum, 30" in last(view)["say"]
    tell(view, "pick", keys="n4", other=False)
    assert "this one is optimal" in last(view)["say"]
    assert slp.cost(view.graph, view.result) == 30


def test_the_closed_form_says_why_not_and_offers_a_way_on():
    view = slp.view("closed_form")
    assert "node E has 4 edges" in last(view)["say"]
    tell(view, "press", id=view._page["controls"][1]["id"])
    assert last(view)["formula.lines"][1]["text"] == "cost = ⌊8² / 4⌋ = 16"


@pytest.mark.parametrize("sizes", [(2, 3), (2, 4), (3, 3), (3, 4), (4, 2)])
def test_the_tree_formula_on_show_is_true(sizes):
    view = slp.view("closed_form", slp.generate("perfect_tree", *sizes))
    a, b, c, value = map(int, re.findall(r"\d+", last(view)["formula.lines"][1]["text"]))
    assert Fraction(a * b, c) == value == view.result.value


def test_a_student_can_beat_the_simple_ascent():
    view = slp.view("be_the_dual", mode="all")
    for button in ("gamma", "gamma"):
        tell(view, "press", id=button)
    assert last(view)["rows.lines"][1]["value"] == "✗ 24 rows"
    for _ in range(2):
        tell(view, "pick", keys="e3", other=True)
    for button in ("delta", "alpha"):
        tell(view, "press", id=button)
    assert view.result == 25
    tell(view, "pick", keys="e0 k9", other=True)
    assert "cannot go below 0" in view._page["message"]["text"]
    tell(view, "pick", keys="n0", other=False)
    assert (last(view)["beat"], view.result) == ("Not feasible\nNo bound", 25)


def test_dragging_claims_reaches_the_lp():
    view = slp.view("be_the_dual", by="third")
    tell(view, "drag", key="e0", steps=12)
    tell(view, "drag", key="e3", steps=8)
    assert last(view)["graph.edge_text"].count("11/3") == 4
    assert (view.result, "no claims do better" in last(view)["say"]) == (Fraction(89, 3), True)
    tell(view, "set", id="move", value="one")
    tell(view, "drag", key="e0", steps=-99)
    assert last(view)["graph.edge_text"][:2] == ["1", "5"]
    assert view.result == Fraction(89, 3)


def test_the_best_claims_are_shown_but_not_credited():
    view = slp.view("be_the_dual", against="optimal")
    tell(view, "press", id="best")
    ledger = amounts(last(view))
    assert (ledger["Lower bound"], ledger["+ Overshoot"]) == (Fraction(89, 3), Fraction(1, 3))
    assert view.result == 12


def test_the_ledger_takes_a_shuffle_and_a_swap():
    view = slp.view("be_the_dual", claims=3)
    first = last(view)["labeling.node_text"]
    tell(view, "set", id="against", value="shuffled")
    labels = last(view)["labeling.node_text"]
    assert labels != first
    for node in ("n0", "n4"):
        tell(view, "pick", keys=node, other=False)
    labels[0], labels[4] = labels[4], labels[0]
    assert last(view)["labeling.node_text"] == labels
    cost = plain_cost(view.graph, dict(zip(view.graph, map(int, labels), strict=True)))
    assert (amounts(last(view))["Cost of this labeling"], view.result) == (cost, 24)


def test_a_students_own_labeling_and_claims_appear():
    graph = disguised(slp.example("spider"))
    labeling, lp = slp.solve(graph).labeling, slp.lp_relaxation(graph)
    assert slp.view("label", graph, labeling=labeling).result == labeling
    first = {node: k for node, k in labeling.items() if k == 1}
    assert slp.view("label", graph, labeling=first).result == first
    view = slp.view("be_the_dual", graph, claims=lp.dual.gamma, labeling=labeling)
    assert (view.result, amounts(last(view))["Cost of this labeling"]) == (lp.fraction, 12)


@pytest.mark.parametrize(
    ("name", "given", "cause"),
    [
        ("label", {"labeling": {"A": 2}}, "Node 'B' has no label"),
        ("label", {"labeling": {"Z": 1}}, "'Z' that is not in the graph"),
        ("label", {"labeling": ["A"]}, "A labeling is a dict"),
        ("be_the_dual", {"claims": {("A", "B"): 1}}, "has no claim"),
        ("gap", {"claims": 3}, "Unknown option"),
    ],
)
def test_a_bad_labeling_or_claim_is_named(name, given, cause):
    with pytest.raises(slp.SlpError, match=cause):
        slp.view(name, **given)


def test_the_proof_shows_where_the_gap_sits():
    state = last(slp.view("methods"))
    assert (state["stairs.steps"], state["stairs.floors"]) == ([12, 9, 6, 3, 0], [12, 8, 6, 3, 0])
    assert "1 short of this labeling, at level 1" in state["say"]


def test_a_violated_triangle_is_lit_and_the_tree_explains_its_nodes():
    view = slp.view("methods", nx.complete_graph(6), method="F2VB", seconds=60)
    final = last(view)
    lit = [s for s in states(view._scene) if s["graph.title"] == "The most violated triangle"]
    assert lit
    assert all(
        s["graph.edge_tone"].count("warn") == s["graph.node_tone"].count("warn") == 3 for s in lit
    )
    assert final["beat"] == "Optimum 35"
    assert len(view._scene["tips"]) == len(final["tree.node_tone"]) > 1


def test_a_click_in_the_gallery_opens_the_graph():
    view = slp.view("hunt", up_to=4)
    assert "1 of the 9 graphs" in last(view)["say"]
    tell(view, "pick", keys="g0", other=False)
    assert (last(view)["beat"], len(view.graph.edges)) == ("The LP falls short", 6)


def test_a_killed_worker_gives_a_message_and_the_view_carries_on():
    view = slp.view("methods", nx.gnm_random_graph(40, 200, seed=1), method="cbc", seconds=600)
    [job] = view._session.jobs.wanted
    while not (
        cbc := [p for p in psutil.Process().children(True) if "cbc" in p.name() and job.partial]
    ):
        assert not job.finished.wait(0.05)
    cbc[0].parent().kill()
    view._wait()
    assert "ended without an answer" in view._page["status"]["text"]
    assert not [p for p in psutil.wait_procs(cbc, 10)[1] if p.status() != "zombie"]
    view.graph = nx.cycle_graph(5)
    assert view.result.value == 9


def test_saved_work_of_version_1_opens_whole():
    view, text = slp.view("label"), (FIXTURES / "work-v1.slp.json").read_text("utf-8")
    paste(view, text)
    assert {key: view._work[key] for key in ("nodes", "edges")} == {
        key: json.loads(text)[key] for key in ("nodes", "edges")
    }
    assert view.result == {"Zoë": 1, "B": 2}
    assert len(slp.read_graph(FIXTURES / "work-v1.slp.json")) == 5


@pytest.mark.parametrize("stop", json.loads((FIXTURES / "codes-v1.json").read_text("utf-8")))
def test_codes_of_version_1_reopen_the_same_stop(stop):
    app = slp.app()
    paste(app, stop["code"])
    assert " ".join(map("-".join, app.graph.edges)) == stop["edges"]
    assert (app._page["view"], app._scene["jump"]["frame"]) == (stop["view"], stop["frame"])
    assert stop["options"].items() <= app.presenter.page.values.items()
    app._wait()
    assert app._scene["jump"]["frame"] == stop["frame"]
    *parts, name = app.presenter.code(stop["frame"]).split("/")[2:]
    assert (parts, name) == (stop["code"].split("/")[2:4], app._scene["names"][stop["frame"]])


SAVED = '{"format": "slp-teach", "version": %s, "nodes": [%s], "edges": [%s]}'
NODE = '{"id": "A", "x": 1, "y": 2}'


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SAVED % (2, "", ""), "newer slp-teach"),
        (SAVED % (1, NODE, '{"source": "A", "target": "B"}'), "lacks 'B'"),
        (SAVED % (1, NODE, '{"source": "A", "target": "A"}'), "is a loop"),
        (SAVED % (1, f"{NODE}, {NODE}", ""), "share a name"),
        (SAVED % (1, '{"id": "A", "x": NaN, "y": 2}', ""), "off the canvas"),
        (SAVED % (1, '{"id": "A", "x": 1, "y": 2, "label": 3}', ""), "labels are not"),
        (SAVED % (1, "7", ""), "malformed"),
        ("slp1/grid:3,3/dual_ascent", "cut short"),
        ("slp1/~AAAA/graph/-/1", "damaged"),
        ("slp1/grid:900,900/graph/-/1", "the limit is 2,000"),
        ("slp1/k4/gap/solver=magic/1", "Unknown solver"),
        ("slp1/k4/nowhere/-/1", "Unknown view"),
        ("p edge 1000000000 1\ne 1 2", "the limit is"),
    ],
)
def test_bad_input_gets_its_cause_and_the_drawing_survives(text, cause):
    app = slp.app(nx.cycle_graph(5))
    before = app._work
    paste(app, text)
    assert cause in app._page["message"]["text"]
    assert app._work == before


def test_a_code_with_an_unknown_frame_opens_its_view_and_says_so():
    app = slp.app()
    paste(app, "slp1/k4/closed_form/-/no-such-frame")
    assert "no frame 'no-such-frame'" in app._page["message"]["text"]
    assert (app._page["view"], app._scene["jump"]["frame"]) == ("closed_form", 0)


def test_a_refused_size_keeps_the_graph():
    view = slp.view("graph")
    tell(view, "set", id="family", value="perfect_tree")
    tell(view, "set", id="depth", value=40)
    assert "the limit is" in view._page["message"]["text"]
    assert len(view.graph) == 15


def test_every_stop_in_the_lecturers_guide_opens():
    codes = re.findall(
        r"`(slp1/.*?)`", (FIXTURES.parents[1] / "docs/teaching.md").read_text("utf-8")
    )
    app = slp.app()
    assert len(codes) > 10
    for code in codes:
        paste(app, code)
        app._wait()
        assert (app._page["message"], app.presenter.code(app._scene["jump"]["frame"])) == (
            None,
            code,
        )
    app.close()


def test_the_first_page_loads_no_solver():
    program = "import sys, slp_teach; slp_teach.app(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout
    assert "anywidget" in loaded.split()
    assert not {"pulp", "numpy", "scipy", "numba", "matplotlib"} & set(loaded.split())
