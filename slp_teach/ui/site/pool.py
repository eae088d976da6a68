"""Jobs in a browser, which has no threads or processes: each worker is another Python."""

import pickle
import time
from collections.abc import Callable
from itertools import count
from typing import Protocol

from slp_teach.graphs.examples import example
from slp_teach.support.errors import explain
from slp_teach.support.relaxation import lp_relaxation
from slp_teach.support.result import Result
from slp_teach.ui.widgets.jobs import Job, Jobs

MOST = 2  # workers
PATIENCE = 2.0  # seconds that a job may hold a worker up; starting a new one takes about as long
DIED = "The solver stopped without an answer, perhaps for lack of memory. Try a smaller graph."


class Browser(Protocol):
    """What static/python.js does for us."""

    def post(self, text: str, content: bytes = b"") -> None: ...
    def spawn(self, worker: int) -> None: ...
    def call(self, worker: int, pickled: bytes) -> None: ...
    def kill(self, worker: int) -> None: ...


class Pool(Jobs):
    def __init__(self, browser: Browser, on_change: Callable[[], None]) -> None:
        super().__init__(on_change)
        self._browser = browser
        self._numbers = count()
        self._waiting: list[Job] = []
        self._starting: set[int] = set()
        self._idle: set[int] = set()
        self._busy: dict[int, Job] = {}
        self._due = 0.0  # when running jobs next show their progress
        self._spawn()

    def start(self, job: Job) -> None:
        self._waiting.append(job)

    def hear(self, worker: int, kind: str, pickled: bytes = b"") -> None:
        """Take a worker's news: "ready", "progress", "done", "failed" or "died"."""
        if worker in self._starting:
            self._starting.remove(worker)
            if kind == "ready":
                self._idle.add(worker)
            else:
                self._browser.kill(worker)
                # With no worker left to wait for, asking again and again would never end.
                while self._waiting and not (self._idle or self._busy):
                    self._finish(self._waiting.pop(), DIED)
        elif job := self._busy.get(worker):
            if kind == "progress":
                job.partial = pickle.loads(pickled)
            elif kind == "died":
                self._kill(worker, DIED)
            else:
                self._idle.add(worker)
                del self._busy[worker]
                if kind == "done":
                    job.value, job.partial = pickle.loads(pickled), None
                self._finish(job, pickle.loads(pickled) if kind == "failed" else "")
        self.tick()

    def tick(self) -> None:
        """Stop what should stop, and start what can. The browser calls this often."""
        now = time.monotonic()
        for worker, job in list(self._busy.items()):
            elapsed = now - job.started
            if job.cancelled or (not job.wanted and elapsed > PATIENCE):
                job.cancelled = True
                self._kill(worker)
            elif isinstance(job.partial, Result) and elapsed > job.seconds + PATIENCE:
                job.value = job.partial  # the solve has overrun its time limit
                self._kill(worker)
        for job in list(self._waiting):
            if job.cancelled or not job.wanted:
                job.cancelled = True
                self._waiting.remove(job)
                self._finish(job)
            elif self._idle:
                worker, job.started = self._idle.pop(), now
                self._waiting.remove(job)
                self._busy[worker] = job
                self._browser.call(worker, pickle.dumps(job.call))
        held_up = all(now - job.started > PATIENCE for job in self._busy.values())
        if self._waiting and held_up and not self._starting and len(self._busy) < MOST:
            self._spawn()
        if (self._waiting or self._busy) and now > self._due:
            self._on_change()
            self._due = time.monotonic() + self.pause

    def _spawn(self) -> None:
        worker = next(self._numbers)
        self._starting.add(worker)
        self._browser.spawn(worker)

    def _kill(self, worker: int, error: str = "") -> None:
        self._browser.kill(worker)
        self._finish(self._busy.pop(worker), error)
        if not (self._starting or self._idle or self._busy):
            self._spawn()

    def _finish(self, job: Job, error: str = "") -> None:
        job.error = error
        job.finished.set()
        if job.wanted:
            self._on_change()


def warm_up() -> None:
    """Solve an LP that nobody waits for, since a browser compiles code when it first runs."""
    lp_relaxation(example("grid3"))


def work(pickled: bytes, tell: Callable[[str, bytes], None]) -> None:
    """Run one call in a worker, and tell the pool how it goes."""
    try:
        call = pickle.loads(pickled)
        value = call.run(lambda partial: tell("progress", pickle.dumps(partial)))
        tell("done", pickle.dumps(value))
    except Exception as error:
        tell("failed", pickle.dumps(explain(error)))
