"""The site's search for an optimum, without the installed solvers."""

from slp_teach.core.exact import optimal_labeling
from slp_teach.solvers.proving.search import prove
from slp_teach.solvers.run import Progress, Run
from slp_teach.support.api import closed_form
from slp_teach.support.indexed import IndexedGraph
from slp_teach.support.recognition import recognise
from slp_teach.support.result import Result

EXACT_STEPS = 4_000_000  # sets of nodes × edges, which the exact method gets through in seconds


def solve(
    graph: IndexedGraph, method: str, seconds: float, progress: Progress | None = None
) -> Result:
    """Use a closed form or the exact method where they apply, and else look for a proof."""
    if recognise(graph):
        return closed_form(graph)
    run = Run(graph, method)
    if 2**graph.n * graph.m <= EXACT_STEPS:
        run.offer(graph.order_of(optimal_labeling(graph.to_networkx())))
        run.raise_bound(run.value)
    else:
        proof = prove(graph, seconds, progress=progress or False)
        run.offer(proof.order)
        run.raise_bound(proof.bound)
    return run.result()
