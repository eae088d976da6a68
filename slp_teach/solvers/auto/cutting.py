"""Tighten the linked LP in rounds: take some steps, keep what they prove, add violated rows."""

from itertools import islice
from math import ceil, inf

import numpy as np
from numpy.typing import NDArray

from slp_teach.solvers.auto import gain_lp
from slp_teach.solvers.auto.kernels import Adjacency, Kernel
from slp_teach.solvers.auto.level_bounds import raise_levels
from slp_teach.solvers.auto.linked_lp import LinkedLP, Row, violated
from slp_teach.solvers.run import Run

MOST_CELLS = 4_000_000  # rows × blocks; a step holds about ten arrays of this size
MOST_NONZEROS = 5_000_000


class Cutter:
    def __init__(self, run: Run, graph: Adjacency) -> None:
        self.run, self.graph = run, graph
        # No optimum needs many more labels to cover the edges than the best labeling does.
        levels = max(1, run.graph.staircase(run.order).index(0) - 1)
        blocks = min(16, max(4, MOST_CELLS // 4 // (run.graph.n + run.graph.m)))
        self.lp = LinkedLP(graph, finer(run, np.array([1, levels + 1]), blocks))
        # Among hubs a price would take thousands of steps to climb from 0.
        self.lp.point.price[:] = falling_gains(run)[self.lp.middles.astype(int)]
        self.finders: list[Kernel] = []  # they look for rows,
        self.sources = 0  # around this many nodes in each block
        self.random = np.random.default_rng(run.seed)
        self.bound = -inf

    def bound_each_level(self, rounds: float = inf) -> None:
        """Unlinked, the multipliers prove less in all, but more about each level."""
        self.lp.linked = False
        self.lp.point.links[:] = 0
        self.tighten(0.1, rounds)

    def link_levels(self, enough: float = 0.05, rounds: float = inf, blocks: float = inf) -> None:
        """Keep doubling the blocks, while they are not single levels yet and memory allows."""
        lp = self.lp
        lp.linked = True
        self.tighten(enough, rounds)
        while lp.blocks < blocks and lp.widths.max() > 1 and self.has_time():
            if 2 * lp.blocks * (lp.n + len(lp.right)) > MOST_CELLS:
                return
            lp.refine(finer(self.run, lp.cuts, 2 * lp.blocks))
            self.tighten(enough, rounds)

    def tighten(self, enough: float, rounds: float) -> None:
        """Go on until three rounds together close less than this share of the gap."""
        bounds: list[float] = []
        while len(bounds) < rounds and self.has_time():
            self.run.stage = "linking the levels" if self.lp.linked else "bounding each level"
            if self.finders and self.bound > -inf:
                self.lp.exchange_rows(self.violated_rows())
            self.step()
            bounds.append(self.bound)
            if len(bounds) > 3 and self.bound - bounds[-4] < enough * (self.run.value - self.bound):
                return

    def can_branch(self) -> bool:
        """Say whether the gain LP, which has these rows in each of its layers, is small enough."""
        nonzeros = len(gain_lp.choose_layers(self.run)) * self.lp.matrix.nnz
        return 0 < nonzeros <= gain_lp.MOST_NONZEROS * min(1, self.run.remaining)

    def has_time(self) -> bool:
        """Enough to set up a round and to work out what it proved."""
        return not self.run.done and self.run.remaining > self.reserve()

    def reserve(self) -> float:
        return 3e-8 * self.lp.matrix.nnz * (4 + self.lp.blocks)

    def step(self) -> None:
        run, lp = self.run, self.lp
        # Links pass news along one block at a step, so more blocks need longer rounds.
        for _ in islice(lp.steps(), 100 + 3 * lp.blocks):
            run.report()
            if run.done or run.remaining < self.reserve() / 2:
                break
        bound, levels = lp.prove()
        self.bound = max(self.bound, bound)
        raise_levels(run, levels)
        run.raise_bound(ceil(self.bound))
        if lp.linked and self.has_time():
            # The more levels a node is placed in, the earlier it comes.
            run.offer(np.argsort(-(lp.point.x[: lp.n] * lp.widths).sum(axis=1)).tolist())

    def violated_rows(self) -> set[Row]:
        lp = self.lp
        found: set[Row] = set()
        if lp.matrix.nnz > MOST_NONZEROS or len(lp.right) * lp.blocks > 2 * MOST_CELLS:
            return found
        began = self.run.elapsed
        for block in self.random.permutation(lp.blocks)[:16]:
            level = np.ascontiguousarray(lp.point.x[:, block])
            # Whole numbers obey every row, so a violated one has a fractional node.
            fractional = np.nonzero(abs(level[: lp.n] - 0.5) < 0.48)[0]
            sources = self.random.permutation(fractional)[: self.sources]
            for start in range(0, len(sources), 128):
                if self.run.done or self.run.elapsed - began > self.run.remaining / 4:
                    return found
                found |= violated(self.finders, self.graph, level, sources[start : start + 128])
                self.run.report()
        return found


def falling_gains(run: Run) -> NDArray:
    """For each level k, about what the best labeling covers with label k + 1."""
    return np.sort(-np.diff(run.graph.staircase(run.order), append=[0, 0]))[::-1]


def finer(run: Run, cuts: NDArray, blocks: int) -> NDArray:
    """Averaging loses most where the staircase bends, so cut there, in the widest blocks first."""
    gains = falling_gains(run)
    bends = np.nonzero(np.diff(gains))[0] + 1
    while len(cuts) <= blocks and np.diff(cuts).max() > 1:
        bend = gains[cuts[:-1]] - gains[cuts[1:] - 1]
        worst = np.argmax((bend + 0.5) * (np.diff(cuts) ** 2 - 1))
        low, high = cuts[worst : worst + 2]
        middle, inside = (low + high) // 2, bends[(low < bends) & (bends < high)]
        cut = inside[np.argmin(abs(inside - middle))] if len(inside) else middle
        cuts = np.insert(cuts, worst + 1, cut)
    return cuts
