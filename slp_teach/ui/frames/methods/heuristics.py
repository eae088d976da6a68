"""The two heuristics: greedy's picks and swaps, and the Lagrangian's multipliers and bounds."""

import math

from slp_teach.solvers.traces import LagrangianTrace, Pick
from slp_teach.support.result import Result
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames import common
from slp_teach.ui.frames.common import labelled_graph
from slp_teach.ui.frames.methods.progress import bounds_panel, two_bounds
from slp_teach.ui.frames.models import refunds_panel
from slp_teach.ui.frames.panels import ChartState, Curve, ValuesState
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.wording import COMMON, Entry, Words

words = Words("methods")


def greedy_scene(drawing: Drawing, result: Result, best: Result | None) -> Scene:
    film, events, small = Film(), result.trace.events, drawing.graph.n <= common.LARGE
    shown = set(common.spaced(events, len(events) if small else 80))
    order: list[int] = []
    cost, columns = 0, [1]

    def show(w: Entry, *say: str, line: int, tone: str = "") -> None:
        columns.append(len(drawing.graph.steps(order)))
        film.show(w, *say, tone=tone, code={"line": line}, **common.labelled(drawing, order))

    show(start := words.entry("greedy-start"), line=0)
    for number, event in enumerate(events):
        if isinstance(event, Pick):
            order.append(event.node)
            about = words.given(k=len(order), node=drawing.node(event.node), cost=event.cost)
            if event.degree and number in shown:
                show(about.entry("pick", edges=event.degree), line=1)
            if len(order) == drawing.graph.n:
                show(about.entry("greedy-ends"), line=2)
        else:
            low, high = order.index(event.up), order.index(event.down)
            order[low], order[high] = event.down, event.up
            about = words.given(down=drawing.node(event.down), up=drawing.node(event.up))
            w = about.entry("swap", low=low + 1, high=high + 1, before=cost, after=event.cost)
            if number in shown:
                show(w, line=3)
        cost = event.cost
    order[:] = result.order
    verdict, tone = "", ""
    if best and best.value < result.value:
        # On a large graph the time limit may have ended it first.
        verdict, tone = "stuck" if small else "beaten", "warn"
    elif result.optimal or (best and best.optimal):
        verdict, tone = "proven" if result.optimal else "lucky", "primal"
    w = words.entry("local-optimum", value=result.value, best=(best or result).value)
    show(w, "say", verdict, line=-1, tone=tone)
    graph = common.graph_panel(drawing, COMMON("costs"))
    code = common.code_panel(start["title"], start["code"])
    panels = graph, code, common.stairs_panel(drawing, max(columns))
    arrangement = grid("graph code / graph stairs", "3fr 2fr", "auto 1fr")
    return film.scene("greedy", arrangement, *panels) | {"pace": 1600}


def lagrangian_scene(drawing: Drawing, result: Result) -> Scene:
    trace: LagrangianTrace = result.trace
    tables = [list(zip(*snapshot.delta, strict=True)) for snapshot in trace.snapshots]
    tops = [max(map(max, columns)) for columns in zip(*tables, strict=True)]
    # Only the labels whose multipliers ever grow large enough to see.
    used = max([min(2, len(tops)), *(c for c, top in enumerate(tops, 1) if top >= 0.05)])
    film = Film()
    for snapshot, table in zip(trace.snapshots, tables, strict=True):
        t, now = snapshot.iteration + 1, trace.events[snapshot.iteration]
        w = words.given(**now._asdict()).entry("iteration", t=t, step=f"{now.step:.2g}")
        ending = trace.ending or "stopped"
        then = ending if snapshot is trace.snapshots[-1] else "first" if t == 1 else "next"
        prices = ValuesState(values=[round(x, 1) for column in table[:used] for x in column])
        graph, upto = labelled_graph(drawing, snapshot.order), ChartState(upto=t)
        film.show(w, "say", then, graph=graph, delta=prices, bounds=upto, step=upto)
    turns = list(enumerate(trace.events, 1))
    relaxed = [[t, round(e.bound, 2)] for t, e in turns]
    highest = [[t, round(e.best_bound, 2)] for t, e in turns]
    best = two_bounds([[t, e.value] for t, e in turns], highest)
    thin = Curve(points=relaxed, tone="faded", name=w["relaxed"], thin=True)
    bounds = bounds_panel([thin, *best], "iteration")
    steps = [[t, round(math.log10(e.step), 3)] for t, e in turns if e.step > 0]
    powers = [math.floor(power) for _, power in steps] or [0]
    step = bounds | {"id": "step", "title": w["steps"], "y_log": True}
    step["series"] = [Curve(points=steps, tone="", name=w["size"])]
    step["y_range"] = [min(powers), max(powers) + 1]
    heat = refunds_panel(drawing, used) | {"title": w["prices"], "top": max(tops), "decimals": True}
    rows, columns = trace.edges_per_row, trace.labels_per_column
    if not rows == columns == 1:
        heat |= {"title": w["means"], "row_keys": [], "column_keys": []}
        heat["rows"] = [str(e + 1) for e in range(0, drawing.graph.m, rows)]
        heat["columns"] = [str(1 + c * columns) for c in range(used)]
    arrangement = grid("graph delta bounds / graph delta step", "1fr 1fr 1.3fr", "3fr 2fr")
    best_so_far = common.graph_panel(drawing, words("so-far"))
    return film.scene("lagrangian", arrangement, best_so_far, heat, bounds, step) | {"pace": 700}
