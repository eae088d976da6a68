"""The gain LP: one layer for each gain d, instead of one for each label.

Let S_d be the nodes that gain more than d, and c_d the number that gain at least d. Then

    c_1 + … + c_d  =  d·|S_d| + the edges that S_d leaves uncovered  =  P_d,

and the cost is Σ c_d·(c_d + 1)/2. So choose nested sets S_1 ⊇ S_2 ⊇ …, each a level with its own
y and u. A node's depth is the number of sets that it is in. Leaving out layers or rows only
weakens the bound.

Each c_d·(c_d + 1)/2 is at least a line in c_d, whose slope is one more multiplier. As in the linked
LP, no iterate needs to be optimal: any slopes, and any row multipliers ≥ 0, prove a bound.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from slp_teach.solvers.auto.kernels import Adjacency
from slp_teach.solvers.auto.linked_lp import LinkedLP, Row, as_matrix, reflect
from slp_teach.solvers.run import Run, Stop

MOST_NONZEROS = 3_000_000  # to start with; added rows may double them
EVERY_LAYER = 24  # up to this degree, no layer is left out
STEPS = 150  # in a round
NEARLY_TIGHT = 0.05  # a row with more slack and no multiplier sits out a round
# The sizes of the multipliers' steps, as against those of y and u.
ROW_PACE, LINK_PACE, SLOPE_PACE = 0.15, 0.45, 0.18


@dataclass
class Case:
    """The labelings whose depths lie within limits, and the LP's point for them."""

    low: NDArray
    high: NDArray
    x: NDArray  # for each layer, y and then u
    rows: NDArray  # the multipliers; rows added since have none
    slopes: NDArray  # for the c_d up to each layer, and for those beyond the last
    bound: float = 0.0  # for those of them that beat the best labeling


def choose_layers(run: Run) -> NDArray:
    """Among a few hubs with far-apart gains, most layers would repeat their neighbours."""
    layers = np.arange(1, run.graph.max_degree)
    if run.graph.max_degree <= EVERY_LAYER:
        return layers
    gains = -np.diff(run.graph.staircase(run.order))
    return np.intersect1d(layers, np.append(gains, gains - 1))


def fits(run: Run, linked: LinkedLP) -> bool:
    """Say whether the gain LP, which has these rows in each of its layers, is small enough."""
    return 0 < len(choose_layers(run)) * linked.matrix.nnz <= MOST_NONZEROS * min(1, run.remaining)


