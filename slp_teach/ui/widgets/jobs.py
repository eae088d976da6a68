"""Work that a view is waiting for. A view asks on every redraw; what it stops asking for stops."""

import atexit
import math
import threading
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any

from slp_teach.solvers.worker import DIED, Call, Worker

KEPT = 24  # finished jobs remembered by each view
SOON = 0.2  # seconds until work shows its progress
GRACE = 0.7  # seconds; starting a new worker takes about as long

# Shared by every view in the kernel, since a notebook can show many and Binder has little memory.
_slots = threading.Semaphore(2)
_idle: list[Worker] = []


@dataclass(eq=False)
class Job:
    title: str
    call: Call
    value: Any = None
    partial: Any = None  # the last progress report
    error: str = ""
    cancelled: bool = False
    wanted: bool = True
    started: float = field(default_factory=time.monotonic)
    finished: threading.Event = field(default_factory=threading.Event)

    @property
    def running(self) -> bool:
        return not self.finished.is_set()

    @property
    def seconds(self) -> float:
        return self.call.named.get("time_limit", math.inf)

    @property
    def best(self) -> Any:
        """The answer, or as much of it as there is."""
        return self.partial if self.value is None else self.value


class Jobs:
    def __init__(self, on_change: Callable[[], None]) -> None:
        self.wanted: list[Job] = []
        self.pause = SOON  # seconds between redraws of a running job
        self.settled = True  # every job asked for in this redraw had already finished
        self._known: dict[Hashable, Job] = {}
        self._on_change = on_change

    def need(self, key: Hashable, title: str, call: Call, inline: bool = False) -> Job:
        job = self._known.pop(key, None)
        if job is None or (not job.wanted and (job.cancelled or job.error)):
            job = Job(title, call)
            if inline:
                job.value = call.run()
                job.finished.set()
            else:
                self.start(job)
        self._known[key] = job
        job.wanted = True
        self.wanted.append(job)
        self.settled = self.settled and not job.running
        return job

    def begin(self, kept: list[Job]) -> None:
        self.wanted, self.settled = kept, True

    def drop_unwanted(self) -> None:
        for job in self._known.values():
            job.wanted = job in self.wanted
        for key in [key for key, job in self._known.items() if not job.wanted][:-KEPT]:
            del self._known[key]

    def cancel(self) -> None:
        for job in self.wanted:
            job.cancelled = job.cancelled or job.running

    def retry(self) -> None:
        self._known = {k: job for k, job in self._known.items() if not (job.cancelled or job.error)}

    def start(self, job: Job) -> None:
        threading.Thread(target=self._run, args=(job,), daemon=True).start()

    def _run(self, job: Job) -> None:
        while job.wanted and not job.cancelled:
            if _slots.acquire(timeout=self.pause):
                try:
                    self._attend(job)
                finally:
                    _slots.release()
                break
        else:
            job.cancelled = True
        job.finished.set()
        if job.wanted:
            self._on_change()

    def _attend(self, job: Job) -> None:
        try:
            worker = _take_worker()
        except OSError as error:
            job.error = f"The solver's process could not start: {error.strerror}."
            return
        worker.start(job.call)
        job.started = time.monotonic()
        kill_at = math.inf
        while worker.wait(0.05) and (now := time.monotonic()) < kill_at:
            job.partial = worker.partial
            if not job.wanted and now > job.started + GRACE:
                job.cancelled = True
                break
            if job.cancelled and kill_at == math.inf:
                # Asked first, a solver hands over its best labeling and its trace.
                worker.interrupt()
                kill_at = now + GRACE
        job.value, job.partial = worker.value, worker.partial
        job.error = "" if job.cancelled else worker.error
        if job.cancelled or worker.error == DIED:
            worker.kill()
        else:
            _idle.append(worker)


def _take_worker() -> Worker:
    while True:
        try:
            worker = _idle.pop()
        except IndexError:
            return Worker()
        if worker.alive:
            return worker
        worker.kill()


def warm_up() -> None:
    """Start a worker, and load the solvers in it, before they are needed."""
    if not _idle:
        _idle.append(Worker("slp_teach.solvers.auto.plan", "slp_teach.support.backends"))


@atexit.register
def _stop_idle() -> None:
    while _idle:
        _idle.pop().kill()
