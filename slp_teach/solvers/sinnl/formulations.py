"""The methods f1 and f2: branch-and-cut on each of the formulations (Sinnl 2019, section 2)."""

import numpy as np
from pyscipopt import quicksum

from slp_teach.solvers.run import Run
from slp_teach.solvers.sinnl import greedy
from slp_teach.solvers.sinnl.branch_and_cut import branch_and_cut
from slp_teach.solvers.sinnl.greedy import ascent_gamma, edge_ends
from slp_teach.solvers.sinnl.scip import TOLERANCE, Formulation, Inequality, Scip, lp_values
from slp_teach.solvers.traces import RowCut, TriangleCut
from slp_teach.support import limits
from slp_teach.support.errors import check_limit, check_switches

CUTS_PER_ROUND = 1_000  # a dense graph has far more triangles than its LP has room for


def solve_f1(run: Run, initial_rows: bool = True, gub_branching: bool = True) -> None:
    check_switches(initial_rows=initial_rows, gub_branching=gub_branching)
    n, m = run.graph.n, run.graph.m
    # One row for each edge, with about n coefficients.
    check_scip_size("F1", n * n + 2 * n + 2 * m, 2 * n * n + m * n)
    greedy.start(run, share=0.5)
    gamma = ascent_gamma(run) if initial_rows else []
    branch_and_cut(run, lambda scip: F1(scip, gamma), gub_branching)


class F1(Formulation):
    """Formulation F1, where θ_e is the cost of edge e.

    minimise   Σ θ_e
    such that  x assigns the labels to the nodes
               θ_e ≥ k − Σ_{l<k} (k − l)(x_i^l + x_j^l)    for each edge e = {i, j} and label k

    The rows are dense and few of them matter, so each is added only once an LP violates it.
    """

    def __init__(self, scip: Scip, gamma: list[int]) -> None:
        super().__init__(scip)
        self.ends = edge_ends(self.graph)
        # θ ≥ 1 is the row for k = 1.
        self.theta = scip.variables("theta", self.graph.m, "C", costs=[1], least=1)[:, 0]
        # The row for k = γ_e is the Benders cut of the ascent's multipliers on e.
        for e, k in enumerate(gamma):
            terms, least = self.row(e, k)
            scip.require(quicksum(c * variable for c, variable in terms) >= least)

    def row(self, e: int, k: int) -> Inequality:
        earlier = [
            (k - label, self.x[i, label - 1]) for i in self.graph.edges[e] for label in range(1, k)
        ]
        return [(1, self.theta[e]), *earlier], k

    def separate(self) -> list[RowCut]:
        """For each edge, its most violated row."""
        theta = lp_values(self.theta)
        covered = lp_values(self.x).cumsum(axis=1)[self.ends].sum(axis=0)
        # From k to k + 1 the right side grows by 1 less what the labels 1..k cover of the edge.
        right = 1 + (1 - covered).cumsum(axis=1) - (1 - covered)
        # Where several k tie, the first has the sparsest row.
        best = (1 + (right > right.max(axis=1, keepdims=True) - 1e-9).argmax(axis=1)).tolist()
        cuts = [RowCut(e, k, float(theta[e]), float(right[e, k - 1])) for e, k in enumerate(best)]
        violated = [cut for cut in cuts if cut.right - cut.left > TOLERANCE]
        return sorted(violated, key=lambda cut: cut.left - cut.right)

    def inequality(self, cut: RowCut) -> Inequality:
        return self.row(cut.edge, cut.k)


def solve_f2(run: Run, triangles: bool = True, gub_branching: bool = True) -> None:
    check_switches(triangles=triangles, gub_branching=gub_branching)
    n, m = run.graph.n, run.graph.m
    check_scip_size("F2", n * n + 2 * n + 2 * m * n + m, 2 * n * n + 4 * m * n)
    greedy.start(run, share=0.5)
    branch_and_cut(run, lambda scip: F2(scip, triangles), gub_branching)


class F2(Formulation):
    """Formulation F2, where d_e^k = 1 if edge e costs k.

    minimise   Σ k·d_e^k
    such that  x assigns the labels to the nodes
               Σ_k d_e^k = 1               for each edge e
               d_e^k ≤ x_i^k + x_j^k       for each edge e = {i, j} and label k

    One node covers two edges of a triangle, but it takes two nodes to cover all three. So over its
    edges, its nodes and the labels 1..k, Σ d ≤ 1 + Σ x. These cuts are added when violated.
    """

    def __init__(self, scip: Scip, triangles: bool) -> None:
        super().__init__(scip)
        self.triangles = list(self.graph.triangles()) if triangles else []
        self.corners, self.sides = (
            np.array(self.triangles, int).reshape(-1, 2, 3).transpose(1, 2, 0)
        )
        # Once x is integral so is the cheapest d, which therefore need not be branched on.
        self.d = scip.variables("d", self.graph.m, "C", costs=list(range(1, self.graph.n + 1)))
        for d, (i, j) in zip(self.d, self.graph.edges, strict=True):
            scip.require(quicksum(d) == 1)
            for column in range(self.graph.n):
                scip.require(d[column] <= self.x[i, column] + self.x[j, column])

    def separate(self) -> list[TriangleCut]:
        """For each triangle, the first k at which its inequality is violated."""
        if not self.triangles:
            return []
        covered, placed = lp_values(self.d).cumsum(axis=1), lp_values(self.x).cumsum(axis=1)
        left, right = covered[self.sides].sum(axis=0), 1 + placed[self.corners].sum(axis=0)
        violated = left > right + TOLERANCE
        cuts = []
        for t in np.flatnonzero(violated.any(axis=1)):
            nodes, edges = self.triangles[t]
            k = 1 + int(violated[t].argmax())
            cuts.append(TriangleCut(nodes, edges, k, float(left[t, k - 1]), float(right[t, k - 1])))
        return sorted(cuts, key=lambda cut: cut.right - cut.left)[:CUTS_PER_ROUND]

    def inequality(self, cut: TriangleCut) -> Inequality:
        placed = [(1, x) for i in cut.nodes for x in self.x[i, : cut.k]]
        covered = [(-1, d) for e in cut.edges for d in self.d[e, : cut.k]]
        return placed + covered, -1


def check_scip_size(name: str, size: int, nonzeros: int) -> None:
    way_out = "The method auto takes larger graphs."
    check_limit(f"{name} would have {{}} variables and rows", size, limits.SCIP_SIZE, way_out)
    check_limit(f"{name} would have {{}} coefficients", nonzeros, limits.MODEL_NONZEROS, way_out)
