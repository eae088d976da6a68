"""Simulated annealing on who owns each edge.

Each node has a random key. An edge belongs to its end with the higher key, and a node's load is
the number of edges it owns. If count[d] nodes have load ≥ d, labelling by falling load costs at
most Σ count[d]·(count[d] + 1)/2, and the least such sum is the optimum. A move redraws one key
and hands over the edges that change owner.

One cooling can freeze into the wrong pattern, so there are many; the promising ones are reheated,
as a whole or one region at a time.
"""

import math
from copy import deepcopy
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slp_teach.solvers.auto.kernels import TEACHING, Adjacency, Kernel, compiled
from slp_teach.solvers.auto.level_bounds import by_degrees, raise_levels
from slp_teach.solvers.run import Run, Stop
from slp_teach.solvers.sinnl.greedy import picks

NODE_BITS = 24  # a key ends in its node's number, so no two are equal
SIGNATURE = "void(Tuple((i4[::1], i4[::1], i8[::1], i4[::1], i8[::1], i4[::1])), i8, f8, f8, i8)"
FROZEN = 0.2  # costs are whole, so hardly any move goes uphill at this temperature


def solve(run: Run) -> None:
    graph = Adjacency(run.graph)
    raise_levels(run, by_degrees(graph))
    offer_greedy(run, graph)
    if not run.done:
        annealer = Annealer(run, graph, plain=run.graph.n <= TEACHING)
        annealer.quench()
        annealer.anneal()


def offer_greedy(run: Run, graph: Adjacency) -> None:
    """A first labeling: greedy where that takes a fraction of a second, or else by degree."""
    run.stage = "picking nodes by degree"
    if run.graph.n + run.graph.m <= 200_000 * min(0.1 + run.remaining / 4, 0.5):
        run.offer([pick.node for pick in picks(run.graph, run.seed)])
    else:
        run.offer(np.argsort(-graph.degrees, kind="stable").tolist())


