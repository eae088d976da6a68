"""Be the dual: a dual that a student moves, shown beside a ledger or multiplier by multiplier."""

from collections import defaultdict
from collections.abc import Container, Sequence
from fractions import Fraction
from itertools import product

from slp_teach.core.claims import Number, refund
from slp_teach.support.api import VARIANTS, dual_ascent
from slp_teach.support.errors import SlpError
from slp_teach.support.indexed import IndexedGraph, Order
from slp_teach.ui.drawing import Drawing, Name
from slp_teach.ui.frames.board import board, board_panel, total
from slp_teach.ui.frames.claims import Account
from slp_teach.ui.frames.common import bars_panel, graph_panel
from slp_teach.ui.frames.models import refunds_panel, row, row_spelling
from slp_teach.ui.frames.panels import GraphState, Line
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.wording import Words, number

words = Words("be-the-dual")
Value = Fraction | None  # the LP's, once it is known


class StudentDual:
    """In fractions, from the ascent's start. Indices are node and edge numbers, and labels."""

    def __init__(self, graph: IndexedGraph) -> None:
        self.graph, self.labels = graph, range(1, graph.n + 1)
        self.alpha = dict.fromkeys(self.labels, Fraction(0))
        self.beta = [Fraction(0)] * graph.n
        self.gamma = [Fraction(1)] * graph.m
        self.delta: dict[tuple[int, int], Fraction] = defaultdict(Fraction)

    @property
    def value(self) -> Fraction:
        return Fraction(sum([*self.alpha.values(), *self.beta, *self.gamma]))

    def load(self, i: int, k: int) -> Fraction:
        return self.beta[i] + sum(self.delta[e, k] for e in self.graph.incident[i])

    def failing_edge_rows(self) -> list[tuple[int, int]]:
        rows = product(range(self.graph.m), self.labels)
        return [(e, k) for e, k in rows if self.gamma[e] - self.delta[e, k] > k]

    def failing_node_rows(self) -> list[tuple[int, int]]:
        rows = ((i, k) for i in range(self.graph.n) for k in self.labels)
        return [(i, k) for i, k in rows if self.alpha[k] + self.load(i, k) > 0]

    def move_delta(self, e: int, k: int, by: Fraction) -> None:
        if self.delta[e, k] + by < 0:
            raise SlpError("δ cannot go below 0: it is the price of a ≤ row.")
        self.delta[e, k] += by

    def claim(self, claims: Sequence[Number]) -> None:
        """Set every γ, and let the other multipliers follow at the least price."""
        self.gamma, self.beta = [*map(Fraction, claims)], [Fraction(0)] * self.graph.n
        self.fit_delta()
        self.fit_alpha()

    def fit_delta(self) -> None:
        """Choose the least δ with which every edge row holds."""
        for (e, gamma), k in product(enumerate(self.gamma), self.labels):
            self.delta[e, k] = Fraction(refund(gamma, k))

    def fit_alpha(self) -> None:
        """Choose the highest α with which every node row holds."""
        for k in self.labels:
            self.alpha[k] = -max(self.load(i, k) for i in range(self.graph.n))


def ledger_scene(
    drawing: Drawing, dual: StudentDual, order: Order, against: str, held: int | None, lp: Value
) -> Scene:
    """Set the claims beside a labeling of the kind `against`. Node `held` waits for a swap."""
    account, cost, film = Account.of(drawing, dual.gamma), drawing.graph.cost(order), Film()
    about = words.given(standing=_standing(drawing, dual.value, lp))
    w = about.entry("ledger", bound=account.bound, working=account.working, cost=cost)
    labeling = account.ledger_graph(order) | {"title": w[against]}
    labeling["marked"] = [] if held is None else [f"n{held}"]
    say = "tight" if cost == account.bound else "first" if set(dual.gamma) == {1} else "say"
    claims, ledger = account.refunds_graph(1), account.ledger_board(order)
    film.show(w, say, tone="dual", graph=claims, board=ledger, labeling=labeling)
    left = graph_panel(drawing, w["title"]) | {"pick": ".slp-edge", "drag": True, "legend": True}
    right = graph_panel(drawing, id="labeling") | {"pick": ".slp-node", "legend": True}
    tips = {}
    for k in filter(account.budgets.get, account.budgets):
        node = drawing.names[account.setter(k)]
        tips[f"k{k}"] = words("budget-tip", k=k, node=node, budget=account.budgets[k])
    arrangement = grid("graph board labeling", "1fr 18em 1fr")
    scene = film.scene("ledger", arrangement, left, board_panel(), right)
    return scene | {"tips": tips, "hint": w["hint"]}


def by_hand_scene(drawing: Drawing, dual: StudentDual, lp: Value) -> Scene:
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
    picture = GraphState(edge_text=[*map(number, dual.gamma)], marked=[])
    picture["edge_tone"] = tones({e for e, _ in edge_rows}, range(graph.m), "dual")
    picture["node_tone"] = tones({i for i, _ in node_rows}, range(graph.n))
    picture["node_note"] = [f"β {number(beta)}" if beta else "" for beta in dual.beta]
    film = Film()
    film.show(
        w,
        "fails" if fault else "say",
        tone=tone,
        graph=picture,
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
    scene = film.scene("hand", arrangement, claims, heat, bars, board_panel("rows"))
    return scene | {"dual": row_spelling(drawing, graph.n), "hint": w["hint"]}


def _first_fault(drawing: Drawing, dual: StudentDual) -> Name | None:
    for e, k in dual.failing_edge_rows():
        edge, claim, refund = drawing.edge(e), dual.gamma[e], dual.delta[e, k]
        return words.entry("edge-fails", edge=edge, k=k, claim=claim, refund=refund).quoted("say")
    for i, k in dual.failing_node_rows():
        side = dual.alpha[k] + dual.load(i, k)
        return words.entry("node-fails", node=drawing.node(i), k=k, side=side).quoted("say")
    return None


def _standing(drawing: Drawing, value: Fraction, lp: Value) -> str:
    simple, extended = (dual_ascent(drawing.graph, variant).value for variant in VARIANTS)
    w = words.entry("standing", simple=simple, extended=extended)
    if lp is not None and value >= lp:
        return w["best"]
    if value > max(simple, extended):
        return w["beaten"]
    return w["simple" if value < simple else "extended" if extended > value else "level"]
