"""One case on which a student's function is tried, and the verdict that the student sees."""

import base64
import io
import linecache
import reprlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from html import escape
from numbers import Rational, Real
from typing import Any

import networkx as nx
from matplotlib.figure import Figure

from slp_teach.core.claims import Number
from slp_teach.core.problem import Edge, Labeling
from slp_teach.ui.course.runner import Raised, Stopped
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.figures.graph import graph as paint_graph
from slp_teach.ui.figures.palette import QUIET, TONES
from slp_teach.ui.figures.plots import paint
from slp_teach.ui.frames.common import graph_panel, labelled_graph

TOLERANCE = 1e-6
STOPPED = "Your function was stopped."
WIDTH, HEIGHT = 380, 270  # of the picture, in CSS pixels
LOOKS = {True: ("✓ ", TONES["primal"]), False: ("✗ ", TONES["warn"]), None: ("", QUIET)}
BOX = "display: flex; flex-wrap: wrap; align-items: center; gap: 0.5em 1.5em; padding: 0.4em 0.8em"
WORDS = (
    "flex: 1 1 20em; max-width: 46em; font-size: 16px; line-height: 1.4; overflow-wrap: anywhere"
)
FACTS = "display: grid; grid-template-columns: max-content 1fr; gap: 0.2em 1.2em; margin: 0.6em 0"
CODE = "font: 13px monospace; white-space: pre-wrap; word-break: normal; margin: 0.4em 0 0"


@dataclass(repr=False, eq=False)
class Verdict(Exception):
    """A marker returns its verdict, or raises it to end the marking early."""

    passed: bool | None  # None if there was nothing to mark
    heading: str
    text: str
    facts: Mapping[str, str] = field(default_factory=dict)
    case: "Trial | None" = None

    def __repr__(self) -> str:
        facts = [f"{name}: {value}" for name, value in self.facts.items()]
        sentence = f"{LOOKS[self.passed][0]}{self.heading} {self.text}"
        return "\n".join([sentence, *facts, self.case.code() if self.case else ""]).strip()

    __str__ = __repr__

    def _repr_html_(self) -> str:
        sign, colour = LOOKS[self.passed]
        words = f"<div><b>{sign}{escape(self.heading)}</b> {escape(self.text)}</div>"
        if cells := [f"<b>{escape(a)}</b><span>{escape(b)}</span>" for a, b in self.facts.items()]:
            words += f'<div style="{FACTS}; white-space: pre-line">{"".join(cells)}</div>'
        if self.case and (code := self.case.code()):
            words += '<details><summary style="cursor: pointer">Code to try this case yourself'
            words += f'</summary><pre style="{CODE}">{escape(code)}</pre></details>'
        picture = self.case.picture() if self.case and self.case.graph else ""
        # The classes keep MathJax away from dollar signs in the student's text.
        return (
            f'<div class="slp-verdict tex2jax_ignore mathjax_ignore" style="{BOX}; '
            f'border-left: 4px solid {colour}">{picture}<div style="{WORDS}">{words}</div></div>'
        )


@dataclass
class Trial:
    graph: nx.Graph = field(default_factory=nx.Graph)  # empty if the function is given none
    given: dict[str, Any] = field(default_factory=dict)  # the other arguments, by name
    # What the picture shows:
    title: str = "The graph"
    labeling: Labeling | None = None
    on_edges: Mapping[Edge, Number | float] | None = None
    marked: Iterable[Edge] = ()

    def call(self, function: Callable, *arguments: object) -> Any:
        """Return what the function returns. If it raises, this graph is a counterexample."""
        try:
            return function(*arguments)
        except Stopped as limit:
            raise self.failure(STOPPED, str(limit)) from None
        except Raised as raised:
            error, places = raised.args
            if error.startswith("NotImplementedError"):
                text = "In JupyterLab, put your code in place of the line that raises "
                text += "NotImplementedError. Then run that cell and this one."
                raise Verdict(None, "Not written yet.", text) from None
            facts = {"Error": error[:300]}
            facts |= {f"At line {at}": linecache.getline(file, at).strip() for file, at in places}
            raise self.failure("Your function raised an error.", "", facts) from None

    def expect(self, expected: Number, got: Any, working: str, advice: str) -> None:
        """Require a number. `working` is the sum that gives it, if there is one to show."""
        is_number = isinstance(got, Real) and not isinstance(got, bool)
        if not (is_number and abs(got - expected) < TOLERANCE):
            right = f"{working} = {written(expected)}" if working else written(expected)
            facts = {"Expected": right, "You returned": written(got)}
            if is_number:
                raise self.failure("Not right on this graph.", advice, facts)
            raise self.failure("That is not a number.", "Check what you return.", facts)

    def failure(self, heading: str, text: str, facts: Mapping | None = None) -> Verdict:
        return Verdict(False, heading, text, facts or {}, self)

    def code(self) -> str:
        """Write the lines that rebuild this case, with its nodes and edges in the same order."""
        given = [f"{name} = {value!r}" for name, value in self.given.items()]
        lines = [
            "import networkx as nx",
            f"graph = nx.empty_graph({list(self.graph)})",
            f"graph.add_edges_from({list(self.graph.edges)})",
        ]
        lines = [*lines, *given] if self.graph else given
        if any("Fraction(" in line for line in given):
            lines.insert(0, "from fractions import Fraction")
        return "\n".join(lines)

    def picture(self) -> str:
        drawing, edges = Drawing.of(self.graph), list(self.graph.edges)
        order = drawing.graph.order_of(self.labeling) if self.labeling else []
        state = labelled_graph(drawing, order)
        if self.on_edges:
            state["edge_text"] = [written(self.on_edges[edge]) for edge in edges]
        marked = set(map(frozenset, self.marked))
        state["marked"] = [f"e{e}" for e, edge in enumerate(edges) if frozenset(edge) in marked]
        figure, png = Figure((WIDTH / 96, HEIGHT / 96), dpi=192), io.BytesIO()
        ax = figure.add_axes((0, 0, 1, 0.88))
        paint(paint_graph, graph_panel(drawing, self.title), state, ax)
        figure.savefig(png, format="png", dpi="figure", facecolor="white")
        address = f"data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}"
        return f'<img src="{address}" width="{WIDTH}" alt="{escape(self.title)}">'


def written(value: Any) -> str:
    """Write a number as on the board, and anything else as Python would, cut short."""
    if isinstance(value, Rational) and abs(int(value.numerator)) < 10**12:
        return str(value).replace("-", "−")
    if isinstance(value, float) and abs(value) < 10**12:
        fraction = Fraction(value).limit_denominator(24)
        text = str(fraction) if abs(fraction - value) < TOLERANCE / 10 else f"{value:.9g}"
        return text.replace("-", "−")
    return reprlib.repr(value)


def passed(cases: int, noun: str) -> Verdict:
    return Verdict(True, "Right.", f"Your function passed on all {cases} {noun}.")
