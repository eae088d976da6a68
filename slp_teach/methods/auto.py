"""The default method: level bounds and a prefix search of growing width."""

from slp_teach.methods import level_bounds
from slp_teach.methods.prefix_search import PrefixSearch
from slp_teach.methods.run import Run


def solve(run: Run) -> None:
    graph = run.graph
    run.offer(sorted(range(graph.n), key=lambda i: -len(graph.neighbours[i])))
    levels = level_bounds.by_every_set if graph.n <= 18 else level_bounds.by_degrees
    level_bounds.raise_levels(run, levels(graph))
    if graph.n <= 2000:
        run.stage = "searching prefixes"
        search = PrefixSearch(run)
        for width in (16, 256, 4096, 65536):
            search.search(width)
