"""The progress bar of `solve`, in a terminal or a notebook."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from slp_teach.solvers.run import Progress
from slp_teach.support.errors import SlpError
from slp_teach.support.result import Result
from slp_teach.support.waiting import ticking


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
