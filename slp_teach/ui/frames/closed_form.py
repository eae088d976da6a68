"""The Closed form view: labels appear, the formula gives their cost, and the dual meets it."""

from slp_teach.core.closed_forms import Complete, Cycle, Path, PerfectTree, Shape, cover, formula
from slp_teach.support.recognition import components, recognise
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames import common
from slp_teach.ui.frames.board import board, board_panel, text
from slp_teach.ui.frames.canvas import describe
from slp_teach.ui.frames.panels import Line, StairsState
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.wording import COMMON, Entry, Words, worked_sum

words = Words("closed-form")


def closed_form_scene(drawing: Drawing) -> Scene:
    graph, film = drawing.graph, Film()
    shape = recognise(graph)
    if shape is None:
        return _no_formula(drawing)
    first, value = cover(shape), formula(shape)
    order = graph.completed(first)
    steps = drawing.graph.steps(order)
    algorithm, worked = _algorithm(shape)
    code = common.code_panel(words("algorithm"), algorithm["code"])
    lines: list[Line] = [text(words("guess"), "faded")]
    under = StairsState()  # the floors, once the proof has them

    def show(w: Entry, *say: str, placed: int = graph.n, line: int = -1, tone: str = "") -> None:
        shown = common.labelled(drawing, order[:placed])
        shown["stairs"] |= under
        sums = board(words("formula-title"), *lines)
        film.show(w, *say, tone=tone, code={"line": line}, formula=sums, **shown)

    show(words.entry("start", graph=describe(graph), edges=graph.m), placed=0, line=0)
    for k in common.spaced(first, len(first) if graph.n <= common.LARGE else 60):
        edges, node = steps[k] - steps[k + 1], drawing.node(first[k])
        w = words.entry("label", node=node, edges=edges, k=k + 1, paid=edges * (k + 1))
        # An odd cycle, and a tree of even depth, have a line of their own for the last label.
        last = algorithm.name if k == len(first) - 1 and algorithm.name in w.texts else ""
        show(w, "say", last if k else "", placed=k + 1, line=2 if last else 1)
    w = words.entry("the-rest", labels=graph.n - len(first))
    show(w, line=len(code["lines"]) - 1)
    lines = [text(algorithm["formula"], "primal")]
    lines.append(text(words("worked", working=worked, value=value), "primal"))
    show(words.entry("formula", area=worked_sum(steps[:-1])), tone="primal")

    floors = common.floors_of(drawing, len(steps))
    working, bound = worked_sum([floor for floor in floors if floor]), sum(floors)
    w = words.entry("proof", most=graph.max_degree, working=working, bound=bound, value=value)
    lines.append(text(w["line"], "dual"))
    under = StairsState(floors=floors, title=w["title"])
    show(w, "say", "tight" if bound == value else "short", tone="dual")
    picture = common.graph_panel(drawing, COMMON("costs"))
    panels = picture, code, board_panel("formula"), common.stairs_panel(drawing, len(steps))
    arrangement = grid("graph code / graph formula / graph stairs", "1fr 28em", "auto 6.6em 1fr")
    return film.scene("closed_form", arrangement, *panels) | {"pace": 1500}


def _algorithm(shape: Shape) -> tuple[Entry, str]:
    """Find the entry with the pseudocode and the formula, and put this graph's numbers in."""
    match shape:
        case Path(walk):
            return words.entry("path"), f"⌊{len(walk)}² / 4⌋"
        case Cycle(walk):
            w = words.entry("odd-cycle") if len(walk) % 2 else words.entry("even-cycle")
            return w, f"⌊{len(walk) + 1}² / 4⌋"
        case Complete(n):
            return words.entry("complete"), f"{n - 1} · {n} · {n + 1} / 6"
        case PerfectTree(c, levels):
            m, depth = sum(map(len, levels)) - 1, len(levels)
            if depth % 2:
                return words.entry("odd-tree", depth=depth, c=c), f"{m} · {m + c + 1} / {2 * c + 2}"
            return words.entry("even-tree", depth=depth, c=c), f"{m + 1} · {m + c} / {2 * c + 2}"


def _no_formula(drawing: Drawing) -> Scene:
    graph = drawing.graph
    node = drawing.node(max(range(graph.n), key=lambda i: len(graph.neighbours[i])))
    w = words.entry("no-formula", graph=describe(graph), node=node, edges=graph.max_degree)
    why = "pieces" if len(components(graph)) > 1 else "tree" if graph.m < graph.n else "other"
    return common.notice(drawing, w, why, "way-on", views=("dual_ascent", "prove"))
