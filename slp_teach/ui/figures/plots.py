"""The public figures. Each draws on `ax`, or on a new figure, and returns the axes."""

from collections.abc import Mapping
from typing import Any

import networkx as nx
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from slp_teach.core.problem import Node
from slp_teach.studies.gaps import Gap, Hunt
from slp_teach.support import limits
from slp_teach.support.duals import Ascent
from slp_teach.support.errors import SlpError
from slp_teach.support.indexed import index_graph
from slp_teach.support.result import Result
from slp_teach.ui.drawing import Drawing, check_drawable
from slp_teach.ui.figures.slide import PAINTERS, file_of
from slp_teach.ui.figures.style import styled
from slp_teach.ui.frames.common import graph_panel, labelled_graph, stairs_panel, stairs_state
from slp_teach.ui.frames.gap import climb_panel, line_panel, quick_marks
from slp_teach.ui.frames.hunt import scatter_panel
from slp_teach.ui.frames.methods.progress import race_panel
from slp_teach.ui.frames.panels import Panel


def plot_labeling(graph: nx.Graph, labeling: Mapping[Node, int], ax: Axes | None = None) -> Axes:
    """The labelled graph, with each edge's cost in the colour of the node that pays it."""
    indexed = index_graph(graph)
    order = indexed.order_of(labeling)
    check_drawable(indexed.n, indexed.m)
    drawing = Drawing.of(indexed, graph)
    spec = graph_panel(drawing, f"Cost {indexed.cost(order)}")
    flat = len({y for _, y in drawing.xy}) <= 1
    return paint(spec, labelled_graph(drawing, order), ax, (6.4, 1.4 if flat else 4.2))


def plot_ascent(ascent: Ascent, ax: Axes | None = None) -> Axes:
    """The bound after each step of a `dual_ascent`, beside the other variant's final bound."""
    if not isinstance(ascent, Ascent):
        raise SlpError(f"Expected the result of dual_ascent, not {type(ascent).__name__}.")
    return paint(climb_panel(ascent), {"numbers": True}, ax)


def plot_gap(gap: Gap, ax: Axes | None = None) -> Axes:
    """An `integrality_gap` on a number line, with the dual ascents and the greedy labeling."""
    if not isinstance(gap, Gap):
        raise SlpError(f"Expected the result of integrality_gap, not {type(gap).__name__}.")
    spec = line_panel(quick_marks(gap.result.indexed), [gap.relaxation], gap.relaxation, gap.result)
    return paint(spec, {}, ax, (8, 2.4))


def plot_table(table: Any, ax: Axes | None) -> Axes:
    spec = scatter_panel(table) if isinstance(table, Hunt) else race_panel(table.results)
    return paint(spec, {}, ax)


def paint(spec: Panel, state: Mapping, ax: Axes | None, size: tuple = (6.4, 4.2)) -> Axes:
    # Not inside rc_context, which would undo the notebook backend's own settings.
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(figsize=size, layout="constrained")[1]
        ax.spines[["top", "right"]].set_visible(False)
    with styled((spec, state)):
        PAINTERS[spec["kind"]][0](ax, spec, state)
        ax.set_title(spec["title"])
    return ax


def result_png(result: Result) -> bytes | None:
    """A result's picture in a notebook: the labelled graph and its staircase."""
    graph = result.indexed
    if not graph.n or graph.n > limits.APP_NODES or graph.m > limits.APP_EDGES:
        return None
    drawing = Drawing.of(graph)
    proof = "optimal" if result.optimal else f"lower bound {result.lower_bound}"
    stairs = stairs_state(drawing, result.order)
    with styled(drawing.names):
        figure = Figure((9, 3.8), dpi=96)
        left, right = figure.add_axes((0, 0, 0.5, 0.9)), figure.add_axes((0.57, 0.14, 0.41, 0.76))
        spec = graph_panel(drawing, f"Cost {result.value} ({proof})")
        paint(spec, labelled_graph(drawing, result.order), left)
        paint(stairs_panel(drawing, len(stairs["steps"])), stairs, right)
        return file_of(figure)
