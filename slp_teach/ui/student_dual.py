"""A dual solution that a student moves by hand, in exact fractions."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

from slp_teach.core.claims import Number
from slp_teach.support.errors import SlpError
from slp_teach.support.indexed import IndexedGraph


class StudentDual:
    """Starts where the ascent does. Indices are node and edge numbers, and labels from 1."""

    def __init__(self, graph: IndexedGraph) -> None:
        self.graph, self.labels = graph, range(1, graph.n + 1)
        self.alpha = dict.fromkeys(self.labels, Fraction(0))
        self.beta = [Fraction(0)] * graph.n
        self.gamma = [Fraction(1)] * graph.m
        self.delta: dict[tuple[int, int], Fraction] = defaultdict(Fraction)

    @property
    def value(self) -> Fraction:
        return Fraction(sum([*self.alpha.values(), *self.beta, *self.gamma]))

    def load(self, i: int, k: int) -> Fraction:
        return self.beta[i] + sum(self.delta[e, k] for e in self.graph.incident[i])

    def failing_edge_rows(self) -> list[tuple[int, int]]:
        rows = ((e, k) for e in range(self.graph.m) for k in self.labels)
        return [(e, k) for e, k in rows if self.gamma[e] - self.delta[e, k] > k]

    def failing_node_rows(self) -> list[tuple[int, int]]:
        rows = ((i, k) for i in range(self.graph.n) for k in self.labels)
        return [(i, k) for i, k in rows if self.alpha[k] + self.load(i, k) > 0]

    def move_delta(self, e: int, k: int, by: Fraction) -> None:
        if self.delta[e, k] + by < 0:
            raise SlpError("δ cannot go below 0: it is the price of a ≤ row.")
        self.delta[e, k] += by

    def claim(self, claims: Sequence[Number]) -> None:
        """Set every γ, and let the other multipliers follow at the least price."""
        self.gamma, self.beta = [*map(Fraction, claims)], [Fraction(0)] * self.graph.n
        self.fit_delta()
        self.fit_alpha()

    def fit_delta(self) -> None:
        """Choose the least δ with which every edge row holds."""
        for e, gamma in enumerate(self.gamma):
            for k in self.labels:
                self.delta[e, k] = max(Fraction(0), gamma - k)

    def fit_alpha(self) -> None:
        """Choose the highest α with which every node row holds."""
        for k in self.labels:
            self.alpha[k] = -max(self.load(i, k) for i in range(self.graph.n))
