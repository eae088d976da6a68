"""The linked LP: all levels at once, with Σ y = k at level k and y growing with k.

Neighbouring levels are averaged into blocks. The averages obey every row that the levels do, so
a few blocks give a cheap bound; with one level to a block, this is F2's relaxation.

It is solved by the primal-dual hybrid gradient method, with Halpern's anchor and restarts. No
iterate needs to be optimal or feasible: any multipliers ≥ 0 prove the bound computed from them.
"""

from collections.abc import Iterator
from itertools import compress, count, islice
from math import ceil, inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from slp_teach.solvers.auto.kernels import Adjacency, Kernel
from slp_teach.solvers.auto.level_bounds import Levels, raise_levels
from slp_teach.solvers.run import Run

Row = tuple[tuple[int, ...], tuple[int, ...], int]  # its nodes, edges and t: see separation.py
MOST_CELLS = 4_000_000  # rows × blocks; a step holds about ten arrays of this size
MOST_NONZEROS = 5_000_000


class Point(NamedTuple):
    """One column for each block."""

    x: NDArray  # y for each node, then u for each edge
    rows: NDArray  # the multipliers of the level rows, at each of the block's levels
    price: NDArray  # the same for Σ y ≤ k
    links: NDArray  # the multipliers of y ≤ the next block's y; 0 in the last block


class LinkedLP:
    def __init__(self, graph: Adjacency, cuts: NDArray) -> None:
        self.n, self.m = n, m = len(graph.degrees), len(graph.ends)
        self.set_blocks(cuts)
        # matrix · (y, u) ≥ right, at first with a row for each edge.
        columns = np.column_stack((graph.ends, n + np.arange(m, dtype=np.int32))).ravel()
        starts = 3 * np.arange(m + 1, dtype=np.int32)
        self.matrix = sparse.csr_array((np.ones(3 * m, np.float32), columns, starts), (m, n + m))
        self.right: NDArray = np.ones(m, np.float32)
        self.added: list[Row] = []  # the rows after the edges'
        self.linked = False  # until it is set, each block is solved for itself
        sizes = n + m, m, 1, n
        self.point = Point(*(np.zeros((size, self.blocks), np.float32) for size in sizes))

    def set_blocks(self, cuts: NDArray) -> None:
        """Block b is the levels cuts[b] ≤ k < cuts[b + 1]. Later levels count as free."""
        self.cuts, self.blocks = cuts, len(cuts) - 1
        self.widths, self.middles = np.diff(cuts), (cuts[:-1] + cuts[1:] - 1) / 2

    def steps(self) -> Iterator[None]:
        """Improve `point`, one step at a time, anchored where it stands now."""
        n, matrix = self.n, self.matrix
        widths, k = self.widths.astype(np.float32), self.middles.astype(np.float32)
        # Dividing by the sums of the columns and the rows makes the steps safe (Pock, Chambolle).
        columns = matrix.sum(axis=0)[:, None]
        columns[:n] += 3
        down, up = 1 / columns, 1 / matrix.sum(axis=1)[:, None]
        pull, push = matrix.T.multiply(down).tocsr(), matrix.multiply(-up).tocsr()
        target, link_step = up * self.right[:, None], 1 / (1 / widths[:-1] + 1 / widths[1:])
        anchor, now = self.point, Point(*(part.copy() for part in self.point))
        for step in count(2):
            x = pull @ now.rows
            x[:n] -= down[:n] * (now.price + (now.links - np.roll(now.links, 1, axis=1)) / widths)
            x[n:] -= down[n:]
            x += now.x
            np.clip(x, 0, 1, out=x)
            ahead = 2 * x - now.x
            rows = push @ ahead
            rows += target
            rows += now.rows
            price = now.price + (ahead[:n].sum(axis=0) - k) / n
            links = now.links.copy()
            if self.linked:
                links[:, :-1] += link_step * (ahead[:n, :-1] - ahead[:n, 1:])
            self.point = Point(x, *(np.maximum(p, 0, out=p) for p in (rows, price, links)))
            yield
            for old, new, first in zip(now, self.point, anchor, strict=True):
                # old = first + (1 − 1/step)·(2·new − old − first), without temporaries
                reflect(old, new)
                old -= first
                old *= 1 - 1 / step
                old += first

    def prove(self) -> tuple[float, Levels]:
        """Bound the cost and each level by the multipliers, afresh and in double precision.

        For multipliers p ≥ 0 on the rows A·(y, u) ≥ b of a block of w levels, and any 0 ≤ u ≤ 1,

            w·Σ u  ≥  p·b + Σ_e min(0, w − (pA)_e) − Σ_v (pA)_v·y_v  =  base − Σ_v worth_v·y_v.
        """
        n, widths = self.n, self.widths.astype(float)
        multipliers, price = self.point.rows * widths, self.point.price[0] * widths
        weighted = self.matrix.T @ multipliers
        gross = np.einsum("r,rb->b", self.right, multipliers)
        base, worth = gross + np.minimum(widths - weighted[n:], 0).sum(axis=0), weighted[:n]
        # Rounding errs by at most 1e-16 for each term of a sum, and no sum here has 1e7 terms.
        error = 1e-9 * (1 + weighted.sum() + n * price.sum())
        # Pay the price of Σ y ≤ k, and let each node join at whichever block suits it best.
        joins = (price - worth)[:, ::-1].cumsum(axis=1).min(axis=1, initial=0)
        bound = self.m + float((base - price * self.middles).sum() + joins.sum() - error)
        # Each block's inequality holds at every level k, even for the k worthiest nodes.
        taken = np.sort(worth, axis=0)[::-1].cumsum(axis=0)
        lines = ((base - error - taken) / widths).max(axis=1, initial=0)
        return bound, np.append(self.m, np.ceil(lines)).astype(np.int64)

    def exchange_rows(self, new: set[Row]) -> None:
        """Drop the added rows that no block uses, and take in new ones."""
        used = self.point.rows.sum(axis=1) > 0
        used[: self.m] = True
        kept = list(compress(self.added, used[self.m :]))
        fresh = sorted(new.difference(kept))
        more, right = as_matrix(fresh, self.n, self.m)
        self.matrix = sparse.vstack((self.matrix[np.flatnonzero(used)], more), "csr")
        self.right, self.added = np.append(self.right[used], right), kept + fresh
        unused = np.zeros((len(fresh), self.blocks), np.float32)
        self.point = self.point._replace(rows=np.vstack((self.point.rows[used], unused)))

    def refine(self, cuts: NDArray) -> None:
        """Move to these cuts, which include the old ones. Each part starts where its whole was."""
        whole = np.searchsorted(self.cuts, cuts[:-1], side="right") - 1
        so_far = ((cuts[1:] - self.cuts[whole]) / self.widths[whole]).astype(np.float32)
        x, rows, price, links = (part.take(whole, axis=1) for part in self.point)
        before = np.roll(self.point.links, 1, axis=1).take(whole, axis=1)
        self.point = Point(x, rows, price, so_far * links + (1 - so_far) * before)
        self.set_blocks(cuts)


