"""The methods f1 and f2: branch-and-cut, as plug-ins for SCIP (Sinnl 2019, sections 2.2 and 2.3).

The paper has three callbacks: cuts, the LP-guided heuristic and GUB branching.

SCIP is never given a labeling. Its objective limit is the incumbent's value, so it looks only for
better ones, and the incumbent is optimal once it has none left to look at.
"""

from functools import partial
from typing import Any

import numpy as np
import pyscipopt
from pyscipopt import SCIP_BRANCHDIR, SCIP_EVENTTYPE, SCIP_HEURTIMING, SCIP_LPSOLSTAT, SCIP_RESULT
from scipy.optimize import linear_sum_assignment

from slp_teach.solvers import traces
from slp_teach.solvers.run import Run
from slp_teach.solvers.sinnl import TRY_AUTO, greedy
from slp_teach.solvers.sinnl.scip import F1, F2, TOLERANCE, OutOfTime, Scip, callback, lp_values
from slp_teach.support import limits
from slp_teach.support.errors import check_limit, check_switches
from slp_teach.support.indexed import Order

ROOT = 1
LEAST_SCORE = 0.001  # under this, SCIP branches on one variable instead
ZERO = 1e-6


class Recorder(pyscipopt.Eventhdlr):
    """Follow the search: pass its labelings and bounds to the run, and write the trace."""

    scip: Scip  # once there is a model

    def __init__(self, run: Run) -> None:
        self.run = run
        self.trace = run.trace = traces.SearchTrace()
        self.open: dict[int, float] = {}  # the bound of each search node that is still open
        self.decisions: dict[int, traces.Decision] = {}  # of the children of a GUB branching
        self.integral: int | None = None  # the last node whose LP solution was a labeling
        self.last_round: traces.CutRound | None = None
        self.trace.add(traces.Incumbent(run.elapsed, list(run.order), run.value, "start"))
        self.open_node(traces.NodeOpened(ROOT, None, None), run.bound)

    def offer(self, order: Order, source: Any) -> bool:
        better = self.run.offer(order)
        if better:
            self.model.setObjlimit(self.run.value)
            self.trace.add(traces.Incumbent(self.run.elapsed, list(order), self.run.value, source))
        return better

    def raise_bound(self, bound: float) -> None:
        # SCIP looks only for labelings that beat the incumbent, so its bound may be higher.
        self.run.raise_bound(min(bound, self.run.value))

    def cut_round(self, cuts: list[Any]) -> None:
        self.trace.cuts += len(cuts)
        if self.model.getDepth() == 0:
            bound = self.trace.root_bound = self.model.getLPObjVal()
            latest = traces.CutRound(bound, len(cuts), next(iter(cuts), None))
            if cuts or latest != self.last_round:
                self.trace.add(latest)
            self.last_round = latest
            self.run.stage = "adding cuts at the root"
            self.raise_bound(bound)

    def open_node(self, node: traces.NodeOpened, bound: float) -> None:
        if not self.trace.cut:
            self.open[node.id] = bound
            self.trace.add(node)

    def close_node(self, number: int, outcome: traces.Outcome, bound: float, visited: bool) -> None:
        if self.open.pop(number, None) is not None:
            bounds = self.run.bound, self.run.value
            self.trace.add(traces.NodeClosed(number, outcome, bound, visited, *bounds))

    def close_hopeless(self) -> None:
        """SCIP drops the open nodes that cannot beat the incumbent without an event."""
        for number, bound in list(self.open.items()):
            if max(bound, self.run.bound) > self.run.value - 1 + TOLERANCE:
                self.close_node(number, "pruned", max(bound, self.run.bound), visited=False)

    def eventinit(self) -> None:
        self.model.catchEvent(SCIP_EVENTTYPE.NODESOLVED, self)

    @callback
    def eventexec(self, event: Any) -> None:
        """After each search node."""
        number = event.getNode().getNumber()
        self.trace.nodes += 1
        bound = self.open.get(number, 0.0)
        if self.model.getLPSolstat() == SCIP_LPSOLSTAT.OPTIMAL:
            bound = max(bound, self.model.getLPObjVal())
            self.cut_round([])
        self.raise_bound(self.model.getLowerbound())
        if event.getType() == SCIP_EVENTTYPE.NODEBRANCHED:
            self.close_node(number, "branched", bound, visited=True)
            for child in self.model.getChildren():
                decision = self.decisions.pop(child.getNumber(), None) or variable_decision(child)
                self.open_node(traces.NodeOpened(child.getNumber(), number, decision), bound)
        else:
            outcome: traces.Outcome = "integral" if number == self.integral else "pruned"
            self.close_node(number, outcome, bound, visited=True)
        self.close_hopeless()
        self.run.stage = f"searching, {self.trace.nodes:,} nodes so far"


