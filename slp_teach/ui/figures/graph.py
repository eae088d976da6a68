"""Places a graph's nodes and texts by the rules of web/static/labels.js, and paints them.

Nobody can point at a picture for more, so its type gets smaller before any text is left out.
"""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import Circle, Wedge

from slp_teach.ui.figures.room import TALL, Room, width_of, wrapped
from slp_teach.ui.figures.style import HALO, INK, colour, edge_look, label_look, node_look
from slp_teach.ui.frames.common import LARGE
from slp_teach.ui.frames.panels import GraphPanel, GraphState, Points

ROOMY = 120  # nodes this far apart leave room for all that an edge can carry
MOST_EDGES = 300  # past this, only the edges that are singled out carry a number
SHARES = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8])
COMPASS = np.exp(1j * np.pi / 4 * np.array([2, 1, 3, -2, -1, -3, 0, 4]))


class Label(NamedTuple):
    kind: str  # "token", "pill" (an edge's number), "note" (beside a node) or "slice"
    text: str
    tone: str
    at: complex
    anchor: complex | None = None  # where its leader line ends, if it has one


class Picture(NamedTuple):
    unit: float  # the points in a sixteenth of the font size, which all else is measured in
    points: np.ndarray
    r: float
    inside: list[str]  # the text in each node
    wedges: list[tuple[complex, float, float, str]]  # a centre, two angles and a tone
    labels: list[Label]
    lost: int


def picture_of(spec: GraphPanel, state: GraphState, size: complex) -> Picture:
    """Lay a graph out in a box of `size` points, with y upwards."""
    for unit in (0.72, 0.63, 0.55, 0.47, 0.4) if len(spec["xy"]) <= LARGE else (0.72,):
        picture = _laid_out(spec, state, size / unit, unit)
        if not picture.lost:
            break
    return picture


