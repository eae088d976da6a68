"""Branch-and-cut: cuts lift the root's bound, and then the search tree grows."""

from typing import Any

from slp_teach.solvers import traces
from slp_teach.support.indexed import IndexedGraph
from slp_teach.support.result import Result
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames.common import graph_panel, labelled_graph
from slp_teach.ui.frames.methods.progress import bounds_panel, outcome, two_bounds
from slp_teach.ui.frames.panels import GraphPanel, GraphState
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.wording import Entry, Words, decimal
from slp_teach.ui.layouts import layered

words = Words("methods")
TONES = {"branched": "lp", "pruned": "faded", "integral": "primal"}


class _Tree:
    def __init__(self, drawing: Drawing, trace: traces.SearchTrace) -> None:
        self.nodes = [event for event in trace.events if isinstance(event, traces.NodeOpened)]
        self.place = {node.id: i for i, node in enumerate(self.nodes)}
        self.rules = [
            f"{drawing.names[d.node]} {d.relation} {d.label}" if (d := node.decision) else ""
            for node in self.nodes
        ]
        self.tones = ["hidden" if node.parent else "" for node in self.nodes]
        self.texts = ["" if node.parent else words("root") for node in self.nodes]
        self.notes = [""] * len(self.nodes)
        self.tips: dict[str, str] = {}

    def panel(self) -> GraphPanel:
        edges = [(self.place[n.parent], i) for i, n in enumerate(self.nodes) if n.parent]
        shape = IndexedGraph([node.id for node in self.nodes], edges)
        xy = [(100 * z.real, 100 * z.imag) for z in layered(shape, 0)] if self.nodes else []
        tree = graph_panel(Drawing(shape, xy), words("tree"), "tree")
        return tree | {"kind": "tree", "node_key": "t", "edge_key": "b"}

    def state(self, lit: int = -1) -> GraphState:
        state = GraphState(node_text=self.texts, node_note=self.notes)
        state["node_tone"] = ["chosen" if i == lit else tone for i, tone in enumerate(self.tones)]
        state["edge_tone"] = ["hidden" if tone == "hidden" else "" for tone in self.tones[1:]]
        return state | {"edge_text": [rule.replace(" ", "") for rule in self.rules[1:]]}

    def close(self, event: traces.NodeClosed) -> tuple[Entry, str, str]:
        """Settle a node, and return the words for it: where it is, and what becomes of it."""
        i = self.place[event.id]
        children = [child for child, node in enumerate(self.nodes) if node.parent == event.id]
        for child in children:
            self.tones[child] = ""
        rules = words("or").join(self.rules[child] for child in children)
        about = words.given(**event._asdict())
        w = about.entry("search-node", number=i + 1, rule=self.rules[i], children=rules)
        self.tones[i] = TONES[event.outcome]
        self.texts[i] = _brief(event.bound)
        self.notes[i] = w[f"{event.outcome}-note"]
        where = "with" if self.rules[i] else "root"
        unvisited = event.outcome == "pruned" and i and not event.visited
        what = "unvisited" if unvisited else event.outcome
        self.tips[f"t{i}"] = f"{w[where]} {w[what]}"
        return w, where, what


def _brief(bound: float) -> str:
    return decimal(round(bound, 1) if bound < 1000 else round(bound))


def search_scene(drawing: Drawing, result: Result) -> Scene:
    trace: traces.SearchTrace = result.trace
    film, tree = Film(), _Tree(drawing, trace)
    values: list[list[float]] = []
    bounds: list[list[float]] = []
    order: list[int] = []
    value, bound, rounds = 0, 0.0, 0

    def show(w: Entry, *say: str, tone: str = "", graph: Any = None, lit: int = -1) -> None:
        at = len(film.frames) + 1
        for points, known in ((values, value), (bounds, bound)):
            if known:
                points.append([at, round(known, 3)])
        graph = graph or labelled_graph(drawing, order) | {"title": words("so-far")}
        film.show(w, *say, tone=tone, graph=graph, tree=tree.state(lit), bounds={"upto": at})

    for event in trace.events:
        if isinstance(event, traces.Incumbent):
            value, order = event.value, event.order
            show(words.entry("labeling", value=value), event.source, tone="primal")
        elif isinstance(event, traces.CutRound):
            rounds, bound = rounds + 1, event.bound
            if tree.nodes:
                tree.tones[0], tree.texts[0] = "lp", _brief(bound)
            w, graph = _cut_round(drawing, event, rounds)
            show(w, "say" if graph else "last", tone="warn" if graph else "lp", graph=graph)
        elif isinstance(event, traces.NodeClosed):
            bound = max(bound, event.lower_bound)
            show(*tree.close(event), lit=tree.place[event.id])
    value, order, bound = result.value, list(result.order), max(bound, result.lower_bound)
    effort = words.entry("effort", nodes=trace.nodes, cuts=trace.cuts)
    w, verdict, tone = outcome(result, effort["partly" if trace.cut else "say"])
    show(w, verdict, "how", tone=tone)
    chart = bounds_panel(two_bounds(values, bounds), "frame")
    arrangement = grid("graph tree / bounds tree", "2fr 3fr", "1fr 11.5em")
    scene = film.scene("search", arrangement, graph_panel(drawing), tree.panel(), chart)
    return scene | {"tips": tree.tips, "hint": words("tree-hint"), "pace": 1800}


def _cut_round(
    drawing: Drawing, event: traces.CutRound, number: int
) -> tuple[Entry, GraphState | None]:
    cut, graph, fault = event.worst, None, None
    if cut:
        kind, nodes, edges = "triangle" if len(cut.nodes) == 3 else "row", cut.nodes, cut.edges
        about = words.given(**cut._asdict())
        w = about.entry("violated", nodes=drawing.nodes(nodes), edge=drawing.edge(edges[0]))
        graph, fault = labelled_graph(drawing, ()) | {"title": w[f"{kind}-title"]}, w.quoted(kind)
        graph["node_tone"] = ["warn" if i in nodes else "" for i in range(drawing.graph.n)]
        graph["edge_tone"] = ["warn" if e in edges else "" for e in range(drawing.graph.m)]
    w = words.entry("root-lp", number=number, bound=event.bound, fault=fault, cuts=event.cuts)
    return w, graph
