"""Each marker, against right answers, their mutants and the mistakes that students make."""

import random
import re
from itertools import combinations, pairwise

import mutants
import networkx as nx
import pulp
import pytest
from oracles import AWKWARD_NAMES, brute_force, plain_cost

import slp_teach as slp
from slp_teach.core.greedy import greedy
from slp_teach.ui.course import answers
from slp_teach.ui.course.runner import Runner
from slp_teach.ui.course.tasks import TASKS, duals


def mark(name, function):
    """Return the verdict that the student is shown, without the time that a process takes."""
    return TASKS[name].verdict(Runner(function, 60))


def bound(graph, claims, refund=lambda x: max(0, x), over_nodes=max, first=1, last=0):
    return sum(claims.values()) - sum(
        over_nodes(sum(refund(claims[i, j] - k) for j in graph[i]) for i in graph)
        for k in range(first, len(graph) + 1 + last)
    )


def f2(graph, without="", kind="Continuous", link=lambda d, a, b: d <= a + b):
    labels, problem = range(1, len(graph) + 1), pulp.LpProblem("F2")
    x = {(i, k): problem.add_variable(f"x{i}{k}", 0, cat=kind) for i in graph for k in labels}
    d = {(e, k): problem.add_variable(f"d{e}{k}", 0) for e in graph.edges for k in labels}
    rows = {
        "node": [pulp.lpSum(x[i, k] for k in labels) == 1 for i in graph],
        "label": [pulp.lpSum(x[i, k] for i in graph) == 1 for k in labels],
        "edge": [pulp.lpSum(d[e, k] for k in labels) == 1 for e in graph.edges],
        "link": [link(d[e, k], x[e[0], k], x[e[1], k]) for e, k in d],
    }
    for family in rows.keys() - {without}:
        for row in rows[family]:
            problem += row
    if without != "objective":
        problem.setObjective(pulp.lpSum(k * d[e, k] for e, k in d))
    return problem, x


def extended(graph):
    return dict(slp.dual_ascent(graph, "extended").steps[-1].gamma)


def cut(right_side, short=0):
    def row(model, cycle, k):
        labels = range(1, k + 1 - short)
        covered = pulp.lpSum(model.d[e, j] for e in pairwise(cycle + cycle[:1]) for j in labels)
        placed = pulp.lpSum(model.x[i, j] for i in cycle for j in labels)
        return covered <= right_side(placed, len(cycle))

    return row


def levels(graph, first=0):
    return sum(
        min(len(graph.subgraph(set(graph) - set(nodes)).edges) for nodes in combinations(graph, k))
        for k in range(first, len(graph))
    )


def plain_greedy(tie_break):
    def method(graph):
        left, order = graph.copy(), []
        while left:
            order.append(max(left, key=lambda i: (left.degree[i], tie_break(graph, i))))
            left.remove_node(order[-1])
        return {node: k for k, node in enumerate(order, 1)}

    return method


def changed_dual(**parts):
    return lambda lp: answers.dualise(lp) | {key: part(lp) for key, part in parts.items()}


def solved_instead(lp):
    value = duals._optimum(lp)
    lp = answers.dualise(lp) if value is None else lp
    sense = answers.dualise(lp)["sense"]
    fixed = {"sense": sense, "c": [1], "A": [[1]], "rows": ["="], "b": [value], "signs": ["free"]}
    return lp if value is None else fixed


def cliques(*sizes):
    return nx.disjoint_union_all(map(nx.complete_graph, sizes))


