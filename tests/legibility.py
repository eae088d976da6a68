"""Plays scenes in a browser, and lists the texts that are covered, cut or missing."""

import random
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import networkx as nx

import slp_teach as slp
from slp_teach.ui.export import page as exported_page
from slp_teach.ui.frames.scene import on_show, part_of, states
from slp_teach.ui.widgets.session import stock_drawing

DETECTOR = Path(__file__).with_suffix(".js").read_text("utf-8").rstrip(";\n")
SCREENS = {
    "laptop": (1280, 720),
    "present": (1280, 720),
    "upright": (390, 760),
    "sideways": (844, 390),
}
VIEWS = {
    "tour": ("tour", {}),
    "graph": ("graph", {}),
    "label": ("label", {"reveal": True}),
    "closed_form": ("closed_form", {}),
    "simple": ("dual_ascent", {}),
    "extended": ("dual_ascent", {"variant": "extended"}),
    "details": ("dual_ascent", {"variant": "extended", "detail": True}),
    "gap": ("gap", {}),
    "prove": ("prove", {"seconds": 5}),
    "ledger": ("be_the_dual", {}),
    "by_hand": ("be_the_dual", {"mode": "all"}),
}
# Small graphs keep every number on a laptop and in the hall.
SMALL = ["path:2", "path:4", "path:7", "cycle:3", "cycle:7", "grid:2,2", "grid3", "k4", "spider"]
SMALL += ["perfect_tree:2,3", "greedy_trap"]
CROWDED = ["path:8", "path:12", "path:20", "path:40", "cycle:12", "cycle:21", "cycle:40"]
CROWDED += [f"perfect_tree:{size}" for size in ("2,4", "2,5", "3,3", "3,4", "4,3", "5,3")]
CROWDED += [f"grid:{size}" for size in ("2,6", "2,15", "3,4", "3,8", "8,3", "4,4", "5,5", "6,6")]
CROWDED += ["star:11", "complete:6", "gnm:10,16,1", "gnm:20,35,2", "random_tree:25,3"]
CROWDED += ["petersen", "long_names", "scribble"]
# An exported page has no tabs over it, so this takes away the room that they would.
TABS = ".slp:not([data-presenting]) { padding-top: 3em !important }"
GO = """async (frame) => {
    const scrubber = document.querySelector("[aria-label=Frame]");
    scrubber.value = frame;
    scrubber.dispatchEvent(new Event("input"));
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
}"""


class Look(NamedTuple):
    frame: int
    faults: list[str]
    numbers: int  # on edges and in badges
    drawn: int


def graph_named(name: str) -> nx.Graph:
    if name == "long_names":
        names = ["Llanfairpwllgwyngyll", "Saint-Rémy-de-Provence", "Ulm", "東京都", "1234567"]
        names += ["Newcastle upon Tyne", "WWWWWW", "Frankfurt am Main Flughafen"]
        return nx.relabel_nodes(nx.wheel_graph(8), dict(enumerate(names)))
    if name == "scribble":  # drawn in haste, with one node dropped on another
        graph, draw = nx.gnm_random_graph(11, 15, seed=4), random.Random(4)
        places = [(draw.uniform(0, 900), draw.uniform(0, 500)) for _ in range(10)]
        nx.set_node_attributes(
            graph, dict(enumerate([*places, (places[0][0] + 1, places[0][1])])), "pos"
        )
        return graph
    drawing = stock_drawing(name)
    graph = drawing.graph.to_networkx()
    places = {node: (x, -y) for node, (x, y) in zip(drawing.names, drawing.xy, strict=True)}
    if ":" not in name:
        nx.set_node_attributes(graph, places, "pos")
    return graph


def scenes_of(name: str, views: list[str]) -> Iterator[tuple[str, dict]]:
    """Work out some of the `VIEWS` in one app, so that they share their solves."""
    app = slp.app(graph_named(name))
    for view in views:
        page, options = VIEWS[view]
        app.presenter.go(page)
        app.presenter.page.values = app.presenter.page.defaults() | options
        app._wait()
        yield view, app.presenter.scene
    app.close()


def expected(scene: dict, state: dict) -> dict:
    """List, for each graph on show, the texts that must be drawn and the numbers that may be."""
    graphs = {}
    for spec in on_show(scene, state):
        if spec["kind"] != "graph":
            continue
        own, named = part_of(state, spec), []
        numbers = [(f"e{e}", text) for e, text in enumerate(own.get("edge_text", [])) if text]
        for key in own.get("named", own.get("marked", [])):
            ends = spec["edges"][int(key[1:])] if key[0] == "e" else [int(key[1:])]
            named += [(f"n{i}", spec["names"][i]) for i in ends]
            named += [number for number in numbers if number[0] == key]
        numbers += [(f"e{e}", text) for e, _, text, _ in own.get("tokens", [])]
        graphs[spec["id"]] = {"named": named, "numbers": numbers}
    return {"graphs": graphs}


def show(page, scene: dict, screen: str) -> None:
    width, height = SCREENS[screen]
    page.emulate_media(reduced_motion="reduce")
    page.set_viewport_size({"width": width, "height": height})
    page.set_content(exported_page(scene).decode() + f"<style>{TABS}</style>")
    if screen == "present":
        page.evaluate("Element.prototype.requestFullscreen = null")
        page.get_by_text("Present", exact=True).dispatch_event("click")
    page.evaluate(GO, 0)


def looks(page, scene: dict, screen: str, frames=None) -> Iterator[Look]:
    """Look at these frames of a scene, or at all of them."""
    show(page, scene, screen)
    look = f"async ([frame, wanted]) => {{ await ({GO})(frame); return (\n{DETECTOR})(wanted) }}"
    for frame, state in enumerate(states(scene)):
        if frames is None or frame in frames:
            found = page.evaluate(look, [frame, expected(scene, state)])
            yield Look(frame, found["faults"], found["numbers"], found["drawnNumbers"])
