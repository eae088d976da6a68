"""The linked LP: all levels at once, with Σ y = k at level k and y growing with k.

Neighbouring levels are averaged into blocks. The averages obey every row that the levels do, so
a few blocks give a cheap bound; with one level to a block, this is F2's relaxation.

It is solved by the primal-dual hybrid gradient method, with Halpern's anchor and restarts. No
iterate needs to be optimal or feasible: any multipliers ≥ 0 prove the bound computed from them.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from slp_teach.methods.kernels import Adjacency
from slp_teach.methods.level_rows import Row, edge_rows


class Point(NamedTuple):
    """One column for each block."""

    x: NDArray  # y for each node, then u for each edge
    rows: NDArray  # the multipliers of the level rows,
    links: NDArray  # of y ≤ the next block's y (0 in the last block),
    price: NDArray  # and of Σ y ≤ k


class LinkedLP:
    def __init__(self, graph: Adjacency, levels: int, blocks: int) -> None:
        """Levels 1..`levels`; the later ones are taken to cost nothing."""
        self.n, self.m = n, m = len(graph.start) - 1, len(graph.ends)
        self.rows = edge_rows(graph)
        self.linked = False  # until it is set, each block is solved for itself
        # Block b is the levels from cuts[b] up to, but not including, cuts[b + 1].
        self.cuts = np.unique(np.linspace(1, levels + 1, blocks + 1).round().astype(int))
        self.point = Point(
            *(np.zeros((size, self.blocks), np.float32) for size in (n + m, m, n, 1))
        )

    @property
    def blocks(self) -> int:
        return len(self.cuts) - 1

    @property
    def widths(self) -> NDArray:
        return np.diff(self.cuts)

    @property
    def middles(self) -> NDArray:
        return (self.cuts[:-1] + self.cuts[1:] - 1) / 2

    def rounded(self) -> list[int]:
        """An order: the more levels a node is placed in, the earlier it comes."""
        return np.argsort(-(self.point.x[: self.n] * self.widths).sum(axis=1)).tolist()

    def steps(self) -> Iterator[None]:
        """Improve `point`, one step at a time, anchored where it stands now."""
        n, matrix, right = self.n, self.rows.matrix, self.rows.right[:, None]
        widths, k = self.widths.astype(np.float32), self.middles.astype(np.float32)
        # Dividing by the sums of the columns and the rows makes the steps safe (Pock, Chambolle).
        balance = float(widths.mean())
        columns = matrix.sum(axis=0)[:, None]
        columns[:n] += 3
        down, up = 1 / (balance * columns), balance / matrix.sum(axis=1)[:, None]
        pull, push, target = (
            matrix.T.multiply(down).tocsr(),
            matrix.multiply(-up).tocsr(),
            up * right,
        )
        u_cost = down[n:] * widths
        anchor, now = self.point, Point(*(part.copy() for part in self.point))
        for step in range(2, 10**9):
            y_pull = -now.price - now.links
            y_pull[:, 1:] += now.links[:, :-1]
            x = pull @ now.rows
            x[:n] += down[:n] * y_pull
            x[n:] -= u_cost
            x += now.x
            np.clip(x, 0, 1, out=x)
            ahead = 2 * x - now.x
            rows = push @ ahead
            rows += target
            rows += now.rows
            links = now.links.copy()
            if self.linked:
                links[:, :-1] += balance / 2 * (ahead[:n, :-1] - ahead[:n, 1:])
            price = now.price + balance / n * (ahead[:n].sum(axis=0) - k)
            self.point = Point(x, *(np.maximum(p, 0, out=p) for p in (rows, links, price)))
            yield
            for old, new, first in zip(now, self.point, anchor, strict=True):
                # old = first + (1 − 1/step)·(2·new − old − first), without temporaries
                np.subtract(new, old, out=old)
                old += new
                old -= first
                old *= 1 - 1 / step
                old += first

    def exchange_rows(self, new: set[Row]) -> None:
        """Drop the added rows that no block uses, and take in new ones."""
        used = self.point.rows.sum(axis=1) > 0
        used[: self.m] = True
        kept = self.rows.only(used)
        new = new.difference(kept.added)
        self.rows = kept.plus(sorted(new), self.n)
        unused = np.zeros((len(new), self.blocks), np.float32)
        self.point = self.point._replace(rows=np.vstack((self.point.rows[used], unused)))

    def split(self) -> None:
        """Halve every block. Both halves start from where the whole was."""
        cuts = np.union1d(self.cuts, (self.cuts[:-1] + self.cuts[1:]) // 2)
        whole = np.searchsorted(self.cuts, cuts[:-1], side="right") - 1
        share = (np.diff(cuts) / self.widths[whole]).astype(np.float32)
        so_far = ((cuts[1:] - self.cuts[whole]) / self.widths[whole]).astype(np.float32)
        x, rows, links, price = (part.take(whole, axis=1) for part in self.point)
        before = np.roll(self.point.links, 1, axis=1).take(whole, axis=1)
        links = so_far * links + (1 - so_far) * before
        self.cuts, self.point = cuts, Point(x, rows * share, links, price * share)
