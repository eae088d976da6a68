"""F1 and F2 (Sinnl 2019, section 2) in SCIP, which stops on time and loses no exception.

SCIP is a bare frame here. The algorithm is in `branch_and_cut.py`.
"""

import ctypes
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Any

import numpy as np
import pyscipopt
from numpy.typing import NDArray
from pyscipopt import SCIP_PARAMSETTING, SCIP_RESULT, SCIP_STAGE, quicksum

from slp_teach.solvers.run import Run, in_thread
from slp_teach.solvers.sinnl.greedy import edge_ends
from slp_teach.solvers.traces import Violation

# SCIP cannot be interrupted while it loads or frees a model. Each takes up to this many times as
# long as building the model did, so that much of the time limit is held back.
LOADING, FREEING = 2.0, 1.0

# With these, every bound and every pruned node comes from an LP that the trace shows.
PARAMETERS: dict[str, Any] = {
    "misc/catchctrlc": False,
    "misc/usesymmetry": 0,
    "misc/allowstrongdualreds": False,  # unsound while F1's rows are missing
    "misc/allowweakdualreds": False,
    "conflict/enable": False,
    "presolving/maxrestarts": 0,
    "estimation/restarts/restartpolicy": "n",
    "propagating/maxrounds": 0,
    "propagating/maxroundsroot": 0,
    "branching/pscost/priority": 100_000,  # pseudocosts, without strong branching
    "separating/maxstallroundsroot": -1,
    "lp/disablecutoff": 1,  # solve each LP to its end, so that a pruned node has its true bound
    "lp/presolving": False,  # it cannot be interrupted
    "lp/cleanuprows": False,  # a cut that is slack now is soon needed again
    "lp/rowagelimit": 100,
    "nodeselection/bfs/stdpriority": 1_000_000,  # lowest bound first, with short dives
    # SCIP cuts this to a fifth while it holds no solution, as here. That leaves its usual quarter.
    "nodeselection/bfs/maxplungequot": 1.25,
}
# On larger graphs the paper too turns to the primal simplex. Here one step of the dual simplex can
# take seconds, sorting thousands of tied columns, and cannot be interrupted.
PRIMAL_FROM_NODES = 200
Inequality = tuple[list[tuple[int, Any]], int]  # Σ coefficient · variable ≥ the last number
TOLERANCE = 1e-4
CUTS_PER_ROUND = 1_000  # a dense graph has far more triangles than its LP has room for


class OutOfTime(Exception):
    """The model could not be built in time."""


class Scip(ABC):
    """A model in SCIP, with what F1 and F2 share: x[i, k − 1] = 1 if node i has label k."""

    def __init__(self, run: Run) -> None:
        self.run, self.graph = run, run.graph
        self.model: Any = pyscipopt.Model()
        self.model.hideOutput()
        self.model.setPresolve(SCIP_PARAMSETTING.OFF)
        self.model.setSeparating(SCIP_PARAMSETTING.OFF)
        self.model.setHeuristics(SCIP_PARAMSETTING.OFF)
        self.model.setParams(PARAMETERS | {"randomization/randomseedshift": run.seed % 2**30})
        if run.graph.n >= PRIMAL_FROM_NODES:
            self.model.setParams({"lp/initalgorithm": "p", "lp/resolvealgorithm": "p"})
        self.error: BaseException | None = None
        self._born = run.elapsed
        self._reserve = 0.0
        self._interrupted = False

    def build(self, given: Any) -> None:
        """Add x and its rows. Each formulation goes on to add its own, from what it is given."""
        self.x = self.variables("x", self.graph.n, "B", costs=[0] * self.graph.n)
        for line in (*self.x, *self.x.T):  # each node has one label, and each label one node
            self.require(quicksum(line) == 1)

    @abstractmethod
    def separate(self) -> list[Any]:
        """The cuts that the LP solution violates, the most violated first."""

    @abstractmethod
    def inequality(self, cut: Any) -> Inequality: ...

    @property
    def halted(self) -> bool:
        """From here on callbacks do nothing, so nothing that SCIP concludes can be trusted."""
        return self._interrupted or self.run.stopped or self.run.remaining <= self._reserve

    def keep_building(self) -> None:
        self._reserve = (LOADING + FREEING) * (self.run.elapsed - self._born)
        self.run.report()
        if self.halted:
            raise OutOfTime

    def variables(self, name: str, rows: int, kind: str, costs: list[int], low: int = 0) -> NDArray:
        table, add = np.empty((rows, len(costs)), object), self.model.addVar
        for row in range(rows):
            self.keep_building()
            for column, cost in enumerate(costs):
                table[row, column] = add(f"{name} {row} {column}", kind, low, obj=cost)
        return table

    def require(self, constraint: Any) -> None:
        self.keep_building()
        self.model.addCons(constraint)

    def optimize(self) -> bool:
        """Search, and say whether it proved that nothing beats the objective limit."""
        self.keep_building()
        self._reserve = FREEING * (self.run.elapsed - self._born)
        self.model.setParam("limits/time", min(self.run.remaining, self.model.infinity()))
        with in_thread(self.run, lambda _: self.model.optimizeNogil(), self.interrupt) as wait:
            wait(lambda: self.halted)
        if self.error:
            raise self.error
        return not self.halted and self.model.getStatus() == "infeasible"

    def interrupt(self) -> None:
        self._interrupted = True
        if self.model.getStage() == SCIP_STAGE.SOLVING:
            self.model.interruptSolve()
            interrupt_lp(self.model)


