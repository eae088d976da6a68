"""Paints the panels that are text: boards, pseudocode, tables and lists.

Units are sixteenths of the font size, which shrinks until all the lines fit.
"""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from slp_teach.ui.figures.room import width_of, wrapped
from slp_teach.ui.figures.style import GROUND, INK, QUIET, colour, key_item, label_look, mixed
from slp_teach.ui.frames import board
from slp_teach.ui.frames.panels import Panel
from slp_teach.ui.frames.scene import State

LINE = 23
SCALES = (1, 0.92, 0.84, 0.76, 0.68, 0.6, 0.5, 0.4)


def lines_of(spec: Panel, state: State) -> list[Any]:
    """Turn any text panel into the lines of a board."""
    if spec["kind"] == "code":
        lines = enumerate(spec["lines"])
        return [board.text(line, "chosen" if i == state.get("line") else "") for i, line in lines]
    if spec["kind"] == "table":
        rows = zip([spec["header"], *state["rows"]], ["faded", *state["tones"]], strict=True)
        return [{"kind": "cells", "text": "", "cells": cells, "tone": tone} for cells, tone in rows]
    if spec["kind"] == "gallery":
        return [board.text(card["text"]) for card in spec["cards"]]
    return state.get("lines", [])


class Pen:
    """Writes lines down a column. Without axes it only measures them."""

    def __init__(self, width: float, ax: Axes | None = None, points: float = 0) -> None:
        self.width, self.ax, self.points = width, ax, points
        self.left = self.y = self.reach = 0.0

    def put(
        self, x: float, text: str, tone: Any = INK, size: float = 1, down: float = 0, **look: Any
    ) -> float:
        """Write a text on the current line, and return its width."""
        if self.ax and text:
            place = (self.left + x, self.y + LINE / 2 + down)
            look |= {"color": tone, "size": size * self.points, "va": "center_baseline"}
            self.ax.text(*place, text, **look)
        return size * width_of(text, look.get("weight", "normal"))

    def flow(self, x: float, room: float, text: str, tone: str = INK, **look: Any) -> None:
        """Write a text over as many lines as it needs, and move below it."""
        for row in wrapped(text, room, look.get("weight", "normal")):
            self.reach = max(self.reach, self.put(x, row, tone, **look) - room)
            self.y += LINE

    def fill(self, x: float, top: float, width: float, height: float, **look: Any) -> None:
        if self.ax:
            self.ax.add_patch(Rectangle((self.left + x, top), width, height, clip_on=False, **look))

    def write(self, line: dict[str, Any], lines: list[dict[str, Any]]) -> None:
        tone, top, width = colour(line.get("tone")), self.y, self.width
        match line["kind"]:
            case "cells":
                columns = zip(*(other["cells"] for other in lines), strict=True)
                needs = [max(width_of(str(cell)) for cell in column) + 12 for column in columns]
                self.reach = max(self.reach, sum(needs) - width)
                for c, cell in enumerate(line["cells"]):
                    x = width * sum(needs[: c + 1]) / sum(needs) if c else 0
                    weight = "bold" if line["tone"] else "normal"
                    self.put(x, str(cell), tone, ha="right" if c else "left", weight=weight)
                self.y += LINE
            case "heading":
                self.y += 8 * bool(top)
                self.flow(0, width, line["text"], QUIET, weight="bold")
            case "text" if line["tone"] == "chosen":
                self.flow(0, width, line["text"], "white")
                self.fill(-4, top, width + 8, self.y - top, fc=INK)
            case "text":
                self.flow(0, width, line["text"], tone)
            case "formula":
                aside = self.put(width, line["value"], QUIET, ha="right")
                self.flow(0, width - aside - 8, line["text"])
                self._typeset(line["terms"], tone)
                if line["tone"] == "chosen":
                    self.fill(-4, top, width + 8, self.y - top, fc=GROUND)
            case "bar":
                self._bar(line, [other for other in lines if other["kind"] == "bar"])
            case kind:
                weight = "bold" if kind == "total" else "normal"
                self.fill(0, top, width, 1.5 * (kind == "total"), fc=QUIET)
                end = width - self.put(width, line["value"], tone, ha="right", weight="bold") - 8
                working = line["working"] and f"{line['working']} ="
                self.flow(0, end, line["text"], weight=weight)
                if width_of(line["text"], weight) + width_of(working, "normal") + 12 < end:
                    self.put(end, working, QUIET, down=-LINE, ha="right")
                elif working:
                    self.flow(width, width, f"{working} {line['value']}", QUIET, ha="right")
        self.y += 3

    def _typeset(self, terms: list, tone: str) -> None:
        """Set a formula sign by sign. No name passes through matplotlib's own maths parser."""

        def run(x: float, atoms: list, size: float, down: float) -> float:
            for tag, text in atoms:
                gap = 4 if size > 1 and tag == "mo" and text in "=≤≥<>+−·" else 0.5
                style = "italic" if tag == "mi" else "normal"
                x += self.put(x + gap, text, tone, size, down, style=style) + 2 * gap
            return x

        x = 12.0
        for base, sub, sup in terms:
            x = run(x, [base], 1.2, 4)
            x = max(run(x, sub, 0.85, 12), run(x, sup, 0.85, -2)) + 1
        self.reach, self.y = max(self.reach, x - self.width), self.y + 1.5 * LINE

    def _bar(self, line: dict[str, Any], bars: list[dict[str, Any]]) -> None:
        start = min(0.4 * self.width, max(width_of(bar["text"]) for bar in bars)) + 8
        full = self.width - start - max(width_of(bar["value"]) for bar in bars) - 8
        x, under = start, [line["working"]]
        for share, tone, words in (part for part in line["parts"] if part[0]):
            look: dict[str, Any] = {"fc": colour(tone), "ec": "white"}
            if tone in ("warn", "spare"):
                look = {"fc": mixed(colour(tone), 0.12), "ec": colour(tone), "ls": "--"}
            self.fill(x, self.y + 1, share * full, LINE - 2, **look)
            if width_of(words, "normal") <= share * full:
                ink = "white" if tone in ("dual", "short") else INK
                self.put(x + share * full / 2, words, ink, ha="center")
            elif not tone.startswith("label"):  # a label's colour says its number
                under.append(words)
            x += share * full
        self.put(self.width, line["value"], ha="right", weight="bold")
        self.flow(0, start - 8, line["text"])
        if any(under):
            self.flow(start, self.width - start, ", ".join(filter(None, under)), QUIET)


