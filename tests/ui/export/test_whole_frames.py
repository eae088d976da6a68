"""An export holds every text and mark of its frame, and no text lies on another."""

import re
import shutil
import subprocess
import warnings
from collections import Counter
from functools import cache
from itertools import combinations

import networkx as nx
import pytest
from legibility import scenes_of
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle, Wedge
from matplotlib.text import Text
from oracles import AWKWARD_NAMES

import slp_teach as slp
from slp_teach.ui.export import exported
from slp_teach.ui.export.tikz import escaped
from slp_teach.ui.figures.slide import slide
from slp_teach.ui.figures.style import colour, styled
from slp_teach.ui.frames.scene import on_show, part_of, states

# A graph, a view, and the part of a state that the last frame with the most of it is chosen by.
FRAMES = [
    ("grid3", "tour", "tokens"),
    ("grid:3,8", "extended", "tokens"),
    ("grid:5,5", "gap", "marked"),
    ("grid:4,4", "details", "marked"),
    ("long_names", "gap", "pies"),
    ("scribble", "by_hand", "edge_text"),
]


@cache
def frame_of(graph, view, part):
    ((_, scene),) = scenes_of(graph, [view])
    played = list(states(scene))

    def amount(frame):
        shown = (part_of(played[frame], spec) for spec in on_show(scene, played[frame]))
        return sum(len(own.get(part, [])) for own in shown), frame

    frame = max(range(len(played)), key=amount)
    return scene, frame, played[frame]


def plain(text):
    return re.sub(r"\s", "", str(text))


def graph_texts(spec, own):
    texts = [*own.get("node_text", spec["names"]), *own.get("node_note", [])]
    return [*texts, *own.get("edge_text", []), *(token[2] for token in own.get("tokens", []))]


def texts_of(spec, own):
    texts = [own.get("title", spec["title"]), *(words for *_, words in own.get("legend", []))]
    if spec["kind"] == "graph":
        texts += graph_texts(spec, own)
    if spec["kind"] == "heat":
        texts += [*spec["columns"], *{int(value) for value in own["values"] if value}]
    for line in own.get("lines", []):
        texts += [line["text"], line.get("value", ""), line.get("working", "")]
        texts += [
            words for share, tone, words in line.get("parts", []) if share and "label" not in tone
        ]
    return [*texts, *spec.get("lines", [])]


@pytest.mark.parametrize("case", FRAMES, ids=str)
def test_a_picture_holds_its_whole_frame(case):
    scene, _, state = frame_of(*case)
    with styled(scene["panels"]):
        figure = slide(scene, state)
        figure.draw_without_rendering()
    drawn = [*figure.texts, *(text for ax in figure.axes for text in ax.texts)]
    drawn = [text for text in drawn if text.get_text().strip()]
    whole, counts = (
        plain("".join(map(Text.get_text, drawn))),
        Counter(plain(t.get_text()) for t in drawn),
    )
    shown = [(spec, part_of(state, spec)) for spec in on_show(scene, state)]
    wanted = [state["say"], state["beat"], *(text for panel in shown for text in texts_of(*panel))]
    assert not [text for text in wanted if plain(text) not in whole]
    numbers = Counter(text for _, own in shown for text in own.get("edge_text", []) if text)
    numbers += Counter(token[2] for _, own in shown for token in own.get("tokens", []))
    assert not numbers - counts
    slices = sum(len(pie) for _, own in shown for pie in own.get("pies", []))
    assert len(figure.findobj(Wedge)) == slices
    halos = [line for ax in figure.axes for line in ax.lines if line.get_zorder() == 0]
    assert len(halos) == sum(len(own.get("marked", [])) for _, own in shown)
    back = [spec for spec, _ in shown if state["focus"] and spec["id"] not in state["focus"]]
    assert sum(isinstance(artist, Rectangle) for artist in figure.artists) == len(back)

    boxes = [(Text.get_window_extent(text).padded(-3), text.get_text()) for text in drawn]
    assert not [
        words for box, words in boxes if not all(figure.bbox.contains(*p) for p in box.corners())
    ]
    long = [(box, words) for box, words in boxes if len(words) > 1]  # a formula's signs touch
    assert not [(a[1], b[1]) for a, b in combinations(long, 2) if a[0].overlaps(b[0])]


@pytest.mark.parametrize("case", FRAMES, ids=str)
def test_tikz_holds_its_whole_graph(case):
    scene, frame, state = frame_of(*case)
    source = exported("tex", scene, frame).decode()
    shown = [(spec, part_of(state, spec)) for spec in on_show(scene, state) if "xy" in spec]
    nodes = re.findall(r"^\\node\[(?:vertex|tag).*?\) \{(.*)\};$", source, re.MULTILINE)
    drawn = Counter(plain(re.sub(r"\\bfseries|\\\\|[{}]", "", text)) for text in nodes)
    wanted = (plain(escaped(text)) for panel in shown for text in graph_texts(*panel))
    assert not Counter(filter(None, wanted)) - drawn
    assert all(escaped(text) in source for _, own in shown for *_, text in own.get("legend", []))
    assert source.count(" arc ") == sum(len(pie) for _, own in shown for pie in own.get("pies", []))
    assert source.count("line cap=round") == sum(len(own["marked"]) for _, own in shown)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="no pdflatex was found")
def test_latex_compiles_the_tikz(tmp_path):
    names = [name for name in AWKWARD_NAMES if str(name).isascii()]
    slp.view("label", nx.cycle_graph(names), reveal=True).export(tmp_path / "names.tex")
    pictures = "\n".join(exported("tex", *frame_of(*case)[:2]).decode() for case in FRAMES[:3])
    opening = r"\documentclass{article}\usepackage{tikz}\begin{document}\input{names}"
    (tmp_path / "a.tex").write_text(f"{opening}\n{pictures}\\end{{document}}", "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-800:]


def test_no_two_labels_of_a_lecture_share_a_colour():
    assert len({colour(f"label{k}") for k in range(40)}) == 40


def draw_named(name):
    figure = Figure()
    slp.plot_labeling(nx.path_graph([name, "b"]), {name: 1, "b": 2}, figure.subplots())
    figure.draw_without_rendering()


def test_a_japanese_name_gets_an_installed_font():
    paths = [path for path in font_manager.findSystemFonts() if "emoji" not in path.lower()]
    if not any(font_manager.get_font(path).get_char_index(ord("東")) for path in paths):
        pytest.skip("no font with Japanese letters is installed")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        draw_named("東京")


def test_a_letter_that_no_font_has_is_named_once(monkeypatch):
    monkeypatch.setattr(font_manager, "findSystemFonts", list)
    with pytest.warns(UserWarning, match="No installed font has the letter U\\+5927") as said:
        draw_named("大阪")
        draw_named("大阪")
    assert len(said) == 1
