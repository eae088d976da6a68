"""Bounds over time: of one method, beside its staircase and its levels' bounds, or of several."""

import math
from itertools import pairwise

from slp_teach.studies.comparison import Comparison
from slp_teach.support.result import Moment, Result
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames import common
from slp_teach.ui.frames.board import board, board_panel, text
from slp_teach.ui.frames.common import label_tone
from slp_teach.ui.frames.panels import ChartPanel, Curve, Points, TablePanel
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.wording import Entry, Words, duration

words = Words("methods")


def when(seconds: float) -> float:
    """Put a time on a log scale, since most happens early in a solve."""
    return round(math.log10(max(seconds, 1e-4)), 5)


def curves(result: Result) -> tuple[Points, Points]:
    """List the incumbent's value and the lower bound over time, without the trivial bound."""
    history, m = result.history, result.indexed.m
    moments = [history[i] for i in common.spaced(history, 300)]
    values = [[when(t), value] for t, _, value in moments if value is not None]
    return values, [[when(t), bound] for t, bound, _ in moments if bound > m or result.value == m]


def bounds_panel(series: list[Curve], axis: str) -> ChartPanel:
    """Make a chart that fits its curves, cutting off a wild start so that the ending shows."""
    xs = [x for curve in series for x, _ in curve["points"]] or [0]
    ys = [y for curve in series for _, y in curve["points"]] or [0]
    ends = [curve["points"][-1][1] for curve in series if curve["points"]] or [0]
    room = max(max(ends) - min(ends), 0.2 * max(ends), 1)
    low, high = max(min(ys), min(ends) - room), min(max(ys), max(ends) + room / 2)
    w = words.entry("bounds")
    across = [min(xs), max(xs) if max(xs) > min(xs) else min(xs) + 1]
    up = [low, high] if low < high else [low - 1, high + 1]
    chart = common.chart_panel("bounds", w["title"], series, across, up)
    return chart | {"x_title": w[axis], "x_log": axis == "time"}


def two_bounds(values: Points, bounds: Points) -> list[Curve]:
    w = words.entry("bounds")
    upper = Curve(points=values, name=w["upper"], tone="primal", steps=True)
    return [upper, Curve(points=bounds, name=w["lower"], tone="dual", steps=True)]


def outcome(result: Result, how: str) -> tuple[Entry, str, str]:
    """Choose a closing frame's words, its first sentence and its tone. `how` is said after it."""
    gap, time = f"{result.gap:.2%}", duration(result.seconds)
    about = words.given(value=result.value, bound=result.lower_bound)
    w = about.entry("outcome", gap=gap, time=time, how=how)
    if result.optimal:
        return w, "proved", "primal"
    return w, "no-bound" if result.lower_bound == result.indexed.m else "between", ""


def progress_scene(drawing: Drawing, result: Result) -> Scene:
    """Show a solve that is still running, or any that has no richer trace."""
    film, stairs, how, tips = Film(), common.stairs_state(drawing, result.order), "", {}
    steps = stairs["steps"]
    if result.method == "cp" and result.trace:
        _cp_frames(film, drawing, result)
    if result.method == "auto":
        plain, known = common.floors_of(drawing, len(steps)), result.level_bounds
        floors = [max([floor, *known[k : k + 1]]) for k, floor in enumerate(plain)]
        stairs |= {"floors": floors, "title": words("floors")}
        how = _proof(steps, floors, result)
        for k, step in enumerate(steps):
            tips[f"u{k}"] = words("level-tip", k=k, left=step, least=floors[k])
    chart, (w, say, tone) = bounds_panel(two_bounds(*curves(result)), "time"), outcome(result, how)
    graph, upto = common.labelled_graph(drawing, result.order), chart["x_range"][1]
    film.show(w, say, "how", tone=tone, graph=graph, stairs=stairs, bounds={"upto": upto})
    panels = common.graph_panel(drawing, words("so-far")), common.stairs_panel(drawing, len(steps))
    arrangement = grid("graph stairs / graph bounds", "2fr 3fr", "3fr 2fr")
    scene = film.scene(f"progress {bool(result.trace)}", arrangement, *panels, chart)
    return scene | {"tips": tips, "pace": 1200}


def _proof(steps: list[int], floors: list[int], result: Result) -> str:
    levels = [k for k, step in enumerate(steps) if step > floors[k]]
    least, extra = sum(floors), result.lower_bound - sum(floors)
    w = words.entry("levels", least=least, short=sum(steps) - least, levels=levels, extra=extra)
    return w["tight" if not levels else "together" if extra > 0 else "say"]


def _cp_frames(film: Film, drawing: Drawing, result: Result) -> None:
    """Show each better labeling, and each rise of the bound."""
    orders = {incumbent.value: incumbent.order for incumbent in result.trace.events}
    moves = list(pairwise([Moment(0, drawing.graph.m, None), *result.history[:-1]]))
    for before, now in (moves[i] for i in common.spaced(moves, 100)):
        rose = now.lower_bound > before.lower_bound
        value, tone = (now.lower_bound, "dual") if rose else (now.value, "primal")
        w = words.entry("cp-event", time=duration(now.seconds), value=value)
        shown = common.labelled(drawing, orders.get(now.value, ()))
        film.show(w, tone, tone=tone, bounds={"upto": when(now.seconds)}, **shown)


def race_panel(results: dict[str, Result]) -> ChartPanel:
    series: list[Curve] = []
    for number, (name, result) in enumerate(results.items(), 1):
        values, bounds = curves(result)
        # Methods often tie, so each is drawn a little to one side.
        shift = number - (len(results) + 1) / 2
        curve = Curve(points=values, tone=label_tone(number), steps=True, shift=shift)
        series += [curve | {"name": name}, curve | {"points": bounds, "dashed": True}]
    chart = bounds_panel(series, "time")
    return chart | {"title": words("race"), "race": True}


def comparison_scene(results: dict[str, Result], failures: dict[str, str]) -> Scene:
    comparison, film = Comparison(results), Film()
    proven = [name for name, result in results.items() if result.optimal]
    value = min((result.value for result in results.values()), default=0)
    bound = max((result.lower_bound for result in results.values()), default=0)
    w = words.entry("compare", value=value, bound=bound, proven=proven)
    notes = [*(f"{name}: {failure}" for name, failure in failures.items()), w["note"]]
    tones = ["primal" if result.optimal else "" for result in results.values()]
    say = "say" if results else "choose", "proven" if proven else ""
    small_print = board("", *(text(note, "faded") for note in notes))
    film.show(w, *say, table={"rows": comparison.rows(), "tones": tones}, notes=small_print)
    table = TablePanel(id="table", kind="table", title=w["title"], header=comparison.header)
    arrangement = grid("table bounds / notes bounds", "25.5em 1fr", "1fr auto")
    return film.scene("comparison", arrangement, table, board_panel("notes"), race_panel(results))
