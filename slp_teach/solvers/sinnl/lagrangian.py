"""The Lagrangian heuristic (Sinnl 2019, section 4.1): subgradient steps on the relaxation of F2.

Price the rows d_e^k ≤ x_i^k + x_j^k at δ ≥ 0 and the triangle inequalities at τ ≥ 0, and drop
them. What is left falls apart: each edge picks its cheapest label, and the nodes take the
assignment of labels that earns the most. Column k − 1 of every array here is label k.

Any multipliers give a lower bound, and a labeling to improve by local search. Raise those of the
rows that the relaxed solution violates, lower those of the rows it leaves slack, and repeat.
"""

import math
from itertools import islice

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array

from slp_teach.solvers.run import Run
from slp_teach.solvers.sinnl import TRY_AUTO, greedy
from slp_teach.solvers.sinnl.greedy import ascent_gamma, edge_ends, improve
from slp_teach.solvers.traces import Iteration, LagrangianTrace, Snapshot
from slp_teach.support import limits
from slp_teach.support.errors import check_choice, check_limit, check_switches
from slp_teach.support.indexed import IndexedGraph

STEP_RULES = {"polyak": 2, "paper": 1}  # the power of ‖g‖ that the step divides by
ITERATIONS = 500
PATIENCE = 7  # iterations without a better bound before β is halved
LEAST_STEP = 1e-5
LEAST_SHARE = 1e-3  # of the gap that a step aims to close; under this the bound has settled
SNAPSHOTS, ROWS, COLUMNS = 100, 60, 40


class Subproblem:
    """Multipliers are one array: δ in a row for each edge, then τ in a row for each triangle."""

    def __init__(self, graph: IndexedGraph, triangles: bool) -> None:
        self.n, self.m, self.ends = graph.n, graph.m, edge_ends(graph)
        # Leaving triangles out only weakens the bound.
        room = limits.LAGRANGIAN_MULTIPLIERS // graph.n - graph.m if triangles else 0
        found = np.array(list(islice(graph.triangles(), room)), int).reshape(-1, 2, 3)
        self.triangles = len(found)
        self.corners, self.sides = found.transpose(1, 2, 0)
        self.edges_at_node = incidence(self.ends, graph.n)
        self.triangles_at_node = incidence(self.corners, graph.n)
        self.triangles_at_edge = incidence(self.sides, graph.m)

    def start(self, gamma: list[int]) -> np.ndarray:
        """The dual ascent's δ, and τ = 0."""
        multipliers = np.zeros((self.m + self.triangles, self.n))
        multipliers[: self.m] = np.maximum(0, np.subtract.outer(gamma, np.arange(1, self.n + 1)))
        return multipliers

    def solve(self, multipliers: np.ndarray) -> tuple[float, list[int], np.ndarray]:
        """Return the bound, the assignment, and each dropped row's violation: a subgradient."""
        delta, tau = multipliers[: self.m], multipliers[self.m :]
        price = np.arange(1, self.n + 1) + delta + from_here_on(self.triangles_at_edge @ tau)
        earning = self.edges_at_node @ delta + from_here_on(self.triangles_at_node @ tau)
        choice = price.argmin(axis=1)
        order = best_assignment(earning)
        label = np.argsort(order)
        bound = price.min(axis=1).sum() - earning[order, np.arange(self.n)].sum() - tau.sum()

        x, d = (np.equal.outer(k, np.arange(self.n)).astype(np.int8) for k in (label, choice))
        placed, covered = x.cumsum(axis=1, dtype=np.int8), d.cumsum(axis=1, dtype=np.int8)
        links = d - x[self.ends].sum(axis=0, dtype=np.int8)
        triangles = (covered[self.sides] - placed[self.corners]).sum(axis=0, dtype=np.int8) - 1
        triangles[:, 0] = 0  # for the label 1 alone, the inequality follows from the other rows
        return float(bound), order.tolist(), np.vstack([links, triangles])


def best_assignment(earning: np.ndarray) -> np.ndarray:
    """The nodes by label. The last labels earn nothing, and go to the nodes left over."""
    paid = np.flatnonzero(earning.any(axis=0)).max(initial=-1) + 1
    first = linear_sum_assignment(earning[:, :paid].T, maximize=True)[1]
    return np.concatenate([first, np.setdiff1d(np.arange(len(earning)), first)])


