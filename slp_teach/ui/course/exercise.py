"""The exercises that ask for a number. Their answers are computed; their words are in a file."""

import html
import math
from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from typing import Any

import ipywidgets as widgets
import networkx as nx
import numpy as np
from IPython.display import display

import slp_teach as slp
from slp_teach.core.claims import bound
from slp_teach.core.models import f2
from slp_teach.core.problem import in_order
from slp_teach.graphs.families import sweep
from slp_teach.solvers.sinnl.benders import benders_cut
from slp_teach.studies.gaps import measure
from slp_teach.support.errors import SlpError, check_choice
from slp_teach.support.indexed import index_graph
from slp_teach.ui.course import answers
from slp_teach.ui.course.tasks import TASKS, Task
from slp_teach.ui.frames.own_words import usable_words
from slp_teach.ui.frames.wording import Words, use
from slp_teach.ui.web.notebook import KeyGuard, saved, show_live

words = Words("exercises")
K4_AND_K3 = nx.disjoint_union(nx.complete_graph(4), nx.complete_graph(3))


def _gaps_on(n: int) -> int:
    graphs = [index_graph(graph) for graph in sweep("connected", n) if len(graph) == n]
    return sum(lp < optimum - 1e-6 for lp, optimum in measure(graphs))


ANSWERS: dict[str, Callable[[], Any]] = {
    "1a": lambda: slp.cost(slp.generate("path", 5), in_order(nx.Graph(), "ABCDE")),
    "1b": lambda: slp.cost(slp.generate("star", 6), in_order(nx.Graph(), "BCADEFG")),
    "1c": lambda: 6 + slp.solve(slp.generate("path", 7).subgraph("ABDEFG")).value,
    "2a": lambda: slp.closed_form(slp.generate("path", 20)).value,
    "2b": lambda: bound(nx.path_graph(5), {(0, 1): 3, (1, 2): 2, (2, 3): 2, (3, 4): 3}),
    "2c": lambda: slp.closed_form(slp.generate("perfect_tree", 3, 3)).value,
    "3a": lambda: f2(slp.generate("cycle", 5)).problem.numVariables(),
    "3b": lambda: Fraction(sum(max(0, 6 - sixths) for sixths in accumulate([0, 3, 2, 4])), 6),
    "3c": lambda: benders_cut(3, 6, 8).value,
    "4a": lambda: slp.dual_ascent(slp.example("petersen")).value,
    "4b": lambda: Fraction(np.linalg.solve([[1, 3], [1, 1]], [5, 4])[0]).limit_denominator(1000),
    "4c": lambda: (
        slp.solve(slp.example("spider")).value - slp.dual_ascent(slp.example("spider")).value
    ),
    "5a": lambda: slp.lp_relaxation(slp.generate("complete", 5)).fraction,
    "5b": lambda: 11 + math.ceil(min(15, 29 / 2, 40 / 3)),
    "5c": lambda: math.ceil(slp.lp_relaxation(slp.example("grid5")).fraction),
    "6a": lambda: slp.dual_ascent(slp.example("grid3")).steps[0].value,
    "6b": lambda: answers.levels(slp.example("spider")),
    "7a": lambda: _gaps_on(6),
    "7b": lambda: slp.solve(nx.cubical_graph()).value,
    "8a": lambda: slp.solve(K4_AND_K3).value,
    "8b": lambda: slp.lp_relaxation(K4_AND_K3).fraction,
}


def exercise(name: str) -> "Exercise | Task":
    """Return one of the course's exercises, such as "4a", or a coding task, such as "cost"."""
    check_choice("exercise", name, [*ANSWERS, *TASKS])
    use(usable_words()[0])
    return TASKS[name] if name in TASKS else Exercise(name)


def _paragraph(heading: str, text: str) -> str:
    look = "font-size: 16px; line-height: 1.4; max-width: 52em; margin: 0.3em 0"
    return f'<p style="{look}"><b>{html.escape(heading)}</b> {html.escape(text)}</p>'


class Exercise(widgets.VBox):
    def __init__(self, name: str) -> None:
        self._name, self._verdict = name, widgets.HTML()
        self._question = words.entry(name, answer="…")
        form = self._form = words.entry("form", name=name, given="")
        self._field = widgets.Text(placeholder=form["field"], continuous_update=False)
        check, show = (widgets.Button(description=form[key]) for key in ("check", "show"))
        self._field.observe(self._mark, "value")
        check.on_click(self._mark)
        show.on_click(lambda _: self._say("worked"))
        super().__init__([widgets.HBox([self._field, check, show]), self._verdict, KeyGuard()])

    def _ipython_display_(self) -> None:
        # The question is no part of the widget, so that it remains in a saved notebook.
        asked = self._form["heading"], self._question["say"]
        display(saved(_paragraph(*asked), " ".join(asked)), raw=True)
        show_live(self)

    def check(self, answer: object) -> bool:
        """Whether a number, or its text, is the right answer."""
        text = str(answer).replace("−", "-").replace(",", ".").replace(" ", "")
        try:
            if "e" in text.lower():  # 1e999999999 would take minutes to expand
                raise ValueError
            return abs(Fraction(text) - self._answer) < 1e-6
        except (ValueError, ZeroDivisionError):
            raise SlpError("Give a number, such as 12, −3 or 7/2.") from None

    @cached_property
    def _answer(self) -> int | Fraction:
        return ANSWERS[self._name]()

    def _say(self, verdict: str) -> None:
        heading = words.entry("form", name=self._name, given=self._field.value)[verdict]
        w = words.entry(self._name, answer=self._answer)
        self._verdict.value = _paragraph(heading, w["hint" if verdict == "wrong" else "worked"])

    def _mark(self, _: object) -> None:
        try:
            self._say("right" if self.check(self._field.value) else "wrong")
        except SlpError as error:
            self._verdict.value = _paragraph("", str(error))
