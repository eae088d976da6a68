"""Solve a PuLP LP with HiGHS compiled to WebAssembly, which static/highs.js calls."""

import json
import math
from collections.abc import Callable
from functools import partial
from itertools import accumulate

import pulp

from slp_teach.support import backends

HUGE = 1e30  # infinity to HiGHS; JSON has none


def install(run: Callable[[str], str]) -> None:
    backends.stand_in = partial(solve, run)


def solve(
    run: Callable[[str], str], problem: pulp.LpProblem, seconds: float, *_: object
) -> backends.Answer:
    """Do as `solve_model` does, for an LP."""
    variables, rows = problem.variables(), problem.constraints()
    column = {v.name: j for j, v in enumerate(variables)}
    size = {"numCols": len(variables), "numRows": len(rows)}
    model = size | {
        "colCost": [problem.objective.get(v, 0) for v in variables],
        "colLower": [-HUGE if v.lowBound is None else v.lowBound for v in variables],
        "colUpper": [HUGE if v.upBound is None else v.upBound for v in variables],
        "rowLower": [-HUGE if r.sense == pulp.LpConstraintLE else -r.constant for r in rows],
        "rowUpper": [HUGE if r.sense == pulp.LpConstraintGE else -r.constant for r in rows],
        "matrix": {
            **size,
            "format": "csr",
            "starts": [0, *accumulate(len(row) for row in rows)],
            "indices": [column[v.name] for row in rows for v, _ in row.items()],
            "values": [a for row in rows for _, a in row.items()],
        },
    }
    found = json.loads(run(json.dumps([model, {"time_limit": min(max(0.01, seconds), HUGE)}])))
    if found is None:
        return backends.Answer("HiGHS", -math.inf, None, [])
    bound, values, duals = found
    return backends.Answer("HiGHS", bound, dict(zip(column, values, strict=True)), duals)
