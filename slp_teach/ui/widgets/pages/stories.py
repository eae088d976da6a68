"""The views that play a story, and take no clicks on their pictures."""

from typing import Any, ClassVar

from slp_teach.studies.gaps import Gap
from slp_teach.support.api import VARIANTS, closed_form, dual_ascent
from slp_teach.support.duals import Ascent
from slp_teach.support.errors import SlpError
from slp_teach.support.proof import Proof
from slp_teach.support.result import Result
from slp_teach.ui.export import lp_file
from slp_teach.ui.frames.ascent import ascent_scene
from slp_teach.ui.frames.closed_form import closed_form_scene
from slp_teach.ui.frames.gap import gap_scene, quick_marks
from slp_teach.ui.frames.prove import proof_scene, searching_scene
from slp_teach.ui.frames.scene import Scene
from slp_teach.ui.frames.tour import cover_scene, tour_scene
from slp_teach.ui.widgets.jobs import Job
from slp_teach.ui.widgets.pages.page import Control, Option, Page, choice, folded, menu, seconds
from slp_teach.ui.widgets.session import SECONDS


class TourPage(Page):
    name = "tour"
    needs_edges = False

    def scene(self) -> Scene:
        # The other frames need the LP solver, which must not hold up the first page.
        session = self.session
        whole = session.scene(tour_scene, slow=True) if session.shown else None
        return whole or cover_scene(session.drawing) | {"pending": not session.shown}


class ClosedFormPage(Page):
    name = "closed_form"

    def scene(self) -> Scene:
        return closed_form_scene(self.session.drawing)

    def result(self) -> Result:
        return closed_form(self.session.users_graph)

    def controls(self) -> list[Control]:
        return self.controls_for("path:7", "cycle:7", "perfect_tree:2,4")


class AscentPage(Page):
    name = "dual_ascent"
    options: ClassVar = {
        "variant": choice(*VARIANTS),
        "predict": Option("toggle", False),
        "detail": Option("toggle", False),
    }

    def scene(self) -> Scene:
        session, solving = self.session, self.session.optimum()
        story = (ascent_scene, *(self.values[id] for id in self.options))
        # Only the last frame needs a labeling, so the others do not wait for one.
        whole = None if solving.running else session.scene(*story, solving.best)
        return whole or session.scene(*story, None) or self.waiting()

    def result(self) -> Ascent:
        return dual_ascent(self.session.users_graph, self.values["variant"])


class GapPage(Page):
    name = "gap"
    options: ClassVar = {
        "formulation": menu(("F2", "F1")),
        "triangles": Option("toggle", False),
        "solver": menu(("auto", "cbc")),
        "seconds": seconds(SECONDS),
    }

    _story: tuple = ()

    def _jobs(self) -> tuple[Job, Job]:
        session, limit = self.session, self.values["seconds"]
        lp = session.relaxed(self.values["triangles"] and any(session.drawing.graph.triangles()))
        if self.values["solver"] == "cbc":
            return lp, session.solved("cbc", limit)
        return lp, session.optimum(limit)

    def scene(self) -> Scene:
        session, graph = self.session, self.session.drawing.graph
        lp, integer = self._jobs()
        found, triangles = {False: session.relaxed().value}, self.values["triangles"]
        if any(graph.triangles()) and (triangles or graph.n <= 30):  # unasked, it must be quick
            found[True] = session.relaxed(triangles=True).value
        solved = {cuts: value for cuts, value in found.items() if value}
        quick = session.need("Bounding", quick_marks, inline=graph.m <= 200).value or {}
        formulation = self.values["formulation"]
        story = (session.drawing, formulation, triangles, solved, integer.best, quick, lp.error)
        if story != self._story:  # a running solve asks for five redraws a second
            self._story, self._scene = story, gap_scene(*story)
        return self._scene

    def result(self) -> Any:
        lp, integer = self._jobs()
        if not (lp.value and integer.best and integer.best.optimal):
            raise SlpError(lp.error or integer.error or "The optimum has not been proved.")
        relaxation, result = self.for_user(lp.value), self.for_user(integer.best)
        return Gap(relaxation.value, result.value, relaxation, result)

    def controls(self) -> list[Control]:
        solver = () if self.session.on_site else ("solver",)
        settings = self.controls_for("formulation", *solver, "seconds", "model")
        return [*self.controls_for("triangles"), *folded(settings)]

    def press(self, id: str) -> None:
        model = (self.session.drawing, self.values["formulation"], self.values["triangles"])
        self.session.download(f"{model[1]}.lp", lp_file, *model)


class ProvePage(Page):
    name = "prove"
    options: ClassVar = {"seconds": seconds(SECONDS)}

    def _job(self) -> Job:
        from slp_teach.solvers.proving.search import prove  # PuLP is slow to load

        return self.session.need("Proving", prove, time_limit=self.values["seconds"])

    def scene(self) -> Scene:
        session, job = self.session, self._job()
        if not isinstance(job.value, Proof):
            return searching_scene(session.drawing, job.best, job.error)
        return session.scene(proof_scene, job.value) or self.waiting()

    def result(self) -> Proof:
        job = self._job()
        if not isinstance(job.value, Proof):
            raise SlpError(job.error or "The search was stopped before it had a proof.")
        return self.for_user(job.value)

    def controls(self) -> list[Control]:
        ready = self.session.drawing.graph.m > 0 and isinstance(self._job().value, Proof)
        return self.controls_for("file", "seconds", enabled=ready)

    def press(self, id: str) -> None:
        self.session.download("proof.json", self.result().text.encode, inline=True)
