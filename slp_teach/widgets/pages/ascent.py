from typing import ClassVar

from slp_teach.frames.common import notice
from slp_teach.frames.scene import Scene
from slp_teach.methods.dual_ascent import dual_ascent
from slp_teach.methods.duals import Ascent
from slp_teach.widgets.options import Option, choice
from slp_teach.widgets.pages.page import Page
from slp_teach.widgets.worker import Call

# Nodes × edges. Past these the LP is too slow to be worth a line, and the scene needs the worker.
LP_SIZE, INLINE_SIZE = 12_000, 3_000


class AscentPage(Page):
    title = "Dual ascent"
    options: ClassVar = {
        "variant": choice("Variant", simple="Simple", extended="Extended"),
        "predict": Option("toggle", "Predict the step", False),
    }

    def scene(self) -> Scene:
        session, drawing = self.session, self.session.drawing
        size = drawing.graph.n * drawing.graph.m
        lp = session.relaxed().value if size <= LP_SIZE else None
        solving = session.solved()
        best = None if solving.running else solving.best
        variant, predict = self.values["variant"], self.values["predict"]
        # The plain scene is shown until the one with the LP and the optimum in it is ready.
        ready = None
        for known in [(None, None)] * (size > INLINE_SIZE) + [(lp, best)]:
            call = Call(
                "slp_teach.frames.ascent:ascent_scene", (drawing, variant, *known, predict), {}
            )
            key = (session.rev, tuple(drawing.xy), variant, predict, *known)
            ready = session.jobs.need(key, "Ascending", call, size <= INLINE_SIZE).value or ready
        return ready or notice(drawing, "Dual ascent", "The steps are not worked out yet.")

    def result(self) -> Ascent:
        return dual_ascent(self.session.users_graph, self.values["variant"])
