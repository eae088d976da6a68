"""The tour's first chapters: the puzzle, and two proofs that need no LP."""

import math
import random
from itertools import pairwise

from slp_teach.support.indexed import IndexedGraph, Order
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames import common
from slp_teach.ui.frames.board import board, entry, heading, sum_entry, total
from slp_teach.ui.frames.panels import BoardState, GraphState
from slp_teach.ui.frames.tour.script import Example, Script
from slp_teach.ui.frames.wording import Words, worked_sum


def busiest_first(graph: IndexedGraph) -> list[int]:
    order: list[int] = []
    while left := [edge for edge in graph.edges if set(order).isdisjoint(edge)]:
        order.append(max(range(graph.n), key=lambda i: sum(i in edge for edge in left)))
    return graph.completed(order)


def _billed(drawing: Drawing, order: Order) -> tuple[GraphState, BoardState]:
    """Draw a labeling, and add it up label by label."""
    words, steps = Words("tour-puzzle"), drawing.graph.steps(order)
    lines = []
    for k, (before, after) in enumerate(pairwise(steps), 1):
        w = words.entry("bill", k=k, node=drawing.names[order[k - 1]], edges=before - after)
        lines.append(entry(w["say"], (before - after) * k, working=w["working"]))
    cost = sum(steps) - steps[-1] * len(steps)
    lines.append(total(w["so-far" if steps[-1] else "cost"], cost, "primal"))
    return common.labelled_graph(drawing, order), board(w["title"], *lines)


def the_puzzle(script: Script, example: Example, words: Words) -> None:
    drawing, optimum = example.drawing, example.optimum
    graph, first = drawing.graph, busiest_first(drawing.graph)
    w = words.entry("busiest-first", node=drawing.node(first[0]))
    script.show(w, *_billed(drawing, first[:1]), tone="")
    w = words.entry("greedy", cost=graph.cost(first))
    script.show(w, *_billed(drawing, first), tone="", links=[(w["by-hand"], "label")])
    best = _billed(drawing, example.best)
    if optimum < graph.cost(first):
        script.show(words.entry("better"), *best, tone="primal")
    w = words.entry("any-cheaper", labelings=math.factorial(graph.n), less=optimum - 1)
    script.ask(w, *best, answer="bound")


def a_first_proof(script: Script, example: Example, words: Words) -> None:
    drawing, graph = example.drawing, example.drawing.graph
    stairs = common.stairs_state(drawing, example.best)
    w = words.entry("staircase", sum=worked_sum(stairs["steps"][:-1]))
    stairs["title"] = w["title"]
    script.show(w, example.labelled, stairs, tone="")

    node, floors = busiest_first(graph)[0], common.floors_of(drawing, len(stairs["steps"]))
    marked = common.labelled_graph(drawing)
    marked["marked"] = [f"n{node}", *(f"e{e}" for e in graph.incident[node])]
    w = words.entry("how-low", node=drawing.node(node), left=floors[1])
    script.ask(w, marked, stairs, answer=str(floors[1]))

    working, more = worked_sum([floor for floor in floors if floor]), example.optimum - sum(floors)
    w = words.entry("floors", working=working, bound=sum(floors), more=more)
    legend = [("swatch dual", "", w["key"]), *([("swatch warn", "", w["more"])] if more else [])]
    stairs |= {"floors": floors, "legend": legend}
    script.show(w, marked, stairs, "say", "short" if more else "tight")


def claims(script: Script, example: Example, words: Words) -> None:
    drawing, graph = example.drawing, example.drawing.graph
    claim, most = example.first_claim, graph.max_degree
    account = example.even_claims(claim, symbols=False)
    w = words.entry("claim", claim=claim)
    claimed = board(w["account"], account.claims_entry())
    if graph.m > most:
        less = " − ".join(map(str, [claim * graph.m, *(k * most for k in range(1, claim))]))
        lowest = sum_entry(w["lowest"], common.floors_of(drawing, claim))
        ways = lowest, entry(w["less-covered"], account.bound, working=less)
        claimed = board(w["two-ways"], *ways, heading(w["account"]), *claimed["lines"])
    opening = "tight" if account.bound == example.optimum else "say"
    script.show(w, account.claims_graph, claimed, opening, "steps" if graph.m > most else "star")

    node, budget, refunds = account.setter(1), account.budgets[1], account.refunds_graph(1)
    name = drawing.node(node)
    w = words.entry("refund", node=name, claim=claim, refund=claim - 1)
    each = entry(w["each"], claim - 1, "dual", w["each-working"])
    owes = entry(w["owes"], budget, "dual", w["owes-working"])
    script.show(w, refunds, board(w["title"], each, owes))
    debts = [words("owes", debt=account.owed(1)[i]) for i in range(graph.n)]
    w = words.entry("budget", node=name, budget=budget)
    script.show(w, refunds | {"node_note": debts}, account.board(account.budget_bars()[0]))
    w = words.entry("first-bound", working=account.working, bound=account.bound)
    script.show(w, account.refunds_graph(claim - 1, node), account.proof())

    best, shuffled = example.best, random.Random(1).sample(range(graph.n), graph.n)
    added = account.ledger_board(best, from_bound=False)
    script.show(words.entry("check"), account.ledger_graph(best, False), added, tone="primal")
    w = words.entry("can-shuffle", bound=account.bound)
    script.ask(w, account.ledger_graph(best), account.ledger_board(best), answer="no")
    script.film.count_released()
    w = words.entry("weak-duality")
    script.show(w, account.ledger_graph(shuffled), account.ledger_board(shuffled))
