"""The files of words against the code that uses them, and a lecturer's own folder."""

import ast
import json
import re
from functools import cache
from pathlib import Path

import networkx as nx
import pytest
from reading_scenes import played

import slp_teach as slp
from slp_teach.graphs.reading import decoding
from slp_teach.ui.course.exercise import ANSWERS
from slp_teach.ui.course.tasks import TASKS
from slp_teach.ui.drawing import Name
from slp_teach.ui.frames import own_words, wording
from slp_teach.ui.frames.board import formula
from slp_teach.ui.frames.scene import RELEASED
from slp_teach.ui.frames.tour import CHAPTERS
from slp_teach.ui.frames.wording import Entry
from slp_teach.ui.widgets.pages import PAGES

FILES = sorted(path.stem for path in wording.OURS.glob("*.toml"))
PACKAGE = Path(slp.__file__).parent
SOURCES = [*(PACKAGE / "ui").rglob("*.py")]
# These name some of the texts: variants, examples, the solvers' outcomes and the views' options.
NAMERS = ["support/api.py", "graphs/examples.py", "solvers/traces.py", "core/proofs.py"]


def strings(tree):
    constants = (node.value for node in ast.walk(tree) if isinstance(node, ast.Constant))
    named = (node.arg for node in ast.walk(tree) if isinstance(node, ast.keyword))
    return {text for text in (*constants, *named) if isinstance(text, str)}


ASKING = re.compile(
    r"words|COMMON|.*\.entry|.*\.failure"
)  # calls whose first argument names an entry


def calls(tree):
    return [node for node in ast.walk(tree) if isinstance(node, ast.Call)]


@cache
def facts(path):
    """The names of the values that a module gives to several entries."""
    givens = [
        c
        for c in calls(ast.parse(path.read_text("utf-8")))
        if ast.unparse(c.func).endswith(".given")
    ]
    return {given.arg for call in givens for given in call.keywords}


def requests():
    """Yield each call that names an entry: its file, its name, and the values that reach it.

    Those are the call's own, and any that its module gives to all its entries.
    """
    chapters = {chapter.__name__: file for file, chapter in CHAPTERS.items()}
    chapters |= {"_by_cuts": "tour-proof", "_by_cases": "tour-proof"}
    for path in SOURCES:
        source = path.read_text("utf-8")
        tree = ast.parse(source)
        own = re.findall(r'^words = Words\("(.*)"\)', source, re.M)
        own = ["tasks"] if path.parent.name == "tasks" else own
        lenders = [path, *path.parent.glob("script.py")]
        for statement in tree.body:
            files = re.findall(r"Words\('(.*?)'\)", ast.unparse(statement))
            files += (
                [chapters[statement.name]] if getattr(statement, "name", "") in chapters else own
            )
            for call in calls(statement):
                caller = ast.unparse(call.func)
                if ASKING.fullmatch(caller) and isinstance(call.args[0], ast.Constant):
                    file = "common" if caller.startswith("COMMON") else [*files, ""][0]
                    given = {given.arg for given in call.keywords}
                    yield file, call.args[0].value, given, set().union(*map(facts, lenders))


def test_every_placeholder_is_filled_and_every_value_has_one():
    found = [request for request in requests() if request[0]]
    assert len(found) > 190
    for file, name, given, shared in found:
        assert given - {None} <= wording.offered(file, name), (file, name)
        # None stands for values that come as a dict. `entry` checks those when the frame is made.
        if None not in given | shared:
            assert wording.offered(file, name) <= given | shared, (file, name)


def test_an_entry_that_lacks_a_value_is_refused_and_given_ones_fill_it():
    words = wording.Words("tour-claims")
    with pytest.raises(KeyError, match="debt"):
        words.entry("owes")
    assert words.given(debt=1, unused=2)("owes") == "owes 1"
    assert words.given(debt=1)("owes", debt=2) == "owes 2"


def test_every_entry_and_text_is_used():
    paths = list(SOURCES)
    paths += [PACKAGE / name for name in NAMERS]
    known = set().union(*(strings(ast.parse(path.read_text("utf-8"))) for path in paths))
    script = (PACKAGE / "ui/web/static/rows.js").read_text("utf-8")
    known |= set(re.findall(r'words(?:\.|\[")([\w-]+)', script))
    asked = {(file, name) for file, name, *_ in requests()}
    asked |= {("exercises", name) for name in ANSWERS}
    asked |= {("tasks", name) for name in ("against-ascent", "against-greedy")}  # by _score
    asked |= {(file, "title") for file in CHAPTERS}
    asked |= {("controls", name) for name in (*PAGES, "code-pages")}
    known |= {*decoding.CODE_PAGES}
    for page in PAGES.values():
        known |= {f"{id}-{name}" for id, option in page.options.items() for name in option.choices}
    known |= TASKS.keys()
    asked |= {("be-the-dual", "too-large"), ("methods", "no-answer")}  # by their pages
    # A text may be named in two pieces, as in f"{key}-beat". A question's answers name themselves.
    ends = "|".join(re.escape(text) for text in known if re.fullmatch(r"-[a-z]+", text))
    for file in FILES:
        for name, texts in wording.ours(file).items():
            assert (file, name) in asked, (file, name)
            for key in texts:
                stem = re.sub(f"^link-(?!math)|({ends})$", "", key)
                assert {key, stem} & known or key.startswith(("choice-", "why-")), (file, name, key)


def test_the_released_frames_all_exist():
    for file, names in RELEASED.items():
        assert set(names.split()) <= wording.ours(file).keys()


