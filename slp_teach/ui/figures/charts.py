"""Paints the panels that plot numbers."""

from collections.abc import Callable, Sequence
from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import offset_copy

from slp_teach.ui.figures.room import TALL, Room, width_of
from slp_teach.ui.figures.style import GROUND, QUIET, colour, mixed, strong
from slp_teach.ui.frames import panels
from slp_teach.ui.frames.wording import duration, short


def _writer(ax: Axes) -> Callable[..., None]:
    """Make a function that writes a text at a point, or a little off it, if there is room."""
    unit = 16 * 72 / 10.5 / ax.figure.dpi
    room = Room(complex(*ax.figure.bbox.size) * unit)

    def write(
        text: str, point: tuple[float, float], offs: Sequence[complex] = (0,), **look: Any
    ) -> None:
        start = complex(*ax.transData.transform(point)) * unit
        box = complex(1.05 * width_of(text, look.get("weight", "normal")) + 2, TALL - 2)
        box *= look.get("size", 10.5) / 10.5
        if (at := room.take(box, [start + off for off in offs])) is not None:
            by = (at - start) * 10.5 / 16
            look |= {"textcoords": "offset points", "ha": "center", "va": "center_baseline"}
            ax.annotate(text, point, (by.real, by.imag), annotation_clip=False, **look)

    return write


def heat(ax: Axes, spec: panels.HeatPanel, state: panels.ValuesState) -> None:
    rows, columns = spec["rows"], spec["columns"]
    marks = state.get("tones") or [""] * len(state["values"])
    width, height = np.array(ax.bbox.size) * 110 / ax.figure.dpi
    margin = np.clip(max(map(width_of, rows)) + 8, 60, width / 2)
    across, down = (width - margin) / len(columns), (height - 22) / len(rows)
    ax.set(xlim=(-margin / across, len(columns)), ylim=(len(rows), -22 / down))
    ax.axis("off")
    write, cells = _writer(ax), np.zeros((len(rows), len(columns), 3))
    for c, name in enumerate(columns):
        write(name, (c + 0.5, 0), [11j])
        part = slice(c * len(rows), (c + 1) * len(rows))
        top = 0
        for (value, mark), run in groupby(zip(state["values"][part], marks[part], strict=True)):
            bottom = top + len(list(run))
            share = min(1, value / (spec["top"] or 1))
            depth = 0.45 if mark else bool(value) * (0.14 + 0.46 * share)
            cells[top:bottom, c] = mixed(colour(mark or spec["tone"]), depth, GROUND)
            text = f"{value:.1f}" if spec.get("decimals") else short(value)
            text += " ✗" if mark and across > 44 else ""
            # Where rows are too thin for a number each, equal neighbours share one.
            middles = np.arange(top, bottom) + 0.5 if down >= TALL - 2 else [(top + bottom) / 2]
            size = 10.5 * min(1, (across - 4) / width_of(text, "normal"))
            for middle in middles if (value or mark) and size >= 5 else ():
                write(text, (c + 0.5, middle), size=size)
            top = bottom
    for r, name in enumerate(rows):
        size = min(1, (margin - 8) / width_of(name, "normal"))
        write(name, (0, r + 0.5), [-6 - size * width_of(name, "normal") / 2], size=10.5 * size)
    ax.pcolormesh(cells, edgecolors="white", linewidth=float(min(across, down) >= TALL - 2))


def bars(ax: Axes, spec: panels.BarsPanel, state: panels.ValuesState) -> None:
    values, needs = state["values"], state.get("needs")
    pad = 0.22 * (spec["high"] - spec["low"] or 1)
    low = spec["low"] - pad if spec["low"] else 0
    ax.set(xlim=(-0.5, len(values) - 0.5), xticks=[], yticks=[0])
    ax.set_ylim(low, spec["high"] + pad)
    ax.axhline(0, color=QUIET, lw=1)
    ax.spines[:].set_visible(False)
    write = _writer(ax)
    write(spec["axis"], (-0.5, low), [-28 - 13j])
    for i, tone in enumerate(state.get("tones") or [""] * len(values)):
        write(spec["labels"][i], (i, low), [-13j])
        if tone == "hidden":
            continue
        fill = mixed(QUIET, 0.4) if tone == "faded" else colour(tone or spec["tone"])
        ax.bar(i, values[i], 0.6, color=fill)
        reach, text = values[i], short(values[i])
        if tone == "warn" and needs:
            reach, text = min(reach, needs[i]), f"{text} → {short(needs[i])}"
            ax.bar(i, needs[i], 0.6, fill=False, ec=colour("warn"), ls="--")
        write(text, (i, reach), [-11j if reach < 0 or spec["high"] <= 0 else 11j])


