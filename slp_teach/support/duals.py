"""Dual solutions as users see them. Multipliers are built only when they are read."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial
from itertools import accumulate
from typing import Any

from slp_teach.core.ascent import ascend
from slp_teach.core.claims import Number, refund
from slp_teach.core.problem import Edge, Node
from slp_teach.core.proofs import Cut, allowance
from slp_teach.support.indexed import IndexedGraph

# Each edge's claim, and the budgets of the labels 1, 2, 3, … as far as they are not 0.
Prices = tuple[list[Number], list[Number]]


def int_if_whole(number: Fraction) -> Number:
    """Return a whole fraction as an int, which prints plainly and adds up faster."""
    return number.numerator if number.denominator == 1 else number


class ByEdge(dict[Edge, Any]):
    """A dict that also finds an edge the other way round."""

    def __missing__(self, edge: Any) -> Any:
        if edge not in self:
            raise KeyError(edge)
        return self[edge[::-1]]

    def __contains__(self, edge: object) -> bool:
        has = super().__contains__
        return has(edge) or (isinstance(edge, tuple) and has(edge[::-1]))

    def get(self, edge: Any, default: Any = None) -> Any:
        return self[edge] if edge in self else default  # noqa: SIM401


class Refunds(Mapping[tuple[Edge, int], Number]):
    """δ[edge, label]. Iterating skips the zeros."""

    def __init__(self, gamma: ByEdge, n: int, cuts: Sequence[Cut]) -> None:
        self._gamma, self._labels, self._live = gamma, range(1, n + 1), live_weights(cuts)

    def __getitem__(self, key: Any) -> Number:
        match key:
            case (edge, k) if edge in self._gamma and k in self._labels:
                return refund(self._gamma[edge] - self._live[frozenset(edge)][k], k)
        raise KeyError(key)

    def __iter__(self) -> Iterator[tuple[Edge, int]]:
        for edge, claim in self._gamma.items():
            below = self._labels[: max(0, math.ceil(claim) - 1)]
            yield from ((edge, k) for k in below if self[edge, k])

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        return repr(dict(self))


@dataclass(eq=False, repr=False)
class Dual:
    """A feasible solution of the dual of F2. `value` is Σα + Σβ + Σγ, less Σ b·w for any cuts."""

    _graph: IndexedGraph
    value: Number
    _source: Prices | Callable[[], Prices]
    numbered_cuts: list[Cut] = field(default_factory=list)

    def __repr__(self) -> str:
        return f"Dual(value={self.value})"

    @cached_property
    def _prices(self) -> Prices:
        return self._source() if callable(self._source) else self._source

    @cached_property
    def gamma(self) -> ByEdge:
        return ByEdge(zip(self._graph.named_edges, self._prices[0], strict=True))

    @cached_property
    def cuts(self) -> list[Cut]:
        return self._graph.named_cuts(self.numbered_cuts)

    @cached_property
    def delta(self) -> Refunds:
        return Refunds(self.gamma, self._graph.n, self.cuts)

    @cached_property
    def alpha(self) -> dict[int, Number]:
        lowered = {k: -budget for k, budget in enumerate(self._prices[1], 1)}
        return {k: lowered.get(k, 0) for k in range(1, self._graph.n + 1)}

    @cached_property
    def beta(self) -> dict[Node, int]:
        return dict.fromkeys(self._graph.nodes, 0)


def live_weights(cuts: Sequence[Cut]) -> dict[frozenset[Node], Counter[int]]:
    """For each edge and label, add up the weights of the live cuts that hold the edge."""
    live: dict = defaultdict(Counter)
    for cut in cuts:
        for edge in cut.edges:
            live[frozenset(edge)][cut.k] += cut.weight
    for weight in live.values():
        for k in reversed(range(1, max(weight))):
            weight[k] += weight[k + 1]
    return live


def best_dual(graph: IndexedGraph, claims: list[Number], triangles: Sequence[Cut] = ()) -> Dual:
    """Give the claims the core's budgets, asking only one of any nodes whose edges are alike."""
    last = max([0, *claims, *(cut.k for cut in triangles)])
    labels, live = range(1, min(graph.n, math.floor(last)) + 1), live_weights(triangles)
    looks: list[tuple[Number, tuple[Number, ...]]] = [(claim, ()) for claim in claims]
    for e, edge in enumerate(graph.edges if triangles else ()):
        looks[e] = claims[e], tuple(live[frozenset(edge)][k] for k in labels)

    def debt(claim: Number, weights: tuple[Number, ...], k: int) -> Number:
        # A node is on two sides of each of its triangles, so each side brings half of the weight.
        w = weights[k - 1] if weights else 0
        return refund(claim - w, k) + Fraction(w, 2) if w else refund(claim, k)

    kinds = {tuple(sorted(looks[e] for e in edges)) for edges in graph.incident}
    budget: list[Number] = [
        max(sum(debt(*look, k) for look in kind) for kind in kinds) for k in labels
    ]
    value = sum(claims) - sum(budget) - allowance(triangles)
    return Dual(graph, value, (claims, budget), list(triangles))


class Ascent:
    """`steps[0]` is the start; each later entry is the dual after one accepted step."""

    def __init__(self, variant: str, graph: IndexedGraph) -> None:
        self.variant, self.indexed = variant, graph
        # The last of the choices gains nothing, and is not taken.
        self.choices = list(ascend(graph.numbered, variant == "extended"))
        values = accumulate((best.gain for best, _ in self.choices[:-1]), initial=graph.m)
        self.steps = [Dual(graph, v, partial(self._after, step)) for step, v in enumerate(values)]
        self.value = int(self.steps[-1].value)

    def __repr__(self) -> str:
        return f"Ascent(variant={self.variant!r}, value={self.value})"

    def _after(self, steps: int) -> Prices:
        """Work out what `take_step` would leave, in time that does not grow with each step."""
        taken = [best for best, _ in self.choices[:steps]]
        # An edge's claim is one more than the last step at which it was active.
        claims = dict.fromkeys(self.indexed.edges, 1)
        for number, _, active in taken:
            if number == steps or taken[number].active is not active:
                claims |= dict.fromkeys(active, number + 1)
        # Each step adds its cap to the budgets of the labels up to its own number.
        caps: list[Number] = [step.cap for step in taken]
        return [*claims.values()], list(accumulate(reversed(caps)))[::-1]
