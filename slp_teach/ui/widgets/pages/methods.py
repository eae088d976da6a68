"""The views that run experiments: Methods, with its three modes, and Gap hunt."""

from typing import Any, ClassVar

from slp_teach.graphs.families import SWEEPS
from slp_teach.solvers.solve import SETTINGS
from slp_teach.solvers.traces import GreedyTrace, LagrangianTrace, SearchTrace
from slp_teach.solvers.worker import Call
from slp_teach.studies.comparison import Comparison
from slp_teach.studies.gaps import Hunt, gap_hunt
from slp_teach.support.errors import SlpError
from slp_teach.ui.frames.common import notice
from slp_teach.ui.frames.hunt import drawing_of, gallery, hunt_scene
from slp_teach.ui.frames.methods.benders import benders_scene
from slp_teach.ui.frames.methods.heuristics import greedy_scene, lagrangian_scene
from slp_teach.ui.frames.methods.progress import comparison_scene, progress_scene, words
from slp_teach.ui.frames.methods.search import search_scene
from slp_teach.ui.frames.scene import Scene
from slp_teach.ui.widgets.jobs import Job
from slp_teach.ui.widgets.pages.page import Control, Option, Page, choice, menu, seconds

AT_FIRST = ("auto", "greedy", "lagrangian", "f2")
COMPARED = ("auto", "greedy", "anneal", "lagrangian", "f1", "f2", "cp", "cbc")


class MethodsPage(Page):
    name = "methods"
    options: ClassVar = {
        "mode": choice("watch", "compare", "benders"),
        "method": menu((*COMPARED, *SETTINGS)),
        "seconds": seconds(10),
        **{name: Option("toggle", name in AT_FIRST) for name in COMPARED},
    }

    def start(self) -> None:
        self._edge = self.session.drawing.graph.m // 2

    def controls(self) -> list[Control]:
        if self.values["mode"] == "compare":
            return self.controls_for("mode", *COMPARED, "seconds", "csv")
        if self.values["mode"] == "benders":
            return self.controls_for("mode")
        if self.values["method"] == "greedy":
            return self.controls_for("mode", "method", "greedy_trap")
        return self.controls_for("mode", "method", "seconds")

    def scene(self) -> Scene:
        if self.values["mode"] == "compare":
            jobs = self._race()
            failures = {name: job.error for name, job in jobs.items() if job.error}
            return comparison_scene({n: job.best for n, job in jobs.items() if job.best}, failures)
        if self.values["mode"] == "benders":
            return benders_scene(self.session.drawing, self._edge, self.held)
        return self._watch()

    def result(self) -> Any:
        if self.values["mode"] == "compare":
            found = {name: job.best for name, job in self._race().items() if job.best}
            return Comparison({name: self.for_user(result) for name, result in found.items()})
        if self.values["mode"] == "benders":
            return self.session.users_graph.labeling(self.session.drawing.completed)
        job = self._job(self.values["method"])
        if job.best is None:
            raise SlpError(job.error or "The solve was cancelled before it had an answer.")
        return self.for_user(job.best)

    def press(self, id: str) -> None:
        if id == "csv":
            self.session.download("comparison.csv", self.result().to_csv().encode, inline=True)
        else:
            super().press(id)

    def pick(self, keys: list[str], other: bool) -> None:
        if keys[0][0] == "e":
            self._edge = int(keys[0][1:])
        else:
            self.swap(int(keys[0][1:]), self.session.drawing.completed)

    def _job(self, name: str) -> Job:
        return self.session.solved(name, self.values["seconds"], f"Running {name}")

    def _race(self) -> dict[str, Job]:
        """One at a time, so that their times are comparable."""
        jobs = {}
        for name in filter(self.values.get, COMPARED):
            job = jobs[name] = self._job(name)
            if job.running or job.cancelled:
                break
        return jobs

    def _watch(self) -> Scene:
        session, name = self.session, self.values["method"]
        job = self._job(name)
        result, story = job.best, None
        if result is None:
            w = words.entry("no-answer", method=name, error=job.error)
            return notice(session.drawing, w, "failed" if job.error else "say")
        if isinstance(result.trace, GreedyTrace):
            best = session.solved(seconds=self.values["seconds"]).value
            story = session.scene(greedy_scene, result, best)
        elif isinstance(result.trace, SearchTrace):
            story = session.scene(search_scene, result)
        elif isinstance(result.trace, LagrangianTrace) and result.trace.snapshots:
            story = session.scene(lagrangian_scene, result)
        shown = story or progress_scene(session.drawing, result)
        return shown | {"key": f"{name} {shown['key']}"}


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
