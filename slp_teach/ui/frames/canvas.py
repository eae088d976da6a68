"""The Graph view: the canvas, and what is known about the graph on it."""

from collections import Counter
from itertools import islice

from slp_teach.core.closed_forms import Complete, Cycle, Path, PerfectTree, formula
from slp_teach.graphs.examples import EXAMPLES
from slp_teach.support.indexed import IndexedGraph
from slp_teach.support.recognition import components, distances_from, lattice, recognise
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames.board import board, board_panel, entry, heading, text
from slp_teach.ui.frames.common import graph_panel
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.wording import Words

words = Words("graph")
MOST_TRIANGLES = 10_000  # that are counted


def canvas_scene(drawing: Drawing, origin: str = "") -> Scene:
    graph, film = drawing.graph, Film()
    lesson = EXAMPLES[origin].lesson if origin in EXAMPLES else ""
    w = words.entry("graph", graph=describe(graph), lesson=lesson, most=MOST_TRIANGLES)
    triangles = sum(1 for _ in islice(graph.triangles(), MOST_TRIANGLES + 1))
    facts = {"nodes": graph.n, "edges": graph.m, "degree": graph.max_degree}
    lines = [entry(w[name], value) for name, value in facts.items()]
    lines.append(entry(w["triangles"], triangles if triangles <= MOST_TRIANGLES else w["too-many"]))
    if shape := recognise(graph):
        lines.append(entry(w["optimum"], formula(shape), "primal"))
    lines += [heading(w["draw"]), *map(text, w["how"].splitlines())]
    film.show(w, "say", origin if lesson else "", facts=board(w["title"], *lines))
    canvas = graph_panel(drawing, id="canvas") | {"kind": "editor"}
    scene = film.scene("canvas", grid("canvas facts", "1fr 21em"), canvas, board_panel("facts"))
    return scene | {"keyboard_hint": w["keys"]}


def describe(graph: IndexedGraph) -> str:
    """Name the narrowest class that we know, to follow "This is"."""
    pieces = len(components(graph))
    w = words.entry("classes", nodes=graph.n, pieces=pieces)
    if graph.m == 0:
        return w["no-edges" if graph.n else "empty"]
    match recognise(graph):
        case Path():
            return w["path"]
        case Cycle():
            return w["cycle"]
        case PerfectTree(arity, levels):
            tree = words.entry("perfect-tree", arity=arity, depth=len(levels))
            return tree["star" if len(levels) == 2 else "say"]
        case Complete():
            return w["complete"]
    if pieces > 1:
        return w["forest" if graph.m == graph.n - pieces else "pieces"]
    if graph.m == graph.n - 1:
        return w[_kind_of_tree(graph)]
    if cells := lattice(graph):
        columns, rows = (max(axis) + 1 for axis in zip(*cells, strict=True))
        return words("grid", rows=rows, columns=columns)
    far = distances_from(graph, 0)
    return w["bipartite" if all(far[i] != far[j] for i, j in graph.edges) else "connected"]


def _kind_of_tree(tree: IndexedGraph) -> str:
    """Strip the leaves once, and then again, to see whether a path is left."""
    edges = tree.edges
    for kind in ("caterpillar", "lobster"):
        degree = Counter(i for edge in edges for i in edge)
        edges = [(i, j) for i, j in edges if degree[i] > 1 and degree[j] > 1]
        if max(Counter(i for edge in edges for i in edge).values(), default=0) <= 2:
            return kind
    return "tree"
