"""The widget behind the app and behind each view on its own."""

import os
import threading
from collections.abc import Callable
from typing import Any

import anywidget
import networkx as nx
import traitlets

from slp_teach.support.errors import check_choice
from slp_teach.ui import export
from slp_teach.ui.course import lessons
from slp_teach.ui.frames.scene import Scene
from slp_teach.ui.web import bundle
from slp_teach.ui.web.notebook import show_live
from slp_teach.ui.widgets.jobs import Jobs, warm_up
from slp_teach.ui.widgets.pages import PAGES
from slp_teach.ui.widgets.presenter import Presenter
from slp_teach.ui.widgets.session import FIRST_GRAPH, Session
from slp_teach.ui.widgets.still import Still

# Set on Binder and in Colab. Their pages change address between visits, and so lose their storage.
FLEETING = ["BINDER_REPO_URL", "COLAB_RELEASE_TAG"]


def app(graph: nx.Graph | None = None) -> "View":
    """All the views, sharing one graph. It opens on the tour of the 3×3 grid, or of `graph`."""
    return View(list(PAGES), graph, {})


def view(name: str, graph: nx.Graph | None = None, **options: Any) -> "View":
    """One view for a notebook cell. docs/api.md lists the names and their options."""
    check_choice("view", name, PAGES)
    # The hunt's gallery needs somewhere to open a graph.
    return View([name, "gap"] if name == "hunt" else [name], graph, options)


class View(anywidget.AnyWidget):
    _esm = bundle.script("widget")
    _css = bundle.styles()
    _setup = traitlets.Dict().tag(sync=True)
    _work = traitlets.Dict().tag(sync=True, echo_update=False)  # the browser edits this one too
    _page = traitlets.Dict().tag(sync=True)
    _scene = traitlets.Dict().tag(sync=True)

    def __init__(self, views: list[str], graph: nx.Graph | None, options: dict[str, Any]) -> None:
        self._turn = threading.RLock()  # the saved picture is made in a thread
        self._ready = False
        self._session = Session(Jobs(self._announce))
        self.presenter = Presenter({name: PAGES[name] for name in views}, self._session)
        self._still = Still(self._finished_scene)
        if graph is None:
            self._session.show_stock(FIRST_GRAPH)
        else:
            self._session.show_graph(graph)
        for id, value in options.items():
            self.presenter.page.give(id, value)
        setup = self.presenter.setup() | {"fleeting": any(map(os.getenv, FLEETING))}
        if len(views) == len(PAGES):
            course = lessons() | {"sandbox.ipynb": "Sandbox"}
            # The links are relative, so they hold only where the lessons lie beside the notebook.
            setup["course"] = [link for link in course.items() if os.path.exists(link[0])]
            setup["reference"] = (bundle.STATIC / "reference.html").read_text(encoding="utf-8")
            setup["full"] = True
        with self._turn:
            super().__init__(_setup=setup, **self.presenter.traits())
            self._ready = True
        self.on_msg(self._receive)
        self.observe(self._edited, "_work")
        self.observe(lambda _: self._still.renew_soon(), "_scene")

    @property
    def graph(self) -> nx.Graph:
        """The graph on show, with each node's place as `pos`. Assign one to replace it."""
        with self._turn:
            graph = self._session.users_graph.to_networkx()
            for node, (x, y) in zip(graph, self._session.drawing.xy, strict=True):
                graph.nodes[node]["pos"] = (x, -y)
        return graph

    @graph.setter
    def graph(self, graph: nx.Graph) -> None:
        with self._turn:
            self._session.show_graph(graph)
            self._redraw()

    @property
    def result(self) -> Any:
        """What the view has worked out, after waiting for any solver."""
        self._wait()
        with self._turn:
            return self.presenter.page.result()

    def export(self, path: str | os.PathLike[str], frame: int = -1) -> None:
        """Write .html or .gif (every frame), or .svg, .png, .pdf or .tex (one; 0 is the first)."""
        self._wait()
        export.write(path, self.presenter.scene, frame)

    def close(self) -> None:
        self._ready = False
        if hasattr(self, "_session"):
            self._session.jobs.cancel()
        super().close()

    def set_state(self, sync_data: dict[str, Any]) -> None:
        # A redraw between an edit's arrival and `_edited` would send the old drawing back.
        with self._turn:
            super().set_state(sync_data)

    def __repr__(self) -> str:
        return f"<slp-teach view {self.presenter.view!r}>"

    def _ipython_display_(self) -> None:
        show_live(self)
        self._still.show(self.presenter.scene)

    def _wait(self, redraw: Callable[[], object] | None = None) -> None:
        """Redraw until no job is left. One job's end can call for the next."""
        jobs = self._session.jobs
        self._session.shown = True
        while True:
            with self._turn:
                (redraw or self._redraw)()
                running = [job for job in jobs.wanted if job.running]
                if not self._ready or (not running and jobs.settled):
                    return
            for job in running[:1]:
                job.finished.wait(jobs.pause)

    @property
    def _busy(self) -> bool:
        """Whether the browser has yet to see the end of some job."""
        return self._scene["pending"] or bool(self._session.downloads)

    def _finished_scene(self) -> Scene:
        self._wait(self.presenter.redraw)  # which sends nothing
        return self.presenter.scene

    def _announce(self) -> None:
        """Ask the browser to ping.

        Colab drops what a job's thread sends. So every change goes out in answer to the browser,
        which also pings by itself after as many seconds as the last answer's "again".
        """
        if self._ready:
            self.send({"type": "news"})

    def _receive(self, _: object, message: dict[str, Any], buffers: list) -> None:
        kind = message.get("type")
        with self._turn:
            reply = self.presenter.receive(message, buffers)
            if kind == "shown" and len(self.presenter.pages) > 1:
                warm_up()
            if kind != "ping" or self._busy:
                self._redraw()
            self.send(reply | {"again": self._session.jobs.pause if self._busy else None})

    def _edited(self, change: dict[str, Any]) -> None:
        with self._turn:
            if change["new"] != self.presenter.work():
                self.presenter.edit(change["new"])
                self._redraw()
                self._announce()  # the edit may have started a job

    def _redraw(self) -> None:
        with self._turn:
            if not self._ready:
                return
            for reply, content in self.presenter.downloads():
                self.send(reply, [content])
            with self.hold_sync():
                for name, value in self.presenter.traits().items():
                    setattr(self, name, value)
