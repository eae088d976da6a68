"""The tour's last chapters: where the LP falls short, and the cuts and cases that close the gap."""

import math
from functools import cache

from slp_teach.studies.causes import OddCycle
from slp_teach.support.proof import Proof
from slp_teach.ui.frames.board import board, entry, formula, heading, total
from slp_teach.ui.frames.common import labelled_graph
from slp_teach.ui.frames.prove import cases_of
from slp_teach.ui.frames.tour.script import Example, Script
from slp_teach.ui.frames.wording import Words, grouped_sum, lp_text, written_sum


def split_labels(script: Script, example: Example, words: Words) -> None:
    split, account = example.split, example.best_claims
    graph, lp, value = example.drawing.graph, split.lp, lp_text(split.lp)
    w = words.entry("why-best", value=value)
    script.ask(w, account.claims_graph, account.proof(), answer="solution")
    say = "say", "grey" if split.last < graph.n else ""
    script.show(words.entry("shares"), split.graph(), split.node_board(), *say, tone="lp")

    script.film.count_released()
    e = min(range(graph.m), key=lambda e: (len(lp.pays[e]) == 1, len(lp.pays[e])))
    w = words.entry("one-edge", edge=example.drawing.edge(e), cost=lp.costs[e], value=value)
    ends = [split.node_bar(i) for i in graph.edges[e]]
    paid = heading(w["pays"]), split.edge_bar(e), split.edge_board()["lines"][-1]
    script.show(w, split.graph(costs=True), board(w["title"], *ends, *paid), tone="lp")

    w = words.entry("strong-duality", value=value)
    sides = entry(w["claims"], account.bound, "dual", account.working), entry(w["lp"], value, "lp")
    whole = heading(w["whole"]), entry(w["best"], example.optimum, "primal")
    meeting = board(w["title"], formula(w, "weak"), *sides, *whole)
    script.show(w, split.graph(costs=True), meeting, tone="lp")


def a_gap(script: Script, own: Example, words: Words) -> None:
    """Use the student's graph where it makes the point, and otherwise K4."""
    rounds_up = math.ceil(own.split.lp.value - 1e-6) == own.optimum
    borrowed = rounds_up and not own.triangles_help
    example = script.example = Example.named("k4") if borrowed else own
    split, optimum, value = example.split, example.optimum, lp_text(example.split.lp)
    w = words.entry("can-claims", optimum=optimum, value=value)
    say = "k4" if borrowed else "rounded" if rounds_up else "say"
    script.ask(w, example.labelled, None, say=say, answer="no")
    if borrowed:
        script.film.count_released()
    gap = lp_text(split.lp, optimum)
    w = words.entry("integrality-gap", value=value, gap=gap, share=split.held[0].get(1, 0))
    short = entry(w["gap"], gap, "warn", f"{optimum} − {value}")
    costs = split.edge_board(entry(w["best"], optimum, "primal"), short)
    script.show(w, split.graph(costs=True), costs, "k4" if borrowed else "own", "say", tone="warn")
    cause, picture = split.cause_shown() if split.cause else ("", split.graph())
    w = words.entry("cause", cause=cause or split.savings(example.best))
    script.show(w, picture, split.stairs(example.best), tone="warn")


def a_cut(script: Script, before: Example, words: Words) -> None:
    example = script.example = before if before.triangles_help else Example.named("k4")
    split, cut, cycle = example.split, example.cut, example.split.cause
    assert isinstance(cycle, OddCycle)
    name, value, k = example.drawing.cut(cycle.cut), split.lp, cycle.cut.k
    triangle = labelled_graph(example.drawing) | {"marked": [*name.keys]}
    w = words.entry("corners", triangle=name, value=value, optimum=example.optimum)
    script.ask(w, triangle, None, say="say" if example is before else "k4", answer="3")
    w = words.entry("triangle-rule")
    covers = enumerate((0, 2, 3, 3))
    counts = [entry(words("placed", corners=i), words("covered", edges=e)) for i, e in covers]
    rule = board(w["title"], *counts, formula(w, "rule", "primal"))
    script.show(w, triangle, rule, tone="primal")
    w = words.entry("broken-row", k=k)
    script.show(w, split.cycle_graph(cycle), split.cycle_board(cycle), tone="warn")

    covered = [sum(s for paid, s in cut.lp.pays[e].items() if paid <= k) for e in cycle.edges]
    placed = sum(s for i in cycle.cut.nodes for label, s in cut.held[i].items() if label <= k)
    least, e = min(zip(covered, cycle.edges, strict=True))
    row = words.given(k=k, covered=written_sum(covered), placed=placed, before=value, after=cut.lp)
    w = row.entry("with-cuts", edge=example.drawing.edge(e), share=least)
    costs = cut.edge_board()
    lines = board(w["title"], formula(w, "row", "primal"), heading(costs["title"]), *costs["lines"])
    ending = "closed" if cut.lp.value > example.optimum - 1e-6 else "narrows"
    say = "partly" if 0 < least < 1 else "say", ending
    script.show(w, cut.graph(costs=True), lines, *say, tone="lp")


def the_optimum(script: Script, before: Example, words: Words) -> None:
    script.example = before if before.id == "k4" else Example.named("k4")
    _by_cuts(script, script.example, words)
    script.example = Example.named("petersen")
    _by_cases(script, script.example, words)


@cache
def _proof_of(name: str) -> Proof:
    from slp_teach.solvers.proving.search import prove  # PuLP must not hold up the cover

    return prove(Example.named(name).drawing.graph)


def _by_cuts(script: Script, k4: Example, words: Words) -> None:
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
    rule = formula(w, "row", "primal"), heading(w["if"])
    each = entry(w["each"], refunds[0], "dual", w["each-working"]), heading(w["owing"])
    parts = {"refunds": refunds, "cuts": at_node}
    debts = [entry(w[name], sum(terms), "", grouped_sum(terms)) for name, terms in parts.items()]
    owing = board("", *rule, *each, *debts, total(w["budget"], account.budgets[1], "dual"))
    script.show(w, account.mark_cut(account.refunds_graph(1)), owing)
    w = words.entry("cuts-prove", b=cut.b, working=account.working, bound=account.bound)
    script.show(w, case.graph(), account.proof())


def _by_cases(script: Script, petersen: Example, words: Words) -> None:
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
        placed = drawing.nodes(case.order)
        if case.kinds:
            first = drawing.nodes(kind.nodes[0] for kind in case.kinds)
            w = words.entry("by-cases", placed=placed, k=len(placed) + 1, first=first)
            script.show(w, case.graph(claims=False), case.kinds_board(), tone="")
        elif case.account:
            exact = case.account.bound
            about = words.given(exact=exact, rest=math.ceil(exact), settled=sum(case.steps))
            w = about.entry("one-case", node=placed[-1], k=len(placed), bound=case.bound, less=less)
            sums = case.account.proof(*case.sums(proof.value))
            say = "cuts" if case.account.cuts else "say", "last" if case is cases[-1] else "closed"
            script.show(w, case.graph() | {"title": w["title"]}, sums, *say)
    w = words.entry("summary", value=proof.value)
    tones = {"weak": "dual", "strong": "lp", "gap": "warn", "cases": "primal"}
    summary = board(w["title"], *(formula(w, name, tone) for name, tone in tones.items()))
    links = [(w[f"link-{view}"], view) for view in ("be_the_dual", "prove", "graph")]
    script.show(w, labelled_graph(drawing, proof.order), summary, tone="", links=links)
