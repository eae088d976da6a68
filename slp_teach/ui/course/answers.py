"""One model answer for each task, under the task's name. `write_copies` hands them out."""

import random
from itertools import combinations, pairwise
from typing import Any

import networkx as nx
import pulp

import slp_teach as slp


def cost(graph: nx.Graph, labeling: dict) -> int:
    return sum(min(labeling[i], labeling[j]) for i, j in graph.edges)


def bipartite(a: int, b: int) -> int:
    # The smaller side goes first. Each label covers max(a, b) edges, and none can cover more.
    return max(a, b) * sum(range(1, min(a, b) + 1))


def bound(graph: nx.Graph, claims: dict) -> Any:
    total = sum(claims.values())
    for k in range(1, len(graph) + 1):
        total -= max(sum(max(0, claims[i, j] - k) for j in graph[i]) for i in graph)
    return total


def f2(graph: nx.Graph) -> tuple[pulp.LpProblem, dict]:
    labels = range(1, len(graph) + 1)
    problem = pulp.LpProblem("F2", pulp.LpMinimize)
    x = {(i, k): problem.add_variable(f"x_{i}_{k}", lowBound=0) for i in graph for k in labels}
    for i in graph:
        problem += pulp.lpSum(x[i, k] for k in labels) == 1
    for k in labels:
        problem += pulp.lpSum(x[i, k] for i in graph) == 1
    d = {(e, k): problem.add_variable(f"d_{e}_{k}", 0) for e in graph.edges for k in labels}
    for e in graph.edges:
        problem += pulp.lpSum(d[e, k] for k in labels) == 1
    for (i, j), k in d:
        problem += d[(i, j), k] <= x[i, k] + x[j, k]
    problem.setObjective(pulp.lpSum(k * d[e, k] for e, k in d))
    return problem, x


def dualise(lp: dict) -> dict:
    sign = {">=": ">=0", "<=": "<=0", "=": "free"}  # of a row's multiplier, in a minimum
    row = {">=0": "<=", "<=0": ">=", "free": "="}  # that a variable becomes
    if lp["sense"] == "max":
        sign = {">=": "<=0", "<=": ">=0", "=": "free"}
        row = {">=0": ">=", "<=0": "<=", "free": "="}
    return {
        "sense": "max" if lp["sense"] == "min" else "min",
        "c": lp["b"],
        "A": [list(column) for column in zip(*lp["A"], strict=True)],
        "rows": [row[kind] for kind in lp["signs"]],
        "b": lp["c"],
        "signs": [sign[kind] for kind in lp["rows"]],
    }


def ascent(graph: nx.Graph) -> dict:
    # Raising every claim from c to c + 1 gains m, and c budgets grow by the largest degree.
    claim = 1
    while len(graph.edges) > claim * max(degree for _, degree in graph.degree):
        claim += 1
    return dict.fromkeys(graph.edges, claim)


def beat_ascent(graph: nx.Graph) -> dict:
    claims = dict(slp.dual_ascent(graph, "extended").steps[-1].gamma)
    for edge in graph.edges:
        options = [claims | {edge: claims[edge] + step} for step in (0, 1, -1)]
        claims = max(options, key=lambda option: slp.dual_from_claims(graph, option).value)
    return claims


def odd_cycle(model: Any, cycle: list, k: int) -> pulp.LpConstraint:
    labels = range(1, k + 1)
    covered = pulp.lpSum(model.d[e, j] for e in pairwise([*cycle, cycle[0]]) for j in labels)
    placed = pulp.lpSum(model.x[i, j] for i in cycle for j in labels)
    return covered <= placed + len(cycle) // 2


def proof(graph: nx.Graph) -> dict:
    # Once k nodes are placed, the next covers n − 1 − k edges. That slope makes the row tight.
    n = len(graph)
    cuts = [{"clique": list(graph), "a": n - 1 - k, "k": k, "weight": 1} for k in range(1, n - 1)]
    return {"steps": [{"claims": n - 1, "cuts": cuts}]}


def levels(graph: nx.Graph) -> int:
    def uncovered(placed: tuple) -> int:
        return sum(i not in placed and j not in placed for i, j in graph.edges)

    return sum(min(map(uncovered, combinations(graph, k))) for k in range(len(graph)))


def beat_greedy(graph: nx.Graph) -> dict:
    draw, found = random.Random(0), []
    for _ in range(30):
        left, labeling = graph.copy(), {}
        for k in range(1, len(graph) + 1):
            node = max(left, key=lambda i: left.degree[i] + 1.5 * draw.random())
            labeling[node] = k
            left.remove_node(node)
        found.append(labeling)
    return min(found, key=lambda labeling: slp.cost(graph, labeling))


def worst_gap() -> nx.Graph:
    return nx.disjoint_union(nx.complete_graph(6), nx.complete_graph(4))
