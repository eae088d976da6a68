"""What every view has in common, and its settings, which static/controls.js draws."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

from slp_teach.support.errors import SlpError, check_choice, check_whole
from slp_teach.support.indexed import Order
from slp_teach.ui.frames.common import notice
from slp_teach.ui.frames.scene import Scene
from slp_teach.ui.frames.wording import COMMON
from slp_teach.ui.widgets.session import Session

Control = dict[str, Any]


@dataclass(frozen=True)
class Option:
    kind: str  # "choice" (buttons), "menu", "number" or "toggle"
    label: str
    default: Any
    choices: dict[str, str] = field(default_factory=dict)
    low: int = 0
    high: int = 10**9

    def checked(self, id: str, value: Any) -> Any:
        if self.choices:
            check_choice(id, value, self.choices)
        elif self.kind == "toggle":
            if not isinstance(value, bool):
                raise SlpError(f"{id} must be True or False, not {value!r}.")
        elif check_whole(self.label, value, self.low) > self.high:
            raise SlpError(f"{self.label} must be at most {self.high:,}, not {value}.")
        return value

    def parsed(self, text: str) -> Any:
        """The value that a shared code spells as `text`."""
        if self.kind == "toggle":
            return text == "True"
        return int(text) if self.kind == "number" and text.isdecimal() and len(text) < 12 else text

    def control(self, id: str, value: Any) -> Control:
        limits = {"choices": list(self.choices.items()), "low": self.low, "high": self.high}
        return {"kind": self.kind, "id": id, "label": self.label, "value": value, **limits}


def choice(label: str, default: str = "", **choices: str) -> Option:
    return Option("choice", label, default or next(iter(choices)), choices)


def menu(label: str, choices: dict[str, str]) -> Option:
    return Option("menu", label, next(iter(choices)), choices)


def seconds(default: int) -> Option:
    return Option("number", "Seconds", default, low=1, high=3600)


def button(id: str, label: str, enabled: bool = True) -> Control:
    return {"kind": "button", "id": id, "label": label, "disabled": not enabled}


def folded(controls: list[Control]) -> list[Control]:
    """Put controls away in a Settings menu."""
    return [control | {"folded": True} for control in controls]


class Page(ABC):
    title: ClassVar[str]
    options: ClassVar[dict[str, Option]] = {}
    main: ClassVar[bool] = True  # whether it has a tab of its own, or sits under More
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

    def controls_for(self, *ids: str) -> list[Control]:
        return [self.options[id].control(id, self.values[id]) for id in ids]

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
