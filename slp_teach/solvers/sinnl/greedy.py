"""The heuristic of core/greedy.py for large graphs, and the start that it gives the other methods.

It makes the same picks, from a heap, and the same swaps, priced with NumPy. F1's first rows and the
Lagrangian's multipliers come from the dual ascent.
"""

import heapq
import random
from collections.abc import Iterator
from itertools import chain

import numpy as np

from slp_teach.solvers.run import Run, Stop
from slp_teach.solvers.traces import GreedyTrace, Pick, Swap
from slp_teach.support.api import dual_ascent
from slp_teach.support.indexed import IndexedGraph, Order

# The extended ascent cannot be stopped and takes up to Δ²·m steps: about this many a second.
STEPS_PER_SECOND = 4_000_000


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


def edge_ends(graph: IndexedGraph) -> np.ndarray:
    """A 2 × m array: the first end of every edge, and the second."""
    return np.fromiter(chain.from_iterable(graph.edges), int, 2 * graph.m).reshape(-1, 2).T.copy()


def improve(graph: IndexedGraph, order: Order, stop: Stop) -> list[int]:
    """`order` after every improving swap, or as far as it got when `stop()` came true."""
    order = list(order)
    for _ in swaps(graph, order, stop):
        pass
    return order


def swaps(graph: IndexedGraph, order: list[int], stop: Stop) -> Iterator[Swap]:
    """Improve `order` in place, one swap at a time. A place in the order is a label less 1.

    Take each label k in turn, and swap its node with the first earlier one for which that lowers
    the cost. Repeat until a whole pass changes nothing.
    """
    first, second = edge_ends(graph)
    place = np.argsort(order)
    low, high = np.minimum(place[first], place[second]), np.maximum(place[first], place[second])
    cost = int(low.sum()) + graph.m
    improved = True
    while improved:
        improved = False
        for later in range(1, graph.n):
            if stop():
                return
            i = order[later]
            if not graph.neighbours[i]:
                continue
            # For every earlier label at once: what i saves by moving down to it, and what the
            # node there loses by taking i's place. An edge between the two keeps its cost.
            paid = np.minimum(place[graph.neighbours[i]], later)
            paying_more = len(paid) - np.bincount(paid, minlength=later + 1)[:later].cumsum()
            saved = paying_more[::-1].cumsum()[::-1]
            lost = np.bincount(low, np.minimum(high, later) - low, minlength=later + 1)
            lost[paid] -= later - paid
            better = saved > lost[:later]
            earlier = int(better.argmax())
            if better[earlier]:
                j = order[earlier]
                order[earlier], order[later] = i, j
                place[i], place[j] = earlier, later
                ends = place[first], place[second]
                low, high = np.minimum(*ends), np.maximum(*ends)
                cost -= int(saved[earlier] - lost[earlier])
                improved = True
                yield Swap(i, j, cost)


def ascent_gamma(run: Run) -> list[int]:
    """Each edge's γ; its δ^k is max(0, γ − k). The ascent's bound goes to `run`."""
    graph = run.graph
    run.stage = "dual ascent"
    affordable = graph.max_degree**2 * graph.m <= STEPS_PER_SECOND * run.remaining
    ascent = dual_ascent(graph, "extended" if affordable else "simple")
    run.raise_bound(ascent.value)
    gamma = ascent.steps[-1].gamma
    return [gamma[graph.nodes[i], graph.nodes[j]] for i, j in graph.edges]