def measured(lines: list[dict[str, Any]], width: float) -> Pen:
    pen = Pen(width)
    for line in lines:
        pen.write(line, lines)
    return pen


def write(ax: Axes, spec: Panel, state: State) -> None:
    lines = lines_of(spec, state)
    width, height = np.array(ax.bbox.size) * 100 / ax.figure.dpi
    columns = [lines]
    if width > 900 and spec["kind"] == "board" and measured(lines, width).y > height:
        headings = [i for i, line in enumerate(lines) if i and line["kind"] == "heading"]
        cut = min(headings or [(len(lines) + 1) // 2], key=lambda i: abs(2 * i - len(lines)))
        columns = [lines[:cut], lines[cut:]]
    for scale in SCALES:
        across = (width / scale + 40) / len(columns) - 40
        pens = [measured(column, across) for column in columns]
        if all(pen.y <= height / scale + 4 and pen.reach <= 1 for pen in pens):
            break
    ax.set(xlim=(0, width / scale), ylim=(height / scale, 0))
    ax.axis("off")
    pen = Pen(across, ax, 11.5 * scale)
    for c, column in enumerate(columns):
        pen.left, pen.y = c * (across + 40), 0
        for line in column:
            pen.write(line, column)


def legend(ax: Axes, items: list[list[str]]) -> None:
    """Write a panel's key along a strip."""
    entries = [key_item(*item) for item in items]
    needed = sum(width_of(sample) + width_of(words, "normal") + 30 for *_, sample, words in entries)
    room = ax.bbox.width * 100 / ax.figure.dpi
    pen, x = Pen(0, ax, 11.5 * room / max(needed, room / 0.9)), 0.0
    ax.set(xlim=(0, max(needed, room / 0.9)), ylim=(LINE, 0))
    ax.axis("off")
    for kind, tone, sample, words in entries:
        ink, fill, weight = label_look(kind, tone)
        box = {"boxstyle": "round,pad=0.2", "fc": fill, "ec": "none"}
        x += pen.put(x, sample, ink, weight=weight, bbox=box) + 8
        x += pen.put(x, words) + 22