@pytest.mark.parametrize(
    ("text", "value", "expected"),
    [
        ("{x:edge}", 1, "1 edge"),
        ("{x:edge}", 0, "0 edges"),
        ("{x:edge}", 1.0, "1 edge"),
        ("{x:edge}", 1.5, "1.5 edges"),
        ("{x:# Kante|# Kanten}", 12000, "12,000 Kanten"),
        ("{x:one|two|# of them}", 2, "two"),
        ("{x} {x:is|are}", ["A"], "A is"),
        ("{x} {x:is|are}", ["1", "B"], "1 and B are"),
        ("{x}", list("ABCDEFG"), "A, B, C, D and 3 more"),
        ("{{{x}}}", -3, "{−3}"),
        ("{x}", "{x} #", "{x} #"),
    ],
)
def test_numbers_plurals_and_lists(text, value, expected):
    assert Entry("", "", {"say": text}, {"x": value})["say"] == expected


def test_only_the_names_that_are_said_are_marked():
    nodes = [Name(letter, (f"n{i}",)) for i, letter in enumerate("ABCDEFG")]
    entry = Entry("", "", {"say": "{x}", "count": "{x:one|many}"}, {"x": nodes})
    assert (entry.quoted("say").keys, entry.quoted("count").keys) == (("n0", "n1", "n2", "n3"), ())


@pytest.mark.parametrize("markup", ["_x", "^", "[", "x_[", '"', "x_[]", "{x:a|b}", "{{ }}", ""])
def test_any_formula_that_a_lecturer_types_can_be_set(markup):
    line = formula(Entry("", "", {"f": "", "f-math": markup}, {"x": 1}), "f")
    assert all(len(base) == 2 for base, _, _ in line["terms"])


@pytest.fixture
def reword(tmp_path, monkeypatch):
    def write(name, text, encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding)

    monkeypatch.setenv(own_words.VARIABLE, str(tmp_path))
    yield write
    wording.use({})


def test_a_lecturers_words_reach_the_worker_and_the_exports(reword, tmp_path):
    say = "<b>Zuerst</b> $ {node}: {most:# Kante|# Kanten}. </script>"
    reword("tour-puzzle.toml", f'[busiest-first]\nsay = "{say}"', "utf-8-sig")
    reword("common.toml", 'stairs = "Größe"', "utf-16")
    view = slp.view("tour")
    view.export(tmp_path / "tour.html")
    frames = played(view._scene)
    assert frames[1]["say"] == "<b>Zuerst</b> $ E: 4 Kanten. </script>"
    assert frames[2]["say"].startswith("Give each label")
    page = (tmp_path / "tour.html").read_text("utf-8")
    assert json.dumps(frames[1]["say"]).replace("<", "\\u003c") in page
    assert played(slp.view("label")._scene)[0]["stairs.title"] == "Größe"


def test_a_lecturers_words_reach_the_controls_the_exercises_and_the_verdicts(reword):
    reword("controls.toml", '[dual_ascent]\ntitle = "Aufstieg"\nvariant-simple = "<i>Einfach"')
    reword("exercises.toml", '[1a]\nworked = "<b>Das macht {answer}."')
    reword("tasks.toml", '[wrong-number]\nbeat = "<b>Falsch."\nfacts = "Richtig: {expected}"')
    view = slp.view("dual_ascent")
    assert view._setup["tabs"][0][1] == view._scene["title"] == "Aufstieg"
    assert view._page["controls"][0]["choices"] == [
        ("simple", "<i>Einfach"),
        ("extended", "Extended"),
    ]
    exercise = slp.exercise("1a")
    exercise._field.value = "10"
    assert "&lt;b&gt;Das macht 10." in exercise._verdict.value
    verdict = slp.exercise("cost").verdict(lambda graph, labeling: 0)
    assert verdict.facts == {"Richtig": "1"}
    assert "&lt;b&gt;Falsch." in verdict._repr_html_()


def test_a_copy_of_our_words_is_accepted_and_never_replaces_a_lecturers(reword, tmp_path):
    reword("common.toml", 'and = "{first} und {last}"')
    own_words.copy_to(tmp_path)
    theirs = own_words.lecturers_words()
    assert sorted(theirs) == FILES
    assert theirs["common"] == {"and": {"say": "{first} und {last}"}}


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("tour-puzle.toml", "", "no file 'tour-puzle.toml'. Did you mean 'tour-puzzle.toml'"),
        ("gap.toml.txt", "", "no file 'gap.toml.txt'. Did you mean 'gap.toml'"),
        ("notes.md", "", "holds no .toml file"),
        ("gap.toml", '[modle]\nrelax = ""', "gap.toml: there is no entry 'modle'. Did you mean"),
        ("gap.toml", '[model]\nrelx = ""', "gap.toml, [model]: there is no text 'relx'"),
        ("gap.toml", '[model]\nrelax = "{nmae}"', "[model] relax: there is no placeholder 'nmae'"),
        ("gap.toml", '[model]\nrelax = "{x.__class__}"', "no placeholder 'x.__class__'"),
        ("gap.toml", '[model]\nrelax = "{}"', "no placeholder ''"),
        ("gap.toml", '[model]\nrelax = "{x"', "[model] relax: a { has no partner"),
        ("gap.toml", "[model]\nrelax = 3", "[model] relax: this must be a text"),
        ("gap.toml", "[model]\nrelax = oops", "gap.toml: Invalid value (at line 2"),
        ("gap.toml", '[model]\nrelax = "é"', "gap.toml is not in Unicode"),
    ],
)
def test_a_fault_names_its_file_and_entry_and_the_lecture_goes_on(reword, name, text, cause):
    reword(name, text, "cp1252")
    with pytest.warns(UserWarning, match=re.escape(cause)):
        view = slp.view("label", nx.path_graph(3))
    assert cause in view._page["message"]["text"]
    assert played(view._scene)[0]["say"].startswith("Click a node")
