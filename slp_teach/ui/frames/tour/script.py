"""What the tour's chapters work with: a graph and its answers, and the frames so far."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from slp_teach.core.exact import optimal_labeling
from slp_teach.graphs.examples import example
from slp_teach.support.api import dual_ascent
from slp_teach.support.duals import Ascent
from slp_teach.support.relaxation import lp_relaxation
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames.board import board_panel
from slp_teach.ui.frames.claims import Account
from slp_teach.ui.frames.common import graph_panel, labelled_graph, stairs_panel
from slp_teach.ui.frames.panels import BoardState, GraphState, Panel, StairsState
from slp_teach.ui.frames.scene import Film, Scene, grid, marked
from slp_teach.ui.frames.split import Split
from slp_teach.ui.frames.wording import COMMON, Entry, Words

words = Words("tour-start")
Side = BoardState | StairsState | None  # what stands beside the graph


@dataclass(frozen=True)
class Example:
    """A small graph. `id` names its panel."""

    drawing: Drawing
    id: str

    @classmethod
    def named(cls, name: str) -> Self:
        return cls(Drawing.of(example(name)), name)

    def about(self, words: Words) -> Words:
        """Give every entry of a chapter this graph's own numbers."""
        graph = self.drawing.graph
        return words.given(edges=graph.m, most=graph.max_degree, optimum=self.optimum)

    @cached_property
    def best(self) -> list[int]:
        graph = self.drawing.graph.numbered
        return graph.order_of(optimal_labeling(graph))

    @property
    def labelled(self) -> GraphState:
        return labelled_graph(self.drawing, self.best)

    @property
    def optimum(self) -> int:
        return self.drawing.graph.cost(self.best)

    @cached_property
    def split(self) -> Split:
        return Split(self.drawing, lp_relaxation(self.drawing.graph))

    @cached_property
    def cut(self) -> Split:
        return Split(self.drawing, lp_relaxation(self.drawing.graph, triangles=True))

    @property
    def triangles_help(self) -> bool:
        has_any = any(self.drawing.graph.triangles())
        return has_any and self.cut.lp.value > self.split.lp.value + 1e-6

    def ascent(self, variant: str = "simple") -> Ascent:
        return dual_ascent(self.drawing.graph, variant)

    @property
    def first_claim(self) -> int:
        """The simple ascent's last claim. On a star that is 1, but 2 proves as much."""
        return max(2, len(self.ascent().steps))

    def even_claims(self, claim: int, symbols: bool = True) -> Account:
        return Account.of(self.drawing, [claim] * self.drawing.graph.m, symbols)

    @cached_property
    def best_claims(self) -> Account:
        return Account.of_dual(self.drawing, self.split.lp.dual)


class Script:
    """Each frame shows the graph of `example`, and at most one panel beside it."""

    def __init__(self, example: Example) -> None:
        self.example, self.film = example, Film()
        self._panels: dict[str, Panel] = {}
        self._columns: Counter[str] = Counter()
        self._chapters = [(words("title"), 0)]

    def chapter(self, title: str) -> None:
        self._chapters.append((f"{len(self._chapters)}. {title}", len(self.film.frames)))

    def ask(self, w: Entry, graph: GraphState, side: Side, answer: str, say: str = "say") -> None:
        """Put a question. A student alone can answer it here, and the next frame does for a class.

        The entry has a text "why-X" for each answer X, and "choice-X" unless it asks for a number.
        """
        choices = [key.removeprefix("choice-") for key in w.texts if key.startswith("choice-")]
        if choices:
            ask = marked(answer, {choice: w[f"why-{choice}"] for choice in choices})
            ask["choices"] = [(choice, w[f"choice-{choice}"]) for choice in choices]
        else:
            ask = marked(answer, {answer: w["why-right"]})
            ask["otherwise"] = COMMON("wrong", reason=w["why-wrong"])
        beat = words("question", chapter=self._chapters[-1][0])
        self.show(w, graph, side, say, beat=beat, tone="question", ask=ask)

    def show(self, w: Entry, graph: GraphState, side: Side = None, *say: str, **frame: Any) -> None:
        """Add a frame that says these texts. `frame` is as for `Film.show`."""
        drawing, picture = self.example.drawing, self.example.id
        self._panels[picture] = graph_panel(drawing, id=picture) | {"legend": True}
        states: dict[str, Any] = {picture: {"title": ""} | graph}
        if side and "lines" in side:
            self._panels["board"], states["board"] = board_panel(large=True), side
        elif side:
            id = f"{picture}_stairs"
            columns = self._columns[id] = max(len(side["steps"]), self._columns[id])
            self._panels[id] = stairs_panel(drawing, columns, id) | {"legend": True}
            states[id] = side
        frame = {"beat": self._chapters[-1][0], "tone": "dual"} | frame | states
        arrangement = grid(" ".join(states), "1fr 1.1fr" if side else "1fr")
        self.film.show(w, *say, grid=arrangement, **frame)

    def scene(self) -> Scene:
        # On a phone the panels follow each other in this order, and the picture comes first.
        panels = sorted(self._panels.values(), key=lambda spec: spec["kind"] != "graph")
        scene = self.film.scene("tour", grid("graph"), *panels)
        return scene | {"chapters": self._chapters, "pace": 8000}