def interrupt_lp(model: Any) -> None:
    """Stop the simplex in mid-solve, by a function that PySCIPOpt does not wrap.

    Where the library does not expose it, the LP runs to its end or to the time limit.
    """
    with suppress(OSError, AttributeError):
        unwrap = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)
        address = unwrap(("PyCapsule_GetPointer", ctypes.pythonapi))(model.to_ptr(False), b"scip")
        ctypes.CDLL(pyscipopt.scip.__file__).SCIPinterruptLP(ctypes.c_void_p(address), 1)


def callback(method: Callable, otherwise: Any = SCIP_RESULT.DIDNOTRUN) -> Callable:
    """Mark a method that SCIP calls. PySCIPOpt would print its exception and carry on."""

    @wraps(method)
    def guarded(plugin: Any, *arguments: Any) -> dict[str, Any]:
        try:
            if not plugin.scip.halted:
                return {"result": method(plugin, *arguments)}
        except BaseException as error:
            plugin.scip.error = error
        plugin.scip.interrupt()
        return {"result": otherwise}

    return guarded


def lp_values(variables: NDArray) -> NDArray:
    values = map(pyscipopt.Variable.getLPSol, variables.flat)
    return np.fromiter(values, float, variables.size).reshape(variables.shape)


class F1(Scip):
    """Formulation F1, where θ_e is the cost of edge e.

    minimise   Σ θ_e
    such that  x assigns the labels to the nodes
               θ_e ≥ k − Σ_{l<k} (k − l)(x_i^l + x_j^l)    for each edge e = {i, j} and label k

    The rows are dense and few of them matter, so each is added only once an LP violates it.
    """

    def build(self, gamma: list[int]) -> None:
        super().build(gamma)
        self.ends = edge_ends(self.graph)
        # θ ≥ 1 is the row for k = 1.
        self.theta = self.variables("theta", self.graph.m, "C", costs=[1], low=1)[:, 0]
        # The row for k = γ_e is the Benders cut of the ascent's multipliers on e.
        for e, k in enumerate(gamma):
            terms, least = self.inequality(Violation(self.graph.edges[e], (e,), k, 0, 0))
            self.require(quicksum(c * variable for c, variable in terms) >= least)

    def separate(self) -> list[Violation]:
        """For each edge, its most violated row."""
        theta = lp_values(self.theta)
        covered = lp_values(self.x).cumsum(axis=1)[self.ends].sum(axis=0)
        # From k to k + 1 the right side grows by 1 less what the labels 1..k cover of the edge.
        right = 1 + (1 - covered).cumsum(axis=1) - (1 - covered)
        # Where several k tie, the first has the sparsest row.
        best = (1 + (right > right.max(axis=1, keepdims=True) - 1e-9).argmax(axis=1)).tolist()
        rows = ((e, k, float(theta[e]), float(right[e, k - 1])) for e, k in enumerate(best))
        cuts = (Violation(self.graph.edges[e], (e,), k, a, b) for e, k, a, b in rows)
        violated = [cut for cut in cuts if cut.right - cut.left > TOLERANCE]
        return sorted(violated, key=lambda cut: cut.left - cut.right)

    def inequality(self, cut: Violation) -> Inequality:
        earlier = [(cut.k - k, self.x[i, k - 1]) for i in cut.nodes for k in range(1, cut.k)]
        return [(1, self.theta[cut.edges[0]]), *earlier], cut.k


class F2(Scip):
    """Formulation F2, where d_e^k = 1 if edge e costs k.

    minimise   Σ k·d_e^k
    such that  x assigns the labels to the nodes
               Σ_k d_e^k = 1               for each edge e
               d_e^k ≤ x_i^k + x_j^k       for each edge e = {i, j} and label k

    One node covers two edges of a triangle, but it takes two nodes to cover all three. So over its
    edges, its nodes and the labels 1..k, Σ d ≤ 1 + Σ x. These cuts are added when violated.
    """

    def build(self, triangles: bool) -> None:
        super().build(triangles)
        self.triangles = list(self.graph.triangles()) if triangles else []
        table = np.array(self.triangles, int).reshape(-1, 2, 3)
        self.corners, self.sides = table.transpose(1, 2, 0)
        # Once x is integral so is the cheapest d, which therefore need not be branched on.
        self.d = self.variables("d", self.graph.m, "C", costs=list(range(1, self.graph.n + 1)))
        for d, (i, j) in zip(self.d, self.graph.edges, strict=True):
            self.require(quicksum(d) == 1)
            for column in range(self.graph.n):
                self.require(d[column] <= self.x[i, column] + self.x[j, column])

    def separate(self) -> list[Violation]:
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
            cuts.append(Violation(nodes, edges, k, float(left[t, k - 1]), float(right[t, k - 1])))
        return sorted(cuts, key=lambda cut: cut.right - cut.left)[:CUTS_PER_ROUND]

    def inequality(self, cut: Violation) -> Inequality:
        placed = [(1, x) for i in cut.nodes for x in self.x[i, : cut.k]]
        covered = [(-1, d) for e in cut.edges for d in self.d[e, : cut.k]]
        return placed + covered, -1
