"""Be the dual: the student's claims beside a labeling's ledger, or every multiplier by hand."""

from collections.abc import Container
from fractions import Fraction

from slp_teach.support.api import VARIANTS, dual_ascent
from slp_teach.support.indexed import Order
from slp_teach.ui.drawing import Drawing, Name
from slp_teach.ui.frames.board import board, board_panel, total
from slp_teach.ui.frames.claims import Account
from slp_teach.ui.frames.common import bars_panel, graph_panel
from slp_teach.ui.frames.models import refunds_panel, row, row_spelling
from slp_teach.ui.frames.panels import GraphState, Line, Panel
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.wording import Words, number
from slp_teach.ui.student_dual import StudentDual

words = Words("be-the-dual")


def ledger_scene(
    drawing: Drawing,
    dual: StudentDual,
    order: Order,
    against: str,
    held: int | None,
    lp: Fraction | None,
) -> Scene:
    """Set the claims beside a labeling of the kind `against`. Node `held` waits for a swap."""
    account, cost = Account.of(drawing, dual.gamma), drawing.graph.cost(order)
    standing = _standing(drawing, dual.value, lp)
    w = words.entry(
        "ledger", bound=account.bound, working=account.working, cost=cost, standing=standing
    )
    labeling = account.ledger_graph(order) | {"title": w[against]}
    film = Film()
    film.show(
        w,
        "tight" if cost == account.bound else "first" if set(dual.gamma) == {1} else "say",
        tone="dual",
        graph=account.refunds_graph(1),
        board=account.ledger_board(order),
        labeling=labeling | {"marked": [] if held is None else [f"n{held}"]},
    )
    panels: list[Panel] = [
        graph_panel(drawing, w["title"]) | {"pick": ".slp-edge", "drag": True, "legend": True},
        board_panel(),
        graph_panel(drawing, id="labeling") | {"pick": ".slp-node", "legend": True},
    ]
    tips = {
        f"k{k}": words("budget-tip", k=k, node=drawing.names[account.setter(k)], budget=budget)
        for k, budget in account.budgets.items()
        if budget
    }
    scene = film.scene("ledger", grid("graph board labeling", "1fr 18em 1fr"), panels)
    return scene | {"tips": tips, "hint": w["hint"]}


def by_hand_scene(drawing: Drawing, dual: StudentDual, lp: Fraction | None) -> Scene:
    """Show every multiplier, and the rows that fail."""
    graph, labels = drawing.graph, dual.labels
    edge_rows, node_rows = dual.failing_edge_rows(), dual.failing_node_rows()
    fault, standing = _first_fault(drawing, dual), _standing(drawing, dual.value, lp)
    w = words.entry("by-hand", bound=dual.value, fault=fault, standing=standing)
    cells = [(e, k) for k in labels for e in range(graph.m)]
    delta, alpha = [float(dual.delta[c]) for c in cells], [float(dual.alpha[k]) for k in labels]
    needs = [float(-max(dual.load(i, k) for i in range(graph.n))) for k in labels]

    def tones(failing: Container, items: range | list, usual: str = "") -> list[str]:
        return ["warn" if item in failing else usual for item in items]

    def checked(name: str, failing: list) -> Line:
        if failing:
            return row(name, "warn", words("failing", rows=len(failing)))
        return row(name, aside="✓")

    sums = (sum(dual.gamma), sum(dual.alpha.values()), sum(dual.beta))
    working, tone = " + ".join(map(number, sums)).replace("+ −", "− "), "warn" if fault else "dual"
    value = total(w["no-bound" if fault else "bound"], dual.value, tone, working)
    rows = row("bound"), checked("refund", edge_rows), checked("budget", node_rows)
    film = Film()
    film.show(
        w,
        "fails" if fault else "say",
        tone=tone,
        graph=GraphState(
            edge_text=[number(gamma) for gamma in dual.gamma],
            edge_tone=tones({e for e, _ in edge_rows}, range(graph.m), "dual"),
            node_tone=tones({i for i, _ in node_rows}, range(graph.n)),
            node_note=[f"β {number(beta)}" if beta else "" for beta in dual.beta],
            marked=[],
        ),
        delta={"values": delta, "tones": tones(edge_rows, cells)},
        alpha={"values": alpha, "needs": needs, "tones": tones({k for _, k in node_rows}, labels)},
        rows=board(w["rows"], *rows, value),
        dual={"gamma": [*map(float, dual.gamma)], "alpha": alpha, "beta": [*map(float, dual.beta)]},
    )
    heat = refunds_panel(drawing, graph.n) | {"pick": ".slp-cell", "top": max(3, *delta)}
    bars = bars_panel("alpha", w["budgets"], w["axis"], labels, [-4, *alpha, min(needs)])
    bars |= {"keys": heat["column_keys"], "pick": ".slp-bar"}
    claims = graph_panel(drawing, w["claims"]) | {"pick": ".slp-node, .slp-edge", "drag": True}
    arrangement = grid("graph delta rows / graph alpha rows", "1fr 1fr 19em", "1fr 8em")
    scene = film.scene("hand", arrangement, [claims, heat, bars, board_panel("rows")])
    return scene | {"dual": row_spelling(drawing, graph.n), "hint": w["hint"]}


def _first_fault(drawing: Drawing, dual: StudentDual) -> Name | None:
    for e, k in dual.failing_edge_rows():
        edge, claim, refund = drawing.edge(e), dual.gamma[e], dual.delta[e, k]
        return words.entry("edge-fails", edge=edge, k=k, claim=claim, refund=refund).quoted("say")
    for i, k in dual.failing_node_rows():
        side = dual.alpha[k] + dual.load(i, k)
        return words.entry("node-fails", node=drawing.node(i), k=k, side=side).quoted("say")
    return None


def _standing(drawing: Drawing, value: Fraction, lp: Fraction | None) -> str:
    simple, extended = (dual_ascent(drawing.graph, variant).value for variant in VARIANTS)
    w = words.entry("standing", simple=simple, extended=extended)
    if lp is not None and value >= lp:
        return w["best"]
    if value > max(simple, extended):
        return w["beaten"]
    if value >= simple:
        return w["extended" if extended > value else "level"]
    return w["simple"]
