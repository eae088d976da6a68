from typing import Any, ClassVar

from slp_teach.core.problem import Labeling
from slp_teach.ui.frames.labeling import labeling_scene
from slp_teach.ui.frames.scene import Scene
from slp_teach.ui.widgets.options import Control, Option, button
from slp_teach.ui.widgets.pages.page import Page


class LabelPage(Page):
    title = "Label it"
    options: ClassVar = {"reveal": Option("toggle", "Reveal an optimum", False)}

    def scene(self) -> Scene:
        best = self.session.optimum().best
        return labeling_scene(self.session.drawing, best, self.values["reveal"])

    def result(self) -> Labeling:
        """The labels given so far; once every edge is covered, the rest are filled in."""
        graph, order = self.session.users_graph, self.session.drawing.order
        return graph.labeling(order if graph.staircase(order)[-1] else graph.completed(order))

    def controls(self) -> list[Control]:
        any_given = bool(self.session.drawing.order) and not self.values["reveal"]
        buttons = [button("back", "Take back", any_given), button("reset", "Start over", any_given)]
        return buttons + super().controls()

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
