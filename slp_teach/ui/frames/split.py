"""The LP's solution on the screen: split labels, what each edge pays, and its staircase."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, zip_longest
from typing import Any

from slp_teach.core.claims import Number
from slp_teach.studies.causes import Clash, OddCycle, broken_cycle, clashing_levels
from slp_teach.support.indexed import Order
from slp_teach.support.relaxation import Relaxation, nearest
from slp_teach.ui.drawing import Drawing, Name
from slp_teach.ui.frames.board import bar, board, entry, formula, sum_entry, text, total
from slp_teach.ui.frames.common import LARGE, alike, label_tone, labelled_graph
from slp_teach.ui.frames.panels import BoardState, GraphState, Line, Part, StairsState
from slp_teach.ui.frames.wording import Words, grouped_sum, lp_text, number, written

words = Words("split-labels")
MOST_BARS = 10


@dataclass(frozen=True)
class Split:
    drawing: Drawing
    lp: Relaxation

    @cached_property
    def alike_nodes(self) -> list[list[int]]:
        return alike(map(tuple, self.lp.shares))

    @cached_property
    def alike_edges(self) -> list[list[int]]:
        # The edges of a class share one dict, so a large graph has few to compare.
        classes = alike(map(id, self.lp.pays))
        equal = alike(tuple(self.lp.pays[edges[0]].items()) for edges in classes)
        return [sorted(e for c in group for e in classes[c]) for group in equal]

    @cached_property
    def last(self) -> int:
        """The highest label that any edge pays."""
        return max(max(self.lp.pays[edges[0]]) for edges in self.alike_edges)

    @cached_property
    def held(self) -> dict[int, dict[int, Number]]:
        """Each node's shares of the labels up to the last."""
        held: dict[int, dict[int, Number]] = {}
        for nodes in self.alike_nodes:
            shares = enumerate(self.lp.shares[nodes[0]][: self.last], 1)
            same = {k: nearest(x) for k, x in shares if x > 1e-9}
            held |= dict.fromkeys(nodes, same)
        return held

    @cached_property
    def steps(self) -> list[Number]:
        """The LP's staircase: the edges still uncovered after 0, 1, 2, … labels."""
        kinds = [(len(edges), self.lp.pays[edges[0]]) for edges in self.alike_edges]
        covered = (sum(n * d.get(k, 0) for n, d in kinds) for k in range(self.last + 1))
        return [self.drawing.graph.m - total for total in accumulate(covered)]

    def graph(self, costs: bool = False) -> GraphState:
        """Draw each node as a pie of its labels, and perhaps write each edge's cost."""
        graph, state = self.drawing.graph, labelled_graph(self.drawing)
        w = words.entry("title", value=self.lp)
        state["title"] = w["triangles" if self.lp.triangles else "say"]
        if graph.n > LARGE:
            return state
        state |= {"node_text": [""] * graph.n, "node_note": self.drawing.names}
        state["pies"] = [_parts(self.held[i]) for i in range(graph.n)]
        state["legend"] = [(f"swatch {label_tone(1)}", "1", words("slice-key"))]
        if self.last < graph.n:
            state["legend"].append(("swatch label", "", words("later-key")))
        if costs:
            state["edge_text"] = [number(cost) for cost in self.lp.costs]
            state["edge_tone"] = ["lp"] * graph.m
            state["legend"].append(("lp", state["edge_text"][0], words("cost-key")))
        return state

    def tips(self) -> dict[str, str]:
        tips, small = {}, self.drawing.graph.n <= LARGE
        for i, name in enumerate(self.drawing.names if small else ()):
            tips[f"n{i}"] = words("node-tip", node=name, shares=_holding(self.held[i]))
        for e, name in enumerate(self.drawing.edge_names if small else ()):
            paying = _paying(self.lp.pays[e])
            tips[f"e{e}"] = words("edge-tip", edge=name, working=paying, cost=self.lp.costs[e])
        return tips

    def node_bar(self, *nodes: int) -> Line:
        name, shares = written(self.drawing.nodes(nodes)), self.held[nodes[0]]
        return bar(name, _parts(shares), "", _holding(shares), f"n{nodes[0]}")

    def node_board(self) -> BoardState:
        """Draw one bar for each set of nodes that hold the same shares."""
        lines = [self.node_bar(*nodes) for nodes in self.alike_nodes[:MOST_BARS]]
        if rest := sum(map(len, self.alike_nodes[MOST_BARS:])):
            lines.append(text(words("more-nodes", nodes=rest), "faded"))
        return board(words("nodes-hold"), *lines)

    def edge_bar(self, e: int, times: int = 1) -> Line:
        name, pays = words("alike", times=times, edge=self.drawing.edge_names[e]), self.lp.pays[e]
        return bar(name, _parts(pays), number(self.lp.costs[e]), _paying(pays), f"e{e}")

    def edge_board(self, *more: Line) -> BoardState:
        """Draw one bar for each set of edges that pay the same, and add them up."""
        groups, costs = self.alike_edges, self.lp.costs
        lines = [self.edge_bar(group[0], len(group)) for group in groups[:MOST_BARS]]
        if rest := [costs[e] for group in groups[MOST_BARS:] for e in group]:
            lines.append(entry(words("other-edges", edges=len(rest)), sum(rest)))
        lines.append(total(words("all-edges"), lp_text(self.lp), "lp", grouped_sum(costs)))
        return board(words("edges-pay"), *lines, *more)

    def _both_stairs(self, order: Order) -> list[tuple[int, Any]]:
        """Pair a labeling's steps with the LP's, until both are 0."""
        return list(zip_longest(self.drawing.graph.steps(order), self.steps, fillvalue=0))[:-1]

    def stairs(self, order: Order) -> StairsState:
        """Lay the LP's staircase over a labeling's."""
        whole, split = map(list, zip(*self._both_stairs(order), strict=True))
        w = words.entry("stairs", cost=sum(whole), lp=lp_text(self.lp))
        legend = [("line primal", "", w["labeling"]), ("line lp", "", w["lp"])]
        if any(step > lp_step for step, lp_step in zip(whole, split, strict=True)):
            legend.append(("swatch warn", "", w["lower"]))
        state = StairsState(title=w["title"], steps=whole, floors=[], legend=legend)
        state["split"] = [round(float(step), 4) for step in split]
        return state | {"split_text": [number(step) for step in split]}

    def savings(self, order: Order) -> str:
        """Say at which steps the LP's staircase is lower than a labeling's, and where higher."""
        saved = [step - lp_step for step, lp_step in self._both_stairs(order)]
        gained, lost = sum(s for s in saved if s > 0), -sum(s for s in saved if s < 0)
        levels = [k for k, s in enumerate(saved) if s > 1e-6]
        w = words.entry("savings", levels=levels, saved=gained, lost=lost, net=gained - lost)
        return w["loses" if lost > 1e-6 else "say"]

    @cached_property
    def cause(self) -> OddCycle | Clash | None:
        """Why the LP has an integrality gap, where that can be shown."""
        graph = self.drawing.graph
        if graph.n > LARGE:
            return None
        return broken_cycle(self.lp, longest=7 if graph.m <= 60 else 3) or clashing_levels(graph)

    def cause_shown(self) -> tuple[Name, GraphState]:
        """Explain the cause in a sentence that names its nodes, and draw it."""
        if isinstance(cause := self.cause, OddCycle):
            needed, length = math.ceil(sum(cause.covered)) - cause.cut.b, len(cause.edges)
            w = self._about(cause).entry("odd-cycle", length=length, needed=needed)
            return w.quoted("triangle" if length == 3 else "say"), self.cycle_graph(cause)
        assert cause
        few, more = map(self.drawing.nodes, cause)
        return words.entry("clash", few=few, more=more, size=len(more)).quoted("say"), self.graph()

    def _about(self, row: OddCycle) -> Words:
        covered, placed, name = sum(row.covered), sum(row.placed), self.drawing.cut(row.cut)
        return words.given(k=row.cut.k, covered=covered, placed=placed, cycle=name)

    def cycle_graph(self, cycle: OddCycle) -> GraphState:
        """Write how much of each of a cycle's edges is covered."""
        state = self.graph() | {"marked": [*self.drawing.cut(cycle.cut).keys]}
        for e, share in zip(cycle.edges, cycle.covered, strict=True):
            state["edge_tone"][e], state["edge_text"][e] = "warn", number(share)
        key = ("warn", number(cycle.covered[0]), words("covered-key", k=cycle.cut.k))
        return state | {"legend": [key]}

    def cycle_board(self, cycle: OddCycle) -> BoardState:
        """Write the triangle row that the LP breaks out, term by term."""
        nodes = ", ".join(self.drawing.names[i] for i in cycle.cut.nodes)
        edges = ", ".join(self.drawing.edge_names[e] for e in cycle.edges)
        w = self._about(cycle).entry("broken-row", nodes=nodes, edges=edges)
        rule = formula(w, "rule", "primal"), formula(w, "symbols")
        sides = sum_entry(w["covered"], cycle.covered), sum_entry(w["placed"], cycle.placed)
        return board(w["title"], *rule, *sides, formula(w, "broken", "warn"))


def _parts(shares: dict[int, Number]) -> list[Part]:
    parts = [(round(float(share), 4), label_tone(k), str(k)) for k, share in shares.items()]
    rest = 1 - sum(shares.values())
    return [*parts, (round(float(rest), 4), "label", "")] if rest > 1e-6 else parts


def _abridged(parts: list[str], joint: str) -> str:
    """Join the parts, and leave the middle out of a long row."""
    return joint.join(parts if len(parts) <= 6 else [*parts[:3], "…", parts[-1]])


def _holding(shares: dict[int, Number]) -> str:
    parts = [words("share", share=share, k=k) for k, share in shares.items()]
    return _abridged(parts, ", ") or words("only-later")


def _paying(shares: dict[int, Number]) -> str:
    return _abridged([f"{number(share)} × {k}" for k, share in shares.items()], " + ")
