"""A student's own method: any function from a graph to a labeling."""

import time
from collections.abc import Callable, Mapping
from functools import partial

import networkx as nx

from slp_teach.core.problem import Node
from slp_teach.solvers.progress import check_progress
from slp_teach.solvers.run import Progress
from slp_teach.support.api import dual_ascent
from slp_teach.support.errors import SlpError
from slp_teach.support.indexed import index_graph
from slp_teach.support.result import Moment, Result

OwnMethod = Callable[[nx.Graph], Mapping[Node, int]]


def name_of(method: OwnMethod) -> str:
    if isinstance(method, partial) and not hasattr(method, "__name__"):
        return name_of(method.func)
    return str(getattr(method, "__name__", type(method).__name__))


def solve_with(
    method: OwnMethod, graph: nx.Graph, progress: Progress | bool, switches: Mapping[str, object]
) -> Result:
    """Run the function once, and set the simple ascent's bound beside its labeling."""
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
