"""Run the hot loops. Each is a plain function that runs as it stands, or compiled by numba."""

import sys
import time
from collections.abc import Callable
from functools import cache
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slp_teach.solvers.run import Run
from slp_teach.solvers.separation import violated_cliques, violated_cycles
from slp_teach.support.indexed import IndexedGraph

Kernel = Callable[..., Any]
TEACHING = 64  # nodes; up to here numba is never loaded
LOAD_SECONDS = 1.0  # with less time left than this, importing numba is not worth the risk
FINDERS: list[Kernel] = [violated_cliques, violated_cycles]
FINDER = "(UniTuple(i4[::1], 3), f4[::1], f4[::1], i8[::1], i8)"  # their signature

_compiled: dict[Kernel, Kernel] = {}


class Adjacency:
    """Node v's neighbours are `to[start[v]:start[v + 1]]`, by way of the same slice of `edge`."""

    def __init__(self, graph: IndexedGraph) -> None:
        ends = np.fromiter(chain.from_iterable(graph.edges), np.int32, 2 * graph.m)
        slots = np.argsort(ends, kind="stable").astype(np.int32)
        self.degrees = np.bincount(ends, minlength=graph.n)
        self.start = np.append(0, self.degrees.cumsum()).astype(np.int32)
        self.to, self.edge = ends[slots ^ 1], slots >> 1
        self.ends = ends.reshape(-1, 2)  # one row for each edge

    def loads(self, key: NDArray) -> NDArray:
        """Give each edge to its end with the higher key, and count each node's edges."""
        i, j = self.ends.T
        return np.bincount(np.where(key[i] >= key[j], i, j), minlength=len(key))


def compiled(run: Run, function: Kernel, signature: str = FINDER) -> Kernel:
    """The compiled function, or the plain one without numba or the time to load it."""
    if function in _compiled:
        return _compiled[function]
    if run.done or (not _compiled and run.remaining < LOAD_SECONDS) or not _has_numba():
        return function
    from numba import njit
    from numba.core import event

    stage = run.stage
    began: list[float] = []

    class Announcer(event.RecordingListener):
        """numba calls this only when its cache has nothing."""

        def on_start(self, _: event.Event) -> None:
            if not began:
                began.append(time.monotonic())
                run.stage = "compiling, the first time only"
                _announce()
                run.report(now=True)

    build: dict[str, Any] = {"nogil": True, "fastmath": True, "error_model": "numpy"}
    with event.install_listener("numba:compile", Announcer()):
        try:
            _compiled[function] = njit(signature, cache=True, **build)(function)
        except (RuntimeError, OSError):  # nowhere to write the cache
            _compiled[function] = njit(signature, **build)(function)
    if began:
        run.time_limit += time.monotonic() - began[0]
    run.stage = stage
    return _compiled[function]


@cache
def _has_numba() -> bool:
    try:
        import numba  # noqa: F401
    except (ImportError, OSError) as error:
        print(f"Without numba, large graphs are solved far more slowly: {error}", file=sys.stderr)
        return False
    return True


@cache
def _announce() -> None:
    print("Compiling the solver: a few seconds, the first time only.", file=sys.stderr)