def variable_decision(child: Any) -> traces.Decision:
    (variable,), (value,), _ = child.getParentBranchings()
    _, i, k = variable.name.split()
    return traces.Decision(int(i), "=" if value > 0.5 else "≠", int(k) + 1)


class Plugin:
    def __init__(self, recorder: Recorder) -> None:
        self.recorder, self.scip, self.x = recorder, recorder.scip, recorder.scip.x


class Cuts(Plugin, pyscipopt.Conshdlr):
    """Hand SCIP the inequalities that its LP solution violates."""

    def add_violated(self) -> bool:
        cuts = self.scip.separate()
        self.recorder.cut_round(cuts)
        for cut in cuts:
            if self.scip.halted:
                break
            terms, least = self.scip.inequality(cut)
            row = self.model.createEmptyRowUnspec(lhs=least, local=False)
            self.model.cacheRowExtensions(row)
            for coefficient, variable in terms:
                self.model.addVarToRow(row, variable, coefficient)
            self.model.flushRowExtensions(row)
            self.model.addCut(row, forcecut=True)
            self.model.releaseRow(row)
        return bool(cuts)

    @callback
    def conssepalp(self, *_: Any) -> Any:
        """After each LP."""
        return SCIP_RESULT.SEPARATED if self.add_violated() else SCIP_RESULT.DIDNOTFIND

    @partial(callback, otherwise=SCIP_RESULT.CUTOFF)
    def consenfolp(self, *_: Any) -> Any:
        """An integral LP solution that violates nothing is the best labeling of its search node."""
        if self.add_violated():
            return SCIP_RESULT.SEPARATED
        self.recorder.offer(lp_values(self.x).argmax(axis=0).tolist(), "lp")
        self.recorder.integral = self.model.getCurrentNode().getNumber()
        return SCIP_RESULT.CUTOFF

    def conscheck(self, *_: Any) -> dict[str, Any]:
        """Refuse every other solution: only the run holds labelings."""
        return {"result": SCIP_RESULT.INFEASIBLE}

    def consenfops(self, *_: Any) -> dict[str, Any]:
        """Make SCIP branch at a node whose LP it could not solve."""
        return {"result": SCIP_RESULT.INFEASIBLE}

    def conslock(self, *_: Any) -> None:
        """Locks serve dual reductions and rounding heuristics, which are off."""


class LpGuided(Plugin, pyscipopt.Heur):
    """The labeling that agrees most with the LP solution, and then local search."""

    @callback
    def heurexec(self, timing: int, *_: Any) -> Any:
        """After every LP at the root, and after the last LP at any other node."""
        early = timing == SCIP_HEURTIMING.DURINGLPLOOP and self.model.getDepth() > 0
        if early or self.model.getLPSolstat() != SCIP_LPSOLSTAT.OPTIMAL:
            return SCIP_RESULT.DIDNOTRUN
        x = lp_values(self.x)
        if np.allclose(x, x.round(), atol=1e-6):
            return SCIP_RESULT.DIDNOTRUN  # already a labeling, which `Cuts` takes
        nearest = linear_sum_assignment(x.T, maximize=True)[1].tolist()
        order = greedy.improve(self.scip.graph, nearest, lambda: self.scip.halted)
        better = self.recorder.offer(order, "lp-guided")
        return SCIP_RESULT.FOUNDSOL if better else SCIP_RESULT.DIDNOTFIND


def split_label(shares: np.ndarray) -> int:
    """B = ⌊Σ k·x^k⌋, held inside the support so that both children exclude this LP solution."""
    used = np.flatnonzero(shares > ZERO) + 1
    mean = shares @ np.arange(1, len(shares) + 1)
    return int(np.clip(np.floor(mean + ZERO), used[0], used[-1] - 1))


