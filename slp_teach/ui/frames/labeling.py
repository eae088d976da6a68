"""The Label it view: a labeling in the making, its staircase, and how far from optimal it is."""

from slp_teach.support.indexed import Order
from slp_teach.support.result import Result
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames import common
from slp_teach.ui.frames.board import board, board_panel, entry
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.wording import COMMON, Words

words = Words("label")


def labeling_scene(drawing: Drawing, best: Result | None, reveal: bool = False) -> Scene:
    order = best.order if best and reveal else drawing.order
    steps, m = drawing.graph.steps(order), drawing.graph.m
    left, least = steps[-1], sum(steps)
    paid = least - left * len(steps)
    value, bound = (best.value, best.lower_bound) if best else (0, 0)
    about = words.given(best=common.best_name(best) if best else "", value=value, bound=bound)
    about = about.given(paid=paid, above=paid - value, least=least, next=len(order) + 1)
    w = about.entry("labeling", left=left, covered=m - left, edges=m)
    if best and reveal:
        say = ["optimum" if best.optimal else "best-found"]
    elif left:
        say = ["going" if order else "first", "past" if best and least > value else ""]
    elif best:
        say = ["done", "optimal" if paid == bound else "unbeaten" if paid <= value else "above"]
    else:
        say = ["done"]
    optimum = value if value == bound else COMMON("range", low=bound, high=value)
    covered, cost = entry(w["covered"], w["covered-of"]), w["so-far" if left else "cost"]
    known = entry(w["optimum-line"], optimum if best else "…")
    score = board("", covered, entry(cost, paid, "primal"), known)
    film, tone = Film(), "primal" if not left and paid <= value else ""
    film.show(w, *say, tone=tone, score=score, **common.labelled(drawing, order))
    columns = max(len(steps), len(drawing.graph.steps(best.order)) if best else 0, 3)
    graph = common.graph_panel(drawing, COMMON("costs")) | {"pick": None if reveal else ".slp-node"}
    panels = graph, board_panel("score"), common.stairs_panel(drawing, columns)
    arrangement = grid("graph score / graph stairs", "3fr 2fr", "auto 1fr")
    scene = film.scene("labeling", arrangement, *panels)
    return scene | {"tips": _tips(drawing, order), "hint": "" if reveal else w["hint"]}


def _tips(drawing: Drawing, order: Order) -> dict[str, str]:
    graph, given, tips = drawing.graph, len(order), {}
    labels = graph.labels(order)
    for i, k in enumerate(labels):
        edges = sum(labels[j] > min(k, given) for j in graph.neighbours[i])
        w = words.entry("node-tip", node=drawing.names[i], k=k, edges=edges, paid=edges * k)
        tips[f"n{i}"] = tips[f"k{k}"] = w["say" if k <= given else "unlabelled"]
    for e, (i, j) in enumerate(graph.edges if graph.n <= common.LARGE else ()):
        k = min(labels[i], labels[j])
        w = words.entry("edge-tip", edge=drawing.edge_names[e], k=k)
        tips[f"e{e}"] = w["say" if k <= given else "uncovered"]
    return tips
