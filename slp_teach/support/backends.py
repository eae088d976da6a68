"""Solve a PuLP model with the CBC that PuLP bundles, or with HiGHS where that cannot run.

We start CBC ourselves. PuLP's own call cannot be watched, fails on a temp path
with a space, and reads back too few digits to recover exact fractions.
"""

import math
import os
import re
import subprocess
import tempfile
import time
from array import array
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from subprocess import DEVNULL
from typing import NamedTuple

import pulp
from pulp import LpProblem

from slp_teach.support.errors import SlpError

if not (pulp_cbc_path := getattr(pulp.apis.coin_api, "pulp_cbc_path", "")):
    raise SlpError(
        f"slp-teach needs PuLP 3, which comes with the CBC solver, but PuLP {pulp.__version__} is "
        'installed. Run pip install "pulp>=3.3.2,<4", and restart Python.'
    )

# What CBC prints after the root LP, during the search, and when stopped.
BOUND = re.compile(r"(?:Continuous objective value is|best possible) (-?[\d.]+(?:e[-+]\d+)?)[ )]")
Watch = Callable[[float], object]


class Answer(NamedTuple):
    solver: str
    bound: float  # the optimum, or the dual bound of a run that was stopped
    values: dict[str, float] | None  # by variable name; None if no solution was found
    duals: list[float]  # of an LP, in the order of its rows


# A browser has neither CBC nor SciPy, so the static site puts its own solver here.
stand_in: Callable[..., Answer] | None = None


def solve_model(
    problem: LpProblem, seconds: float = math.inf, watch: Watch = lambda bound: None, seed: int = 0
) -> Answer:
    """Solve an LP or an integer programme. `watch` is given each new dual bound."""
    if stand_in:
        return stand_in(problem, seconds, watch, seed)
    # CBC crashes, or answers wrongly, if no row holds a variable.
    if cbc_works() and any(any(row.values()) for row in problem.constraints()):
        return _cbc(problem, seconds, watch, seed)
    return _highs(problem, seconds)


@cache
def cbc_works() -> bool:
    """Try the bundled binary, which on macOS is built for x86 only."""
    trial = LpProblem("trial", pulp.LpMinimize)
    x = trial.add_variable("x", 0)
    trial += x
    trial += x >= 1
    try:
        return _cbc(trial, math.inf, lambda bound: None, 0).bound == 1
    except (OSError, SlpError):
        return False


def _cbc(problem: LpProblem, seconds: float, watch: Watch, seed: int) -> Answer:
    deadline = time.monotonic() + seconds
    with tempfile.TemporaryDirectory(prefix="slp-teach-") as name:
        folder = Path(name)
        variables, *_ = problem.writeMPS(str(folder / "model.mps"), rename=True)
        command = [pulp_cbc_path, "model.mps", "-randomCbcSeed", str(seed % 2**30 + 1)]
        if math.isfinite(seconds):
            # CBC looks at its clock seldom, so it is asked to stop early.
            left = max(0.01, 0.95 * (deadline - time.monotonic()))
            command += ["-timeMode", "elapsed", "-sec", f"{left:.2f}"]
        # The primal simplex is quicker here, but only the dual removes its small errors.
        command += ["-solve"] if problem.isMIP() else ["-primalSimplex", "-dualSimplex"]
        command += ["-solution", "status.txt", "-saveSolution", "numbers.bin"]

        bound = _run(command, folder, watch)
        _, status = pulp.COIN_CMD(path=pulp_cbc_path).get_status(str(folder / "status.txt"))
        if status not in (pulp.LpSolutionOptimal, pulp.LpSolutionIntegerFeasible):
            return Answer("CBC", bound, None, [])
        # Two counts, then doubles: the objective, row values, duals, column values, costs.
        saved = (folder / "numbers.bin").read_bytes()
        (rows, columns), numbers = array("i", saved[:8]), array("d", saved[8:])
        duals, values = numbers[1 + rows : 1 + 2 * rows], numbers[1 + 2 * rows :][:columns]
        named = {v.name: value for v, value in zip(variables, values, strict=True)}
        optimal = status == pulp.LpSolutionOptimal
        return Answer("CBC", numbers[0] if optimal else bound, named, list(duals))


def _run(command: list[str], folder: Path, watch: Watch) -> float:
    """Run CBC to its end, and return the best bound that it printed."""
    try:
        source, sink = os.openpty()  # into a pipe, CBC would hold its lines back for minutes
    except (AttributeError, OSError):  # Windows, or a container that has no terminal
        source, sink = os.pipe()
    bound = -math.inf
    with open(source, errors="replace") as lines:
        with open(sink, "wb") as out:
            cbc = subprocess.Popen(command, cwd=folder, stdin=DEVNULL, stdout=out, stderr=out)
        try:
            with suppress(OSError):  # a terminal ends with an error
                for line in lines:
                    if (found := BOUND.search(line)) and bound < float(found[1]) < 1e40:
                        bound = float(found[1])
                        watch(bound)
            if (code := cbc.wait()) or not (folder / "status.txt").exists():
                raise SlpError(f"CBC stopped without an answer (exit code {code}). Try again.")
        finally:
            cbc.kill()
            cbc.wait()
    return bound


def _highs(problem: LpProblem, seconds: float) -> Answer:
    import numpy as np
    from scipy.optimize import linprog
    from scipy.sparse import csr_array

    deadline = time.monotonic() + seconds
    variables, rows = problem.variables(), problem.constraints()
    column = {v.name: j for j, v in enumerate(variables)}
    sign = np.array([-1 if row.sense == pulp.LpConstraintGE else 1 for row in rows])
    equal = np.array([row.sense == pulp.LpConstraintEQ for row in rows], dtype=bool)
    cells = [(r, column[v.name], a) for r, row in enumerate(rows) for v, a in row.items()]
    r, c = (np.array([cell[j] for cell in cells], int) for j in (0, 1))
    a = np.array([cell[2] for cell in cells], float)
    matrix = csr_array((a * sign[r], (r, c)), shape=(len(rows), len(variables)))
    right = sign * np.array([-row.constant for row in rows])
    found = linprog(
        [problem.objective.get(v, 0) for v in variables],
        *(matrix[~equal], right[~equal], matrix[equal], right[equal]),
        bounds=[(v.lowBound, v.upBound) for v in variables],
        integrality=[v.cat == pulp.LpInteger for v in variables],
        options={"time_limit": max(0.01, deadline - time.monotonic()), "mip_rel_gap": 0},
    )
    if found.x is None:
        return Answer("HiGHS", -math.inf, None, [])
    values = dict(zip(column, found.x.tolist(), strict=True))
    if problem.isMIP():
        return Answer("HiGHS", found.mip_dual_bound, values, [])
    duals = np.zeros(len(rows))
    duals[equal], duals[~equal] = found.eqlin.marginals, found.ineqlin.marginals
    return Answer("HiGHS", found.fun, values, (sign * duals).tolist())
