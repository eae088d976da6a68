"""What every view has in common, and its settings, which static/controls.js draws."""

from abc import ABC, abstractmethod
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from slp_teach.support.errors import SlpError, check_choice, check_switches, check_whole
from slp_teach.support.indexed import Order
from slp_teach.ui.frames.common import notice
from slp_teach.ui.frames.scene import Scene
from slp_teach.ui.frames.wording import COMMON, Entry, Words
from slp_teach.ui.widgets.session import Session

words = Words("controls")
Control = dict[str, Any]


@dataclass(frozen=True)
class Option:
    kind: str  # "choice" (buttons), "menu", "number" or "toggle"
    default: Any
    choices: Collection[str] = ()  # a dict has their titles, where the words do not
    low: int = 0
    high: int = 10**9

    def checked(self, id: str, value: Any) -> Any:
        if self.choices:
            check_choice(id, value, self.choices)
        elif self.kind == "toggle":
            check_switches(**{id: value})
        elif check_whole(id, value, self.low) > self.high:
            raise SlpError(f"{id} must be at most {self.high:,}, not {value}.")
        return value

    def parsed(self, text: str) -> Any:
        """The value that a shared code spells as `text`."""
        if self.kind == "toggle":
            return text == "True"
        return int(text) if self.kind == "number" and text.isdecimal() and len(text) < 12 else text

    def control(self, id: str, value: Any, w: Entry) -> Control:
        titles = self.choices if isinstance(self.choices, dict) else {}
        choices = [(name, titles.get(name) or w[f"{id}-{name}"]) for name in self.choices]
        label, limits = w[id] if id in w.texts else id, {"low": self.low, "high": self.high}
        return dict(kind=self.kind, id=id, label=label, value=value, choices=choices, **limits)


def choice(*choices: str) -> Option:
    return Option("choice", choices[0], choices)


def menu(choices: Collection[str]) -> Option:
    return Option("menu", next(iter(choices)), choices)


def seconds(default: int) -> Option:
    return Option("number", default, low=1, high=3600)


def folded(controls: list[Control]) -> list[Control]:
    """Put controls away in a Settings menu."""
    return [control | {"folded": True} for control in controls]


class Page(ABC):
    name: ClassVar[str]  # for `slp.view`, shared codes and its entry of words
    options: ClassVar[dict[str, Option]] = {}
    needs_edges: ClassVar[bool] = True

    def __init__(self, session: Session) -> None:
        self.session = session
        self.values = self.defaults()
        self.held: int | None = None  # a node that waits for another to swap labels with
        self._rev = ""

    def catch_up(self) -> None:
        if self._rev != self.session.rev:
            self._rev, self.held = self.session.rev, None
            self.start()

    def start(self) -> None:  # noqa: B027 (most views keep nothing)
        """Reset whatever the view keeps about one graph."""

    @abstractmethod
    def scene(self) -> Scene:
        """Called on every redraw. Anything slow is asked of the session, and may not be ready."""

    def result(self) -> Any:
        """What the view hands back to Python, once its jobs have finished."""
        return self.session.users_graph.to_networkx()

    def controls(self) -> list[Control]:
        return self.controls_for(*self.options)

    def controls_for(self, *ids: str, enabled: bool = True) -> list[Control]:
        """Describe the options with these ids. Any other id is a button's."""
        w = words.entry(self.name)
        return [
            self.options[id].control(id, self.values[id], w)
            if id in self.options
            else {"kind": "button", "id": id, "label": w[id], "disabled": not enabled}
            for id in ids
        ]

    def defaults(self) -> dict[str, Any]:
        return {id: option.default for id, option in self.options.items()}

    def set(self, id: str, value: Any) -> None:
        check_choice("option", id, self.options)
        self.values[id] = self.options[id].checked(id, value)

    def give(self, name: str, value: Any) -> None:
        """Take an argument of `slp.view`: an option, or something that a student has computed."""
        check_choice("option", name, self.options)
        self.set(name, value)

    def press(self, id: str) -> None:
        """A button that no view claims offers a stock graph, named by its id."""
        self.session.show_stock(id)

    def pick(self, keys: list[str], other: bool) -> None:  # noqa: B027 (most views have no picks)
        """A click in a panel; `other` is a shift- or right-click."""

    def drag(self, key: str, steps: int) -> None:  # noqa: B027 (or drags)
        """Act on a drag upwards by this many steps."""

    def swap(self, node: int, order: Order) -> None:
        """Hold a node, or else swap its label in `order` with that of the node held."""
        if self.held is not None:
            partner = {node: self.held, self.held: node}
            self.session.relabel(tuple(partner.get(i, i) for i in order))
        self.held = node if self.held is None else None

    def waiting(self) -> Scene:
        return notice(self.session.drawing, COMMON.entry("waiting"))

    def for_user(self, result: Any) -> Any:
        """Give a result, an LP solution or a proof the user's own nodes."""
        return replace(result, indexed=self.session.users_graph)
