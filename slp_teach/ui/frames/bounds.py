"""The panels that set bounds side by side: a number line, and an ascent's climb."""

from importlib.util import find_spec
from typing import Any

from slp_teach.core.greedy import greedy
from slp_teach.support.api import VARIANTS, dual_ascent
from slp_teach.support.duals import Ascent
from slp_teach.support.indexed import IndexedGraph
from slp_teach.support.relaxation import Relaxation
from slp_teach.support.result import Result
from slp_teach.ui.frames.common import LARGE, best_name, chart_panel
from slp_teach.ui.frames.panels import ChartPanel, Curve, NumberLinePanel
from slp_teach.ui.frames.wording import Words, lp_text, written

words = Words("gap")


def quick_marks(graph: IndexedGraph) -> dict[str, int]:
    """Work out the bounds that need no solver: the ascents' from below, and greedy's from above."""
    if graph.n <= LARGE or not find_spec("numpy"):
        order = graph.order_of(greedy(graph.to_networkx()))
    else:
        from slp_teach.solvers.sinnl.greedy import greedy_order  # the same labeling, with NumPy

        order = greedy_order(graph)
    ascents = {variant: dual_ascent(graph, variant).value for variant in VARIANTS}
    return ascents | {"greedy": graph.cost(order)}


def line_panel(
    quick: dict[str, int], lps: list[Relaxation], lp: Relaxation | None, best: Result | None
) -> NumberLinePanel:
    """Set every known value on a line, and bracket the integrality gap of `lp`."""
    w, gap = words.entry("bounds"), None
    known: list[tuple[Any, str, str]] = [(quick[v], w[v], "dual") for v in VARIANTS if v in quick]
    known += [(each, w["triangles" if each.triangles else "lp"], "lp") for each in lps]
    if best and best.indexed.m < best.lower_bound < best.value:
        known.append((best.lower_bound, w["solver"], "dual"))
    known += [(best.value, best_name(best), "primal")] if best else []
    known += [(quick["greedy"], w["greedy"], "primal")] if quick else []
    marks: dict[float, dict] = {}  # equal values share a mark, which looks like the last of them
    for amount, name, tone in known:
        value = amount.value if isinstance(amount, Relaxation) else amount
        mark = marks.setdefault(round(value, 6), {"names": []})
        mark |= {"value": value, "text": written(amount), "tone": tone}
        mark["names"].append(name)
    if lp and best and best.optimal and best.value > lp.value + 1e-6:
        text = words("bracket", gap=lp_text(lp, best.value))
        gap = {"from": lp.value, "to": best.value, "text": text}
    places = [marks[value] for value in sorted(marks)]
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