class State:
    def __init__(self, graph: Adjacency, order: NDArray) -> None:
        n = len(order)
        self.key = np.empty(n, np.int64)
        self.key[order] = np.arange(n, 0, -1) * (2**32 // (n + 1)) << NODE_BITS | order
        self.load = graph.loads(self.key).astype(np.int32)
        exactly = np.bincount(self.load, minlength=graph.degrees.max() + 2)
        self.counts = exactly[::-1].cumsum()[::-1].copy()

    @property
    def cost(self) -> int:
        return int((self.counts[1:] * (self.counts[1:] + 1) // 2).sum())


class Annealer:
    def __init__(self, run: Run, graph: Adjacency, plain: bool = False) -> None:
        self.run, self.graph = run, graph
        self.random = np.random.default_rng(run.seed)
        self.nodes = np.nonzero(graph.degrees)[0].astype(np.int32)
        self.moves: Kernel = anneal_moves if plain else compiled(run, anneal_moves, SIGNATURE)
        self.batch = 1 + 2_000_000 // (4 + len(graph.to) // len(self.nodes))  # about 10 ms
        self.plain = self.moves is anneal_moves
        if self.plain:
            self.moves, self.batch = moves_on_lists, 1 + self.batch // 50

    def quench(self) -> None:
        """A few sweeps downhill from the best labeling, for a fair one at once."""
        run, until = self.run, self.run.elapsed + self.run.remaining / 4
        if not run.done:
            run.stage = "annealing"
            state = State(self.graph, np.array(run.order))
            self.cool(state, self.nodes, 5, 0, lambda: run.done or run.elapsed > until)

    def anneal(self, arrivals: int | None = None, seconds: float = math.inf) -> None:
        run, until = self.run, self.run.elapsed + seconds
        if not run.done:
            run.stage = "annealing"
            self.restart_until(lambda: run.done or run.elapsed > until, arrivals)

    def restart_until(self, stop: Stop, enough: int | None = None) -> None:
        """Also ends once `enough` separate coolings have all arrived at the best cost."""
        if stop():
            return
        n, uniform = len(self.nodes), self.random.uniform
        best = State(self.graph, np.array(self.run.order))
        sweeps, arrivals = 10, 0
        while not stop() and arrivals < (enough or 6 + n // 8):
            # One edge changing owner moves the cost by up to the size of the cover.
            scale, began = float(best.counts[1]), self.run.elapsed
            state = State(self.graph, self.random.permutation(self.run.graph.n))
            heat = scale * uniform(0.4, 1.5) * min(1, math.sqrt(sweeps / 1000))
            self.cool(state, self.nodes, sweeps, heat, stop)
            fresh = state.cost <= 1.0005 * best.cost
            state = state if fresh else best
            for share in (1, 0.5, 0.3, 0.2, 0.1):
                if stop():
                    return
                trial, nodes = deepcopy(state), self.region(int(share * n) + 2)
                heat = scale * (uniform(0.03, 0.15) if share == 1 else uniform(0.2, 0.8))
                self.cool(trial, nodes, sweeps // 2, heat, stop)
                state = min(trial, state, key=lambda s: s.cost)
            tied = fresh and state.cost == best.cost
            arrivals = 0 if state.cost < best.cost else arrivals + tied
            best = min(state, best, key=lambda s: s.cost)
            # Where there is time for just one much longer cooling, it gets all that is left.
            last = self.run.remaining < 20 * (self.run.elapsed - began)
            sweeps = min(sweeps * (100 if last else 4), 20 + 2 * n)

    def region(self, size: int) -> NDArray:
        """About this many nodes, nearest to a random one."""
        if size >= len(self.nodes):
            return self.nodes
        inside = np.zeros(self.run.graph.n, bool)
        found = [int(self.random.choice(self.nodes))]
        inside[found] = True
        for v in found:
            if len(found) >= min(size, 5000):
                break
            around = self.graph.to[self.graph.start[v] : self.graph.start[v + 1]]
            found += around[~inside[around]].tolist()
            inside[around] = True
        return np.array(found, np.int32)

    def cool(self, state: State, nodes: NDArray, sweeps: int, heat: float, stop: Stop) -> None:
        """Move these nodes as the temperature falls: faster, if time would run out first."""
        run, total = self.run, sweeps * len(nodes)
        arrays = self.graph.start, self.graph.to, state.key, state.load, state.counts, nodes
        heat = max(heat, 1.0)
        # Little happens below a fortieth of the starting heat, so that stretch is short.
        schedule = [0, 0.9, 1], np.log([heat, max(heat / 40, FROZEN), FROZEN])
        began, seconds, progress = run.elapsed, 0.9 * run.remaining + 1e-9, 0.0
        try:
            while progress < 1 and not stop():
                moves = min(self.batch, 1 + total // 10)
                later = max(progress + moves / total, (run.elapsed - began) / seconds)
                high, low = np.exp(np.interp([progress, later], *schedule)).tolist()
                cooling, seed = (low / high) ** (1 / moves), int(self.random.integers(1, 2**32))
                self.moves(arrays, moves, high, cooling, seed)
                progress = later
                run.report()
        finally:
            if state.cost < run.value:
                run.offer(np.lexsort((-state.key, -state.load)).tolist())


def anneal_moves(arrays: Any, moves: int, temperature: float, cooling: float, random: int) -> None:
    """The inner loop: try this many moves, in place. `random` is 1..2³² − 1."""
    start, to, key, load, count, movable = arrays
    turn = random % len(movable)
    for _ in range(moves):
        temperature *= cooling
        turn = turn + 1 if turn + 1 < len(movable) else 0
        v = movable[turn]
        random ^= random << 13 & 0xFFFFFFFF  # xorshift
        random ^= random >> 17
        random ^= random << 5 & 0xFFFFFFFF
        old, new = key[v], random << NODE_BITS | v
        low, high = min(old, new), max(old, new)
        up = 1 if new > old else 0
        sign = 2 * up - 1
        # The change with the counts held still is never above the true one, and needs no undoing.
        flips = change = 0
        for slot in range(start[v], start[v + 1]):
            w = to[slot]
            passed = (low < key[w]) & (key[w] < high)
            flips += passed
            change -= passed * count[load[w] + 1 - up]
        if flips == 0:
            key[v] = new
            continue
        least = load[v] - flips * (1 - up)
        for d in range(least + 1, least + flips + 1):
            change += count[d]
        change *= sign
        if change > 12 * temperature:
            continue
        random ^= random << 13 & 0xFFFFFFFF
        random ^= random >> 17
        random ^= random << 5 & 0xFFFFFFFF
        allowed = -temperature * math.log(random / 2**32)
        if change > allowed:
            continue
        change = 0
        for _attempt in range(2):  # the second pass undoes the first
            for slot in range(start[v], start[v + 1]):
                w = to[slot]
                if low < key[w] < high:
                    giver, taker = (w, v) if sign > 0 else (v, w)
                    change -= count[load[giver]]
                    count[load[giver]] -= 1
                    load[giver] -= 1
                    load[taker] += 1
                    count[load[taker]] += 1
                    change += count[load[taker]]
            if _attempt == 0 and change <= allowed:
                key[v] = new
                break
            sign = -sign


def moves_on_lists(arrays: tuple[NDArray, ...], *numbers: Any) -> None:
    """Run the plain moves on lists, which Python indexes several times faster than arrays."""
    lists = [array.tolist() for array in arrays]
    anneal_moves(lists, *numbers)
    for array, values in zip(arrays, lists, strict=True):
        array[:] = values
