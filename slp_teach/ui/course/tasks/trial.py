"""One case on which a student's function is tried, and the verdict that the student sees."""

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
from slp_teach.ui.figures.plots import paint
from slp_teach.ui.figures.slide import file_of
from slp_teach.ui.figures.style import QUIET, TONES
from slp_teach.ui.frames.common import graph_panel, labelled_graph
from slp_teach.ui.frames.wording import Entry, Words
from slp_teach.ui.web.bundle import png_address

words = Words("tasks")
TOLERANCE = 1e-6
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
    words: Entry
    say: str = "say"  # which of the entry's texts, or of its headings
    case: "Trial | None" = None
    more: Mapping[str, str] = field(default_factory=dict)  # facts beyond the entry's

    def __post_init__(self) -> None:
        self.heading = self.words.beat(self.say)
        self.text = self.words[self.say if self.say in self.words.texts else "say"]
        facts = (line.partition(": ") for line in self.words.lines("facts"))
        self.facts = {name: value for name, _, value in facts if value} | dict(self.more)

    def __repr__(self) -> str:
        facts = [f"{name}: {value}" for name, value in self.facts.items()]
        sentence = f"{LOOKS[self.passed][0]}{self.heading} {self.text}"
        return "\n".join([sentence, *facts, self.case.code() if self.case else ""]).strip()

    __str__ = __repr__

    def _repr_html_(self) -> str:
        sign, colour = LOOKS[self.passed]
        told = f"<div><b>{sign}{escape(self.heading)}</b> {escape(self.text)}</div>"
        if cells := [f"<b>{escape(a)}</b><span>{escape(b)}</span>" for a, b in self.facts.items()]:
            told += f'<div style="{FACTS}; white-space: pre-line">{"".join(cells)}</div>'
        if self.case and (code := self.case.code()):
            told += f'<details><summary style="cursor: pointer">{escape(words("own-code"))}'
            told += f'</summary><pre style="{CODE}">{escape(code)}</pre></details>'
        picture = self.case.picture() if self.case and self.case.graph else ""
        # The classes keep MathJax away from dollar signs in the student's text.
        return (
            f'<div class="slp-verdict tex2jax_ignore mathjax_ignore" style="{BOX}; '
            f'border-left: 4px solid {colour}">{picture}<div style="{WORDS}">{told}</div></div>'
        )


@dataclass
class Trial:
    graph: nx.Graph = field(default_factory=nx.Graph)  # empty if the function is given none
    given: dict[str, Any] = field(default_factory=dict)  # the other arguments, by name
    # What the picture shows:
    title: str = "graph"  # a text of the entry "pictures"
    labeling: Labeling | None = None
    on_edges: Mapping[Edge, Number | float] | None = None
    marked: Iterable[Edge] = ()

    def call(self, function: Callable, *arguments: object) -> Any:
        """Return what the function returns. If it raises, this graph is a counterexample."""
        try:
            return function(*arguments)
        except Stopped as limit:
            raise self.failure("stopped", limit=str(limit)) from None
        except Raised as raised:
            error, (file, line) = raised.args
            if error.startswith("NotImplementedError"):
                raise Verdict(None, words.entry("not-written")) from None
            code = linecache.getline(file, line).strip() or ("…" if line else "")
            raise self.failure("raised", error=error[:300], line=line, code=code) from None

    def expect(self, task: str, expected: Number, got: Any, working: str) -> None:
        """Require a number. `working` is the sum that gives it, if there is one to show."""
        is_number = isinstance(got, Real) and not isinstance(got, bool)
        if not (is_number and abs(got - expected) < TOLERANCE):
            right = f"{working} = {written(expected)}" if working else expected
            advice = task if is_number else "no-number"
            raise self.failure("wrong-number", advice, expected=right, got=written(got))

    def failure(self, name: str, say: str = "say", /, **values: object) -> Verdict:
        """Word a verdict on this case. Values that are not text are `written`."""
        texts = {key: x if isinstance(x, str) else written(x) for key, x in values.items()}
        return Verdict(False, words.entry(name, **texts), say, self)

    def code(self) -> str:
        """Write the lines that rebuild this case, with its nodes and edges in the same order."""
        given = [f"{name} = {value!r}" for name, value in self.given.items()]
        lines = ["import networkx as nx", f"graph = nx.empty_graph({list(self.graph)})"]
        lines.append(f"graph.add_edges_from({list(self.graph.edges)})")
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
        title = words.entry("pictures", a=self.given.get("a"), b=self.given.get("b"))[self.title]
        figure = Figure((WIDTH / 96, HEIGHT / 96), dpi=192)
        paint(graph_panel(drawing, title), state, figure.add_axes((0, 0, 1, 0.88)))
        return f'<img src="{png_address(file_of(figure))}" width="{WIDTH}" alt="{escape(title)}">'


def written(value: Any) -> str:
    """Write a number as on the board, and anything else as Python would, cut short."""
    if isinstance(value, Rational) and abs(int(value.numerator)) < 10**12:
        return str(value).replace("-", "−")
    if isinstance(value, float) and abs(value) < 10**12:
        fraction = Fraction(value).limit_denominator(24)
        text = str(fraction) if abs(fraction - value) < TOLERANCE / 10 else f"{value:.9g}"
        return text.replace("-", "−")
    return reprlib.repr(value)


def passed(cases: int, kind: str) -> Verdict:
    return Verdict(True, words.entry("right", cases=cases), kind)