# The task, the mistake, the nodes of the smallest graph that shows it, and what the verdict says.
WRONG = [
    ("cost", lambda g, at: sum(max(at[i], at[j]) for i, j in g.edges), 2, "Expected: 1"),
    ("cost", lambda g, at: sum(at[i] for i, _ in g.edges), 2, "You returned: 2"),
    ("cost", lambda g, at: sum(at[i] < at[j] for i in g for j in g[i]), 3, "Not right"),
    ("cost", lambda g, at: None, 2, "not a number"),
    ("cost", lambda g, at: float("nan"), 2, "nan"),
    ("cost", lambda g: 0, 2, "TypeError"),
    ("cost", lambda g, at: at[0], 2, "KeyError: 0"),
    ("bipartite", lambda a, b: b * a * (a + 1) // 2, 3, "a = 2"),
    ("bound", lambda g, c: bound(g, c, refund=lambda x: x), 2, "Not right"),
    ("bound", lambda g, c: bound(g, c, over_nodes=sum), 2, "claims 2 − budgets 1 = 1"),
    ("bound", lambda g, c: bound(g, c, first=0), 2, "You returned: −1"),
    ("bound", lambda g, c: bound(g, c, last=-1), 2, "Each label from 1 to n"),
    ("bound", lambda g, c: bound(g, c, last=1), 2, "Not right"),
    ("f2", lambda g: f2(g, without="node"), 2, "shares of node A add up to 3/2"),
    ("f2", lambda g: f2(g, without="label"), 2, "shares of label 1 add up to 3/2"),
    ("f2", lambda g: f2(g, without="edge"), 2, "too low"),
    ("f2", lambda g: f2(g, without="link"), 3, "wrong for this labeling"),
    ("f2", lambda g: f2(g, without="objective"), 2, "must have an objective"),
    ("f2", lambda g: f2(g, link=lambda d, a, b: d >= a + b), 2, "no optimal solution"),
    ("f2", lambda g: f2(g, link=lambda d, a, b: d <= a), 2, "wrong for this labeling"),
    ("f2", lambda g: f2(g, kind="Binary"), 2, "integer variables"),
    ("f2", lambda g: f2(g)[0], 2, "Return two things"),
    ("ascent", lambda g: dict.fromkeys(g.edges, 1), 3, "at least 4"),
    ("ascent", lambda g: {}, 2, "has no claim"),
    ("odd_cycle", cut(lambda placed, length: placed + 1), 5, "2 nodes placed and 4 edges"),
    ("odd_cycle", cut(lambda placed, length: placed + min(2, length // 2)), 7, "cuts off"),
    ("odd_cycle", cut(lambda placed, length: 2 * placed), 4, "too weak"),
    ("odd_cycle", cut(lambda placed, length: placed + length - 2), 10, "too weak"),
    ("odd_cycle", cut(lambda placed, length: placed + length // 2, 1), 4, "include label 2?"),
    ("odd_cycle", lambda model, cycle, k: True, 3, "not a PuLP row"),
    ("proof", lambda g: {"steps": [{"claims": 3}]}, 4, "You prove: 9"),
    ("proof", lambda g: {"steps": [{"cases": True}]}, 4, "comes next is missing"),
    ("proof", lambda g: slp.prove(g), 4, "write them yourself"),
    ("levels", lambda g: levels(g, first=1), 2, "Expected: 1"),
    ("levels", brute_force, 7, "Not right"),
    ("beat_greedy", lambda g: {i: k for k, i in enumerate(g)}, 2, "at least 1, not 0"),
]


@pytest.mark.parametrize("name", TASKS)
def test_every_right_answer_passes_and_an_unwritten_one_is_told_so(name):
    def unwritten(*arguments):
        raise NotImplementedError

    assert len(mutants.RIGHT[name]) >= 3
    for right in mutants.RIGHT[name]:
        assert mark(name, right).passed, right.__name__
    assert "Not written yet" in repr(mark(name, unwritten))


@pytest.mark.parametrize("name", TASKS)
def test_a_mutant_passes_only_if_it_is_still_right(name):
    cases = [(right, source) for right in mutants.RIGHT[name] for source in mutants.mutants(right)]
    verdicts = []
    for right, source in random.Random(0).sample(cases, 3 if name.startswith("beat") else 12):
        verdict, wrongly_passed = mutants.trial(name, right, source)
        assert not wrongly_passed, source
        verdicts.append(verdict)
    assert not all(verdict.passed for verdict in verdicts)


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda lp: lp, "not this LP's dual"),
        (changed_dual(sense=lambda lp: lp["sense"]), "It has no optimum"),
        (changed_dual(signs=lambda lp: [">=0"] * len(lp["b"])), "y1 ≥ 0"),
        (changed_dual(A=lambda lp: lp["A"]), "not an LP's dict"),
        (changed_dual(rows=lambda lp: "≤"), "not an LP's dict"),
        (lambda lp: None, "not an LP's dict"),
        (solved_instead, "objective alone"),
    ],
)
def test_a_wrong_dual_is_shown_on_a_small_lp(function, words):
    verdict, case = mark("dualise", function), {}
    assert verdict.passed is False
    assert words in repr(verdict)
    exec(verdict.case.code(), case)
    assert len(case["lp"]["b"] + case["lp"]["c"]) <= 3


def test_the_finders_proofs_are_not_the_students_own():
    assert "word for word" in repr(mark("proof", lambda graph: slp.prove(graph).data))


def test_luck_in_the_ties_beats_neither_greedy_nor_the_ascent():
    draw = random.Random(0)
    ties = [lambda g, i: 0, lambda g, i: i, lambda g, i: g.degree[i], lambda g, i: -g.degree[i]]
    for tie_break in [*ties, *[lambda g, i: draw.random()] * 5]:
        assert "do not beat" in mark("beat_greedy", plain_greedy(tie_break)).heading
    assert "do not beat" in mark("beat_greedy", lambda graph: greedy(graph, seed=1)).heading

    def shuffled(graph):
        return extended(nx.Graph(draw.sample(list(graph.edges), len(graph.edges))))

    for _ in range(5):
        assert "do not beat" in mark("beat_ascent", shuffled).heading


def test_the_code_under_wrong_claims_gives_them_as_the_marker_did():
    verdict, case = mark("bound", lambda g, c: bound(g, c, last=-1)), {"slp": slp}
    exec(verdict.case.code(), case)
    got = bound(case["graph"], case["claims"], last=-1)
    assert verdict.facts["You returned"] == str(got).replace("-", "−")
    assert got != bound(case["graph"], case["claims"])


@pytest.mark.parametrize(("name", "function", "nodes", "words"), WRONG)
def test_a_mistake_is_shown_on_a_smallest_graph(name, function, nodes, words):
    verdict = mark(name, function)
    assert verdict.passed is False
    assert words in repr(verdict)
    assert len(verdict.case.graph) == nodes


def test_the_code_under_an_invalid_cut_is_a_labeling_that_breaks_it():
    verdict, case = mark("odd_cycle", cut(lambda placed, length: placed + 1)), {}
    exec(verdict.case.code(), case)
    labeling, cycle, k = case["labeling"], case["cycle"], case["k"]
    assert plain_cost(case["graph"], labeling)
    covered = sum(min(labeling[i], labeling[j]) <= k for i, j in pairwise(cycle + cycle[:1]))
    assert covered > 1 + sum(labeling[i] <= k for i in cycle)
    assert verdict.case.labeling == labeling
    assert '<img src="data:image/png' in verdict._repr_html_()


def test_our_own_answer_is_a_tie_and_does_not_pass():
    for name, ours in [
        ("beat_ascent", extended),
        ("beat_greedy", lambda graph: slp.solve(graph, "greedy").labeling),
    ]:
        verdict = mark(name, ours)
        assert not verdict.passed
        assert "better on 0 and worse on 0" in verdict.text
        assert len(set(list(verdict.facts.values())[:2])) == 1


def test_the_challenge_scores_a_graph_against_our_record():
    verdict = mark("worst_gap", lambda: nx.complete_graph(10))
    assert not verdict.passed
    assert verdict.facts["Your graph"].startswith("165 / 135")
    assert verdict.facts["Our record"].startswith(f"{brute_force(cliques(6, 4))} / 57")
    for wrong in (lambda: cliques(6, 3, 3), lambda: nx.empty_graph(10), lambda: 7, lambda: 1 / 0):
        assert mark("worst_gap", wrong).passed is False


@pytest.mark.parametrize("text", AWKWARD_NAMES[:2])
def test_a_students_text_stays_text(text):
    def raises(graph, labeling):
        raise ValueError(text)

    named = nx.relabel_nodes(nx.path_graph(10), {0: text})
    for verdict in mark("cost", raises), mark("cost", lambda *_: text):
        assert not re.search("<script|<img src=x", verdict._repr_html_())
    assert "raise ValueError(text)" in repr(mark("cost", raises))
    assert text not in mark("worst_gap", lambda: named)._repr_html_()


def test_a_task_wants_a_function():
    with pytest.raises(slp.SlpError, match=r"f\(graph, labeling\), not int"):
        slp.exercise("cost").check(4)
