"""Coding tasks that mark themselves.

A marker is a function named for its task. It tries a student's function on cases from the smallest
up, and its verdict shows the first on which the function is wrong.
"""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from html import escape

from IPython.display import display

from slp_teach.support.errors import SlpError, check_seconds
from slp_teach.ui.course.runner import Runner
from slp_teach.ui.course.tasks import duals, exact, models, scores
from slp_teach.ui.course.tasks.trial import Verdict, words


@dataclass(frozen=True, repr=False)
class Task:
    mark: Callable[[Callable], Verdict]

    def check(self, function: Callable, *, time_limit: float = 15) -> bool:
        """Mark the function, show the verdict, and return whether it passed.

        One call of the function may take `time_limit` seconds, and all calls eight times that.
        """
        if not callable(function):
            raise SlpError(
                f"This task marks a function {self.signature}, not {type(function).__name__}. "
                "Pass the function's name, with no brackets after it."
            )
        runner = Runner(function, check_seconds(time_limit))
        # nbgrader gives no points to a cell that prints a warning.
        with warnings.catch_warnings(action="ignore"), runner.in_own_process():
            display(verdict := self.verdict(runner))
        return bool(verdict.passed)

    def verdict(self, runner: Runner) -> Verdict:
        try:
            return self.mark(runner)
        except Verdict as early:
            return early

    @property
    def signature(self) -> str:
        return words.entry("signatures")[self.mark.__name__]

    def __repr__(self) -> str:
        returns = words.entry("returns")[self.mark.__name__]
        return words("task", signature=self.signature, returns=returns)

    def _repr_html_(self) -> str:
        w = words.entry("task-line", task=repr(self))
        return f"<p><b>{escape(w['beat'])}</b> {escape(w['say'])}</p>"


MARKERS: list[Callable] = [
    *(exact.cost, exact.bipartite, exact.bound, exact.levels),
    *(models.f2, models.odd_cycle, duals.dualise, duals.proof),
    *(scores.ascent, scores.beat_ascent, scores.beat_greedy, scores.worst_gap),
]
TASKS = {mark.__name__: Task(mark) for mark in MARKERS}
