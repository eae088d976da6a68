"""What the views share: the current drawing, the work in progress, and a line to the user."""

import time
import uuid
from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from typing import Any

import networkx as nx

from slp_teach.core.exact import optimal_labeling
from slp_teach.core.problem import Node
from slp_teach.graphs.examples import example
from slp_teach.graphs.families import FAMILIES, checked_sizes, generate
from slp_teach.solvers.solve import solve
from slp_teach.solvers.worker import Call
from slp_teach.studies.comparison import RUNS
from slp_teach.support.errors import SlpError, check_whole
from slp_teach.support.indexed import IndexedGraph, index_graph
from slp_teach.support.relaxation import lp_relaxation
from slp_teach.support.result import Result
from slp_teach.ui.drawing import Drawing, check_drawable, names_of
from slp_teach.ui.frames import own_words, wording
from slp_teach.ui.frames.scene import Scene
from slp_teach.ui.widgets.jobs import SOON, Job, Jobs

FIRST_GRAPH = "grid:3,3"
SECONDS = 30  # the default time limit of the app's solves
EXACT = 12  # nodes, up to which the core's exact method is instant


class Session:
    on_site = False  # the static site lacks some views, and has only one solver
    drawing: Drawing
    rev: str  # changes whenever the nodes or edges do
    origin: str  # how to make a stock graph again, as in "grid:3,3"; empty for any other

    def __init__(self, jobs: Jobs, words: dict[str, wording.Book] | None = None) -> None:
        self.jobs = jobs
        self.message: dict[str, str] | None = None
        self.downloads: list[tuple[str, Job]] = []
        self.goto: str | None = None  # a view that asks to be followed by another
        self.shown = False  # whether the first page is up, so that slow work may begin
        self._originals: dict[str, Node] = {}
        self.words, fault = own_words.usable_words() if words is None else (words, "")
        if fault:
            self.say(fault, "warn")

    def show(self, drawing: Drawing, origin: str = "", rev: str = "") -> None:
        self.drawing, self.origin, self.rev = drawing, origin, rev or uuid.uuid4().hex
        # Redrawn faster than it can paint, a browser would never get round to a click on Cancel.
        self.jobs.pause = SOON + drawing.graph.m / 4000

    def show_graph(self, graph: nx.Graph) -> None:
        indexed = index_graph(graph)
        check_drawable(indexed.n, indexed.m)
        self.show(Drawing.of(indexed, graph))
        self._originals |= names_of(list(graph))

    def show_stock(self, origin: str) -> None:
        self.show(stock_drawing(origin), origin)

    def relabel(self, order: tuple[int, ...]) -> None:
        self.drawing = replace(self.drawing, order=order)

    def give_labeling(self, labeling: Any) -> None:
        """Take a labeling of the user's own nodes, or its first labels."""
        graph = self.users_graph
        named = labeling if isinstance(labeling, Mapping) else {}
        given = [i for i, node in enumerate(graph.nodes) if node in named]
        first = IndexedGraph([graph.nodes[i] for i in given], [])
        if given and not all(k in labeling.values() for k in range(1, len(given) + 1)):
            graph.order_of(labeling)  # raises, and names the fault
        self.relabel(tuple(given[i] for i in first.order_of(labeling)))

    @property
    def users_graph(self) -> IndexedGraph:
        """The graph with the user's own node objects in place of their names."""
        nodes = [self._originals.get(name, name) for name in self.drawing.names]
        return IndexedGraph(nodes, self.drawing.graph.edges)

    def say(self, text: str, tone: str = "") -> None:
        self.message = {"text": text, "tone": tone, "id": uuid.uuid4().hex}

    def need(
        self, title: str, function: Callable, *args: Hashable, inline: bool = False, **named: Any
    ) -> Job:
        """Ask for `function(graph, *args, **named)` once for each graph; at once if `inline`."""
        call = Call(function, (self.drawing.graph, *args), named)
        return self.jobs.need((self.rev, function, args, *named.items()), title, call, inline)

    def solved(self, name: str = "auto", seconds: int = SECONDS, title: str = "Solving") -> Job:
        """Ask for a method of `solve`, or one of the paper's settings."""
        method, switches = RUNS[name]
        return self.need(title, solve, method, time_limit=seconds, **switches)

    def optimum(self, seconds: int = SECONDS) -> Job:
        """Ask for an optimal labeling. A small graph gets it at once, from the core."""
        if self.drawing.graph.n <= EXACT:
            return self.need("Solving", exact_result, inline=True)
        return self.solved(seconds=seconds)

    def relaxed(self, triangles: bool = False) -> Job:
        return self.need("Solving the LP", lp_relaxation, "F2", triangles)

    def scene(self, function: Callable, *args: Hashable, slow: bool = False) -> Scene | None:
        """Ask for `function(drawing, *args)` of ui.frames: at once if small, else when ready."""
        call = Call(wording.in_words, (self.words, function, self.drawing, *args), {})
        key = (self.rev, tuple(self.drawing.xy), function, args)
        inline = not slow and self.drawing.graph.n * self.drawing.graph.m <= 3000
        return self.jobs.need(key, "Drawing the frames", call, inline).value

    def download(self, name: str, make: Callable, *args: Any, inline: bool = False) -> None:
        """Make a file, in the worker unless `inline`, and hand it to the browser when ready."""
        job = self.jobs.need(uuid.uuid4(), f"Making {name}", Call(make, args, {}), inline)
        self.downloads.append((name, job))


def exact_result(graph: IndexedGraph) -> Result:
    started = time.monotonic()
    order = graph.order_of(optimal_labeling(graph.to_networkx()))
    value = graph.cost(order)
    return Result(value, value, "auto", time.monotonic() - started, graph, order)


def stock_origin(family: str, sizes: dict[str, Any]) -> str:
    """Write the origin of a generated graph. `sizes` may have its seed too."""
    numbers = checked_sizes(family, **{name: n for name, n in sizes.items() if name != "seed"})
    numbers += [check_whole("seed", sizes.get("seed", 0))] if FAMILIES[family].seeded else []
    return f"{family}:{','.join(map(str, numbers))}"


def read_origin(origin: str) -> tuple[str, dict[str, int]]:
    """Read the family in the origin of a generated graph, and its sizes and any seed by name."""
    family, _, numbers = origin.partition(":")
    try:
        sizes = [int(number) for number in numbers.split(",")]
    except ValueError:
        raise SlpError(f"{origin[:40]!r} does not name a graph.") from None
    seed = {"seed": sizes.pop()} if family in FAMILIES and FAMILIES[family].seeded else {}
    checked = checked_sizes(family, *sizes)
    return family, dict(zip(FAMILIES[family].sizes, checked, strict=True)) | seed


def stock_drawing(origin: str) -> Drawing:
    if ":" not in origin:
        return Drawing.of(example(origin))
    family, sizes = read_origin(origin)
    check_drawable(*FAMILIES[family].extent(*(sizes[name] for name in FAMILIES[family].sizes)))
    return Drawing.of(generate(family, **sizes))
