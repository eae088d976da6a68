"""The presenter's host in a web worker. It is to the site what widgets/view.py is to Jupyter."""

import json
from typing import Any

from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames.scene import Scene
from slp_teach.ui.site import optimum
from slp_teach.ui.site.pool import Browser, Pool
from slp_teach.ui.widgets.jobs import Job, Jobs
from slp_teach.ui.widgets.pages import PAGES
from slp_teach.ui.widgets.pages.stories import TourPage
from slp_teach.ui.widgets.presenter import Presenter
from slp_teach.ui.widgets.session import FIRST_GRAPH, SECONDS, Session

VIEWS = ("tour", "graph", "label", "closed_form", "dual_ascent", "gap", "prove", "be_the_dual")


class SiteSession(Session):
    on_site = True

    def show(self, drawing: Drawing, origin: str = "", rev: str = "") -> None:
        # Back opens the same graph again, which should not lose the work done on it.
        same = hasattr(self, "drawing") and drawing.to_json() == self.drawing.to_json()
        super().show(drawing, origin, rev or (self.rev if same else ""))

    def solved(self, name: str = "auto", seconds: int = SECONDS, title: str = "Solving") -> Job:
        return self.need(title, optimum.solve, time_limit=seconds)


def site_presenter(jobs: Jobs, tour: Scene, work: dict[str, Any], words: dict) -> Presenter:
    """Open on `tour`, which was made for the drawing in `work` when the site was built."""
    first = Drawing.from_json(work)

    class SiteTourPage(TourPage):
        def scene(self) -> Scene:
            # Worked out again by another solver, the tour could change under the visitor.
            if self.session.drawing.to_json() == first.to_json():
                return tour | {"key": "built"}
            return super().scene()

    pages = {name: PAGES[name] for name in VIEWS} | {"tour": SiteTourPage}
    presenter = Presenter(pages, SiteSession(jobs, words))
    presenter.session.show(first, FIRST_GRAPH, "first")
    return presenter


def site_traits(presenter: Presenter) -> dict[str, Any]:
    """Return the traits, and the shared code up to its frame, which the page adds."""
    return presenter.traits() | {"_stop": presenter.code(0).rpartition("/")[0] + "/"}


class Host:
    """Takes the page's messages, and posts back the replies and the traits that have changed."""

    def __init__(self, browser: Browser, start: str) -> None:
        self._browser = browser
        self.pool = Pool(browser, self._redraw)
        self._presenter = site_presenter(self.pool, **json.loads(start))
        self._shown = site_traits(self._presenter)
        self._edits = 0  # so that the page can tell a drawing that its own edit has overtaken

    def receive(self, text: str, buffers: list) -> None:
        message = json.loads(text)
        if message["type"] == "edit":
            self._edits += 1
            self._shown["_work"] = message["work"]
            self._presenter.edit(message["work"])
            self._redraw()
            return
        reply = self._presenter.receive(message, buffers)
        if message["type"] != "ping":
            self._redraw()
        self._browser.post(json.dumps({"reply": reply}))

    def _redraw(self) -> None:
        for reply, content in self._presenter.downloads():
            self._browser.post(json.dumps({"reply": reply}), content)
        traits = site_traits(self._presenter)
        changed = {name: value for name, value in traits.items() if value != self._shown[name]}
        self._shown = traits
        self._browser.post(json.dumps({"traits": changed, "edits": self._edits}))
