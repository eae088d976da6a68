"""The tour's middle chapters: the LP, its dual, and the search for the best claims."""

import math

from slp_teach.ui.frames.ascent import gain_entry
from slp_teach.ui.frames.board import board, entry, formula, heading, text, total
from slp_teach.ui.frames.claims import Account
from slp_teach.ui.frames.common import about, labelled_graph
from slp_teach.ui.frames.models import row
from slp_teach.ui.frames.tour.script import Example, Script
from slp_teach.ui.frames.wording import Entry, Words, written_sum


def the_model(script: Script, example: Example, words: Words) -> None:
    drawing, graph = example.drawing, example.drawing.graph
    labelled, first = example.labelled, example.best[0]
    e, node = graph.incident[first][0], drawing.node(first)
    other = sum(graph.edges[e]) - first

    w = words.entry("variable-x", node=node)
    rows = board(words("rows"), row("node", "chosen"), row("label", "chosen"))
    rows["lines"].append(formula(w, "example", "primal"))
    opening = "tight" if example.ascent().value == example.optimum else "short"
    script.show(w, labelled | {"marked": [*node.keys]}, rows, opening, "say", tone="")

    script.film.count_released()
    k, edge = graph.labels(example.best)[other], drawing.edge(e)
    w = words.entry("variable-d", edge=edge, node=node, other=drawing.names[other], k=k)
    new = row("edge", "chosen"), row("link", "chosen"), formula(w, "example", "primal")
    script.show(w, labelled, board(words("rows"), row("node"), row("label"), *new), tone="")

    w, whole = words.entry("can-relax"), [row(name) for name in ("node", "label", "edge", "link")]
    script.ask(w, labelled, board(w["title"], row("cost", "chosen"), *whole), answer="no")
    w = words.entry("relaxation")
    script.show(w, labelled, board(w["title"], row("cost", "lp"), *whole), tone="lp")


def the_dual(script: Script, example: Example, words: Words) -> None:
    drawing, graph = example.drawing, example.drawing.graph
    w = words.entry("add-rows")
    added = board(w["title"], row("edge"), formula(w, "sum"), formula(w, "cost", "dual"))
    script.show(w, example.even_claims(1, symbols=False).claims_graph, added)

    claim, weights = example.first_claim, words.entry("weights")
    account, both = example.even_claims(claim), f"γ={claim} δ={claim - 1}"
    words = words.given(claim=claim, alpha=-account.budgets[1], bound=account.bound)
    legend = [("dual", "γ", weights["claim-key"]), ("dual", "δ", weights["refund-key"])]
    picture = account.claims_graph | {"edge_text": [both] * graph.m, "legend": legend}
    old = [formula(weights, name) for name in ("edge", "link")]
    new = [formula(weights, name, "chosen") for name in ("edge", "link", "label", "node")]
    script.show(words.entry("weigh-edges"), picture, board(weights["title"], *new[:2]))
    w = words.entry("weigh-labels")
    script.show(w, picture, board(weights["title"], *old, *new[2:]))

    w = words.entry("weighted-sum", working=account.working)
    added = board(w["title"], formula(w, "d"), formula(w, "x"), formula(w, "right", "dual"))
    script.show(w, picture, added)

    first = account.setter(1)
    node, edge = drawing.node(first), drawing.edge(graph.incident[first][0])
    owes = written_sum([claim - 1] * graph.max_degree) or claim - 1
    w = words.entry("coefficients", node=node, edge=edge, refund=claim - 1, refunds=owes)
    rows = [*(formula(w, name) for name in ("d", "x", "at-node")), formula(w, "then", "dual")]
    script.show(w, picture | {"marked": [*node.keys, *edge.keys]}, board(w["title"], *rows))

    w = words.entry("need-beta")
    dual = board(w["title"], row("bound", "dual"), row("refund"), row("budget"))
    script.ask(w, picture, dual, answer="no")
    w = words.entry("no-beta", node=node)
    rows = [formula(w, "bound", "dual"), formula(w, "refund"), formula(w, "budget")]
    picture = labelled_graph(drawing, [first]) | {"marked": [*node.keys], "title": w["graph"]}
    script.show(w, picture, board(w["title"], *rows))


def dual_ascent(script: Script, example: Example, words: Words) -> None:
    graph, simple = example.drawing.graph, example.ascent()
    last, most, bound = len(simple.steps), graph.max_degree, simple.value
    full = last * most  # the largest budget in this chapter, so that the bars grow

    def step_to(claim: int, w: Entry, *say: str, tone: str = "dual") -> None:
        before, after = example.even_claims(claim - 1), example.even_claims(claim)
        step = words.entry("step", labels=claim - 1)
        lines = [heading(step["title"]), entry(step["before"], before.bound)]
        lines.append(entry(step["claims"], graph.m))
        lines.append(entry(step["budgets"], (claim - 1) * most, working=step["working"]))
        lines.append(total(step["after"], after.bound, tone))
        sums = after.board(*after.budget_bars(full=full), *lines)
        script.show(w, after.refunds_graph(claim - 1), sums, *say, tone=tone)

    account = example.even_claims(1)
    script.show(words.entry("from-one"), account.claims_graph, account.proof())
    if last >= 3:
        script.film.count_released()
    if last >= 2:
        w = words.entry("raise", claim=last)
        step_to(last, w, "once" if last == 2 else "say")
    account = example.even_claims(last)
    w = words.entry("does-it-pay", bound=bound, claim=last + 1, labels=last)
    script.ask(w, account.claims_graph, account.proof(full=full), answer="no")
    w = words.entry("too-far", budgets=last * most, bound=bound)
    step_to(last + 1, w, "tight" if bound == example.optimum else "say", tone="warn")

    if (extended := example.ascent("extended")).value > bound:
        script.film.count_released()
        account = Account.of_dual(example.drawing, extended.steps[-1])
        picture = account.mark_active(account.claims_graph, extended.choices[-2][0].active)
        w = words.entry("give-up", bound=extended.value, simple=bound)
        taken = [step for step, _ in extended.choices[:-1]]
        gains = [gain_entry(words("gain", step=s.number, cap=s.cap), s) for s in taken]
        ending = total(w["bound"], extended.value, "dual"), text(w["simple"], "faded")
        script.show(w, picture, board(w["title"], entry(w["start"], graph.m), *gains, *ending))


def the_best_claims(script: Script, example: Example, words: Words) -> None:
    account, optimum = example.best_claims, example.optimum
    reached = max(example.ascent().value, example.ascent("extended").value) == optimum
    unknown = account.claims_graph | {"edge_text": ["?"] * len(account.claims), "legend": []}
    w = words.entry("how-close")
    script.ask(w, unknown, None, say="tight" if reached else "say", answer="at-most")

    node = example.drawing.node(account.setter(1))
    w = words.entry("best-claims", bound=about(example.split.lp), node=node)
    say = "tight" if reached else "say", "budgets" if account.budgets[1] else ""
    script.show(w, account.refunds_graph(1), account.proof(), *say)

    proved = math.ceil(account.bound)
    w = words.entry("round-up", proved=proved)
    lines = [entry(w["claims"], account.bound, "dual")]
    if proved > account.bound:
        lines.append(entry(w["rounded"], proved, "dual"))
    verdict = board(w["title"], *lines, total(w["ours"], optimum, "primal"))
    ending = "again" if reached else "settled" if proved == optimum else "open"
    say = "whole" if proved > account.bound else "say", ending
    script.show(w, example.labelled, verdict, *say, tone="warn" if proved < optimum else "primal")
