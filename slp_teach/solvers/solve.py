"""`solve`: check the arguments, start the clock and hand over to one method."""

import inspect
import time
from collections.abc import Callable, Mapping
from functools import partial
from importlib.util import find_spec
from pkgutil import resolve_name
from typing import Any

import networkx as nx

from slp_teach.core.problem import Node
from slp_teach.solvers.run import Progress, Run, check_progress, watcher
from slp_teach.support import errors
from slp_teach.support.api import dual_ascent
from slp_teach.support.errors import SlpError
from slp_teach.support.indexed import index_graph
from slp_teach.support.result import Moment, Result
from slp_teach.support.waiting import waiting

# Each method is a function of `(run, **switches)`, imported on first use.
METHODS = {
    "auto": "auto.plan:solve",
    "cbc": "printed:solve",
    "greedy": "sinnl.greedy:solve",
    "anneal": "auto.anneal:solve",
    "f1": "sinnl.branch_and_cut:solve_f1",
    "f2": "sinnl.branch_and_cut:solve_f2",
    "lagrangian": "sinnl.lagrangian:solve",
    "cp": "sinnl.cp:solve",
}
# Packages that some platforms have no wheel for.
NEEDS = {"f1": "pyscipopt", "f2": "pyscipopt", "cp": "ortools"}
# The paper's six settings of branch-and-cut: `solve(graph, method, **switches)`.
SETTINGS: dict[str, tuple[str, dict[str, bool]]] = {
    "F1": ("f1", {"initial_rows": False, "gub_branching": False}),
    "F1I": ("f1", {"initial_rows": True, "gub_branching": False}),
    "F1IB": ("f1", {"initial_rows": True, "gub_branching": True}),
    "F2": ("f2", {"triangles": False, "gub_branching": False}),
    "F2V": ("f2", {"triangles": True, "gub_branching": False}),
    "F2VB": ("f2", {"triangles": True, "gub_branching": True}),
}
OwnMethod = Callable[[nx.Graph], Mapping[Node, int]]  # a student's own


class MissingSolver(SlpError):
    """The method needs a package that is not installed, or does not load."""


def load_method(method: str) -> Callable[..., None]:
    try:
        return resolve_name(f"slp_teach.solvers.{METHODS[method]}")
    except ImportError as error:
        if method not in NEEDS:
            raise
        package = NEEDS[method]
        if find_spec(package):
            trouble = f"is installed but does not load ({' '.join(str(error).split())})"
        else:
            trouble = "is not installed, perhaps because it has no build for this Python yet"
        raise MissingSolver(
            f"The method {method} needs the package {package}, which {trouble}. "
            "The method auto works without it."
        ) from error


def solve(
    graph: nx.Graph,
    method: str | OwnMethod = "auto",
    time_limit: float = 10,
    seed: int = 0,
    *,
    progress: Progress | bool = False,
    **switches: Any,
) -> Result:
    """The best labeling and lower bound that `method` finds in `time_limit` seconds.

    `progress` is True for a progress bar, or a function that is given the `Result` so far, up
    to ten times a second and once at the end. An interrupt returns the best so far.

    `method` may also be your own function from a graph to a labeling. It runs to its end.

    >>> result = solve(nx.grid_2d_graph(3, 3))
    >>> result.value, result.optimal
    (30, True)
    """
    started = time.monotonic()
    method = method.lower() if isinstance(method, str) else method
    if not callable(method):
        errors.check_choice("method", method, METHODS)
    seconds, seed = errors.check_seconds(time_limit), errors.check_whole("seed", seed)
    if callable(method):
        return solve_with(method, graph, progress, switches)
    with waiting("Preparing the graph", shown=progress is True):
        indexed = index_graph(graph)
        run_method = load_method(method)
    known = list(inspect.signature(run_method).parameters)[1:]
    for name in switches.keys() - known:
        hint = errors.did_you_mean(name, [*known, "method", "time_limit", "seed", "progress"])
        listed = ", ".join(known) or "none"
        raise SlpError(f"{method} has no switch {name!r}.{hint} It has: {listed}.")
    with watcher(progress, seconds) as watch:
        run = Run(indexed, method, seconds, seed, watch, started)
        try:
            if indexed.m:
                run_method(run, **switches)
        except KeyboardInterrupt:
            pass
        finally:
            run.stopped = True
        result = run.result()
        watch(result)
    return result


def name_of(method: OwnMethod) -> str:
    if isinstance(method, partial) and not hasattr(method, "__name__"):
        return name_of(method.func)
    return str(getattr(method, "__name__", type(method).__name__))


def solve_with(
    method: OwnMethod, graph: nx.Graph, progress: Progress | bool, switches: Mapping[str, object]
) -> Result:
    """Run a student's own function once, and set the simple ascent's bound beside its labeling."""
    indexed, name = index_graph(graph), name_of(method)
    check_progress(progress)
    for switch in switches:
        raise SlpError(f"{name} has no switch {switch!r}. Fix its options with functools.partial.")
    # The function gets a simple copy, so it may take the graph apart as it goes.
    copy = indexed.to_networkx()
    copy.add_nodes_from(graph.nodes(data=True))
    copy.graph.update(graph.graph)
    started = time.monotonic()
    labeling = method(copy)
    seconds = time.monotonic() - started
    try:
        order = indexed.order_of(labeling)
    except SlpError as fault:
        raise SlpError(f"{name} did not return a labeling. {fault}") from None
    value, bound = indexed.cost(order), dual_ascent(indexed).value
    history = (Moment(seconds, bound, value),)
    result = Result(value, bound, name, seconds, indexed, order, history=history)
    if callable(progress):
        progress(result)
    return result
