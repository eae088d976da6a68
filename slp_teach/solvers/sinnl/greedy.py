"""The heuristic of core/greedy.py for large graphs: the same picks, from a heap."""

import heapq
import random
from collections.abc import Iterator

from slp_teach.solvers.run import Run
from slp_teach.solvers.sinnl.local_search import improve, swaps
from slp_teach.solvers.traces import GreedyTrace, Pick
from slp_teach.support.indexed import IndexedGraph


def solve(run: Run) -> None:
    run.trace = GreedyTrace()
    # The value of the simple dual ascent, without its steps: m + (m − Δ) + (m − 2Δ) + …
    run.raise_bound(sum(range(run.graph.m, 0, -run.graph.max_degree)))
    start(run, run.trace)


def greedy_order(graph: IndexedGraph, seed: int = 0) -> list[int]:
    """The nodes by label, after greedy and local search."""
    return improve(graph, [pick.node for pick in picks(graph, seed)], stop=lambda: False)


def picks(graph: IndexedGraph, seed: int) -> Iterator[Pick]:
    degree = [len(around) for around in graph.neighbours]
    tie_break = random.Random(seed).random
    queue = [(-degree[i], tie_break(), i) for i in range(graph.n)]
    heapq.heapify(queue)
    cost = 0
    for label in range(1, graph.n + 1):
        # Degrees only fall, so an outdated entry can wait until it comes to the top.
        while -queue[0][0] != degree[queue[0][2]]:
            _, tie, i = queue[0]
            heapq.heapreplace(queue, (-degree[i], tie, i))
        _, _, i = heapq.heappop(queue)
        cost += label * degree[i]
        yield Pick(i, degree[i], cost)
        for j in graph.neighbours[i]:
            degree[j] -= 1


def start(run: Run, trace: GreedyTrace | None = None, share: float = 1.0) -> None:
    """Offer `run` the heuristic's labeling, using at most this share of the time left."""
    trace = trace or GreedyTrace()
    deadline = run.elapsed + share * run.remaining
    order: list[int] = []

    def stop() -> bool:
        run.report()
        return run.stopped or run.elapsed >= deadline

    try:
        run.stage = "picking nodes by degree"
        for pick in picks(run.graph, run.seed):
            order.append(pick.node)
            trace.add(pick)
            if stop():
                return
        run.offer(order)
        run.stage = "swapping labels"
        for swap in swaps(run.graph, order, stop):
            trace.add(swap)
    finally:
        # Cut short, the picks and swaps so far still count.
        run.offer(run.graph.completed(order))
