"""Integrality gaps: the LP against the proven optimum, on one graph or hunted over many."""

import multiprocessing
import time
from collections.abc import Callable, Iterable
from concurrent.futures import BrokenExecutor, Executor, ThreadPoolExecutor, as_completed
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from typing import NamedTuple

import networkx as nx

from slp_teach.graphs.families import sweep
from slp_teach.solvers.run import REPORT_EVERY, check_progress
from slp_teach.solvers.solve import solve
from slp_teach.studies.comparison import Table
from slp_teach.support.api import dual_ascent
from slp_teach.support.errors import SlpError, check_switches
from slp_teach.support.folding import classes
from slp_teach.support.indexed import IndexedGraph, index_graph
from slp_teach.support.relaxation import Relaxation, lp_relaxation, relax
from slp_teach.support.result import Result


@dataclass(frozen=True, eq=False)
class Gap:
    """`relaxation` and `result` are the two solutions behind `lp` and `optimum`."""

    lp: float
    optimum: int
    relaxation: Relaxation = field(repr=False)
    result: Result = field(repr=False)

    @property
    def gap(self) -> float:
        """(optimum − lp) / optimum, and exactly 0 where the LP is tight."""
        tight = self.relaxation.fraction is None and self.optimum - self.lp < 1e-6
        return 0.0 if tight or not self.optimum else (self.optimum - self.lp) / self.optimum


def integrality_gap(graph: nx.Graph, *, triangles: bool = False, time_limit: float = 60) -> Gap:
    """The LP value of F2 and the optimum. Raises if `time_limit` is too short for a proof.

    >>> integrality_gap(nx.complete_graph(4))
    Gap(lp=9.0, optimum=10)
    """
    indexed = index_graph(graph)
    check_switches(triangles=triangles)
    alike = classes(indexed, triangles)  # refuses an LP that is too large, before the long solve
    result = solve(indexed, time_limit=time_limit)
    if not result.optimal:
        known = f"the optimum is between {result.lower_bound} and {result.value}"
        raise SlpError(f"No proof after {result.seconds:.1f} s: {known}. Give a longer time_limit.")
    relaxation = relax(indexed, alike, triangles)
    return Gap(relaxation.value, result.value, relaxation, result)


class Finding(NamedTuple):
    graph: nx.Graph
    lp: float
    optimum: int

    @property
    def gap(self) -> float:
        """The relative integrality gap, (optimum − lp) / optimum. Exactly 0 for a tight LP."""
        return (self.optimum - self.lp) / self.optimum if self.optimum - self.lp > 1e-6 else 0.0


@dataclass(frozen=True, eq=False, repr=False)
class Hunt(Table):
    """`findings` keeps the order of the graphs. After an interrupt it has fewer than `total`."""

    findings: list[Finding]
    total: int
    header = ("Nodes", "Graphs", "LP < optimum", "Largest relative integrality gap")

    @property
    def gaps(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.gap]

    def rows(self) -> list[list[str]]:
        rows = []
        for n in sorted({len(finding.graph) for finding in self.findings}):
            gaps = [finding.gap for finding in self.findings if len(finding.graph) == n]
            rows.append([str(n), str(len(gaps)), str(sum(map(bool, gaps))), f"{max(gaps):.1%}"])
        return rows


def gap_hunt(
    graphs: str | Iterable[nx.Graph],
    up_to: int = 7,
    *,
    executor: Executor | None = None,
    progress: Callable[[Hunt], object] | bool = False,
) -> Hunt:
    """Find the graphs with an integrality gap: among your own, or a collection of `SWEEPS`.

    `up_to` is the most nodes in a named collection. The work goes to `executor`, or to one local
    process for each core; inside a daemon process it stays there. `progress` is True for a bar,
    or a function given the hunt so far.
    """
    if isinstance(graphs, nx.Graph) or not isinstance(graphs, Iterable):
        raise SlpError("gap_hunt takes a list of graphs, or a collection's name such as 'trees'.")
    if not isinstance(executor, Executor | None):
        raise SlpError("executor must be an Executor, such as a Dask client's get_executor().")
    check_progress(progress)
    todo = sweep(graphs, up_to) if isinstance(graphs, str) else list(graphs)
    # Only numbers travel, so the nodes need not be picklable.
    plain = [index_graph(graph).numbered for graph in todo]
    size = max(1, min(20, len(todo) // 40))
    found: dict[int, Finding] = {}

    def so_far() -> Hunt:
        return Hunt([found[i] for i in sorted(found)], len(todo))

    with ExitStack() as stack, suppress(KeyboardInterrupt):
        if executor is None and multiprocessing.current_process().daemon:
            executor = ThreadPoolExecutor(1)  # a pool's own worker may not start another pool
            stack.callback(executor.shutdown, wait=False)
        elif executor is None:
            # Unlike the standard pool, loky needs no __main__ guard and can kill its workers.
            from loky import ProcessPoolExecutor

            executor = pool = ProcessPoolExecutor()
            stack.callback(pool.shutdown, kill_workers=True)
        if progress is True:
            from tqdm.auto import tqdm

            bar = stack.enter_context(tqdm(total=len(todo), unit=" graphs"))
        batches = range(0, len(todo), size)
        starts = {executor.submit(measure, plain[i : i + size]): i for i in batches}
        stack.callback(lambda: [future.cancel() for future in starts])
        now = due = 0.0
        try:
            for future in as_completed(starts):
                for i, (lp, optimum) in enumerate(future.result(), starts[future]):
                    found[i] = Finding(todo[i], lp, optimum)
                if progress is True:
                    bar.update(len(found) - bar.n)
                elif progress and (len(found) == len(todo) or (now := time.monotonic()) > due):
                    progress(so_far())
                    # A report grows with the hunt, and must not take over from it.
                    due = now + 5 * (REPORT_EVERY + time.monotonic() - now)
        except BrokenExecutor:
            raise SlpError("A process of the hunt died, perhaps for lack of memory.") from None
    return so_far()


def measure(graphs: list[IndexedGraph]) -> list[tuple[float, int]]:
    """Each graph's LP value and optimum."""
    answers = []
    for graph in graphs:
        result = solve(graph, time_limit=600)
        if not result.optimal:
            raise SlpError(f"A graph on {graph.n} nodes is too hard. Hunt among smaller ones.")
        # The LP lies between any dual solution and the optimum, so where they meet it is known.
        squeezed = dual_ascent(graph, "extended").value == result.value
        lp = float(result.value) if squeezed else lp_relaxation(graph).value
        answers.append((lp, result.value))
    return answers
