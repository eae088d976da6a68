"""An exercise that asks for a number and checks it, in JupyterLab and in Voilà."""

import html
from fractions import Fraction
from functools import cached_property

import ipywidgets as widgets
from IPython.display import display

from slp_teach.support.errors import SlpError, check_choice
from slp_teach.ui.course.questions import ANSWERS
from slp_teach.ui.course.tasks import TASKS, Task
from slp_teach.ui.frames.own_words import usable_words
from slp_teach.ui.frames.wording import Words, use
from slp_teach.ui.web.notebook import KeyGuard, saved, show_live

words = Words("exercises")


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
