"""The constraint programme (Sinnl 2019, section 4.2), on CP-SAT.

minimise   Σ min(y_i, y_j) over the edges {i, j}
such that  the labels y_i, each in 1..n, are all different
"""

from typing import Any

from ortools.sat.python import cp_model

from slp_teach.solvers.run import Run, in_thread
from slp_teach.solvers.sinnl import TRY_AUTO
from slp_teach.solvers.traces import Incumbent, Trace
from slp_teach.support import limits
from slp_teach.support.errors import check_limit


def solve(run: Run) -> None:
    graph = run.graph
    size = graph.n + graph.m
    check_limit("For cp the graph has {} nodes and edges", size, limits.CP_SIZE, TRY_AUTO)
    run.trace = Trace[Incumbent]()  # its bounds are in the run's history
    run.stage = "building the model"
    model: Any = cp_model.CpModel()
    label = [model.new_int_var(1, graph.n, "") for _ in graph.nodes]
    model.add_all_different(label)
    costs = []
    for i, j in graph.edges:
        costs.append(model.new_int_var(1, graph.n, ""))
        model.add_min_equality(costs[-1], [label[i], label[j]])
        if run.remaining <= 0:
            return
    model.minimize(cp_model.LinearExpr.sum(costs))
    run.stage = "searching"
    search, solver = Search(run, label), cp_model.CpSolver()
    solver.parameters.num_workers = 1  # as in the paper, and repeatable
    # Past this it keeps all-different whole: expanding it into n² Booleans takes seconds.
    solver.parameters.max_alldiff_domain_size = 20
    solver.parameters.random_seed = run.seed % 2**31
    solver.parameters.max_time_in_seconds = run.remaining
    solver.parameters.catch_sigint_signal = False
    solver.best_bound_callback = lambda bound: run.raise_bound(min(bound, run.value))

    def work(_: object) -> None:
        if solver.solve(model, search) == cp_model.OPTIMAL:
            run.raise_bound(solver.best_objective_bound)

    with in_thread(run, work, solver.stop_search) as wait:
        wait(lambda: run.stopped or run.remaining <= 0)


class Search(cp_model.CpSolverSolutionCallback):
    """One run of CP-SAT, whose labelings go to the run and its trace."""

    def __init__(self, run: Run, label: list[Any]) -> None:
        super().__init__()
        self.run, self.label = run, label

    def on_solution_callback(self) -> None:
        run = self.run
        order = sorted(range(run.graph.n), key=lambda i: self.value(self.label[i]))
        if run.offer(order) or not run.trace.events:
            run.trace.add(Incumbent(run.elapsed, list(run.order), run.value, "search"))
