"""The greedy heuristic: each pick, then each improving swap."""

from slp_teach.solvers.traces import Pick
from slp_teach.support.result import Result
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames import common
from slp_teach.ui.frames.panels import Panel
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.wording import COMMON, Entry, Words

words = Words("methods")


def greedy_scene(drawing: Drawing, result: Result, best: Result | None) -> Scene:
    film, events, small = Film(), result.trace.events, drawing.graph.n <= common.LARGE
    shown = set(common.spaced(events, len(events) if small else 80))
    order: list[int] = []
    cost, columns = 0, [1]

    def show(w: Entry, *say: str, line: int, tone: str = "") -> None:
        graph, stairs = common.labelled_graph(drawing, order), common.stairs_state(drawing, order)
        columns.append(len(stairs["steps"]))
        film.show(w, *say, tone=tone, graph=graph, stairs=stairs, code={"line": line})

    show(start := words.entry("greedy-start"), line=0)
    for number, event in enumerate(events):
        if isinstance(event, Pick):
            order.append(event.node)
            k, node = len(order), drawing.node(event.node)
            if event.degree and number in shown:
                show(
                    words.entry("pick", k=k, node=node, edges=event.degree, cost=event.cost), line=1
                )
            if k == drawing.graph.n:
                show(words.entry("greedy-ends", cost=event.cost), line=2)
        else:
            low, high = order.index(event.up), order.index(event.down)
            order[low], order[high] = event.down, event.up
            down, up = drawing.nodes((event.down, event.up))
            w = words.entry(
                "swap", down=down, up=up, low=low + 1, high=high + 1, before=cost, after=event.cost
            )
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
    panels: list[Panel] = [
        common.graph_panel(drawing, COMMON("costs")),
        common.code_panel(start["title"], start["code"]),
        common.stairs_panel(drawing, max(columns)),
    ]
    arrangement = grid("graph code / graph stairs", "3fr 2fr", "auto 1fr")
    return film.scene("greedy", arrangement, panels) | {"pace": 1600}