def stairs(ax: Axes, spec: panels.StairsPanel, state: panels.StairsState) -> None:
    steps, floors, tones = state["steps"], state.get("floors"), state.get("tones", [])
    ax.set(xlim=(-0.5, spec["columns"] - 0.5), ylim=(0, 1.12 * spec["top"] or 1))
    ax.set_xlabel("labels placed")
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_locator(MaxNLocator("auto", integer=True))
    split = state.get("split")
    sides, write = np.arange(len(steps) + 1) - 0.5, _writer(ax)
    for k, level in enumerate(steps[: spec["columns"]] if len(steps) <= 80 else ()):
        write(str(level), (k, max(level, split[k]) if split else level), [10j])
    if split:
        ax.stairs(steps, sides, baseline=np.minimum(steps, split), fill=True, color=colour("warn"))
        ax.stairs(split, sides, color=colour("lp"), lw=2, ls="--", zorder=3)
        for k, text in enumerate(state["split_text"]):
            offs = [-12j, 28j] if split[k] > spec["top"] / 15 else [28j, 46j]
            write(text, (k, min(split[k], steps[k])), offs, color=colour("lp"))
    if floors:
        ax.stairs(steps, sides, fill=True, color=colour("warn"))
        ax.stairs(floors[: len(steps)], sides, fill=True, color=mixed(colour("dual"), 0.32))
        for k, floor in enumerate(floors[: len(steps)]):
            write(str(floor) if floor > spec["top"] / 25 else "", (k, floor), [-11j])
    if floors or split or len(steps) > 80:
        ax.stairs(steps, sides, color=colour("primal"), lw=2)
        return
    for k, (level, below) in enumerate(zip(steps, [*steps[1:], 0], strict=True)):
        fill = colour(tones[k] if k < len(tones) else "label")
        ax.fill_between([-0.5, k + 0.5], below, level, fc=fill, ec="white")
        if k < len(tones) and level - below > spec["top"] / 32:
            write(f"{level - below} × {k + 1}", (k / 2, (level + below) / 2))


def chart(ax: Axes, spec: panels.ChartPanel, state: panels.ChartState) -> None:
    (left, right), (low, high) = spec["x_range"], spec["y_range"]
    across, up = 0.04 * (right - left or 1), 0.1 * (high - low or 1)
    ax.set(xlim=(left - across, right + across), ylim=(low - up, high + up))
    ax.set(xlabel=spec["x_title"], ylabel=spec.get("y_title", ""))
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_locator(MaxNLocator("auto", integer=True))
    if spec.get("x_log"):
        ax.xaxis.set_major_formatter(lambda power, _: duration(10**power))
    if spec.get("y_log"):
        ax.yaxis.set_major_formatter(lambda power, _: f"{10**power:g}")
    write, upto = _writer(ax), state.get("upto", np.inf)
    for curve in spec["series"]:
        shift, tone, name = 3 * curve.get("shift", 0), strong(curve["tone"]), curve.get("name")
        shifted = offset_copy(ax.transData, ax.figure, shift, -shift, "points")  # type: ignore[arg-type]
        x, y = np.array([p for p in curve["points"] if p[0] <= upto]).reshape(-1, 2).T
        dots = curve.get("scatter") or len(curve["points"]) <= (1 if curve.get("steps") else 16)
        line = "" if curve.get("scatter") else "--" if curve.get("dashed") else "-"
        look: dict = {"drawstyle": "steps-post" if curve.get("steps") else "default"}
        ax.plot(x, y, "o" * dots + line, color=tone, label=name, transform=shifted, **look)
        if spec.get("race") and name and len(x):  # each curve is named where it ends
            offs = [width_of(name) / 2 + 14 + 17j * row for row in (1, -1, 2, -2, 3, -3, 4, 5)]
            leader = {"arrowstyle": "-", "ec": tone}
            write(name, (x[-1], y[-1]), offs, color=tone, arrowprops=leader)
        for point in zip(x, y, strict=True) if dots and state.get("numbers") else ():
            write(short(point[1]), point, [18 - 12j, -18 + 12j])
    if not spec.get("race") and ax.get_legend_handles_labels()[0]:
        ax.legend(frameon=False, loc=(1, 0.3), labelcolor="linecolor", handlelength=1.2)


def numberline(ax: Axes, spec: panels.NumberLinePanel, state: object) -> None:
    marks, gap = spec["marks"], spec["gap"]
    ax.axis("off")
    if not marks:
        return
    low, span = marks[0]["value"], marks[-1]["value"] - marks[0]["value"] or 1
    ax.set(xlim=(low - 0.15 * span, low + 1.15 * span), ylim=(-1, 1))
    ax.axhline(0, color=QUIET, lw=1)
    write = _writer(ax)
    if gap:
        ends = [gap["from"], gap["to"]]
        ax.plot(ends, [0, 0], color=colour("warn"), lw=9, solid_capstyle="butt")
        write(gap["text"], (np.mean(ends), 0), [20j], color=colour("warn"), weight="bold")
    for mark in reversed(marks):
        tone, words = colour(mark["tone"]), f"{', '.join(mark['names'])}: {mark['text']}"
        ax.plot(mark["value"], 0, "o", color=tone, mec="white", ms=9)
        lean = width_of(words) / 2 - 8
        offs = [x + 21j * row for row in (-1, 1, -2, 2, -3, 3) for x in (0, lean, -lean)]
        write(words, (mark["value"], 0), offs, color=tone, weight="bold")
