from typing import Any, ClassVar

from slp_teach.graphs.sweeps import SWEEPS
from slp_teach.solvers.worker import Call
from slp_teach.studies.hunt import Hunt, gap_hunt
from slp_teach.ui.frames.hunt import drawing_of, gallery, hunt_scene
from slp_teach.ui.frames.scene import Scene
from slp_teach.ui.widgets.pages.page import Option, Page, menu


class HuntPage(Page):
    name = "hunt"
    needs_edges = False
    options: ClassVar = {
        "graphs": menu({name: sweep.title for name, sweep in SWEEPS.items()}),
        "up_to": Option("number", 6, low=2, high=100),
    }

    def set(self, id: str, value: Any) -> None:
        super().set(id, value)
        if id == "graphs":
            self.values["up_to"] = min(self.values["up_to"], SWEEPS[value].most)

    def result(self) -> Hunt:
        args = (self.values["graphs"], self.values["up_to"])
        call = Call(gap_hunt, args, {})
        return self.session.jobs.need(args, "Hunting", call).best or Hunt([], 0)

    def scene(self) -> Scene:
        self._shown = self.result()
        return hunt_scene(self._shown)

    def pick(self, keys: list[str], other: bool) -> None:
        self.session.show(drawing_of(gallery(self._shown)[int(keys[0][1:])].graph))
        self.session.goto = "gap"
