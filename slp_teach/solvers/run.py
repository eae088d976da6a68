"""One call of `solve`: its clock, its best labeling and bound so far, and who is watching."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Any

from slp_teach.support.errors import SlpError
from slp_teach.support.indexed import IndexedGraph, Order
from slp_teach.support.result import Moment, Result
from slp_teach.support.waiting import ticking

Progress = Callable[[Result], object]
Stop = Callable[[], bool]
Work = Callable[[Stop], object]  # it is given a function that says when to stop
REPORT_EVERY, POLL = 0.1, 0.01  # seconds


@dataclass(eq=False, repr=False)
class Run:
    """A method offers labelings and bounds until `done`. Any thread may do so."""

    graph: IndexedGraph
    method: str
    time_limit: float = math.inf
    seed: int = 0
    progress: Progress | None = None
    started: float = field(default_factory=time.monotonic)

    def __post_init__(self) -> None:
        # Any order is a labeling and every edge costs at least 1, so there is always an answer.
        self.order: Order = range(self.graph.n)
        self.value = self.graph.cost(self.order)
        self.bound = self.graph.m
        self.stage = ""  # a few words on what the method is doing now
        self.level_bounds: tuple[int, ...] = ()  # h_k <= U_k, for k = 0, 1, …
        self.trace: Any = None  # picklable; what the player shows
        self.stopped = False
        self._offered = False
        self._history: list[Moment] = []
        self._reported = -math.inf
        self._caller = threading.current_thread()
        self._lock = threading.RLock()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    @property
    def remaining(self) -> float:
        return max(0.0, self.time_limit - self.elapsed)

    @property
    def done(self) -> bool:
        return self.stopped or self.bound >= self.value or self.remaining <= 0

    def offer(self, order: Order) -> bool:
        """Keep this labeling if it is the best so far. Its cost is recomputed, never trusted."""
        order = [int(i) for i in order]
        if sorted(order) != list(range(self.graph.n)):
            raise AssertionError(f"{self.method} offered something that is not a labeling")
        value = self.graph.cost(order)
        with self._lock:
            better = value < self.value
            if better:
                self.order, self.value = order, value
            if better or not self._offered:
                self._offered = True
                self._record()
        self.report()
        return better

    def raise_bound(self, bound: float) -> None:
        """Keep a proven bound. Costs are whole, so it rounds up, less a solver's tolerance."""
        if not math.isfinite(bound):
            return
        whole = bound if isinstance(bound, int) else math.ceil(bound - 1e-4 - 1e-7 * abs(bound))
        with self._lock:
            if whole > self.bound:
                self.bound = whole
                self._record()
        self.report()

    def report(self, now: bool = False) -> None:
        """Tell the watcher: not too often, and only from the thread that called `solve`."""
        due = now or self.elapsed - self._reported >= REPORT_EVERY
        if self.progress and due and threading.current_thread() is self._caller:
            self._reported = self.elapsed
            self.progress(self.result(with_trace=False))

    def result(self, with_trace: bool = True) -> Result:
        with self._lock:
            if self.bound > self.value:
                raise AssertionError(f"{self.method} proved {self.bound}, yet found {self.value}")
            answer = self.value, self.bound, self.method, self.elapsed, self.graph, self.order
            history = (*self._history, Moment(self.elapsed, self.bound, self.value))
            trace = self.trace if with_trace else None
            return Result(*answer, self.stage, history, self.level_bounds, trace)

    def _record(self) -> None:
        value = self.value if self._offered else None
        self._history.append(Moment(self.elapsed, self.bound, value))


@contextmanager
def in_thread(
    run: Run, work: Work, interrupt: Callable[[], object] = lambda: None
) -> Iterator[Callable[[Stop], None]]:
    """Start `work` in a second thread, and yield a function `wait(until)` that waits for it.

    The calling thread stays in Python, where it can report progress and receive Ctrl-C. Inside a
    solver written in C, an interrupt would wait for the end or get lost in a callback.

    Leaving the block stops the work, waits for its end and raises whatever it raised. `interrupt`
    is for a solver that cannot ask when to stop.
    """
    leaving, finished = threading.Event(), threading.Event()

    def wait(until: Stop) -> None:
        while not until() and not finished.wait(POLL):
            run.report()

    with ThreadPoolExecutor(1, thread_name_prefix="slp-teach") as pool:
        future = pool.submit(work, lambda: leaving.is_set() or run.done)
        try:
            future.add_done_callback(lambda _: finished.set())
            yield wait
        finally:
            leaving.set()
            # A solver that is still starting up can miss the request, so keep asking.
            while not future.done():
                with suppress(KeyboardInterrupt):
                    interrupt()
                    finished.wait(POLL)
        future.result()


@contextmanager
def watcher(progress: Progress | bool | None, time_limit: float) -> Iterator[Progress]:
    """The function to call with each result so far: the caller's own, a bar's, or an idle one."""
    check_progress(progress)
    if progress is not True:
        yield progress if callable(progress) else lambda result: None
        return
    from tqdm.auto import tqdm

    def show(result: Result) -> None:
        bar.n = min(result.seconds, time_limit)
        if result.optimal:
            bar.total = bar.n
        state = "proven" if result.optimal else f"optimality gap {result.gap:.2%}"
        bar.set_description_str(f"{result.lower_bound} ≤ optimum ≤ {result.value}, {state}")

    timed = math.isfinite(time_limit)
    look = "{bar} {elapsed}  {desc}" if timed else "{elapsed}  {desc}"
    with tqdm(total=time_limit if timed else None, bar_format=look) as bar, ticking(bar):
        yield show


def check_progress(progress: object) -> None:
    if progress and progress is not True and not callable(progress):
        raise SlpError(f"progress must be True, False or a function, not {progress!r}.")
