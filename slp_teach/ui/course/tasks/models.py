"""Markers for a student's work in PuLP: F2, and a cut that must be valid and as strong as ours."""

from collections.abc import Callable
from itertools import pairwise, permutations, product

import networkx as nx
import pulp

import slp_teach as slp
from slp_teach.core.problem import Labeling, in_order
from slp_teach.solvers.pulp_model import PulpModel, optimum
from slp_teach.support.recognition import from_first
from slp_teach.ui.course import answers
from slp_teach.ui.course.tasks.samples import side_by_side, small_graphs, some_labelings
from slp_teach.ui.course.tasks.trial import TOLERANCE, Trial, Verdict, passed, words, written


def f2(function: Callable) -> Verdict:
    # Each graph takes several solves, so there are fewer graphs here than in other tasks.
    graphs = [*small_graphs(connected_up_to=4), *map(slp.example, ("c5", "spider", "grid3"))]
    for graph in graphs:
        (lp, x), ours = _students_model(function, Trial(graph)), slp.lp_relaxation(graph)
        trial = Trial(graph, title="lp", on_edges=ours.edge_cost)
        _expect(trial, lp, [], ours.value, words("wrong-value"))
        for labeling in some_labelings(graph, 2):
            trial = Trial(graph, {"labeling": labeling}, "costs", labeling)
            rows, cost = [x[i, k] == 1 for i, k in labeling.items()], slp.cost(graph, labeling)
            _expect(trial, lp, rows, cost, words("wrong-when-fixed"))
        if len(graph) <= 3:
            _check_shares(Trial(graph), lp, x)
    return passed(len(graphs), "graphs")


def _students_model(function: Callable, trial: Trial) -> tuple[pulp.LpProblem, dict]:
    match got := trial.call(function, trial.graph):
        case (pulp.LpProblem() as lp, dict() as x):
            for i, k in product(trial.graph, range(1, len(trial.graph) + 1)):
                if not isinstance(x.get((i, k)), pulp.LpVariable):
                    raise trial.failure("no-variable", node=repr(i), k=k)
            if lp.isMIP():
                raise trial.failure("integer")
            return lp, x
    raise trial.failure("not-a-model", got=type(got).__name__)


def _check_shares(trial: Trial, lp: pulp.LpProblem, x: dict) -> None:
    """Look for each node's and label's row, since the LP's value does not depend on them all."""
    nodes, labels = trial.graph, range(1, len(trial.graph) + 1)
    totals = {("node", i): pulp.lpSum(x[i, k] for k in labels) for i in nodes}
    totals |= {("label", k): pulp.lpSum(x[i, k] for i in nodes) for k in labels}
    for ((kind, of), total), amount in product(totals.items(), (1.5, 0.5)):
        fault = words.entry("wrong-shares", of=of, amount=written(amount))[kind]
        _expect(trial, lp, [total == amount], None, fault)


def _expect(trial: Trial, lp: pulp.LpProblem, rows: list, ours: float | None, fault: str) -> None:
    """Require a value of the LP with these rows added, where None is no optimal solution."""
    copy = lp.copy()
    for row in rows:
        copy += row
    try:
        value = optimum(copy)
    except slp.SlpError as error:
        raise trial.failure("unsolved", fault=str(error)) from None
    if value is None or ours is None:
        advice = "" if value == ours else "infeasible" if value is None else "feasible"
    else:
        advice = "" if abs(value - ours) < TOLERANCE else "low" if value < ours else "high"
    if advice:
        expected, got = (words("no-solution") if v is None else v for v in (ours, value))
        raise trial.failure("wrong-model", advice, fault=fault, expected=expected, got=got)


