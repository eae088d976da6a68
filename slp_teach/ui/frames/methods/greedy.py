"""The greedy heuristic: each pick, then each improving swap."""

from slp_teach.solvers.traces import Pick
from slp_teach.support.result import Result
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames import common
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.wording import COMMON, Entry, Words

words = Words("methods")


def greedy_scene(drawing: Drawing, result: Result, best: Result | None) -> Scene:
    film, events, small = Film(), result.trace.events, drawing.graph.n <= common.LARGE
    shown = set(common.spaced(events, len(events) if small else 80))
    order: list[int] = []
    cost, columns = 0, [1]

    def show(w: Entry, *say: str, line: int, tone: str = "") -> None:
        columns.append(len(drawing.graph.steps(order)))
        film.show(w, *say, tone=tone, code={"line": line}, **common.labelled(drawing, order))

    show(start := words.entry("greedy-start"), line=0)
    for number, event in enumerate(events):
        if isinstance(event, Pick):
            order.append(event.node)
            about = words.given(k=len(order), node=drawing.node(event.node), cost=event.cost)
            if event.degree and number in shown:
                show(about.entry("pick", edges=event.degree), line=1)
            if len(order) == drawing.graph.n:
                show(about.entry("greedy-ends"), line=2)
        else:
            low, high = order.index(event.up), order.index(event.down)
            order[low], order[high] = event.down, event.up
            about = words.given(down=drawing.node(event.down), up=drawing.node(event.up))
            w = about.entry("swap", low=low + 1, high=high + 1, before=cost, after=event.cost)
            if number in shown:
                show(w, line=3)
        cost = event.cost
    order[:] = result.order
    verdict, tone = "", ""
    if best and best.value < result.value:
        # On a large graph the time limit may have ended it first.
        verdict, tone = "stuck" if small else "beaten", "warn"
    elif result.optimal or (best and best.optimal):
        verdict, tone = "proven" if result.optimal else "lucky", "primal"
    w = words.entry("local-optimum", value=result.value, best=(best or result).value)
    show(w, "say", verdict, line=-1, tone=tone)
    graph = common.graph_panel(drawing, COMMON("costs"))
    code = common.code_panel(start["title"], start["code"])
    panels = graph, code, common.stairs_panel(drawing, max(columns))
    arrangement = grid("graph code / graph stairs", "3fr 2fr", "auto 1fr")
    return film.scene("greedy", arrangement, *panels) | {"pace": 1600}
