"""Keeps the output under a view up to date, which is all that a saved notebook has of it."""

import html
import os
import threading
from collections.abc import Callable

from IPython import get_ipython
from IPython.display import DisplayHandle

from slp_teach.solvers.worker import Call
from slp_teach.ui.export import small_picture
from slp_teach.ui.frames.scene import Scene, states
from slp_teach.ui.web.bundle import png_address
from slp_teach.ui.web.notebook import saved
from slp_teach.ui.widgets.jobs import Jobs

QUIET = 2  # seconds without a change, before a picture is made
# Voilà saves nothing, and nbgrader gives a cell little time.
NOT_WANTED = ["VOILA_REQUEST_URL", "NBGRADER_EXECUTION"]
_one_at_a_time = threading.Lock()  # so that a worker stays free for the live views


class Still:
    def __init__(self, finished_scene: Callable[[], Scene]) -> None:
        self._finished_scene = finished_scene
        self._output = DisplayHandle()
        self._timer: threading.Timer | None = None
        self._painted: Scene | None = None

    def show(self, scene: Scene) -> None:
        """Display the sentence now. The picture follows without holding the view up."""
        request = getattr(get_ipython(), "parent_header", None)
        if not request or any(map(os.getenv, NOT_WANTED)):
            return
        self._painted = None
        self._output.display(saved(*html_and_text(telling_frame(scene), None)), raw=True)
        if request["content"].get("allow_stdin", True):
            self._start_timer()
        else:
            # A program such as nbconvert is running the notebook, and saves when the cells end.
            self._renew()

    def renew_soon(self) -> None:
        if self._timer:
            self._timer.cancel()
            self._start_timer()

    def _start_timer(self) -> None:
        self._timer = threading.Timer(QUIET, self._renew)
        self._timer.daemon = True
        self._timer.start()

    def _renew(self) -> None:
        frame = telling_frame(self._finished_scene())
        with _one_at_a_time:
            if frame != self._painted:
                self._painted = frame
                job = Jobs(lambda: None).need("", "", Call(small_picture, (frame,), {}))
                job.finished.wait()
                self._output.update(saved(*html_and_text(frame, job.value)), raw=True)


def telling_frame(scene: Scene) -> Scene:
    """Cut a scene down to its last frame, or to its first if it is a tour or asks questions."""
    frames = list(states(scene))
    opening = scene.get("chapters") or any(state.get("ask") for state in frames)
    return scene | {"frames": [{"set": frames[0 if opening else -1], "runs": {}}]}


def html_and_text(frame: Scene, png: bytes | None) -> tuple[str, str]:
    """Write the frame's sentence, in HTML over its picture once there is one."""
    text = f"{frame['title']}. {next(states(frame))['say']}"
    markup = f"<p>{html.escape(text)} <i>Run the cell to use this view.</i></p>"
    if png:
        source = png_address(png)
        markup += f'<img src="{source}" alt="The view" style="max-width: 100%; max-height: 34em">'
    return f'<div class="slp-still">{markup}</div>', text