class GubBranching(Plugin, pyscipopt.Branchrule):
    """Split one node's labels at the mean that the LP gives it.

    Branching on a single x[i, k] makes one child that fixes a label and one that barely changes.
    "Label ≤ B" against "label > B" changes both. The node is chosen by pseudocosts: how much the
    bound has risen so far, for each unit that a variable was pushed up or down.
    """

    def score(self, i: int, shares: np.ndarray) -> float:
        used = np.flatnonzero(shares > ZERO)
        if len(used) < 2:
            return 0.0
        pseudocost = self.model.getVarPseudocost
        return sum(
            pseudocost(self.x[i, column], SCIP_BRANCHDIR.UPWARDS) * (1 - shares[column])
            + pseudocost(self.x[i, column], SCIP_BRANCHDIR.DOWNWARDS) * shares[column]
            for column in used
        )

    @callback
    def branchexeclp(self, *_: Any) -> Any:
        x = lp_values(self.x)
        scores = [self.score(i, shares) for i, shares in enumerate(x)]
        i = int(np.argmax(scores))
        if scores[i] < LEAST_SCORE:
            return SCIP_RESULT.DIDNOTRUN
        split = split_label(x[i])
        self.child(traces.Decision(i, "≤", split), forbidden=self.x[i, split:])
        self.child(traces.Decision(i, ">", split), forbidden=self.x[i, :split])
        return SCIP_RESULT.BRANCHED

    def child(self, decision: traces.Decision, forbidden: np.ndarray) -> None:
        node = self.model.createChild(0, self.model.getLocalEstimate())
        for variable in map(self.model.getTransformedVar, forbidden):
            if variable.getUbLocal() > 0:
                self.model.chgVarUbNode(node, variable, 0)
        self.recorder.decisions[node.getNumber()] = decision

    def branchexecps(self, *_: Any) -> dict[str, Any]:
        """Without an LP solution there is no mean to split at."""
        return {"result": SCIP_RESULT.DIDNOTRUN}


def branch_and_cut(run: Run, formulation: type[Scip], given: Any, gub_branching: bool) -> None:
    """Build the model from what is given, plug in the callbacks, and search."""
    recorder = Recorder(run)
    if not run.done:
        scip = recorder.scip = formulation(run)
        try:
            run.stage = "building the model"
            scip.build(given)
            plug_in(recorder, gub_branching)
            run.stage = "solving the root LP"
            if scip.optimize():
                run.raise_bound(run.value)
        except OutOfTime:
            pass
        finally:
            scip.model.free()
    recorder.close_hopeless()


def plug_in(recorder: Recorder, gub_branching: bool) -> None:
    model = recorder.scip.model
    model.setObjIntegral()  # so a node is pruned once its bound is above the incumbent less 1
    model.setObjlimit(recorder.run.value)
    model.includeEventhdlr(recorder, "recorder", "")
    # A negative priority puts the cuts after SCIP's test for integrality.
    last = {"enfopriority": -1, "chckpriority": -1}
    model.includeConshdlr(Cuts(recorder), "cuts", "", sepafreq=1, needscons=False, **last)
    timing = SCIP_HEURTIMING.DURINGLPLOOP | SCIP_HEURTIMING.AFTERLPLOOP
    model.includeHeur(LpGuided(recorder), "lp-guided", "", "L", timingmask=timing)
    if gub_branching:
        rule = GubBranching(recorder)
        model.includeBranchrule(rule, "gub", "", priority=200_000, maxdepth=-1, maxbounddist=1)


def solve_f1(run: Run, initial_rows: bool = True, gub_branching: bool = True) -> None:
    check_switches(initial_rows=initial_rows, gub_branching=gub_branching)
    n, m = run.graph.n, run.graph.m
    # One row for each edge, with about n coefficients.
    start(run, "F1", n * n + 2 * n + 2 * m, 2 * n * n + m * n)
    gamma = greedy.ascent_gamma(run) if initial_rows else []
    branch_and_cut(run, F1, gamma, gub_branching)


def solve_f2(run: Run, triangles: bool = True, gub_branching: bool = True) -> None:
    check_switches(triangles=triangles, gub_branching=gub_branching)
    n, m = run.graph.n, run.graph.m
    start(run, "F2", n * n + 2 * n + 2 * m * n + m, 2 * n * n + 4 * m * n)
    branch_and_cut(run, F2, triangles, gub_branching)


def start(run: Run, name: str, size: int, nonzeros: int) -> None:
    """Refuse a model that is too large, and find the first labeling."""
    check_limit(f"{name} would have {{}} variables and rows", size, limits.SCIP_SIZE, TRY_AUTO)
    check_limit(f"{name} would have {{}} coefficients", nonzeros, limits.MODEL_NONZEROS, TRY_AUTO)
    greedy.start(run, share=0.5)
