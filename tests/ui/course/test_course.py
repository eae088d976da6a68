import builtins
import html
import re
import symtable
from itertools import combinations

import networkx as nx
import pytest
from IPython.core.inputtransformer2 import TransformerManager
from IPython.core.interactiveshell import InteractiveShell
from IPython.display import display
from IPython.utils.capture import capture_output
from oracles import AWKWARD_NAMES, brute_force, plain_cost

import slp_teach as slp
from slp_teach.ui.course.listing import TOPICS
from slp_teach.ui.frames.wording import ours


@pytest.mark.parametrize("topic", TOPICS)
def test_a_listing_runs_in_a_fresh_cell_and_lacks_no_name(topic):
    shown = html.unescape(re.sub("<.*?>", "", slp.source(topic)._repr_html_().split("<pre")[1]))
    code, names = shown.split(">", 1)[1], {}
    assert code == str(slp.source(topic))
    exec(TransformerManager().transform_cell(code), names)
    tables = [symtable.symtable(code, topic, "exec")]
    for table in tables:
        tables += table.get_children()
    used = {s.get_name() for table in tables for s in table.get_symbols() if s.is_global()}
    assert not {name for name in used if name[0] != "_"} - set(names) - set(vars(builtins))


def test_an_exercise_leaves_its_question_as_text():
    InteractiveShell.instance()
    with capture_output() as shown:
        display(slp.exercise("1a"))
    InteractiveShell.clear_instance()
    question, widget = (output.data for output in shown.outputs)
    assert question["text/plain"] == f"Exercise 1a. {ours('exercises')['1a']['say']}"
    assert html.escape(ours("exercises")["1a"]["say"]) in question["text/html"]
    assert "application/vnd.jupyter.widget-view+json" in widget


def test_an_exercise_answers_nonsense_with_advice():
    exercise = slp.exercise("1a")
    for typed, reply in [
        ("<b>", "Give a number"),
        ("1/0", "Give a number"),
        ("9", "Not 9"),
        ("10", "Right"),
    ]:
        exercise._field.value = typed
        assert reply in exercise._verdict.value


def test_sheets_differ_repeat_and_have_a_true_key(tmp_path):
    names = [*AWKWARD_NAMES, *"abcdefghijkl"]
    sheets, key = (path.read_text("utf-8") for path in slp.exercise_sheets(names, tmp_path, seed=4))
    assert slp.exercise_sheets(names, tmp_path / "again", seed=4)[0].read_text("utf-8") == sheets
    assert slp.exercise_sheets(names, tmp_path / "other", seed=5)[0].read_text("utf-8") != sheets
    assert all(html.escape(name) in sheets for name in names)
    assert "<script" not in sheets
    assert "The optimum is" not in sheets
    lists = re.findall(r"The edges are (.*?)\.", sheets)
    assert lists == re.findall(r"The edges are (.*?)\.", key)
    graphs = [nx.Graph(map(tuple, edges.split(", "))) for edges in lists]
    assert len(graphs) == len(names)
    assert not any(nx.is_isomorphic(a, b) for a, b in combinations(graphs, 2))
    answers = re.findall(r"The optimum is (\d+). One optimal order is (.*?), with", key)
    for graph, (value, order) in zip(graphs, answers, strict=True):
        labeling = {node: k for k, node in enumerate(order.split(", "), 1)}
        assert int(value) == plain_cost(graph, labeling) == brute_force(graph)
