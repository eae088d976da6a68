"""The constraint programme (Sinnl 2019, section 4.2), on CP-SAT.

minimise   Σ min(y_i, y_j) over the edges {i, j}
such that  the labels y_i, each in 1..n, are all different
"""

from typing import Any

from ortools.sat.python import cp_model

from slp_teach.solvers.run import Run, in_thread
from slp_teach.solvers.traces import Bound, CpTrace, Incumbent
from slp_teach.support import limits
from slp_teach.support.errors import check_limit


def solve(run: Run) -> None:
    graph = run.graph
    way_out = "The method auto takes larger graphs."
    check_limit(
        "For cp the graph has {} nodes and edges", graph.n + graph.m, limits.CP_SIZE, way_out
    )
    run.trace = CpTrace()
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
    Search(run, label).solve(model)


class Search(cp_model.CpSolverSolutionCallback):
    """One run of CP-SAT, whose labelings and bounds go to the run and its trace."""

    def __init__(self, run: Run, label: list[Any]) -> None:
        super().__init__()
        self.run, self.label = run, label
        self.found = False
        self.solver = cp_model.CpSolver()
        self.solver.parameters.num_workers = 1  # as in the paper, and repeatable
        # Past this it keeps all-different whole: expanding it into n² Booleans takes seconds.
        self.solver.parameters.max_alldiff_domain_size = 20
        self.solver.parameters.random_seed = run.seed % 2**31
        self.solver.parameters.max_time_in_seconds = run.remaining
        self.solver.parameters.catch_sigint_signal = False
        self.solver.best_bound_callback = self.raise_bound

    def solve(self, model: Any) -> None:
        def work(_: object) -> None:
            if self.solver.solve(model, self) == cp_model.OPTIMAL:
                self.raise_bound(self.solver.best_objective_bound)

        try:
            with in_thread(self.run, work, self.solver.stop_search) as wait:
                wait(lambda: self.run.stopped or self.run.remaining <= 0)
        finally:
            self.solver.best_bound_callback = None

    def on_solution_callback(self) -> None:
        run = self.run
        order = sorted(range(run.graph.n), key=lambda i: self.value(self.label[i]))
        if run.offer(order) or not self.found:
            self.found = True
            run.trace.add(Incumbent(run.elapsed, list(run.order), run.value, "search"))

    def raise_bound(self, bound: float) -> None:
        run, before = self.run, self.run.bound
        run.raise_bound(min(bound, run.value))
        if run.bound > before:
            run.trace.add(Bound(run.elapsed, run.bound))
