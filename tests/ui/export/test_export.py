import re
import subprocess
from xml.etree import ElementTree

import networkx as nx
import pytest
from matplotlib.figure import Figure
from oracles import AWKWARD_NAMES
from PIL import Image
from pulp.apis.coin_api import pulp_cbc_path

import slp_teach as slp
from slp_teach.support.backends import cbc_works
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.export import lp_file

AWKWARD = nx.cycle_graph(AWKWARD_NAMES)


def svg_texts(path):
    # matplotlib draws letters as paths, and notes each text in a comment.
    ElementTree.parse(path)
    return re.findall(r"<!-- (.*?) -->", path.read_text("utf-8"))


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("tour", {}, "What to remember"),
        ("be_the_dual", {"mode": "all"}, "Bound 8"),
        ("graph", {}, "This is a cycle on 8 nodes."),
        ("label", {"reveal": True}, "An optimum"),
        ("closed_form", {}, "dual bound = 20"),
        ("dual_ascent", {"variant": "extended"}, "The ledger"),
        ("be_the_dual", {}, "Bound 8"),
        ("gap", {}, "No integrality gap"),
        ("methods", {}, "Optimum 20"),
        ("methods", {"method": "F2"}, "Optimum 20"),
        ("methods", {"method": "lagrangian"}, "The step size"),
        ("methods", {"mode": "benders"}, "The dual's value for each γ"),
        ("methods", {"mode": "compare", "f2": False}, "lagrangian"),
        ("hunt", {"up_to": 4}, "9 of 9"),
    ],
)
def test_every_view_exports_a_frame_whatever_the_names(name, options, words, tmp_path):
    slp.view(name, AWKWARD, **options).export(tmp_path / "frame.svg")
    assert words in svg_texts(tmp_path / "frame.svg")


def test_pictures_and_a_gif(tmp_path):
    view = slp.view("dual_ascent", nx.path_graph(4))
    for name in ("a.png", "a.PDF", "a.gif"):
        view.export(tmp_path / name, frame=2)
    assert Image.open(tmp_path / "a.png").size == (1920, 1080)
    assert (tmp_path / "a.PDF").read_bytes().startswith(b"%PDF")
    assert Image.open(tmp_path / "a.gif").n_frames == len(view._scene["frames"]) == 11


@pytest.mark.parametrize(
    ("name", "frame", "cause"),
    [("a.docx", 0, "Choose from"), ("a.svg", 5, "from 0 to 0"), ("no/a.html", 0, "Cannot write")],
)
def test_a_bad_export_is_named(name, frame, cause, tmp_path):
    with pytest.raises(slp.SlpError, match=cause):
        slp.view("graph").export(tmp_path / name, frame)


def test_tikz_holds_the_labeling_and_escapes_names(tmp_path):
    slp.view("label", AWKWARD, reveal=True).export(tmp_path / "g.tex")
    text = (tmp_path / "g.tex").read_text("utf-8")
    assert sorted(re.findall(r"\(v\d\) at \(.*\) \{(\d)\};", text)) == list("12345678")
    assert text.count(") -- (v") == 8
    for safe in (r"\textbackslash{}input\{x\}", r"100\% \& \#1", r"\$x\_\{", "line break"):
        assert safe in text


def test_no_name_can_end_the_pages_script(tmp_path):
    slp.view("dual_ascent", AWKWARD).export(tmp_path / "a.html")
    text = (tmp_path / "a.html").read_text("utf-8")
    assert text.count("</script>") == text.count("<script") == 2


@pytest.mark.skipif(not cbc_works(), reason="the bundled CBC does not run here")
@pytest.mark.parametrize("formulation", ["F1", "F2"])
def test_cbc_solves_the_lp_file(formulation, tmp_path):
    (tmp_path / "m.lp").write_bytes(lp_file(Drawing.of(AWKWARD), formulation, False))
    done = subprocess.run(
        [pulp_cbc_path, "m.lp", "solve"], cwd=tmp_path, capture_output=True, text=True
    )
    assert re.search(r"Objective value:\s+20\.0", done.stdout)


def test_the_public_plots_draw_on_the_axes_given():
    grid = slp.example("grid3")
    gap, (one, two, three) = slp.integrality_gap(grid), Figure((14, 4)).subplots(1, 3)
    assert slp.plot_labeling(grid, gap.result.labeling, ax=one).get_title() == "Cost 30"
    assert list(slp.plot_ascent(slp.dual_ascent(grid), ax=two).lines[-1].get_ydata()) == [
        12,
        20,
        24,
    ]
    written = {text.get_text() for text in slp.plot_gap(gap, three).texts}
    assert {"LP: 89/3", "simple ascent: 24", "integrality gap 1/3"} <= written
    assert gap.result._repr_png_().startswith(b"\x89PNG")
    assert slp.solve(AWKWARD)._repr_png_().startswith(b"\x89PNG")