def odd_cycle(function: Callable) -> Verdict:
    graphs = {
        "Triangle": slp.generate("cycle", 3),
        "K4": slp.example("k4"),
        "5-cycle": slp.example("c5"),
        "7-cycle": slp.generate("cycle", 7),
        "Two 5-cycles": side_by_side(nx.cycle_graph, 5, 5),
        "Petersen": slp.example("petersen"),
        "Two 7-cycles": side_by_side(nx.cycle_graph, 7, 7),
    }
    moves = {}
    for name, graph in graphs.items():
        model, rows = slp.pulp_model(graph), []
        orders = (in_order(graph, order) for order in permutations(graph))
        labelings = orders if len(graph) <= 7 else some_labelings(graph, 300)
        points = [(labeling, _ones(graph, model, labeling)) for labeling in labelings]
        cycles = sorted(list(from_first(c)) for c in nx.simple_cycles(graph, 7) if len(c) % 2)
        for cycle in cycles:
            for k in model.labels:
                sides = list(pairwise([*cycle, cycle[0]]))
                trial = Trial(graph, {"cycle": cycle, "k": k}, "cycle", marked=sides)
                rows.append(_valid_row(trial, model, trial.call(function, model, cycle, k), points))
                # The row bites only if more than half the cycle fits on each side of label k.
                if cycle is cycles[-1] and len(cycle) / 2 < k < len(graph) - len(cycle) / 2:
                    _check_strength(trial, model, rows[-1])
        for row in rows:
            model.problem += row
        before, after = slp.lp_relaxation(graph).value, model.solve()
        if after > before + TOLERANCE:
            moves[name] = words("rises", before=written(before), after=written(after))
    return Verdict(True, words.entry("valid-rows"), more=moves)


def _ones(graph: nx.Graph, model: PulpModel, labeling: Labeling) -> list[str]:
    """Name the variables that are 1 for this labeling."""
    x = [model.x[i, k] for i, k in labeling.items()]
    d = [model.d[(i, j), min(labeling[i], labeling[j])] for i, j in graph.edges]
    return [variable.name for variable in x + d]


def _valid_row(trial: Trial, model: PulpModel, row: object, points: list) -> pulp.LpConstraint:
    """Try the row on every labeling given. It is in a copy's variables, so rewrite it in ours."""
    if not isinstance(row, pulp.LpConstraint):
        raise trial.failure("not-a-row", got=written(row))
    weight, ours = {v.name: factor for v, factor in row.items()}, model.problem.variablesDict()
    if not weight.keys() <= ours.keys():
        raise trial.failure("new-variable")
    for labeling, ones in points:
        surplus = row.constant + sum(weight.get(name, 0) for name in ones)
        # A row's sense is −1 for ≤, 0 for = and 1 for ≥.
        if abs(surplus) > TOLERANCE and row.sense * surplus <= 0:
            cycle, k = trial.given["cycle"], trial.given["k"]
            placed = sum(labeling[i] <= k for i in cycle)
            covered = sum(min(labeling[i], labeling[j]) <= k for i, j in trial.marked)
            trial.given["labeling"] = trial.labeling = labeling
            trial.title, name, by = "cut-off", "–".join(cycle), float(abs(surplus))
            raise trial.failure("cuts-off", cycle=name, k=k, placed=placed, covered=covered, by=by)
    left = pulp.lpSum(factor * ours[name] for name, factor in weight.items())
    return pulp.LpConstraint(left + row.constant, row.sense)


def _check_strength(trial: Trial, model: PulpModel, row: pulp.LpConstraint) -> None:
    """Require F2 with this one row to imply ours, by breaking ours as far as it then allows."""
    cycle, k = trial.given["cycle"], trial.given["k"]
    lp = model.problem.copy()
    lp += row
    lp.setObjective(-answers.odd_cycle(model, cycle, k).expr)
    if (optimum(lp) or 0) < -TOLERANCE:
        labels = range(1, k + 1)
        trial.on_edges = {e: sum(model.d[e, j].value() for j in labels) for e in trial.graph.edges}
        trial.title = "covered"
        placed = sum(model.x[i, j].value() for i in cycle for j in labels)
        covered = sum(model.d[e, j].value() for e in trial.marked for j in labels)
        raise trial.failure("too-weak", cycle="–".join(cycle), k=k, placed=placed, covered=covered)
