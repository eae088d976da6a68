"""What the paper's methods record for the player. Plain data that imports no solver.

Nodes and edges are the numbers of `IndexedGraph`. Labels count from 1, and an order lists the
nodes by label. `seconds` counts from the call of `solve`. A trace is valid at every moment, so
an interrupted run has one too.
"""

from dataclasses import dataclass, field
from typing import Generic, Literal, NamedTuple, TypeVar

from slp_teach.support import limits

Event = TypeVar("Event")


@dataclass
class Trace(Generic[Event]):
    events: list[Event] = field(default_factory=list)  # in the order they happened
    cut: bool = False  # there were more than `limits.TRACE_EVENTS`, and the rest are missing

    def add(self, event: Event) -> None:
        if len(self.events) < limits.TRACE_EVENTS:
            self.events.append(event)
        else:
            self.cut = True


class Incumbent(NamedTuple):
    """A labeling cheaper than any before it."""

    seconds: float
    order: list[int]
    value: int
    # "start": greedy and local search. "lp-guided": the assignment nearest to an LP solution,
    # then local search. "lp": an LP solution that was integral. "search": CP-SAT.
    source: Literal["start", "lp-guided", "lp", "search"]


# greedy


class Pick(NamedTuple):
    """The next label goes to `node`."""

    node: int
    degree: int  # its edges to unlabelled nodes; no unlabelled node has more
    cost: int  # of the edges covered so far, these included


class Swap(NamedTuple):
    """Two nodes trade labels."""

    down: int  # the node that moves to the smaller label
    up: int  # the node that moves to the larger label
    cost: int  # of the whole labeling afterwards


class GreedyTrace(Trace[Pick | Swap]):
    """A pick for each node, then the swaps."""


# f1 and f2


class Violation(NamedTuple):
    """A row that the LP breaks: a triangle's, by left > right, or an edge's in F1, by left < right.

    triangle    left = Σ d and right = 1 + Σ x, over its edges, its nodes and the labels 1..k
    edge        left = θ_e and right = k − Σ_{l<k} (k − l)(x_i^l + x_j^l)
    """

    nodes: tuple[int, ...]
    edges: tuple[int, ...]
    k: int
    left: float
    right: float


class CutRound(NamedTuple):
    """One LP at the root, and the cuts that its solution violates."""

    bound: float  # the LP's value before these cuts
    cuts: int  # 0 in the last round, whose bound is the root bound
    worst: Violation | None  # the most violated; None if there are no cuts


class Decision(NamedTuple):
    """What a child adds to its parent: the label of `node`, `relation`, `label`."""

    node: int
    relation: Literal["≤", ">", "=", "≠"]  # GUB branching gives ≤ and >; one variable, = and ≠
    label: int


class NodeOpened(NamedTuple):
    """A search node is made. It is still open until a `NodeClosed` has its id."""

    id: int  # the root is 1
    parent: int | None  # None at the root
    decision: Decision | None  # None at the root


Outcome = Literal["branched", "pruned", "integral"]


class NodeClosed(NamedTuple):
    """A search node is settled. If it branched, its children are opened next."""

    id: int
    # "pruned": its bound, rounded up, reaches the incumbent's value. "integral": its LP solution is
    # a labeling.
    outcome: Outcome
    bound: float  # its own; its parent's if it was not visited
    visited: bool  # False if a better incumbent pruned it before its LP was solved
    lower_bound: int  # of the whole search, at this moment
    value: int  # of the incumbent, at this moment


@dataclass
class SearchTrace(Trace[Incumbent | CutRound | NodeOpened | NodeClosed]):
    """Branch-and-cut. The totals cover the whole run, even when the events were cut."""

    root_bound: float | None = None  # the last LP value at the root; None before the first
    nodes: int = 0  # search nodes visited
    cuts: int = 0  # triangle inequalities or F1's rows separated, at any node


# lagrangian


class Iteration(NamedTuple):
    """One subgradient step."""

    bound: float  # the relaxation's value at these multipliers; it can fall
    best_bound: float  # the highest so far
    value: int  # of the incumbent
    step: float  # μ, by which the subgradient is multiplied; 0 where the method stops


class Snapshot(NamedTuple):
    """The multipliers δ that gave the bound of `events[iteration]`."""

    iteration: int
    delta: list[list[float]]  # a row for each block of edges, a column for each block of labels
    order: list[int]  # the incumbent


@dataclass
class LagrangianTrace(Trace[Iteration]):
    """Every iteration, and at most 100 evenly spread snapshots, the first and last among them."""

    snapshots: list[Snapshot] = field(default_factory=list)
    # A cell of a snapshot is the mean over this many consecutive edges and labels (fewer in the
    # last row and column), which keeps it within 60 × 40. With both 1, nothing is averaged.
    edges_per_row: int = 1
    labels_per_column: int = 1
    triangles: int = 0  # whose inequalities are relaxed too
    # Why it ended; empty if it was interrupted.
    ending: Literal["", "optimal", "iterations", "step", "subgradient", "time"] = ""
