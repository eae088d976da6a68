"""The Prove it view: a proof of the optimum, one case at a time."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from slp_teach.core import proofs
from slp_teach.core.proofs import ByClaims, ByRenaming
from slp_teach.support.indexed import Order
from slp_teach.support.proof import Proof
from slp_teach.support.result import Result
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames import common
from slp_teach.ui.frames.board import board, board_panel, entry, formula, sum_entry, text, total
from slp_teach.ui.frames.claims import Account
from slp_teach.ui.frames.panels import BoardState, GraphState, Line
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.wording import Words, written_sum

words = Words("prove")
MOST_CASES = 150  # that get a frame
MOST_LINES = 8  # in a list of cases


class Kind(NamedTuple):
    """Nodes that leave the same puzzle, up to names."""

    nodes: list[int]
    bound: int
    seen: bool  # whether another case has led to that puzzle already


@dataclass(frozen=True)
class Case:
    """All the labelings that start with `order`, and why each costs at least `bound`."""

    drawing: Drawing
    order: tuple[int, ...]
    bound: int
    account: Account | None  # claims on the uncovered edges
    in_proof: bool  # whether the proof uses those claims, or they only show why it needs cases
    kinds: list[Kind]  # of the nodes that have a case of their own, should they come next

    @property
    def steps(self) -> list[int]:
        """The staircase's steps that the placed nodes have settled."""
        return self.drawing.graph.staircase(self.order)[:-1]

    def named(self, *more: int) -> str:
        """Call this case, or one that follows it, by its placed nodes."""
        return ", ".join(self.drawing.names[i] for i in (*self.order, *more))

    def graph(self, claims: bool = True) -> GraphState:
        """Draw the placed nodes, and perhaps the claims on the edges that they leave."""
        labelled = common.labelled_graph(self.drawing, self.order)
        account = self.account if claims else None
        state = account.mark_cut(account.claims_graph) if account else labelled.copy()
        state["node_tone"] = ["primal" if tone else "" for tone in labelled["node_tone"]]
        uncovered = "dual" if claims else ""
        state["edge_tone"] = ["faded" if tone else uncovered for tone in labelled["edge_tone"]]
        if "node_text" in labelled:
            state |= {"node_text": labelled["node_text"], "node_note": labelled["node_note"]}
            state["edge_text"] = state["edge_text"] if claims else [""] * self.drawing.graph.m
        covered = [("line faded", "", words("covered-key"))] if self.order else []
        return state | {"legend": state["legend"] + covered}

    def sums(self, target: int) -> list[Line]:
        """Go on from the claims' bound to the whole labeling's, and set that against the target."""
        assert self.account
        w, lines = words.entry("sums", k=len(self.order)), []
        rounded = math.ceil(self.account.bound)
        if rounded > self.account.bound:
            lines.append(entry(w["rounded"], rounded, "dual"))
        if self.order:
            lines.append(sum_entry(w["settled"], self.steps))
            lines.append(total(w["case"], rounded + sum(self.steps), "dual"))
        return [*lines, entry(w["target"], target, "primal")]

    def kinds_board(self) -> BoardState:
        """List the nodes that could come next, with one line for those that are alike."""
        lines = []
        for nodes, bound, seen in self.kinds[:MOST_LINES]:
            names = self.drawing.nodes(nodes)
            w = words.entry("kind", nodes=names, bound=bound, case=self.named(nodes[0]))
            lines.append(entry(w["say"], w["seen" if seen else "to-come"], "dual" if seen else ""))
        if len(self.kinds) > MOST_LINES:
            lines.append(text(words("more-kinds", kinds=len(self.kinds) - MOST_LINES), "faded"))
        steps = self.drawing.graph.staircase(self.order)
        w = words.entry("rule", k=len(steps), steps=steps, sum=written_sum(steps) or steps[0])
        return board(w["title"], *lines, formula(w, "rest", "dual"))


def cases_of(drawing: Drawing, proof: Proof) -> Iterator[Case]:
    """Walk a proof from its root. Of any cases that share a step, only the first is walked."""
    steps, seen = {step.placed: step for step in proof.steps}, set[frozenset]()
    plain = drawing.graph.numbered.to_networkx()

    def walk(placed: frozenset, order: tuple[int, ...], ours: dict) -> Iterator[Case]:
        """`ours` turns the step's nodes into the drawing's, through any renamings on the way."""
        step, stairs = steps[placed], drawing.graph.staircase(order)
        alike, renamings = defaultdict(list), dict[frozenset, dict]()
        following = proofs.cases(step, proofs.remainder(plain, placed))
        for node in sorted(following, key=ours.__getitem__):
            child, renamed = steps[placed | {node}], ours
            if isinstance(child, ByRenaming):
                renamed = {b: ours[a] for a, b in child.renaming.items()}
                child = steps[child.like]
            alike[child.placed].append(ours[node])
            renamings.setdefault(child.placed, renamed)
        kinds = {k: Kind(alike[k], sum(stairs) + proof.bounds[k], k in seen) for k in alike}
        seen.update(kinds)
        claims = step if isinstance(step, ByClaims) else proof.attempts.get(placed)
        account = _account(drawing, order, claims, ours) if claims else None
        bound = sum(stairs[:-1]) + proof.bounds[placed]
        yield Case(drawing, order, bound, account, claims is step, [*kinds.values()])
        for key, kind in kinds.items():
            if not kind.seen:
                yield from walk(key, (*order, kind.nodes[0]), renamings[key])

    return walk(frozenset(), (), {i: i for i in plain})


