"""Keeps the output under a view up to date, which is all that a saved notebook has of it."""

import html
import os
import threading
from collections.abc import Callable

from IPython import get_ipython
from IPython.display import DisplayHandle

from slp_teach.solvers.worker import Call
from slp_teach.ui.export import small_picture
from slp_teach.ui.frames.scene import Scene, State, states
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
        self._painted: tuple[Scene, State] | None = None

    def show(self, scene: Scene) -> None:
        """Display the sentence now. The picture follows without holding the view up."""
        request = getattr(get_ipython(), "parent_header", None)
        if not request or any(map(os.getenv, NOT_WANTED)):
            return
        self._painted = None
        self._output.display(output(scene, telling_frame(scene)), raw=True)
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
        scene = self._finished_scene()
        shown = scene | {"frames": []}, telling_frame(scene)
        with _one_at_a_time:
            if shown != self._painted:
                self._painted = shown
                job = Jobs(lambda: None).need("", "", Call(small_picture, shown, {}))
                job.finished.wait()
                self._output.update(output(*shown, job.value), raw=True)


def telling_frame(scene: Scene) -> State:
    """Choose a scene's last frame, or its first if it is a tour or asks questions."""
    frames = list(states(scene))
    return frames[0 if scene.get("chapters") or any(state["ask"] for state in frames) else -1]


def output(scene: Scene, frame: State, png: bytes | None = None) -> dict[str, str]:
    """Write the frame's sentence, in HTML over its picture once there is one."""
    text, look = f"{scene['title']}. {frame['say']}", "max-width: 100%; max-height: 34em"
    markup = f"<p>{html.escape(text)} <i>Run the cell to use this view.</i></p>"
    markup += f'<img src="{png_address(png)}" alt="The view" style="{look}">' if png else ""
    return saved(f'<div class="slp-still">{markup}</div>', text)
