"""The views that change the drawing: its nodes and edges, and its labels."""

from dataclasses import replace
from typing import Any, ClassVar

from slp_teach.core.problem import Labeling
from slp_teach.graphs.examples import EXAMPLES
from slp_teach.graphs.families import FAMILIES
from slp_teach.support.errors import check_choice
from slp_teach.ui.frames.canvas import canvas_scene
from slp_teach.ui.frames.labeling import labeling_scene
from slp_teach.ui.frames.scene import Scene
from slp_teach.ui.layouts import layout
from slp_teach.ui.widgets.pages.page import Control, Option, Page, menu, words
from slp_teach.ui.widgets.session import read_origin, stock_origin


class GraphPage(Page):
    """Its controls are read from the graph's origin, so that Undo takes them back too."""

    name = "graph"
    needs_edges = False

    def scene(self) -> Scene:
        return canvas_scene(self.session.drawing, self.session.origin)

    def controls(self) -> list[Control]:
        origin = self.session.origin
        family, sizes = read_origin(origin) if ":" in origin else ("", {})
        w, example = words.entry("graph"), origin if origin in EXAMPLES else ""
        families = menu({"": w["choose"]} | {name: f.title for name, f in FAMILIES.items()})
        examples = menu({"": w["choose"]} | {name: e.title for name, e in EXAMPLES.items()})
        controls = [families.control("family", family, w)]
        for name, size in sizes.items():
            least = FAMILIES[family].sizes.get(name, [0])[0]
            controls.append(Option("number", size, low=least).control(name, size, w))
        controls.append(examples.control("example", example, w))
        return controls if origin else controls + self.controls_for("tidy")

    def set(self, id: str, value: Any) -> None:
        if id == "example":
            check_choice(id, value, EXAMPLES)
            origin = value
        elif id == "family":
            check_choice(id, value, FAMILIES)
            origin = stock_origin(value, {k: n for k, (_, n) in FAMILIES[value].sizes.items()})
        elif ":" in self.session.origin:
            family, sizes = read_origin(self.session.origin)
            origin = stock_origin(family, sizes | {id: value})
        else:
            return  # a size typed just before the graph was replaced
        self.session.show_stock(origin)

    def press(self, id: str) -> None:
        drawing = self.session.drawing
        self.session.drawing = replace(drawing, xy=layout(drawing.graph))


class LabelPage(Page):
    name = "label"
    options: ClassVar = {"reveal": Option("toggle", False)}

    def scene(self) -> Scene:
        best = self.session.optimum().best
        return labeling_scene(self.session.drawing, best, self.values["reveal"])

    def result(self) -> Labeling:
        """The labels given so far; once every edge is covered, the rest are filled in."""
        graph, order = self.session.users_graph, self.session.drawing.order
        return graph.labeling(order if graph.staircase(order)[-1] else graph.completed(order))

    def controls(self) -> list[Control]:
        any_given = bool(self.session.drawing.order) and not self.values["reveal"]
        return self.controls_for("back", "reset", "reveal", enabled=any_given)

    def give(self, name: str, value: Any) -> None:
        if name == "labeling":
            self.session.give_labeling(value)
        else:
            super().give(name, value)

    def press(self, id: str) -> None:
        self.session.relabel(self.session.drawing.order[:-1] if id == "back" else ())

    def pick(self, keys: list[str], other: bool) -> None:
        order = self.session.drawing.order
        for i in (int(key[1:]) for key in keys if key[0] == "n"):
            self.session.relabel(tuple(j for j in order if j != i) if i in order else (*order, i))