class GainLP:
    """matrix · x ≥ right. The rows that nest the sets come first."""

    def __init__(self, graph: Adjacency, layers: NDArray, linked: LinkedLP) -> None:
        self.graph, self.layers, self.linked = graph, layers, linked
        self.n, self.m = n, m = linked.n, linked.m
        count = len(layers)
        self.spans = np.diff(layers, prepend=0, append=graph.degrees.max())  # c_d for each slope
        self.in_p = np.where(np.arange(n + m) < n, layers[:, None], 1).astype(np.float32)
        step = sparse.eye_array(count - 1, count) - sparse.eye_array(count - 1, count, k=1)
        links = sparse.kron(step, sparse.eye_array(n, n + m), "csr")
        levels = sparse.block_diag([linked.matrix] * count, "csr")
        self.matrix = sparse.csr_array(sparse.vstack((links, levels), "csr", np.float32))
        self.links = links.shape[0]
        self.right = np.append(np.zeros(self.links, np.float32), np.tile(linked.right, count))
        self.known = [set(linked.added) for _ in layers]

    def whole_problem(self, gains: NDArray) -> Case:
        """Start from the linked LP's point, at the levels where these gains step down."""
        slopes = (gains > np.append(0, self.layers)[:, None]).sum(axis=1) + 0.5
        blocks = np.searchsorted(self.linked.cuts[1:-1], slopes[1:], side="right")
        point = self.linked.point
        rows = np.append(np.zeros(self.links), (point.rows[:, blocks] * -np.diff(slopes)).T)
        high = (self.graph.degrees > self.layers[:, None]).sum(axis=0)
        return Case(0 * high, high, point.x.T[blocks], rows.astype(np.float32), slopes)

    def add_rows(self, found: list[set[Row]]) -> None:
        """Take in a set of rows for each layer."""
        new = [rows - known for rows, known in zip(found, self.known, strict=True)]
        if not any(new):
            return
        for rows, known in zip(new, self.known, strict=True):
            known |= rows
        parts = [as_matrix(sorted(rows), self.n, self.m) for rows in new]
        more = sparse.block_diag([matrix for matrix, _ in parts], "csr")
        self.matrix = sparse.vstack((self.matrix, more), "csr")
        self.right = np.concatenate((self.right, *(right for _, right in parts)))

    def at_depths(self, depth: NDArray) -> NDArray:
        """The x in which the nodes have these depths."""
        placed, (i, j) = np.arange(len(self.layers))[:, None] < depth, self.graph.ends.T
        return np.hstack((placed, ~placed[:, i] & ~placed[:, j])).astype(np.float32)

    def limits(self, case: Case) -> tuple[NDArray, NDArray]:
        """The least and the most that each part of x can be."""
        shallow, deep = self.at_depths(case.low), self.at_depths(case.high)
        return np.minimum(shallow, deep), np.maximum(shallow, deep)

    def multipliers(self, case: Case) -> NDArray:
        return np.pad(case.rows, (0, len(self.right) - len(case.rows)))

    def prove(self, case: Case) -> tuple[float, NDArray]:
        """Bound the case by its multipliers, afresh and in double precision.

        Also returns what it adds to the bound if a node has a depth, with a row for each depth.
        """
        n, slopes, rows = self.n, case.slopes, self.multipliers(case).astype(float)
        rows[: self.links] = 0  # choosing a depth for each node nests the sets exactly
        costs = -np.diff(slopes)[:, None] * self.in_p
        paid = (self.matrix.T @ rows).reshape(costs.shape)
        reduced = costs - paid
        least, most = self.limits(case)
        edges = np.minimum(reduced * least, reduced * most)[:, n:]
        nodes = np.vstack((np.zeros(n), reduced[:, :n].cumsum(axis=0)))
        depths = np.arange(len(nodes))[:, None]
        nodes[(depths < case.low) | (depths > case.high)] = np.inf
        # A line of slope t touches c·(c + 1)/2 at c = ⌊t⌋.
        c = np.floor(np.maximum(slopes, 0))
        lines = (self.spans * (c * (c + 1) / 2 - slopes * c)).sum() + slopes[-1] * self.m
        bound = lines + (self.right * rows).sum() + edges.sum() + nodes.min(axis=0).sum()
        # Rounding errs by at most 1e-16 for each term of a sum, and no sum here has 1e7 terms.
        size = abs(costs).sum() + paid.sum() + (self.spans * slopes**2 + self.m * abs(slopes)).sum()
        return float(bound - 1e-9 * (1 + size)), nodes - nodes.min(axis=0)

    def improve(self, case: Case, stop: Stop) -> None:
        """Take a round of the linked LP's kind of steps, on just the parts that can move.

        They minimise Σ c·(c + 1)/2. Nothing here needs to be exact, since `prove` works out afresh
        what the result proves.
        """
        least, most = self.limits(case)
        case.x, case.rows = np.clip(case.x, least, most), self.multipliers(case)
        free, count, width = np.flatnonzero(least < most), len(self.layers), self.n + self.m
        used, matrix, right, row_layer = self.rows_in_play(case, least, free)
        # c = the differences in (0, p·x, 0) + constant, where c sums the c_d that share a slope.
        starts = np.searchsorted(free // width, np.arange(count + 1))
        entries = self.in_p.ravel()[free], np.arange(len(free)), starts
        p = sparse.csr_array(entries, (count, len(free)))
        constant = np.diff((self.in_p * least).sum(axis=1), prepend=0, append=self.m)

        # Dividing by the sums of the columns and the rows makes the steps safe (Pock, Chambolle).
        sizes, (row_pace, slope_pace) = abs(matrix), paces(case, row_layer, used < self.links)
        columns = sizes.T @ row_pace + p.T @ (slope_pace[:-1] + slope_pace[1:])
        down = (1 / columns).astype(np.float32)
        up = (row_pace / sizes.sum(axis=1)).astype(np.float32)
        turn = slope_pace / np.convolve(1 + p.sum(axis=1), [1, 1])
        pull, push, target = matrix.copy(), matrix.copy(), up * right
        pull.data *= down[pull.indices]
        push.data *= np.repeat(-up, np.diff(push.indptr))
        pull, weights, lengths = pull.T, down * p.data, np.diff(starts)
        sums, drag, filled = np.zeros(count + 2), turn * self.spans, np.flatnonzero(lengths)

        point = anchor = case.x.ravel()[free], case.rows[used], case.slopes
        x, rows, slopes = (part.copy() for part in anchor)
        for step in range(2, STEPS + 2):
            if stop():
                break
            new_x = pull @ rows
            new_x += x
            new_x += weights * (slopes[1:] - slopes[:-1]).astype(np.float32).repeat(lengths)
            reflect(x, new_x.clip(0, 1, out=new_x))
            new_rows = push @ x
            new_rows += target
            new_rows += rows
            reflect(rows, new_rows.clip(0, np.inf, out=new_rows))
            sums[filled + 1] = np.add.reduceat(p.data * x, starts[filled])
            new_slopes = settled(slopes + turn * (sums[1:] - sums[:-1] + constant), drag)
            reflect(slopes, new_slopes)
            point = new_x, new_rows, new_slopes
            for part, first in zip((x, rows, slopes), anchor, strict=True):
                part -= first
                part *= 1 - 1 / step
                part += first
        case.rows = np.zeros_like(case.rows)
        case.x.flat[free], case.rows[used], case.slopes = point

    def rows_in_play(self, case: Case, least: NDArray, free: NDArray) -> tuple[Any, ...]:
        """The rows that matter to the free parts of x: their numbers, two sides and layers."""
        slack = self.matrix @ case.x.ravel() - self.right
        used = np.flatnonzero((case.rows > 0) | (slack < NEARLY_TIGHT))
        matrix = self.matrix[used]
        right = self.right[used] - matrix @ least.ravel()
        row_layer = matrix.indices[matrix.indptr[:-1]] // (self.n + self.m)
        matrix = matrix[:, free]
        # Products are quicker when rows of one length come together.
        lengths = np.diff(matrix.indptr)
        kept = np.argsort(lengths, kind="stable")[np.count_nonzero(lengths == 0) :]
        return used[kept], matrix[kept], right[kept], row_layer[kept]


def paces(case: Case, row_layer: NDArray, is_link: NDArray) -> tuple[NDArray, NDArray]:
    """The rows' and the slopes'. A layer's multipliers grow with the levels that it stands for."""
    levels = np.maximum(-np.diff(case.slopes), 0)
    scale = np.maximum(levels, np.sqrt(levels * levels.mean()) + 2)
    between = np.minimum(np.append(scale[0], scale), np.append(scale, scale[-1]))
    row_pace = np.where(is_link, LINK_PACE * between[row_layer + 1], ROW_PACE * scale[row_layer])
    return row_pace, SLOPE_PACE * between


def settled(pushed: NDArray, drag: NDArray) -> NDArray:
    """The slope t with t + drag·c = pushed, where its line touches c·(c + 1)/2 at c = ⌊t⌋."""
    c = pushed // (1 + drag)
    return np.minimum(pushed - drag * c, c + 1)
