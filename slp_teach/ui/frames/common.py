"""The panels and states that many scenes share."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from slp_teach.support.indexed import Order
from slp_teach.support.relaxation import Relaxation
from slp_teach.support.result import Result
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames import panels
from slp_teach.ui.frames.panels import ChartPanel, Curve, GraphPanel, GraphState, StairsState
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.wording import COMMON, Entry, lp_text

LARGE = 150  # nodes; past this, drawings drop their text and panels aggregate


def best_name(result: Result) -> str:
    return COMMON("optimum") if result.optimal else COMMON("best-found")


def about(lp: Relaxation) -> str:
    """Write the LP's value, with a decimal after a fraction."""
    text = lp_text(lp)
    return COMMON("about", fraction=text, decimal=lp.value) if "/" in text else text


def label_tone(label: int) -> str:
    return f"label{label - 1}"


def graph_panel(drawing: Drawing, title: str = "", id: str = "graph") -> GraphPanel:
    names, edges = drawing.names, drawing.graph.edges
    return GraphPanel(id=id, kind="graph", title=title, names=names, xy=drawing.xy, edges=edges)


def code_panel(title: str, code: str) -> panels.CodePanel:
    return panels.CodePanel(id="code", kind="code", title=title, lines=code.splitlines())


def stairs_panel(drawing: Drawing, columns: int, id: str = "stairs") -> panels.StairsPanel:
    title, top = COMMON("stairs"), drawing.graph.m
    return panels.StairsPanel(id=id, kind="stairs", title=title, columns=columns, top=top)


def bars_panel(id: str, title: str, axis: str, labels: Iterable, tops: list) -> panels.BarsPanel:
    """Make a panel of bars that has room for these tops."""
    names, low, high = [str(label) for label in labels], min(0, *tops), max(0, *tops)
    bars = panels.BarsPanel(id=id, kind="bars", title=title, labels=names, low=low, high=high)
    return bars | {"axis": axis, "tone": "dual"}


def chart_panel(id: str, title: str, series: list[Curve], xs: list, ys: list) -> ChartPanel:
    return ChartPanel(id=id, kind="chart", title=title, series=series, x_range=xs, y_range=ys)


def labelled_graph(drawing: Drawing, order: Order = ()) -> GraphState:
    """Show each edge's cost in the colour of the node that pays it.

    The other parts are empty, so that they replace an earlier frame's.
    """
    graph, given = drawing.graph, len(order)
    labels = graph.labels(order)
    costs = [min(labels[i], labels[j]) for i, j in graph.edges]
    paying = set(costs)
    state = GraphState(marked=[], tokens=[], pies=[], legend=[])
    tones = {k: label_tone(k) if k in paying else "label" for k in range(1, given + 1)}
    state["node_tone"] = [tones.get(k, "") for k in labels]
    state["edge_tone"] = [tones.get(k, "") for k in costs]
    if graph.n <= LARGE:
        named = list(zip(drawing.names, labels, strict=True))
        state["node_text"] = [name if k > given else str(k) for name, k in named]
        state["node_note"] = ["" if k > given else name for name, k in named]
        state["edge_text"] = ["" if k > given else str(k) for k in costs]
    return state


def floors_of(drawing: Drawing, levels: int) -> list[int]:
    """List the least that each step can be, since no label covers more than Δ edges."""
    return [max(0, drawing.graph.m - k * drawing.graph.max_degree) for k in range(levels)]


def stairs_state(drawing: Drawing, order: Order) -> StairsState:
    steps = drawing.graph.steps(order)
    tones = [label_tone(k) for k in range(1, len(steps))]
    title = COMMON("stairs")
    return StairsState(title=title, steps=steps, tones=tones, floors=[], split=[], legend=[])


def labelled(drawing: Drawing, order: Order) -> dict[str, Any]:
    """Show a labeling in the panels "graph" and "stairs"."""
    return {"graph": labelled_graph(drawing, order), "stairs": stairs_state(drawing, order)}


def spaced(items: Sequence, most: int) -> list[int]:
    """Choose at most `most` evenly spread positions in `items`, the last among them."""
    total = len(items)
    return sorted({(total * (j + 1) - 1) // most for j in range(most)}) if total else []


def notice(
    drawing: Drawing, words: Entry, *sentences: str, tone: str = "", views: Iterable[str] = ()
) -> Scene:
    """Show the graph and a sentence, and perhaps buttons for the views that have more to say."""
    film, links = Film(), [(words[f"link-{view}"], view) for view in views]
    film.show(words, *sentences, tone=tone, links=links, graph=labelled_graph(drawing))
    return film.scene("notice", grid("graph"), graph_panel(drawing))


def alike(looks: Iterable[Hashable]) -> list[list[int]]:
    """Group the positions that hold equal values."""
    groups = defaultdict(list)
    for position, look in enumerate(looks):
        groups[look].append(position)
    return list(groups.values())
