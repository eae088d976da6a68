"""The tour's last chapter: weighted cuts prove K4's optimum, and cases the Petersen graph's."""

import math
from functools import cache

from slp_teach.solvers.proving.search import prove
from slp_teach.support.proof import Proof
from slp_teach.ui.frames.board import board, entry, formula, heading, total
from slp_teach.ui.frames.common import labelled_graph
from slp_teach.ui.frames.prove import cases_of
from slp_teach.ui.frames.tour.script import Example, Script
from slp_teach.ui.frames.wording import Words, grouped_sum

words = Words("tour-proof")


def the_optimum(script: Script, before: Example, _: Words) -> None:
    script.example = before if before.id == "k4" else Example.named("k4")
    _by_cuts(script, script.example)
    script.example = Example.named("petersen")
    _by_cases(script, script.example)


@cache
def _proof_of(name: str) -> Proof:
    return prove(Example.named(name).drawing.graph)


def _by_cuts(script: Script, k4: Example) -> None:
    (case,) = cases_of(k4.drawing, _proof_of(k4.id))
    account, graph = case.account, k4.drawing.graph
    assert account
    node, cut = account.setter(1), account.cuts[0]
    edge = graph.edges[graph.incident[node][0]]
    refunds = [*account.refunds_at(node, 1).values()]
    on_edge = grouped_sum([cut.weight for cut in account.cuts if {*edge} <= {*cut.nodes}])
    at_node = [cut.a * cut.weight for cut in account.cuts if node in cut.nodes]
    about = k4.about(words).given(node=k4.drawing.node(node), claim=account.claims[edge])
    w = about.entry("weigh-cuts", weight=cut.weight, cuts=on_edge)
    owing = board(
        "",
        formula(w, "row", "primal"),
        heading(w["if"]),
        entry(w["each"], refunds[0], "dual", w["each-working"]),
        heading(w["owing"]),
        entry(w["refunds"], sum(refunds), "", grouped_sum(refunds)),
        entry(w["cuts"], sum(at_node), "", grouped_sum(at_node)),
        total(w["budget"], account.budgets[1], "dual"),
    )
    script.show(w, account.mark_cut(account.refunds_graph(1)), owing)
    w = words.entry("cuts-prove", b=cut.b, working=account.working, bound=account.bound)
    script.show(w, case.graph(), account.proof())


def _by_cases(script: Script, petersen: Example) -> None:
    drawing = petersen.drawing
    proof = _proof_of(petersen.id)
    root, *cases = cases_of(drawing, proof)
    assert root.account
    bound, less = root.account.bound, proof.value - 1
    w = words.entry("rule-out", value=proof.value, bound=bound, rounded=math.ceil(bound))
    sums = root.account.proof(*root.sums(proof.value))
    sums = board("", formula(w, "row", "primal"), heading(sums["title"]), *sums["lines"])
    script.ask(w, root.graph(), sums, answer="cases")
    for case in cases:
        if case.kinds:
            first = drawing.nodes(kind.nodes[0] for kind in case.kinds)
            w = words.entry("by-cases", placed=case.placed, k=len(case.order) + 1, first=first)
            script.show(w, case.graph(claims=False), case.kinds_board(), tone="")
        elif case.account:
            exact, k = case.account.bound, len(case.order)
            about = words.given(exact=exact, rest=math.ceil(exact), settled=sum(case.steps))
            w = about.entry("one-case", node=case.placed[-1], k=k, bound=case.bound, less=less)
            sums = case.account.proof(*case.sums(proof.value))
            say = "cuts" if case.account.cuts else "say", "last" if case is cases[-1] else "closed"
            script.show(w, case.graph() | {"title": w["title"]}, sums, *say)
    w = words.entry("summary", value=proof.value)
    tones = {"weak": "dual", "strong": "lp", "gap": "warn", "cases": "primal"}
    summary = board(w["title"], *(formula(w, name, tone) for name, tone in tones.items()))
    links = [(w[f"link-{view}"], view) for view in ("be_the_dual", "prove", "graph")]
    script.show(w, labelled_graph(drawing, proof.order), summary, tone="", links=links)
