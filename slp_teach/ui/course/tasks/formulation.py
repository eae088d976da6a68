"""The marker for a student's own F2."""

from collections.abc import Callable
from itertools import product

import pulp

import slp_teach as slp
from slp_teach.solvers.pulp_model import optimum
from slp_teach.ui.course.tasks.samples import small_graphs, some_labelings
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
