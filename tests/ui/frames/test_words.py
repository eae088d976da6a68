"""The files of words against the code that uses them, and a lecturer's own folder."""

import ast
import json
import re
from pathlib import Path

import networkx as nx
import pytest
from reading_scenes import played

import slp_teach as slp
from slp_teach.ui.drawing import Name
from slp_teach.ui.frames import wording
from slp_teach.ui.frames.board import formula
from slp_teach.ui.frames.released import RELEASED
from slp_teach.ui.frames.wording import Entry

FILES = sorted(path.stem for path in wording.OURS.glob("*.toml"))
PACKAGE = Path(slp.__file__).parent
SOURCES = [*(PACKAGE / "ui/frames").rglob("*.py"), *(PACKAGE / "ui/widgets").rglob("*.py")]
# These name some of the texts: variants, examples, the solvers' outcomes and the views' options.
NAMERS = ["support/api.py", "graphs/examples.py", "solvers/traces.py", "core/proofs.py"]


def strings(tree):
    constants = (node.value for node in ast.walk(tree) if isinstance(node, ast.Constant))
    named = (node.arg for node in ast.walk(tree) if isinstance(node, ast.keyword))
    return {text for text in (*constants, *named) if isinstance(text, str)}


def requests():
    """Yield each call for words that names its entry outright: file, entry and the values given."""
    for path in SOURCES:
        tree = ast.parse(path.read_text("utf-8"))
        for statement in tree.body:
            files = re.findall(r"Words\('(.*?)'\)", ast.unparse(statement))
            files = files or re.findall(r'^words = Words\("(.*)"\)', path.read_text("utf-8"), re.M)
            for call in (node for node in ast.walk(statement) if isinstance(node, ast.Call)):
                caller = ast.unparse(call.func).removesuffix(".entry")
                if caller == "COMMON" or (caller == "words" and files):
                    file = "common" if caller == "COMMON" else files[0]
                    yield file, call.args[0].value, {given.arg for given in call.keywords}


def test_every_placeholder_is_filled_and_every_value_has_one():
    found = list(requests())
    assert len(found) > 150
    for file, name, given in found:
        assert given == wording.offered(file, name), (file, name)


def test_every_entry_and_text_is_used():
    paths = [path for path in SOURCES if path.name != "released.py"]
    paths += [PACKAGE / name for name in NAMERS]
    known = set().union(*(strings(ast.parse(path.read_text("utf-8"))) for path in paths))
    script = (PACKAGE / "ui/web/static/rows.js").read_text("utf-8")
    known |= set(re.findall(r'words(?:\.|\[")([\w-]+)', script))
    asked = {(file, name) for file, name, _ in requests()}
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

    monkeypatch.setenv(wording.VARIABLE, str(tmp_path))
    yield write
    wording.use({})


def test_a_lecturers_words_reach_the_worker_and_the_exports(reword, tmp_path):
    say = "<b>Zuerst</b> $ {node}: {edges:# Kante|# Kanten}. </script>"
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


def test_a_copy_of_our_words_is_accepted_and_never_replaces_a_lecturers(reword, tmp_path):
    reword("common.toml", 'and = "{first} und {last}"')
    wording.copy_to(tmp_path)
    theirs = wording.lecturers_words()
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
