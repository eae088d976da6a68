"""The Lagrangian heuristic: the multipliers, the two bounds and the step size, as they move."""

import math

from slp_teach.solvers.traces import LagrangianTrace
from slp_teach.support.result import Result
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames.common import graph_panel, labelled_graph
from slp_teach.ui.frames.methods.progress import bounds_panel, two_bounds
from slp_teach.ui.frames.models import refunds_panel
from slp_teach.ui.frames.panels import ChartState, Curve, ValuesState
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.wording import Words

words = Words("methods")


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
    best_so_far = graph_panel(drawing, words("so-far"))
    return film.scene("lagrangian", arrangement, best_so_far, heat, bounds, step) | {"pace": 700}
