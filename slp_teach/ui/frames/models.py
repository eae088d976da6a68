"""F1, F2 and the dual of F2: typeset, and as a table of refunds whose rows can be pointed at."""

from typing import Any

from slp_teach.support.indexed import IndexedGraph
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames.board import formula
from slp_teach.ui.frames.panels import HeatPanel, Line
from slp_teach.ui.frames.wording import Words

words = Words("models")


def row(name: str, tone: str = "", aside: str = "") -> Line:
    return formula(words.entry("rows"), name, tone, aside)


def model_lines(graph: IndexedGraph, formulation: str, triangles: bool) -> list[Line]:
    """Write a model out, with the number of rows that each family has on this graph."""
    n, m = graph.n, graph.m
    sizes = {"node": n, "label": n}
    sizes |= {"f1-link": m * n} if formulation == "F1" else {"edge": m, "link": m * n}
    if triangles:
        sizes["triangle"] = sum(1 for _ in graph.triangles()) * (n - 2)
    rows = [row(name, aside=words("size", rows=size)) for name, size in sizes.items() if size]
    return [row("f1-cost" if formulation == "F1" else "cost", "lp"), *rows]


def refunds_panel(drawing: Drawing, labels: int) -> HeatPanel:
    """Make the table of δ, with a row for each edge and a column for each label."""
    rows, columns = drawing.edge_names, [str(k) for k in range(1, labels + 1)]
    heat = HeatPanel(id="delta", kind="heat", title=words("refunds"), rows=rows, columns=columns)
    heat["row_keys"] = [f"e{e}" for e in range(len(rows))]
    return heat | {"column_keys": [f"k{k}" for k in columns], "top": labels, "tone": "dual"}


def row_spelling(drawing: Drawing, labels: int) -> dict[str, Any]:
    """Collect what static/rows.js needs to spell out the row at the pointer."""
    names = {"names": drawing.names, "edge_names": drawing.edge_names}
    pointed = words.entry("pointed")
    phrases = {key: pointed[key] for key in pointed.texts}
    return names | {"edges": drawing.graph.edges, "labels": labels, "words": phrases}
