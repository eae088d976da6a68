"""Claims, refunds, budgets and weighted cuts on the screen: on the graph, and as a ledger."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Self

from slp_teach.core import proofs
from slp_teach.core.claims import Ledger, Number, budgets, ledger, refund
from slp_teach.core.problem import Edge
from slp_teach.core.proofs import Cut
from slp_teach.support.duals import Dual
from slp_teach.support.indexed import Order
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames.board import bar, board, entry, heading, sum_entry, total
from slp_teach.ui.frames.common import LARGE, alike, labelled_graph
from slp_teach.ui.frames.panels import BoardState, GraphState, Line
from slp_teach.ui.frames.wording import Words, grouped_sum, number, written_sum

words = Words("claims")
MOST_BARS = 5  # past this, the last labels share one line
MOST_CUTS = 3  # kinds of cut; likewise


@dataclass(frozen=True)
class Account:
    """A claim for each uncovered edge of a drawing, in its order, and a budget for each label."""

    drawing: Drawing
    claims: dict[Edge, Number]
    budgets: Mapping[int, Number]
    cuts: Sequence[Cut] = ()
    symbols: bool = True  # whether γ, δ and α have been introduced
    _owed: dict[int, dict] = field(default_factory=dict)  # a copy with other budgets shares this

    @classmethod
    def of(cls, drawing: Drawing, claims: Sequence[Number], symbols: bool = True) -> Self:
        """Give the claims the least budgets that cover them."""
        by_edge = dict(zip(drawing.graph.edges, claims, strict=True))
        return cls(drawing, by_edge, budgets(drawing.graph.numbered, by_edge), (), symbols)

    @classmethod
    def of_dual(cls, drawing: Drawing, dual: Dual) -> Self:
        claims = dict(zip(drawing.graph.edges, dual.gamma.values(), strict=True))
        budgets = {k: -alpha for k, alpha in dual.alpha.items()}
        return cls(drawing, claims, budgets, dual.numbered_cuts)

    @cached_property
    def terms(self) -> list[Number]:
        """The claims' sum, and then what comes off it."""
        off = [sum(self.budgets.values()), *([proofs.allowance(self.cuts)] if self.cuts else [])]
        return [sum(self.claims.values()), *off]

    @property
    def bound(self) -> Number:
        return self.terms[0] - sum(self.terms[1:])

    @property
    def working(self) -> str:
        return " − ".join(map(number, self.terms))

    def owed(self, k: int) -> dict:
        if k not in self._owed:
            self._owed[k] = proofs.owed(self.claims, self.cuts, k)
        return self._owed[k]

    def setter(self, k: int) -> int:
        """Find the node that would owe most if it took label k."""
        debts = self.owed(k)
        most = max(debts.values(), default=0)
        return next(i for i in range(self.drawing.graph.n) if debts[i] == most)

    def ledger(self, order: Order) -> Ledger:
        return ledger(self.claims, self.budgets, self.drawing.graph.numbered.labeling(order))

    def _term(self, name: str) -> str:
        return words.entry("terms")[f"{name}-symbol" if self.symbols else name]

    # On the graph

    @cached_property
    def claims_graph(self) -> GraphState:
        """Each claim, written on its edge."""
        graph, state = self.drawing.graph, labelled_graph(self.drawing)
        state["edge_tone"] = ["dual" if edge in self.claims else "faded" for edge in graph.edges]
        if graph.n <= LARGE and self.claims:
            texts: dict = {claim: number(claim) for claim in self.claims.values()}
            state["edge_text"] = [texts.get(self.claims.get(edge), "") for edge in graph.edges]
            state["legend"] = [("dual", texts[max(texts)], self._term("claim"))]
        return state

    def refunds_graph(self, k: int, node: int | None = None) -> GraphState:
        """Gather the refunds that a node would owe if it took label k. By default, the setter's."""
        graph, state = self.drawing.graph, self.claims_graph.copy()
        node = self.setter(k) if node is None else node
        refunds = self.refunds_at(node, k)
        if refunds and graph.n <= LARGE:
            state["tokens"] = [(e, node, number(r), "dual") for e, r in refunds.items()]
            state["marked"] = [f"n{node}"]
            name = self.drawing.names[node]
            key = words("refund-if", refund=self._term("refund"), node=name, k=k)
            state["legend"] = [*state["legend"], ("token dual", state["tokens"][0][2], key)]
        return state

    def refunds_at(self, node: int, k: int) -> dict[int, Number]:
        """Give the refund of each of a node's edges that would get one, if it took label k."""
        graph = self.drawing.graph
        left = proofs.less_weights(self.claims, self.cuts, k) if self.cuts else self.claims
        refunds = {e: refund(left.get(graph.edges[e], 0), k) for e in graph.incident[node]}
        return {e: amount for e, amount in refunds.items() if amount}

    def mark_active(self, state: GraphState, active: Container[Edge]) -> GraphState:
        """Fade the edges that an ascent has given up."""
        tones = ["dual" if edge in active else "faded" for edge in self.claims]
        given_up = [("line faded", "", words("given-up"))] if "faded" in tones else []
        return state | {"edge_tone": tones, "legend": state["legend"] + given_up}

    def ledger_graph(self, order: Order, with_unspent: bool = True) -> GraphState:
        """Lay a labeling over the claims, and mark what puts its cost above the bound."""
        graph, ledger, state = self.drawing.graph, self.ledger(order), self.claims_graph.copy()
        labels = graph.labels(order)
        unspent = [ledger.unspent.get(k, 0) if with_unspent else 0 for k in labels]
        state["node_tone"] = ["spare" if left else "primal" for left in unspent]
        state["edge_tone"] = ["warn" if over else "dual" for over in ledger.overshoot.values()]
        if graph.n > LARGE:
            return state
        state["node_text"] = [str(k) for k in labels]
        named = zip(self.drawing.names, unspent, strict=True)
        state["node_note"] = [f"{name} +{number(left)}" if left else name for name, left in named]
        tokens, legend = [], list(state["legend"])
        for e, (edge, claim) in enumerate(self.claims.items()):
            payer = min(edge, key=labels.__getitem__)
            if labels[payer] > claim:
                tokens.append((e, payer, f"+{number(labels[payer] - claim)}", "warn"))
            elif labels[payer] < claim:
                tokens.append((e, payer, number(claim - labels[payer]), "dual"))
        samples = {tone: sample for _, _, sample, tone in tokens}
        for tone, key in (("dual", self._term("refund")), ("warn", words("overshoot-key"))):
            if tone in samples:
                legend.append((f"token {tone}", samples[tone], key))
        if any(unspent):
            legend.append(("spare", f"+{number(max(unspent))}", words("unspent-key")))
        return state | {"tokens": tokens, "legend": legend}

    # On the board

    def board(self, *lines: Line) -> BoardState:
        return board(self._term("budgets"), *lines)

    def budget_bars(
        self, used: Mapping[int, Number] | None = None, least: int = 1, full: Number = 0
    ) -> list[Line]:
        """Draw each budget as a bar, for at least `least` labels. A budget of `full` fills it.

        `used` is what a labeling pays from each budget, or what a node would need from it.
        """
        last = max([least, *(k for k, budget in self.budgets.items() if budget)])
        full = max([1, full, *self.budgets.values(), *(used or {}).values()])
        most = MOST_BARS - 2 * bool(self.cuts)  # the cuts need lines too
        drawn = last if last <= most else most - 1
        lines = []
        for k in range(1, drawn + 1):
            budget = self.budgets.get(k, 0)
            spent = budget if used is None else used[k]
            w = words.entry("bar", k=k, spent=spent, left=abs(budget - spent))
            if spent > budget:
                parts = [(budget, "dual", ""), (spent - budget, "short", w["short"])]
            else:
                paid = self._owing(k) if used is None else w["paid"]
                parts = [(spent, "dual", paid), (budget - spent, "spare", w["unspent"])]
            shares = [(float(size / full), tone, text) for size, tone, text in parts]
            lines.append(bar(w["name"], shares, number(budget), key=f"k{k}"))
        if rest := [self.budgets.get(k, 0) for k in range(drawn + 1, last + 1)]:
            name = words("later-labels", first=drawn + 1, last=last)
            lines.append(sum_entry(name, rest))
        return lines

    def _owing(self, k: int) -> str:
        """Write a budget as what the node that sets it would owe, if that adds up to it."""
        debts = self.owed(k) if self.drawing.graph.n <= LARGE else {}
        if not debts or max(debts.values()) != self.budgets.get(k):
            return ""
        node = self.setter(k)
        refunds = sorted(self.refunds_at(node, k).values(), reverse=True)
        terms = written_sum([*refunds, *filter(None, [debts[node] - sum(refunds)])])
        terms = terms or (number(debts[node]) if self.cuts else "")
        return terms and words("owed-at", terms=terms, node=self.drawing.names[node])

    def claims_entry(self) -> Line:
        return entry(self._term("claims"), self.terms[0], "", grouped_sum([*self.claims.values()]))

    def bound_lines(self) -> list[Line]:
        budgets = [budget for budget in self.budgets.values() if budget]
        lines = [self.claims_entry(), sum_entry(words("budgets"), budgets)]
        if self.cuts:
            terms = [f"{len(c)} × {c[0].b} × {number(c[0].weight)}" for c in self.alike_cuts]
            working = " + ".join(terms) if len(terms) <= 2 else ""
            lines.append(entry(words("allowance"), self.terms[2], working=working))
        return [*lines, total(words("bound"), self.bound, "dual")]

    def proved(self) -> list[Line]:
        return [heading(words("proved")), *self.bound_lines()]

    def proof(self, *more: Line, full: Number = 0) -> BoardState:
        """List the budgets, the cuts, and then the bound that is left."""
        cuts = [heading(words("weights")), *self.cut_lines()] if self.cuts else []
        return self.board(*self.budget_bars(full=full), *cuts, *self.proved(), *more)

    @cached_property
    def alike_cuts(self) -> list[list[Cut]]:
        """The cuts with the same row and weight together, the most common first."""
        groups = alike((c.k, len(c.edges), len(c.nodes), c.a, c.weight) for c in self.cuts)
        return sorted(([self.cuts[c] for c in group] for group in groups), key=len, reverse=True)

    def mark_cut(self, state: GraphState) -> GraphState:
        """Mark the first cut that the board names, if there is one."""
        keys = self.drawing.cut(self.alike_cuts[0][0]).keys if self.cuts else ()
        return state | {"marked": [*state["marked"], *keys]}

    def cut_lines(self) -> list[Line]:
        """Give one line to each set of alike cuts."""
        groups, lines = self.alike_cuts, []
        if len(self.cuts) <= MOST_CUTS:
            groups = [[cut] for group in groups for cut in group]
        for cut, *others in groups if len(groups) <= MOST_CUTS else groups[: MOST_CUTS - 1]:
            q, name = len(cut.nodes), self.drawing.cut(cut)
            w = words.entry("cuts", times=1 + len(others), cut=name, k=cut.k, a=cut.a, b=cut.b)
            lines.append(entry(w["triangle" if q == 3 else cut.kind], cut.weight, "dual"))
        if rest := sum(map(len, groups[len(lines) :])):
            lines.append(entry(words("more-cuts", cuts=rest), "…"))
        return lines

    def ledger_board(self, order: Order, from_bound: bool = True) -> BoardState:
        """Add a labeling's cost up from the bound, or else from the claims."""
        ledger = self.ledger(order)
        unspent = sum_entry(words("unspent"), [*filter(None, ledger.unspent.values())], "spare")
        paid = sum_entry(words("paid"), [*filter(None, ledger.paid.values())])
        lines = [*self.bound_lines(), unspent] if from_bound else [self.claims_entry(), paid]
        lines.append(entry(words("overshoot"), sum(ledger.overshoot.values()), "warn"))
        lines.append(total(words("cost"), self.drawing.graph.cost(order), "primal"))
        return self.board(*self.budget_bars(ledger.paid), heading(words("ledger")), *lines)