def _account(drawing: Drawing, order: Order, step: ByClaims, ours: dict) -> Account:
    graph = drawing.graph
    by_edge = {graph.position[ours[i], ours[j]]: claim for (i, j), claim in step.claims.items()}
    claims = {graph.edges[e]: by_edge[e] for e in sorted(by_edge)}
    cuts = [cut._replace(nodes=tuple(ours[i] for i in cut.nodes)) for cut in step.cuts]
    left = proofs.remainder(graph.numbered, order)
    budgets = proofs.budgets(left, claims, cuts, [ours[i] for i in step.cases])
    return Account(drawing, claims, budgets, cuts)


def proof_scene(drawing: Drawing, proof: Proof) -> Scene:
    film, best = Film(), common.labelled_graph(drawing, proof.order) | {"title": ""}
    cases = list(islice(cases_of(drawing, proof), MOST_CASES + 1))
    w = words.entry("target", value=proof.value, less=proof.value - 1)
    method = board(w["title"], *map(text, w["method"].splitlines()))
    film.show(w, tone="primal", graph=best, board=method)
    for case in cases[:MOST_CASES]:
        _case_frames(film, case, proof.value)
    ends = [case for case in cases[:MOST_CASES] if case.order and not case.kinds]
    w = words.entry("verdict", value=proof.value, bound=proof.bound, shown=MOST_CASES)
    lines = [entry(words("starts", nodes=c.named()), c.bound, "dual") for c in ends]
    if len(lines) > MOST_LINES or any(case.in_proof and case.kinds for case in cases):
        lines[MOST_LINES:] = [text(w["others"], "faded")]
    lines += [total(w["bound"], proof.bound, "dual"), entry(w["ours"], proof.value, "primal")]
    say = "open" if not proof.optimal else "cases" if len(cases) > 1 else "say"
    more = "unseen" if len(cases) > MOST_CASES else ""
    tone = "primal" if proof.optimal else "warn"
    film.show(w, say, more, tone=tone, graph=best, board=board(w["title"], *lines))
    panels = common.graph_panel(drawing) | {"legend": True}, board_panel(large=True)
    scene = film.scene(f"prove {proof.bound}", grid("graph board"), *panels)
    return scene | {"hint": words("hint"), "pace": 6000}


def _case_frames(film: Film, case: Case, target: int) -> None:
    account, k = case.account, len(case.order)
    beat = words("starts", nodes=case.named()) if k else ""
    where = words.entry("where", nodes=case.drawing.nodes(case.order)).quoted("say") if k else ""
    about = words.given(where=where)
    apart = case.drawing.nodes(sorted(i for kind in case.kinds for i in kind.nodes))
    if account and (case.in_proof or not k):  # the root also shows the claims that fall short
        proved = math.ceil(account.bound) + sum(case.steps)
        sums = about.given(working=account.working, bound=account.bound, settled=sum(case.steps))
        w = sums.entry("claims", apart=apart, proved=proved, target=target)
        partly = case.in_proof and case.kinds
        graph = case.graph() | {"title": w["title"] if k else ""}
        say = ["where", "apart" if partly else ""]
        say.append(("rest" if k else "whole") + ("-cuts" if account.cuts else ""))
        say.append("added" if k else "rounded" if proved > account.bound else "")
        say.append("short" if proved < target else "closed" if k or partly else "enough")
        tone, lines = "dual" if proved >= target else "warn", account.proof(*case.sums(target))
        film.show(w, *say, beat=beat, tone=tone, graph=graph, board=lines)
    if case.kinds:
        first = case.drawing.nodes(kind.nodes[0] for kind in case.kinds)
        w = about.entry("cases", k=k + 1, nodes=len(apart), kinds=len(first), first=first)
        say = ["again" if k else "say", "alike" if len(first) < len(apart) else "each"]
        graph = case.graph(claims=False) | {"title": ""}
        say = ["apart"] if case.in_proof else say
        film.show(w, *say, beat=beat, graph=graph, board=case.kinds_board())


def searching_scene(drawing: Drawing, so_far: Result | None, error: str) -> Scene:
    """Stand in until there is a proof."""
    low, high = (so_far.lower_bound, so_far.value) if so_far else (0, 0)
    w = words.entry("searching", low=low, high=high, error=error)
    return common.notice(drawing, w, "failed" if error else "known" if so_far else "say")
