"""The integrality gap: the LP relaxation against the proven optimum."""

from dataclasses import dataclass, field

import networkx as nx

from slp_teach.solvers.solve import solve
from slp_teach.support.errors import SlpError, check_switches
from slp_teach.support.indexed import index_graph
from slp_teach.support.relaxation import Relaxation, relax
from slp_teach.support.result import Result


@dataclass(frozen=True, eq=False)
class Gap:
    """`relaxation` and `result` are the two solutions behind `lp` and `optimum`."""

    lp: float
    optimum: int
    relaxation: Relaxation = field(repr=False)
    result: Result = field(repr=False)

    @property
    def gap(self) -> float:
        """(optimum − lp) / optimum, and exactly 0 where the LP is tight."""
        tight = self.relaxation.fraction is None and self.optimum - self.lp < 1e-6
        return 0.0 if tight or not self.optimum else (self.optimum - self.lp) / self.optimum


def integrality_gap(graph: nx.Graph, *, triangles: bool = False, time_limit: float = 60) -> Gap:
    """The LP value of F2 and the optimum. Raises if `time_limit` is too short for a proof.

    >>> integrality_gap(nx.complete_graph(4))
    Gap(lp=9.0, optimum=10)
    """
    from slp_teach.support.folding import classes  # PuLP is slow to load

    indexed = index_graph(graph)
    check_switches(triangles=triangles)
    alike = classes(indexed, triangles)  # refuses an LP that is too large, before the long solve
    result = solve(indexed, time_limit=time_limit)
    if not result.optimal:
        known = f"the optimum is between {result.lower_bound} and {result.value}"
        raise SlpError(f"No proof after {result.seconds:.1f} s: {known}. Give a longer time_limit.")
    relaxation = relax(indexed, alike, triangles)
    return Gap(relaxation.value, result.value, relaxation, result)
