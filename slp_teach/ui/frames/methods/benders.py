"""The Benders link: for one edge, F2's subproblem dual turns into a row of F1."""

from slp_teach.solvers.sinnl.benders import benders_cut
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames.board import board, board_panel, formula
from slp_teach.ui.frames.common import bars_panel, graph_panel
from slp_teach.ui.frames.panels import GraphState, ValuesState
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.wording import Words

words = Words("methods")
MOST_FRAMES = 60


def benders_scene(drawing: Drawing, edge: int, held: int | None = None) -> Scene:
    """Make a frame for each choice γ = k. `held` is a node that waits for another to swap with."""
    graph, labels = drawing.graph, drawing.graph.labels(drawing.completed)
    ends = sorted(graph.edges[edge], key=labels.__getitem__)
    (a, b), (low, high) = (drawing.names[i] for i in ends), (labels[i] for i in ends)
    last = min(graph.n, high + 2)
    ks = sorted({*range(1, last + 1, -(-last // MOST_FRAMES)), low, high})
    cuts, film = {k: benders_cut(low, high, k) for k in ks}, Film()
    values = [cut.value for cut in cuts.values()]
    tones = dict.fromkeys(ends, "primal") | {held: "chosen"}
    shown = GraphState(node_text=[str(k) for k in labels], node_note=drawing.names, marked=[])
    shown["node_tone"] = [tones.get(i, "") for i in range(graph.n)]
    shown["edge_tone"] = ["primal" if e == edge else "" for e in range(graph.m)]
    at_ends = ["dual" if label in (low, high) else "faded" for label in ks]
    about = words.given(edge=drawing.edge(edge), a=a, b=b, low=low, high=high)
    for k, cut in cuts.items():
        working = f"{k} − {cut.delta.get(low, 0)} − {cut.delta.get(high, 0)}"
        w = about.entry("benders", k=k, under=k - 1, working=working, value=cut.value)
        row = formula(w, {1: "row-1", 2: "row-2", 3: "row-3"}.get(k, "row"), "lp")
        delta = ValuesState(values=[cut.delta.get(label, 0) for label in ks], tones=at_ends)
        worth = ValuesState(values=values, tones=["lp" if other == k else "faded" for other in ks])
        algebra = board(w["algebra"], formula(w, "dual", "dual"), row)
        say = "say" if k > 1 else "no-delta", "tight" if cut.optimal else "slack"
        tone = "primal" if cut.optimal else ""
        film.show(w, *say, tone=tone, graph=shown, algebra=algebra, delta=delta, worth=worth)
    picture = graph_panel(drawing, w["graph"]) | {"pick": ".slp-node, .slp-edge"}
    prices = bars_panel("delta", w["delta"], "ℓ", ks, [last - 1])
    worths = bars_panel("worth", w["worth"], "γ", ks, values) | {"tone": "lp"}
    arrangement = grid("graph algebra algebra / graph delta worth", "1.15fr 1fr 1fr", "auto 1fr")
    panels = picture, board_panel("algebra"), prices, worths
    return film.scene(f"benders {edge}", arrangement, *panels) | {"hint": w["hint"]}