def filling(xy: Points, size: complex) -> tuple[np.ndarray, float]:
    """Fill a box with a drawing, stretched if it is cramped. Also say how close its nodes are."""
    given = np.array(xy or [(0, 0)], float) * (1, -1)
    scale = np.maximum(np.array([size.real, size.imag]) - 88, 1) / np.ptp(given, axis=0).clip(1e-9)
    given, stretch = given - (given.max(axis=0) + given.min(axis=0)) / 2, 1.0
    for _ in range(2):
        points = given * np.minimum(scale, min(2, scale.min() * stretch)) @ (1, 1j) + size / 2
        nearest = np.sort((abs(points[:, None] - points) + 999 * np.eye(len(points))).min(axis=1))
        spacing = nearest[2 + len(xy) // 8 if len(xy) > 4 else 0]
        stretch = np.clip((1.2 * ROOMY / (spacing or 1)) ** 2, 1, 4 if len(xy) <= LARGE else 1.4)
    return points[: len(xy)], spacing


def _laid_out(spec: GraphPanel, state: GraphState, size: complex, unit: float) -> Picture:
    (points, spacing), pies = filling(spec["xy"], size), state.get("pies") or []
    r = np.clip(max(spacing * 0.18, min(spacing * 0.42, 14)), 2, 23 if len(points) <= LARGE else 6)
    r = np.clip(spacing * 0.3, r, r + 9) if pies else r
    for _ in range(20 if len(points) <= LARGE else 0):  # push nodes off each other
        nudged = points + 1e-4 * np.arange(len(points))
        off = nudged[:, None] - nudged
        points = points + (off / (abs(off) + 1e-12) * (r + 1 - abs(off) / 2).clip(0)).sum(axis=1)
    texts = map(str, state.get("node_text") or spec["names"])
    inside = [text if abs(width_of(text, "normal") / 2 + 6j) <= r else "" for text in texts]
    wedges, labels, lost = [], [], 0
    for point, pie in zip(points, pies, strict=False):
        turn = 90.0
        for share, tone, text in pie:
            wedges.append((point, turn - 360 * share, turn, tone))
            middle = 0.58 * r * np.exp(1j * np.radians(turn - 180 * share)) * (share < 0.999)
            if r >= 16 and width_of(text, "normal") < min(share * r * 3.8 - 3, r):
                labels.append(Label("slice", text, "label", point + middle))
            turn -= 360 * share
    room = Room(size, points, r)
    room.take(220 + TALL * 1j, [size.real])  # for the words that say what was left out
    asked = sorted(_wanted(spec, state, points, r, inside), key=lambda item: item[0])
    for (rank, *_), label, box, spots in asked:
        if (at := room.take(box, spots)) is not None:
            labels.append(label._replace(at=at))
            continue
        rings = [_around(label.at, box, r + far) for far in range(8, 40 if rank else 400, 10)]
        if (not rank or unit < 0.45) and (at := room.take(box, np.ravel(rings))) is not None:
            labels.append(label._replace(at=at, anchor=label.at))
        else:
            lost += 1
    if lost:
        labels.append(Label("note", f"{lost} more had no room", "", size.real - 110 + 9j))
    return Picture(unit, points, float(r), inside, wedges, labels, lost)


def _wanted(
    spec: GraphPanel, state: GraphState, points: np.ndarray, r: float, inside: list
) -> Iterator:
    """List each text outside the nodes: its rank, its label, its size and the spots for it."""
    edges, names, marked = spec["edges"], spec["names"], list(state.get("marked", []))
    ranks: dict[str, int] = {}
    named: list[str] = state.get("named", marked)
    for rank, keys in ((1, marked), (0, named)):
        ends = [f"n{i}" for key in keys if key[0] == "e" for i in edges[int(key[1:])]]
        ranks |= dict.fromkeys([*keys, *ends], rank)
    starts, stops = points[np.array(edges, int).reshape(-1, 2)].T

    def off_edges(spots: np.ndarray, but: int = -1) -> np.ndarray:
        off, along = spots[:, None] - starts, stops - starts + 1e-9
        far = abs(off - (off / along).real.clip(0, 1) * along)
        return np.where(np.arange(len(edges)) == but, 99, far).min(axis=1, initial=99)

    tones = state.get("edge_tone") or [""] * len(edges)
    texts = [(e, edges[e][0], t, tones[e]) for e, t in enumerate(state.get("edge_text", [])) if t]
    seen: Counter = Counter()
    for kind, items in (("token", state.get("tokens", [])), ("pill", texts)):
        for e, i, text, tone in items:
            rank = min(ranks.get(f"e{e}", 2), 1 if kind == "token" and f"n{i}" in ranks else 2)
            if tone == "hidden" or (rank > 1 and len(edges) > MOST_EDGES):
                continue
            along = points[sum(edges[e]) - i] - points[i] + 1e-9
            box, across = complex(max(21, width_of(text) + 6), 21), 1j * along / abs(along)
            shares = np.arange(r + 12, 0.6 * abs(along), 4) / abs(along)
            on = points[i] + along * (shares if kind == "token" else SHARES)
            aside = (abs(across.real) * box.real + abs(across.imag) * box.imag) / 2 + 2
            tries = ((0, 12), (0, 5), (aside, aside + 5), (-aside, aside + 5))
            rows = [(on + off * across, clear) for off, clear in tries]
            spots = np.concatenate([row[off_edges(row, e) >= clear] for row, clear in rows])
            seen[kind, text, tone] += 1
            order = (rank, kind != "token", seen[kind, text, tone] > 1)
            yield order, Label(kind, text, tone, points[i] + along / 2), box, spots
    blank = [""] * len(names)
    notes, tones = state.get("node_note") or blank, state.get("node_tone") or blank
    for i, text in enumerate(state.get("node_text") or names):
        note, tone = notes[i], tones[i]
        if text and not inside[i]:  # what the node is too small to hold joins its note
            note = f"{text} {note}".strip() if text == names[i] or not note else f"{note}: {text}"
        if note and tone != "hidden" and (len(names) <= LARGE or f"n{i}" in ranks):
            lines = wrapped(note, 130)
            box = complex(max(map(width_of, lines)) + 3, TALL * len(lines))
            spots = _around(points[i], box, r + 1)
            spots = spots[abs(spots[:, None] - points).argmin(axis=1) == i]
            spots = spots[np.argsort(-off_edges(spots).clip(0, r + 8).round(), kind="stable")]
            label = Label("note", "\n".join(lines), tone, points[i])
            yield (ranks.get(f"n{i}", 2), 2, False), label, box, spots


def _around(point: complex, box: complex, far: float) -> np.ndarray:
    across, up = (1.6 * COMPASS.real).clip(-1, 1), (1.6 * COMPASS.imag).clip(-1, 1)
    return point + far * COMPASS + (across * box.real + 1j * up * box.imag) / 2


def graph(ax: Axes, spec: GraphPanel, state: GraphState) -> None:
    size = complex(*ax.bbox.size) * 72 / ax.figure.dpi
    unit, points, r, inside, wedges, labels, _ = picture_of(spec, state, size)
    ax.set(xlim=(0, size.real / unit), ylim=(0, size.imag / unit), aspect="equal")
    ax.axis("off")
    xy, edges = np.column_stack([points.real, points.imag]), spec["edges"]
    for key in state.get("marked", []):
        ends = [int(key[1:])] * 2 if key[0] == "n" else list(edges[int(key[1:])])
        wide = unit * (2 * r + 14 if key[0] == "n" else 20)
        ax.plot(*xy[ends].T, "o-", color=HALO, lw=20 * unit, ms=wide, zorder=0, clip_on=False)
    tones = state.get("edge_tone") or [""] * len(edges)
    for tone in sorted(set(tones) - {"hidden"}):
        lines = [xy[list(ends)] for ends, own in zip(edges, tones, strict=True) if own == tone]
        stroke, width, dash = edge_look(tone, len(edges))
        ax.add_collection(LineCollection(lines, color=stroke, lw=unit * width, ls=dash, zorder=1))
    centred: dict = {"ha": "center", "va": "center_baseline", "size": 16 * unit, "zorder": 4}
    for i, tone in enumerate(state.get("node_tone") or [""] * len(xy)):
        fill, rim, dash, ink = node_look(tone)
        if tone != "hidden":
            ax.add_patch(Circle(xy[i], r, fc=fill, ec=rim, lw=unit * r / 10, ls=dash, zorder=2))
        if tone != "hidden" and inside[i]:
            ax.text(xy[i, 0], xy[i, 1], inside[i], color=ink, **centred)
    for at, start, stop, tone in wedges:
        wedge = Wedge((at.real, at.imag), r, start, stop, fc=colour(tone), zorder=3)
        ax.add_patch(wedge).set(ec="white", lw=unit)
    for kind, text, tone, at, anchor in labels:
        ink, fill, weight = label_look(kind, tone)
        box = {"boxstyle": "round,pad=0.12", "fc": fill, "ec": "none"} if fill else None
        look = centred | {"va": "center", "zorder": 1.7} if kind == "note" else centred
        ax.text(at.real, at.imag, text, color=ink, weight=weight, bbox=box, **look)
        if anchor is not None:
            ax.plot([at.real, anchor.real], [at.imag, anchor.imag], color=INK, lw=unit, zorder=1.5)
