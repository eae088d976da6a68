"""Markers for a student's cut, which must be valid and as strong as ours, and for a proof."""

from collections.abc import Callable
from itertools import pairwise, permutations
from pprint import pformat

import networkx as nx
import pulp

import slp_teach as slp
from slp_teach.core.problem import Labeling, in_order
from slp_teach.solvers.pulp_model import PulpModel, optimum
from slp_teach.support.recognition import from_first
from slp_teach.ui.course import answers
from slp_teach.ui.course.tasks.samples import side_by_side, some_labelings
from slp_teach.ui.course.tasks.trial import TOLERANCE, Trial, Verdict, passed, words, written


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


def proof(function: Callable) -> Verdict:
    graphs, copied = [slp.generate("complete", n) for n in range(4, 8)], 0
    for graph in graphs:
        trial, best = Trial(graph), slp.prove(graph)
        got = trial.call(function, graph)
        if not isinstance(got, dict):
            raise trial.failure("not-a-proof", got=type(got).__name__)
        try:
            bound = slp.check_proof(graph, got)
        except slp.SlpError as flaw:
            raise trial.failure("refused", flaw=str(flaw)) from None
        if bound < best.value:
            raise trial.failure("falls-short", optimum=best.value, bound=bound)
        copied += pformat(got["steps"]) == pformat(best.data["steps"])
    if copied == len(graphs):
        return Verdict(False, words.entry("copied"))
    return passed(len(graphs), "graphs")
