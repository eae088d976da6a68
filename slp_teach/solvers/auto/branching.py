"""Branch-and-bound on the gain LP: split on whether a node is in one of the sets.

Many of the LP's fractions are mere ties between equally good patterns, and splitting on them
proves nothing. So the fractions are read from a point that starts at the best labeling, and a
split is tried before it is kept.
"""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from slp_teach.solvers.auto.gain_lp import MOST_NONZEROS, Case, GainLP, choose_layers
from slp_teach.solvers.auto.linked_lp import Cutter, Row, violated
from slp_teach.solvers.run import Run, Stop

MOST_BYTES = 200_000_000  # in open cases; beyond this the search goes depth first
MOST_ROUNDS = 12  # of the LP's steps, before a case has to be split
TRIES = 4  # splits for one case
GOOD_SPLIT = 0.04  # the product of the shares of the gap that its halves close


class Brancher:
    def __init__(self, run: Run, cutter: Cutter) -> None:
        self.run, self.graph = run, cutter.graph
        self.finders, self.sources = cutter.finders, cutter.sources
        self.lp = GainLP(self.graph, choose_layers(run), cutter.lp)
        self.random = np.random.default_rng(run.seed)
        self.promise = np.ones(run.graph.n)  # rises and falls with the splits on each node
        self.stop: Stop = lambda: run.done

    def search(self, stop: Stop) -> None:
        self.stop = stop
        cases, left_behind = [self.root()], math.inf
        most_cases = MOST_BYTES // (cases[0].x.nbytes + cases[0].rows.nbytes)
        while cases := [case for case in cases if self.is_open(case)]:
            lowest = int(np.argmin([case.bound for case in cases]))
            self.raise_bound(min(left_behind, cases[lowest].bound))
            if stop():
                return
            case = cases.pop(lowest if len(cases) < most_cases else -1)
            if (case.low < case.high).any():
                cases += self.split(case)
            else:  # nothing is left to split, yet with layers left out a gap may remain
                self.offer(case)
                self.tighten(case, 0.01)
                left_behind = min(left_behind, case.bound)
        self.raise_bound(left_behind)

    def root(self) -> Case:
        case = self.lp.whole_problem(self.best_gains())
        while self.is_open(case) and not self.stop():
            before = case.bound
            self.tighten(case, 0.01, is_root=True)
            self.offer(case)
            if case.bound - before < 0.02 * self.gap(case):
                break
        return case

    def raise_bound(self, bound: float) -> None:
        """The bound need only hold for labelings that beat the best one."""
        self.run.raise_bound(math.ceil(min(bound, self.run.value)))

    def gap(self, case: Case) -> float:
        return self.run.value - case.bound

    def is_open(self, case: Case) -> bool:
        return self.gap(case) >= 1

    def tighten(self, case: Case, enough: float, is_root: bool = False) -> None:
        """Go on until a round closes less than this share of the gap."""
        last = -math.inf
        for turn in range(MOST_ROUNDS):
            if turn % 2:
                self.lp.add_rows([self.violated_rows(level) for level in case.x])
            self.lp.improve(case, self.stop)
            bound, extra = self.lp.prove(case)
            case.bound = max(case.bound, bound)
            if is_root:
                self.raise_bound(case.bound)
            value = self.run.value  # read once, since the other thread may lower it
            if value - case.bound < 1 or self.stop():
                return
            # Rule out the depths at which no labeling beats the best one.
            possible = extra <= value - bound - 1
            case.low = possible.argmax(axis=0)
            case.high = len(possible) - 1 - possible[::-1].argmax(axis=0)
            # After a split the bound dips, and needs some rounds to come back.
            if (bound == case.bound or turn > 3) and abs(bound - last) < enough * (value - bound):
                return
            last = bound

    def violated_rows(self, level: NDArray) -> set[Row]:
        if self.stop() or self.lp.matrix.nnz > 2 * MOST_NONZEROS:
            return set()
        fractional = np.flatnonzero(abs(level[: self.lp.n] - 0.5) < 0.48)
        sources = self.random.permutation(fractional)[: min(self.sources, 128)]
        return violated(self.finders, self.graph, level, sources)

    def split(self, case: Case) -> list[Case]:
        """Two cases that together are this one, with their bounds."""
        best, halves = -1.0, [case]
        for v, layer in self.candidates(case):
            gap = self.gap(case)
            if self.stop() or gap < 1:
                break
            outside = replace(case, high=case.high.copy())
            inside = replace(case, low=case.low.copy())
            outside.high[v], inside.low[v] = layer, layer + 1
            merit = 1.0
            for half in (outside, inside):
                self.tighten(half, 0.1)
                merit *= 0.02 + min(1, (half.bound - case.bound) / gap)
            if merit > best:
                best, halves = merit, [outside, inside]
            if merit > GOOD_SPLIT:
                self.promise[v] = 1.5
                break
            self.promise[v] /= 2
        return halves

    def candidates(self, case: Case) -> list[tuple[int, int]]:
        """A few nodes to split on, each with a layer."""
        lp, n = self.lp, self.lp.n
        self.offer(case)
        best = lp.at_depths((self.best_gains() > lp.layers[:, None]).sum(axis=0))
        near = replace(case, x=best)
        for _ in range(3):
            lp.improve(near, self.stop)
        self.offer(near)
        layers = np.arange(len(lp.layers))[:, None]
        is_free = (case.low <= layers) & (layers < case.high)
        fraction = is_free * (1e-6 + 0.5 - abs(near.x[:, :n] - 0.5))
        weight = fraction * np.sqrt(1 + np.maximum(-np.diff(case.slopes), 0))[:, None]
        # The LP gains on the best labeling in the rows that it pays for and that labeling slackens.
        slack = lp.multipliers(case) * (lp.matrix @ best.ravel() - lp.right)
        gained = (abs(lp.matrix).T @ slack).reshape(best.shape)[:, :n]
        # A fraction in just one layer is most often a tie.
        score = (weight + fraction * gained).sum(axis=0) - 0.7 * weight.max(axis=0)
        free = np.flatnonzero(case.low < case.high)
        chosen = free[np.argsort(-(score * self.promise)[free])[:TRIES]]
        running = weight.cumsum(axis=0)
        return [(v, int(np.argmax(running[:, v] >= running[-1, v] / 2))) for v in chosen]

    def best_gains(self) -> NDArray:
        """Each node's gain in the best labeling."""
        return self.graph.loads(-np.argsort(self.run.order))

    def offer(self, case: Case) -> None:
        depth = (case.x[:, : self.lp.n] > 0.5).sum(axis=0)
        loads = self.graph.loads(np.clip(depth, case.low, case.high))
        self.run.offer(np.argsort(-loads, kind="stable").tolist())
