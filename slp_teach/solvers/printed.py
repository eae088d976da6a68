"""F1 and F2 as the paper prints them, with whole labels, for graphs on which they fit in memory."""

import time
from collections.abc import Callable
from itertools import islice
from typing import TYPE_CHECKING

from slp_teach.solvers.run import Run
from slp_teach.solvers.worker import Call, Worker
from slp_teach.support import limits
from slp_teach.support.errors import SlpError, check_limit
from slp_teach.support.indexed import IndexedGraph

if TYPE_CHECKING:
    from slp_teach.core.models import Model


def printed_model(graph: IndexedGraph, formulation: str, triangles: bool = False) -> "Model":
    """Build the core's integer model, on the graph's node numbers."""
    from slp_teach.core.models import add_triangle_rows, f1, f2  # PuLP is slow to load

    check_model_size(graph, formulation, triangles)
    build = f1 if formulation == "F1" else f2
    model = build(graph.numbered.to_networkx(), integer=True)
    if triangles:
        add_triangle_rows(model)
    return model


def check_model_size(graph: IndexedGraph, formulation: str, triangles: bool = False) -> None:
    n, what = graph.n, f"{formulation} on this graph would have about {{}} coefficients"
    size = 2 * n * n + graph.m * n * (n if formulation == "F1" else 4)
    check_limit(what, size, limits.MODEL_NONZEROS, "The dual ascent bounds a graph of any size.")
    if triangles and n:
        count = sum(1 for _ in islice(graph.triangles(), limits.MODEL_NONZEROS // (n * n) + 1))
        what = f"With triangles, {formulation} would have at least {{}} coefficients"
        check_limit(what, size + 3 * n * n * count, limits.MODEL_NONZEROS, "Leave them out.")


def solve(run: Run) -> None:
    """The method cbc: hand the integer programme F2 to CBC, with no further help.

    It is built and solved in a worker, since neither PuLP nor CBC keeps to a time limit.
    """
    check_model_size(run.graph, "F2")
    run.stage = "building F2"
    arguments = (run.graph.numbered, time.time() + run.remaining, run.seed)
    grace = max(0.2, 0.05 * run.remaining)  # CBC hands its labeling over only when it ends
    with Worker() as worker:
        worker.start(Call(branch_and_bound, arguments, {}))
        while worker.wait(0.02) and not run.stopped and run.elapsed < run.time_limit + grace:
            if worker.partial is not None:
                run.stage = "branch and bound"
                run.raise_bound(worker.partial)
            run.report()
    if worker.error:
        raise SlpError(worker.error)
    if worker.value:
        solver, bound, order = worker.value
        run.stage = f"solved by {solver}"
        if order:
            run.offer(order)
        run.raise_bound(bound)


def branch_and_bound(
    graph: IndexedGraph, deadline: float, seed: int, progress: Callable[[float], None]
) -> tuple[str, float, list[int]]:
    """Return the solver's name, its bound, and its best order if it has one."""
    from slp_teach.support.backends import solve_model

    model = printed_model(graph, "F2")
    progress(graph.m)
    answer = solve_model(model.problem, deadline - time.time(), progress, seed)
    found = answer.values or {}
    chosen = sorted((k, i) for (i, k), x in model.x.items() if found.get(x.name, 0) > 0.5)
    order = [i for _, i in chosen]
    # Stopped at the wrong moment, CBC can report a fractional point as its solution.
    return answer.solver, answer.bound, order if sorted(order) == list(range(graph.n)) else []
