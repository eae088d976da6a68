"""The site's search for an optimum, without the installed solvers."""

from slp_teach.solvers.proving.search import prove
from slp_teach.solvers.run import Progress
from slp_teach.support.api import closed_form
from slp_teach.support.indexed import IndexedGraph
from slp_teach.support.recognition import recognise
from slp_teach.support.result import Result
from slp_teach.ui.widgets.session import exact_result

EXACT_STEPS = 4_000_000  # sets of nodes × edges, which the exact method gets through in seconds


def solve(graph: IndexedGraph, time_limit: float, progress: Progress | bool = False) -> Result:
    """Use a closed form or the exact method where they apply, and else look for a proof."""
    if recognise(graph):
        return closed_form(graph)
    if 2**graph.n * graph.m <= EXACT_STEPS:
        return exact_result(graph)
    proof = prove(graph, time_limit, progress=progress)
    return Result(proof.value, proof.bound, "prove", proof.seconds, graph, proof.order)
