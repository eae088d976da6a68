"""A frame as a 16:9 figure, arranged as in the app, and as SVG, PNG, PDF or part of a GIF."""

import io
from collections.abc import Callable
from itertools import accumulate

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from PIL import Image

from slp_teach.ui.figures import charts, text
from slp_teach.ui.figures.graph import ROOMY, filling, graph
from slp_teach.ui.figures.room import width_of, wrapped
from slp_teach.ui.figures.style import GROUND, QUIET, colour, fonts_for, styled
from slp_teach.ui.frames.common import spaced
from slp_teach.ui.frames.panels import Panel
from slp_teach.ui.frames.scene import Grid, Scene, State, on_show, part_of, states

WIDTH, HEIGHT, CAPTION, LINE = 1280, 720, 84, 23  # pixels
GIF_FRAMES = 80
# Each painter, and the room that its axes need at the left, the right and the bottom.
PAINTERS: dict[str, tuple[Callable, int, int, int]] = {
    "graph": (graph, 0, 0, 0),
    "tree": (graph, 0, 0, 0),
    "editor": (graph, 0, 0, 0),
    "heat": (charts.heat, 0, 0, 0),
    "bars": (charts.bars, 56, 0, 24),
    "stairs": (charts.stairs, 44, 0, 46),
    "chart": (charts.chart, 62, 150, 46),
    "numberline": (charts.numberline, 0, 0, 0),
}


def slide(scene: Scene, state: State) -> Figure:
    figure = Figure((WIDTH / 100, HEIGHT / 100), dpi=100)
    FigureCanvasAgg(figure)  # which measures text
    middle = 1 - CAPTION / 2 / HEIGHT
    tone, beat = colour(state["tone"]), state["beat"]
    heading = "\n".join(row for line in beat.split("\n") for row in wrapped(line, 185, "bold"))
    figure.text(0.012, middle, heading, color=tone, size=12, weight="bold", va="center")
    for size in (13.0, 12, 11, 10, 9):
        rows = wrapped(state["say"], (1040 if beat else 1240) * 11.5 / size)
        if len(rows) * size * 1.7 <= CAPTION:
            break
    figure.text(0.17 if beat else 0.012, middle, "\n".join(rows), size=size, va="center")

    shown = on_show(scene, state)
    arrangement = _widened(state["grid"] or scene["grid"], shown)
    areas = [row.split() for row in arrangement["areas"]]
    xs = _tracks(arrangement["columns"], WIDTH, [])
    boxes, needs = {}, [0.0] * len(areas)
    for spec in shown:
        cells = np.argwhere(np.array(areas) == spec["id"]).tolist()
        (top, left), (bottom, right) = boxes[spec["id"]] = cells[0], cells[-1]
        if top == bottom and spec["kind"] not in PAINTERS:
            lines, width = text.lines_of(spec, part_of(state, spec)), xs[right + 1] - xs[left] - 28
            needs[top] = max(needs[top], text.measured(lines, width).y + LINE + 12)
    ys = _tracks(arrangement["rows"], HEIGHT - CAPTION, needs)

    def axes(x: float, y: float, width: float, height: float) -> Axes:
        return figure.add_axes((x / WIDTH, y / HEIGHT, width / WIDTH, height / HEIGHT))

    for spec in shown:
        (top, left), (bottom, right) = boxes[spec["id"]]
        x, y = xs[left] + 14, HEIGHT - CAPTION - ys[bottom + 1] + 6
        width, height = xs[right + 1] - xs[left] - 28, ys[bottom + 1] - ys[top] - 12 - LINE
        own = part_of(state, spec)
        title = str(own.get("title", spec["title"]))
        size = min(10, 11.5 * width / (width_of(title) or 1))
        corner = x / WIDTH, (y + height + 8) / HEIGHT
        figure.text(*corner, title, color=QUIET, weight="bold", size=size)
        if state["focus"] and spec["id"] not in state["focus"].split():  # it steps back
            box = ((x - 8) / WIDTH, (y - 4) / HEIGHT), (width + 16) / WIDTH, (height + 31) / HEIGHT
            figure.add_artist(Rectangle(*box, fc=GROUND, alpha=0.55, zorder=9))
        if spec.get("legend"):
            text.legend(axes(x, y, width, LINE), own.get("legend", []))
            y, height = y + LINE, height - LINE
        paint, before, after, below = PAINTERS.get(spec["kind"], (text.write, 0, 0, 0))
        paint(axes(x + before, y + below, width - before - after, height - below), spec, own)
    if notice := fonts_for((scene["panels"], state))[1]:
        figure.text(0.995, 0.995, notice, color=colour("warn"), size=8, ha="right", va="top")
    return figure


def _widened(plain: Grid, shown: list[Panel]) -> Grid:
    """Put a long drawing over the panel beside it, if that gives it more room."""
    ids = plain["areas"][0].split()
    graphs = [spec for spec in shown if spec["kind"] == "graph"]
    if len(plain["areas"]) > 1 or len(ids) != 2 or not graphs:
        return plain
    beside, over = (filling(graphs[0]["xy"], size)[1] for size in (610 + 570j, 1250 + 290j))
    if min(over, ROOMY) <= 1.1 * beside:
        return plain
    ids.sort(key=lambda id: id != graphs[0]["id"])
    return {"areas": ids, "columns": "1fr", "rows": "1fr 1fr" if graphs[1:] else "5fr 4fr"}


def _tracks(template: str, room: float, needs: list[float]) -> list[float]:
    """Find where the lines of a CSS grid fall."""
    sizes = template.split()
    ems = [16 * float(s[:-2]) if s.endswith("em") else 0 for s in sizes]
    fixed = [needs[i] if s == "auto" else ems[i] for i, s in enumerate(sizes)]
    shares = [float(s[:-2]) if s.endswith("fr") else 0 for s in sizes]
    free = max(120, room - sum(fixed)) / sum(shares)
    return list(accumulate((f + free * s for f, s in zip(fixed, shares, strict=True)), initial=0.0))


def picture(scene: Scene, state: State, kind: str, dpi: int = 150) -> bytes:
    with styled((scene["panels"], state)):
        return file_of(slide(scene, state), kind, dpi)


def gif(scene: Scene) -> bytes:
    chosen, output = set(spaced(scene["frames"], GIF_FRAMES)), io.BytesIO()
    first, *rest = (
        Image.open(io.BytesIO(picture(scene, state, "png", dpi=100))).convert("RGB").quantize(128)
        for frame, state in enumerate(states(scene))
        if frame in chosen
    )
    pace = scene.get("pace", 2400)
    first.save(output, "GIF", save_all=True, append_images=rest, duration=pace, loop=0)
    return output.getvalue()


def file_of(figure: Figure, kind: str = "png", dpi: float | None = None) -> bytes:
    output = io.BytesIO()
    figure.savefig(output, format=kind, dpi=dpi or figure.dpi, facecolor="white")
    return output.getvalue()