def as_matrix(rows: list[Row], n: int, m: int) -> tuple[sparse.csr_array, NDArray]:
    """The rows' two sides."""
    columns, values, starts, right = [], [], [0], []
    for nodes, edges, t in rows:
        columns += [*nodes, *(n + e for e in edges)]
        values += [t] * len(nodes) + [1] * len(edges)
        starts.append(len(columns))
        is_cycle = len(edges) == len(nodes)
        right.append((len(nodes) + 1) // 2 if is_cycle else t * len(nodes) - t * (t + 1) // 2)
    matrix = sparse.csr_array((values, columns, starts), (len(rows), n + m), np.float32)
    return matrix, np.array(right, np.float32)


def violated(finders: list[Kernel], graph: Adjacency, level: NDArray, sources: NDArray) -> set[Row]:
    """The rows that the finders find around the sources, given one level's (y, u)."""
    y, u = np.split(np.ascontiguousarray(level, np.float32), [len(graph.degrees)])
    around, room = (graph.start, graph.to, graph.edge), 2000 + 50 * len(sources)
    found = [row for find in finders for row in find(around, y, u, sources, room)]
    return {(tuple(sorted(nodes)), tuple(sorted(edges)), t) for nodes, edges, t in found}


class Cutter:
    """Tightens the LP in rounds: take some steps, keep what they prove, add violated rows."""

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


def reflect(old: NDArray, new: NDArray) -> None:
    """Set old to 2·new − old, without temporaries."""
    np.subtract(new, old, out=old)
    old += new
