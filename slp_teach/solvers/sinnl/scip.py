"""SCIP as a bare branch-and-cut frame that stops on time and loses no exception."""

import ctypes
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Any

import numpy as np
import pyscipopt
from pyscipopt import SCIP_PARAMSETTING, SCIP_RESULT, SCIP_STAGE, quicksum

from slp_teach.solvers.run import Run, in_thread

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


class OutOfTime(Exception):
    """The model could not be built in time."""


class Scip:
    def __init__(self, run: Run) -> None:
        self.run = run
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

    @property
    def halted(self) -> bool:
        """From here on callbacks do nothing, so nothing that SCIP concludes can be trusted."""
        return self._interrupted or self.run.stopped or self.run.remaining <= self._reserve

    def keep_building(self) -> None:
        self._reserve = (LOADING + FREEING) * (self.run.elapsed - self._born)
        self.run.report()
        if self.halted:
            raise OutOfTime

    def variables(
        self, name: str, rows: int, kind: str, costs: list[int], least: int = 0
    ) -> np.ndarray:
        table = np.empty((rows, len(costs)), object)
        for row in range(rows):
            self.keep_building()
            for column, cost in enumerate(costs):
                table[row, column] = self.model.addVar(
                    f"{name} {row} {column}", kind, least, obj=cost
                )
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


def callback(otherwise: Any = SCIP_RESULT.DIDNOTRUN) -> Callable[..., Any]:
    """Mark a method that SCIP calls. PySCIPOpt would print its exception and carry on."""

    def decorate(method: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(method)
        def guarded(plugin: Any, *arguments: Any) -> dict[str, Any]:
            scip = plugin.scip
            try:
                if not scip.halted:
                    return {"result": method(plugin, *arguments)}
            except BaseException as error:
                scip.error = error
            scip.interrupt()
            return {"result": otherwise}

        return guarded

    return decorate


def lp_values(variables: np.ndarray) -> np.ndarray:
    values = map(pyscipopt.Variable.getLPSol, variables.flat)
    return np.fromiter(values, float, variables.size).reshape(variables.shape)


class Formulation(ABC):
    """The part of the model that F1 and F2 share: x[i, k − 1] = 1 if node i has label k."""

    def __init__(self, scip: Scip) -> None:
        self.scip, self.graph = scip, scip.run.graph
        self.x = scip.variables("x", self.graph.n, "B", costs=[0] * self.graph.n)
        for line in (*self.x, *self.x.T):  # each node has one label, and each label one node
            scip.require(quicksum(line) == 1)

    @abstractmethod
    def separate(self) -> list[Any]:
        """The cuts that the LP solution violates, the most violated first."""

    @abstractmethod
    def inequality(self, cut: Any) -> Inequality: ...
