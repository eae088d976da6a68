"""The panels that set bounds side by side: a number line, and an ascent's climb."""

from importlib.util import find_spec
from itertools import groupby
from typing import NamedTuple

from slp_teach.core.greedy import greedy
from slp_teach.support.api import VARIANTS, dual_ascent
from slp_teach.support.duals import Ascent
from slp_teach.support.indexed import IndexedGraph
from slp_teach.support.relaxation import Relaxation
from slp_teach.support.result import Result
from slp_teach.ui.frames.common import LARGE, best_name, chart_panel
from slp_teach.ui.frames.panels import ChartPanel, Curve, NumberLinePanel
from slp_teach.ui.frames.wording import Words, lp_text

words = Words("gap")


class Mark(NamedTuple):
    value: float
    text: str
    name: str
    tone: str


def quick_marks(graph: IndexedGraph) -> list[Mark]:
    """Work out the bounds that need no solver. Each is named by its text in the words."""
    bounds = {variant: dual_ascent(graph, variant).value for variant in VARIANTS}
    if graph.n <= LARGE or not find_spec("numpy"):
        order = graph.order_of(greedy(graph.to_networkx()))
    else:
        from slp_teach.solvers.sinnl.greedy import greedy_order  # the same labeling, with NumPy

        order = greedy_order(graph)
    marks = [Mark(bound, str(bound), name, "dual") for name, bound in bounds.items()]
    return [*marks, Mark(value := graph.cost(order), str(value), "greedy", "primal")]


def line_panel(
    quick: list[Mark], lps: list[Relaxation], lp: Relaxation | None, best: Result | None
) -> NumberLinePanel:
    """Set every known value on a line, and bracket the integrality gap of `lp`."""
    w = words.entry("bounds")
    quick = [mark._replace(name=w[mark.name]) for mark in quick]
    marks = [mark for mark in quick if mark.tone == "dual"]
    marks += [Mark(r.value, lp_text(r), w["triangles" if r.triangles else "lp"], "lp") for r in lps]
    if best:
        if best.indexed.m < best.lower_bound < best.value:
            marks.append(Mark(best.lower_bound, str(best.lower_bound), w["solver"], "dual"))
        marks.append(Mark(best.value, str(best.value), best_name(best), "primal"))
    marks += [mark for mark in quick if mark.tone != "dual"]
    marks.sort(key=lambda mark: round(mark.value, 6))
    groups = [list(group) for _, group in groupby(marks, lambda mark: round(mark.value, 6))]
    places = [group[-1]._asdict() | {"names": [mark.name for mark in group]} for group in groups]
    gap = None
    if lp and best and best.optimal and best.value > lp.value + 1e-6:
        text = words("bracket", gap=lp_text(lp, best.value))
        gap = {"from": lp.value, "to": best.value, "text": text}
    return NumberLinePanel(id="line", kind="numberline", title=w["title"], marks=places, gap=gap)


def climb_panel(ascent: Ascent) -> ChartPanel:
    """Plot an ascent's bound after each step, beside the other variant's final bound."""
    other = dual_ascent(ascent.indexed, "extended" if ascent.variant == "simple" else "simple")
    w = words.entry("climb", other=other.value)
    climb = Curve(points=[[k, int(dual.value)] for k, dual in enumerate(ascent.steps)], tone="dual")
    level = [[0, other.value], [len(ascent.steps), other.value]]
    name = w[f"{ascent.variant}-other"]
    series = [Curve(points=level, tone="faded", name=name, steps=True, dashed=True), climb]
    ys = [ascent.indexed.m, max(ascent.value, other.value)]
    chart = chart_panel("bound", w[ascent.variant], series, [0, len(ascent.steps)], ys)
    return chart | {"x_title": w["x"], "y_title": w["y"]}