def from_here_on(tau: np.ndarray) -> np.ndarray:
    """Label k is in the inequalities for 1..k, 1..k + 1, and so on."""
    return tau[:, ::-1].cumsum(axis=1)[:, ::-1]


def incidence(members: np.ndarray, size: int) -> csr_array:
    """The 0/1 matrix whose column c has its ones in the rows `members[:, c]`."""
    columns = np.indices(members.shape)[1]
    entries = np.ones(members.size), (members.ravel(), columns.ravel())
    return csr_array(entries, shape=(size, members.shape[1]))


def solve(run: Run, triangles: bool = True, step_rule: str = "polyak") -> None:
    check_switches(triangles=triangles)
    check_choice("step_rule", step_rule, STEP_RULES)
    n, m = run.graph.n, run.graph.m
    check_limit("For lagrangian the graph has {} nodes", n, limits.LAGRANGIAN_NODES, TRY_AUTO)
    check_limit("lagrangian needs {} multipliers", m * n, limits.LAGRANGIAN_MULTIPLIERS, TRY_AUTO)
    rows, columns = math.ceil(m / ROWS), math.ceil(n / COLUMNS)
    trace = run.trace = LagrangianTrace(edges_per_row=rows, labels_per_column=columns)
    greedy.start(run, share=0.5)
    gamma = ascent_gamma(run)
    if run.remaining > 0:
        relaxation = Subproblem(run.graph, triangles)
        trace.triangles = relaxation.triangles
        subgradient(run, relaxation, relaxation.start(gamma), STEP_RULES[step_rule])
    trace.ending = trace.ending or "time"


def subgradient(run: Run, relaxation: Subproblem, multipliers: np.ndarray, power: int) -> None:
    def stop() -> bool:
        run.report()
        return run.done

    trace, best, beta, stalled = run.trace, -math.inf, 2.0, 0
    run.stage = "subgradient steps"
    while True:
        began = run.elapsed
        bound, order, g = relaxation.solve(multipliers)
        took = run.elapsed - began
        run.raise_bound(bound)
        run.offer(improve(run.graph, order, stop))

        best, stalled = (bound, 0) if bound > best else (best, stalled + 1)
        if stalled == PATIENCE:
            beta, stalled = beta / 2, 0
        g[(g < 0) & (multipliers == 0)] = 0  # these cannot fall, so they should not damp the step
        norm = math.sqrt(np.square(g).sum())
        step = beta * (run.value - bound) / norm**power if norm else 0.0

        endings = {
            "optimal": run.bound >= run.value,
            "subgradient": norm == 0,
            "step": step < LEAST_STEP or step * norm**2 < LEAST_SHARE * (run.value - bound),
            "iterations": len(trace.events) + 1 >= ITERATIONS,
            "time": run.stopped or run.remaining <= took,
        }
        ending = next((name for name, reached in endings.items() if reached), "")
        trace.add(Iteration(bound, best, run.value, 0.0 if ending else step))
        take_snapshot(trace, multipliers[: run.graph.m], list(run.order))
        if ending:
            trace.ending = ending
            return
        multipliers += step * g
        np.maximum(multipliers, 0, out=multipliers)


def take_snapshot(trace: LagrangianTrace, delta: np.ndarray, order: list[int]) -> None:
    """Keep the newest, and of the older ones every first, second, fourth… as room allows."""
    for axis, size in enumerate((trace.edges_per_row, trace.labels_per_column)):
        starts = np.arange(0, delta.shape[axis], size)
        sizes = np.diff(starts, append=delta.shape[axis])
        delta = np.add.reduceat(delta, starts, axis) / np.expand_dims(sizes, 1 - axis)
    iteration, stride = len(trace.events) - 1, 1
    while iteration > stride * (SNAPSHOTS - 1):
        stride *= 2
    kept = [snapshot for snapshot in trace.snapshots if snapshot.iteration % stride == 0]
    trace.snapshots = [*kept, Snapshot(iteration, delta.round(3).tolist(), order)]
