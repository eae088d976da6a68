"""Each kind of panel: what never changes in it, and the state that a frame can give it.

A key is something that can be pointed at: n3 is a node, e3 an edge and k3 a label.

A tone is a meaning, never a colour: "dual" (lower bounds), "primal" (labelings), "lp", "warn"
(a failing row, or a cost above a bound), "spare" and "short" (what a budget has left, or lacks),
"chosen", "faded", "hidden", or "label0", "label1", … for the labels 1, 2, …
"""

from collections.abc import Sequence
from typing import Any, Literal, Required, TypedDict

Part = tuple[float, str, str]  # of a pie or a bar: its share, tone and text
Key = tuple[str, str, str]  # an item of a legend: its look, a sample and its words
Points = Sequence[Sequence[float]]


class AnyPanel(TypedDict, total=False):
    id: Required[str]  # its area in the grid
    title: Required[str]
    legend: bool
    pick: str | None  # a CSS selector for what can be clicked
    drag: bool | None


class GraphPanel(AnyPanel, total=False):
    kind: Required[Literal["graph", "editor", "tree"]]
    names: Required[list[str]]
    xy: Required[Points]
    edges: Required[list[tuple[int, int]]]
    node_key: str  # in place of "n" and "e"
    edge_key: str


class GraphState(TypedDict, total=False):
    title: str
    legend: list[Key]
    node_text: list[str]
    node_note: list[str]
    node_tone: list[str]
    edge_text: list[str]
    edge_tone: list[str]
    pies: list[list[Part]]
    tokens: list[tuple[int, int, str, str]]  # an edge, the end that it goes to, a text and a tone
    named: list[str]  # the keys that the sentence spells out
    marked: list[str]  # those, and any others that have a halo


class Line(TypedDict, total=False):
    kind: Required[Literal["text", "heading", "entry", "total", "bar", "formula"]]
    text: Required[str]
    tone: str
    working: str
    value: str
    parts: list[Part]
    key: str
    terms: list[list[Any]]  # each a base, its subscript and its superscript, as MathML atoms


class BoardPanel(AnyPanel, total=False):
    kind: Required[Literal["board"]]
    large: bool


class BoardState(TypedDict):
    title: str
    lines: list[Line]


class StairsPanel(AnyPanel):
    kind: Literal["stairs"]
    columns: int
    top: int


class StairsState(TypedDict, total=False):
    title: str
    legend: list[Key]
    steps: list[int]
    tones: list[str]
    floors: list[int]  # a lower bound under each step
    split: list[float]  # the LP's steps
    split_text: list[str]


class HeatPanel(AnyPanel, total=False):
    kind: Required[Literal["heat"]]
    rows: Required[list[str]]
    columns: Required[list[str]]
    top: float
    tone: str
    row_keys: list[str]
    column_keys: list[str]
    merge: bool  # whether equal neighbours share one number
    decimals: bool


class BarsPanel(AnyPanel, total=False):
    kind: Required[Literal["bars"]]
    labels: Required[list[str]]
    low: Required[float]
    high: Required[float]
    axis: str
    tone: str
    keys: list[str]


class ValuesState(TypedDict, total=False):
    """Of bars, or of a heat map, column by column."""

    values: Sequence[float]
    tones: list[str]
    needs: list[float]  # where each bar would have to reach


class Curve(TypedDict, total=False):
    points: Required[Points]
    tone: Required[str]
    name: str
    steps: bool
    scatter: bool
    dashed: bool
    thin: bool
    shift: float


class ChartPanel(AnyPanel, total=False):
    kind: Required[Literal["chart"]]
    series: Required[list[Curve]]
    x_range: Required[list[float]]
    y_range: Required[list[float]]
    x_title: str
    y_title: str
    x_log: bool
    y_log: bool
    race: bool  # whether each curve is named where it ends


class ChartState(TypedDict, total=False):
    upto: float
    numbers: bool


class NumberLinePanel(AnyPanel):
    kind: Literal["numberline"]
    marks: list[dict[str, Any]]  # each a value, its text, its names and a tone
    gap: dict[str, Any] | None  # from, to, and a text


class CodePanel(AnyPanel):
    kind: Literal["code"]
    lines: list[str]


class CodeState(TypedDict):
    line: int


class TablePanel(AnyPanel):
    kind: Literal["table"]
    header: Sequence[str]


class TableState(TypedDict):
    rows: list[list[str]]
    tones: list[str]


class GalleryPanel(AnyPanel):
    kind: Literal["gallery"]
    cards: list[dict[str, Any]]  # each a key, xy, edges and a text


class DualState(TypedDict, total=False):
    """No panel's: static/rows.js spells out the row at the pointer from these."""

    gamma: Sequence[float]
    alpha: Sequence[float]
    beta: Sequence[float]


Drawn = GraphPanel | StairsPanel | HeatPanel | BarsPanel | ChartPanel | NumberLinePanel
Panel = Drawn | BoardPanel | CodePanel | TablePanel | GalleryPanel
Plotted = StairsState | ValuesState | ChartState
PanelState = GraphState | Plotted | BoardState | CodeState | TableState | DualState
