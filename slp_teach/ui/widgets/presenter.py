"""Turns the browser's messages into changes of the session, and the session into what to show."""

import time
import uuid
from collections.abc import Iterator
from typing import Any

from slp_teach.graphs.reading import FORMATS
from slp_teach.studies.gaps import Hunt
from slp_teach.support import limits
from slp_teach.support.errors import check_choice, explain
from slp_teach.support.result import Result
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.export import KINDS, exported
from slp_teach.ui.frames.common import notice
from slp_teach.ui.frames.scene import Scene
from slp_teach.ui.frames.wording import COMMON, Words, use
from slp_teach.ui.widgets import links
from slp_teach.ui.widgets.jobs import SOON
from slp_teach.ui.widgets.pages import PAGES, UNDER_MORE
from slp_teach.ui.widgets.pages.page import Page
from slp_teach.ui.widgets.session import Session

words = Words("controls")


class Presenter:
    """Has two hosts: the widget in view.py, and the static site."""

    def __init__(self, pages: dict[str, type[Page]], session: Session) -> None:
        self.session = session
        self.pages = {name: page(session) for name, page in pages.items()}
        self.view = next(iter(self.pages))
        self.jump: dict[str, Any] | None = None
        self.scene: Scene  # as of the last redraw
        self._asker = None
        self._stop = ""  # a code's frame, until the scene that holds it is complete

    @property
    def page(self) -> Page:
        self.pages[self.view].catch_up()
        return self.pages[self.view]

    def go(self, view: str, frame: int | None = None, stop: str = "") -> None:
        check_choice("view", view, self.pages)
        self.view, self.jump, self._stop = view, {"frame": frame, "id": uuid.uuid4().hex}, stop

    def setup(self) -> dict[str, Any]:
        """List what the browser needs to know once."""
        use(self.session.words)
        return {
            "tabs": [[n, words.entry(n)["title"], PAGES[n] not in UNDER_MORE] for n in self.pages],
            "formats": list(FORMATS.items()),
            "exports": [(kind, words.entry("exports")[kind]) for kind in KINDS],
            "upload_bytes": limits.UPLOAD_BYTES,
        }

    def traits(self) -> dict[str, Any]:
        """Redraw, and return all that the browser shows."""
        page = self.redraw()
        return {"_work": self.work(), "_page": page, "_scene": self.scene}

    def downloads(self) -> Iterator[tuple[dict[str, Any], bytes]]:
        """Hand over each file that is ready, once, to the page that asked last."""
        for name, job in [item for item in self.session.downloads if not item[1].running]:
            self.session.downloads.remove((name, job))
            if job.error:
                self.session.say(job.error, "warn")
            elif not job.cancelled:
                yield {"type": "download", "name": name, "sender": self._asker}, job.value

    def work(self) -> dict[str, Any]:
        session = self.session
        return session.drawing.to_json() | {"rev": session.rev, "origin": session.origin}

    def edit(self, work: dict[str, Any]) -> None:
        """Follow the browser's edit of the drawing."""
        try:
            self.session.show(Drawing.from_json(work), work["origin"], work["rev"])
            self.session.message = None
        except Exception as error:
            self.session.say(explain(error), "warn")

    def receive(self, message: dict[str, Any], buffers: list) -> dict[str, Any]:
        """Answer a message. Whatever goes wrong becomes a line to the user."""
        reply = {"sender": message.get("sender")}
        if message.get("type") != "ping":
            self._asker = reply["sender"]
        try:
            return reply | self.handle(message, buffers)
        except Exception as error:
            self.session.say(explain(error), "warn")
            return reply

    def handle(self, message: dict[str, Any], buffers: list) -> dict[str, Any]:
        """Act on one message, and return the reply."""
        session, kind = self.session, message["type"]
        use(session.words)
        session.shown = True
        if kind not in ("ping", "shown"):
            session.message = None
        if kind in ("set", "press", "pick", "drag") and message["view"] != self.view:
            return {}  # a click that was still on its way when the view changed
        if kind in ("pick", "drag") and message["rev"] != session.rev:
            return {}
        if kind == "view":
            self.go(message["name"], message["frame"])
        elif kind == "set":
            self.go(self.view)
            self.page.set(message["id"], message["value"])
        elif kind == "press":
            self.page.press(message["id"])
        elif kind == "pick":
            self.page.pick(message["keys"].split(), message["other"])
        elif kind == "drag":
            self.page.drag(message["key"], message["steps"])
        elif kind == "open":
            options = message["format"], message.get("encoding", "")
            if report := self.open(bytes(buffers[0]), message["name"], *options):
                return {"type": "reading", **report}
        elif kind == "export":
            check_choice("kind of file", message["kind"], KINDS)
            name = f"{self.view}.{message['kind']}"
            session.download(name, exported, message["kind"], self.scene, message["frame"])
        elif kind == "share":
            return {"type": "code", "code": self.code(message["frame"])}
        elif kind == "cancel":
            session.jobs.cancel()
        elif kind == "retry":
            session.jobs.retry()
        if session.goto in self.pages:
            self.go(session.goto)
        session.goto = None
        return {}

    def code(self, frame: int) -> str:
        usual = self.page.defaults()
        options = {id: value for id, value in self.page.values.items() if value != usual[id]}
        session, names = self.session, self.scene["names"]
        name = names[min(frame, len(names) - 1)]
        return links.encode(links.Stop(session.drawing, session.origin, self.view, options, name))

    def open(self, data: bytes, name: str, format: str, encoding: str = "") -> dict | None:
        """Open it, and return what the reader has to show if it guessed."""
        from slp_teach.ui.widgets.opening import opened, shared_stop

        if stop := shared_stop(data):
            check_choice("view", stop.view, PAGES)
            if page := self.pages.get(stop.view):
                page.values = page.defaults()
                for id, text in stop.options.items():
                    check_choice("option", id, page.options)
                    page.set(id, page.options[id].parsed(text))
                self.go(stop.view, stop=stop.frame)
            elif self.session.on_site:
                self.session.say(words("missing"))
            self.session.show(stop.drawing, stop.origin)
            return None
        drawing, notices, report = opened(data, name, format, encoding)
        if drawing:
            self.session.show(drawing)
            notices.insert(0, words("opened", nodes=drawing.graph.n, edges=drawing.graph.m))
        self.session.say(" ".join(notices), "" if drawing else "warn")
        return report

    def redraw(self) -> dict[str, Any]:
        """Bring `scene` up to date, and return the controls and messages around it."""
        session, page = self.session, self.page
        session.jobs.begin([job for _, job in session.downloads])
        use(session.words)
        try:
            if page.needs_edges and not session.drawing.graph.m:
                scene = notice(session.drawing, COMMON.entry("no-edges"))
            else:
                scene = page.scene()
        except Exception as error:
            failure = COMMON.entry("not-possible", cause=explain(error))
            scene = notice(session.drawing, failure, tone="warn")
        session.jobs.drop_unwanted()
        scene = scene | {"pending": not session.jobs.settled or scene.get("pending", False)}
        if self._stop and self.jump:
            frame = links.frame_of(scene, self._stop)
            self.jump = self.jump | {"frame": frame or 0}
            if frame is None and not scene["pending"]:
                session.say(words("no-frame", frame=self._stop))
            self._stop = self._stop if scene["pending"] else ""
        scene["key"] = f"{session.rev} {self.view} {scene['key']}"
        scene["title"] = words.entry(self.view)["title"]
        self.scene = scene | {"view": self.view, "rev": session.rev, "jump": self.jump}
        around = {"controls": page.controls(), "message": session.message, "status": self._status()}
        return {"view": self.view, **around}

    def _status(self) -> dict[str, Any] | None:
        jobs = self.session.jobs.wanted
        if running := [job for job in jobs if job.running]:
            job = max(running, key=lambda job: job.partial is not None)
            elapsed = time.monotonic() - job.started
            if elapsed < SOON:
                return None
            text, share = f"{job.title}, {elapsed:.0f} s", None
            if isinstance(job.partial, Result):
                text += f": {job.partial.lower_bound} ≤ optimum ≤ {job.partial.value}"
                text += f" ({job.partial.stage})" if job.partial.stage else ""
                share = elapsed / job.seconds
            elif isinstance(job.partial, Hunt):
                text += f": {len(job.partial.findings)} of {job.partial.total} graphs"
                share = len(job.partial.findings) / job.partial.total
            return {"running": True, "text": text, "share": share}
        cancelled = words("cancelled") if any(job.cancelled for job in jobs) else ""
        text = next((job.error for job in jobs if job.error), cancelled)
        return {"running": False, "text": text} if text else None
