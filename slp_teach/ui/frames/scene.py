"""A scene is all that the browser, an exported page or a figure needs to show a trace."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any, NotRequired, Required, TypedDict

from slp_teach.ui.frames.panels import Panel, PanelState
from slp_teach.ui.frames.wording import COMMON, Entry

# A frame as it is played: the arguments of `Film.show`, and each "panel.part" of panels.py.
State = dict[str, Any]
RELEASED = tomllib.loads(Path(__file__).with_name("released.toml").read_text("utf-8"))


class Grid(TypedDict):
    """The panels' arrangement, as a CSS grid. A panel that is not in it is hidden."""

    areas: list[str]
    columns: str
    rows: str


class Ask(TypedDict):
    """A question that the player marks."""

    answer: str
    reasons: dict[str, str]  # the verdict on each answer that we foresee
    otherwise: NotRequired[str]
    choices: NotRequired[list[tuple[str, str]]]  # without these, the answer is a number
    reveal: NotRequired[str]  # what a clicker's press shows. Without it, the press goes on


class Frame(TypedDict):
    """The changes since the frame before."""

    set: State
    runs: dict[str, list]  # start, count, value, start, count, value, …


class Scene(TypedDict, total=False):
    key: Required[str]  # names the story; the player keeps its place while this stays the same
    grid: Required[Grid]
    panels: Required[list[Panel]]
    frames: Required[list[Frame]]
    names: list[str]  # each frame's, for shared codes
    numbered: list[int]  # where the codes that end in 1, 2, 3, … land
    chapters: list[tuple[str, int]]  # each a title and its first frame
    tips: dict[str, str]  # a sentence for each key that can be pointed at
    hint: str
    keyboard_hint: str
    pace: int  # milliseconds for each frame
    dual: dict[str, Any]  # for static/rows.js
    # The presenter adds these.
    title: str
    view: str
    rev: str
    jump: dict[str, Any] | None
    pending: bool


class Film:
    """Takes whole states and keeps only their changes."""

    def __init__(self) -> None:
        self.frames: list[Frame] = []
        self._names: list[str] = []
        self._numbered: list[int] = []
        self._times: Counter[str] = Counter()
        self._state: State = {}

    def show(
        self,
        words: Entry,
        *sentences: str,
        beat: str = "",
        tone: str = "",
        ask: Ask | None = None,
        links: Sequence[tuple[str, str]] = (),
        grid: Grid | None = None,
        focus: str = "",
        **panels: PanelState,
    ) -> None:
        """Add a frame that is named after its entry, and says these of its texts, or else "say".

        The `beat` over the sentence is the entry's unless one is given. A link is a button's text
        and the view that it opens, or "" for the next frame. Panels out of `focus` step back.
        """
        said = [key for key in sentences if key] or ["say"]
        beat = beat or words.beat(said[0])
        state: State = {"beat": beat, "say": " ".join(words[key] for key in said).strip()}
        state |= {"tone": tone, "ask": ask, "links": list(links), "grid": grid, "focus": focus}
        named = [*dict.fromkeys(name for key in said for name in words.quoted(key).keys)]
        for id, parts in panels.items():
            state |= {f"{id}.{part}": value for part, value in parts.items()}
            if "marked" in parts:
                state[f"{id}.named"] = named
                state[f"{id}.marked"] = [*dict.fromkeys(named + state[f"{id}.marked"])]
        if words.name in RELEASED.get(words.file, "").split():
            self.count_released()
        times = self._times[words.name] = self._times[words.name] + 1
        self._names.append(words.name if times == 1 else f"{words.name}.{times}")
        self.frames.append(self._changes(state))

    def count_released(self) -> None:
        """Let the next number of the released codes land on the frame that is shown next."""
        self._numbered.append(len(self.frames))

    def scene(self, key: str, arrangement: Grid, *panels: Panel) -> Scene:
        scene = Scene(key=key, grid=arrangement, panels=[*panels], frames=self.frames)
        return scene | {"names": self._names, "numbered": self._numbered or [0]}

    def _changes(self, state: State) -> Frame:
        frame = Frame(set={}, runs={})
        for name, value in state.items():
            before = self._state.get(name, NotImplemented)
            if value == before:
                continue
            if isinstance(value, list):
                value = value.copy()
            if _flat(value) and _flat(before) and len(value) == len(before):
                frame["runs"][name] = _runs(before, value)
            else:
                frame["set"][name] = value
            self._state[name] = value
        return frame


def _flat(value: object) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], str | int | float)


def _runs(before: list, after: list) -> list:
    """List the runs of equal values in `after` that hold a change."""
    runs, start = [], 0
    for value, group in groupby(after):
        run = list(group)
        if before[start : start + len(run)] != run:
            runs += [start, len(run), value]
        start += len(run)
    return runs


def states(scene: Scene) -> Iterator[State]:
    """Replay the frames, and yield the whole state at each."""
    state: State = {}
    for frame in scene["frames"]:
        state = state | frame["set"]
        for name, runs in frame["runs"].items():
            values = state[name] = list(state[name])
            for start, count, value in zip(runs[::3], runs[1::3], runs[2::3], strict=True):
                values[start : start + count] = [value] * count
        yield state


def on_show(scene: Scene, state: State) -> list[Panel]:
    """List the panels that one frame shows."""
    shown = " ".join((state["grid"] or scene["grid"])["areas"]).split()
    return [spec for spec in scene["panels"] if spec["id"] in shown]


def part_of(state: State, spec: Panel) -> Any:
    """Pick one panel's state out of a frame's. Its type goes with the panel's kind."""
    prefix = spec["id"] + "."
    return {name.removeprefix(prefix): v for name, v in state.items() if name.startswith(prefix)}


def grid(areas: str, columns: str = "", rows: str = "1fr") -> Grid:
    """Arrange panels, by default equally wide. `areas` has a slash between rows: "a b / a c"."""
    lines = [row.strip() for row in areas.split("/")]
    return Grid(areas=lines, columns=columns or re.sub(r"\w+", "1fr", lines[0]), rows=rows)


def marked(answer: str, reasons: dict[str, str]) -> Ask:
    """Put a verdict before the reason for each answer."""
    verdicts = {given: COMMON("wrong", reason=reason) for given, reason in reasons.items()}
    verdicts[answer] = COMMON("right", reason=reasons[answer])
    return Ask(answer=answer, reasons=verdicts)
