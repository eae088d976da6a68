"""`prove`: find a good labeling, and then bound one remainder after another until none beats it."""

import math
import time
from collections import Counter
from contextlib import suppress
from functools import cached_property

import networkx as nx

from slp_teach.core import proofs
from slp_teach.core.greedy import greedy, swaps
from slp_teach.core.problem import in_order
from slp_teach.core.proofs import ByCases, ByClaims, ByRenaming, Placed, Step, remainder
from slp_teach.solvers.proving.pricing import DENOMINATORS, Bounded, Levels, rounded, tidy_claims
from slp_teach.solvers.run import Progress, Run, watcher
from slp_teach.solvers.solve import load_method
from slp_teach.support import limits
from slp_teach.support.api import dual_ascent
from slp_teach.support.errors import check_seconds
from slp_teach.support.indexed import index_graph
from slp_teach.support.proof import Proof
from slp_teach.support.proof_file import file_names, terms

SMALL = 16  # nodes; up to here every step is tried with tidy claims, and every case is spelled out
TIDY = 40  # nodes; up to here the first step is
SWAPPED = 150  # nodes; up to here the LP's solutions are turned into labelings
MOST_COLUMNS = 120_000  # of the LP
TERMS_A_SECOND = 1_000_000  # that the checker adds up on a slow machine
NONE: Placed = frozenset()


def prove(graph: nx.Graph, time_limit: float = 60, *, progress: Progress | bool = False) -> Proof:
    """Find a labeling, and a proof of a lower bound that `check_proof` accepts.

    Out of time, or after an interrupt, it returns the best so far. `progress` is as in `solve`.

    >>> prove(nx.petersen_graph())
    Proof(value=48, bound=48, steps=20)
    """
    started, seconds = time.monotonic(), check_seconds(time_limit)
    indexed = index_graph(graph)
    with watcher(progress, seconds) as watch:
        search = Search(run := Run(indexed, "prove", seconds, progress=watch, started=started))
        with suppress(KeyboardInterrupt):
            if indexed.m:
                search.start()
        proof = search.proof()
        watch(run.result())
    return proof


class Search:
    def __init__(self, run: Run) -> None:
        self.run, self.graph = run, run.graph.numbered.to_networkx()
        self.steps: dict[Placed, Step] = {NONE: ByClaims(NONE, dict.fromkeys(self.graph.edges, 1))}
        self.bounds = {NONE: run.graph.m}
        self.attempts: dict[Placed, ByClaims] = {}  # the claims that cases took over from
        self.shapes: dict[frozenset, tuple[Placed, list[int]]] = {}
        self.small = sum(map(bool, run.graph.neighbours)) <= SMALL
        self.best = False  # whether a solver says that no labeling is better
        self.share = 0.0  # of the reader's limits, that the steps so far would take

    def start(self) -> None:
        run, graph = self.run, self.run.graph
        run.stage = "finding a labeling"
        self.keep(*self.ascent(self.graph, NONE, "simple"))
        self.find_labeling()
        run.stage = "finding claims and cuts"
        quick = graph.m * graph.max_degree**2 < 1e6 * min(run.remaining, 10)
        if not run.done and quick and graph.n > TIDY and graph.m <= MOST_COLUMNS:
            self.keep(*self.ascent(self.graph, NONE, "extended"))
        self.settle([], 0)

    def proof(self) -> Proof:
        """Keep the steps that the first one rests on, in reading order, and have them checked."""
        run, kept, due = self.run, {}, [NONE]
        while due:
            if (placed := due.pop()) not in kept:
                step = kept[placed] = self.steps[placed]
                cases = proofs.cases(step, remainder(self.graph, placed))
                due += [step.like] if isinstance(step, ByRenaming) else []
                due += [placed | {node} for node in reversed(cases)]
        steps = list(kept.values())
        bounds, value = proofs.check(self.graph, steps), run.graph.cost(run.order)
        short = {s.placed: self.attempts[s.placed] for s in steps if isinstance(s, ByCases)}
        return Proof(value, bounds[NONE], run.elapsed, run.graph, run.order, steps, bounds, short)

    def find_labeling(self) -> None:
        """Ask the default solver, or greedy without NumPy. The search finds any better labeling."""
        run = self.run
        try:
            auto = load_method("auto")
        except ImportError:
            run.offer(run.graph.numbered.order_of(greedy(self.graph)))
            return
        seconds = min(run.remaining / 4, 10)
        solver = Run(run.graph, "auto", seconds, progress=lambda best: run.offer(best.order))
        try:
            auto(solver)
        finally:
            solver.stopped, self.best = True, solver.bound == solver.value
            run.offer(solver.order)

    def ascent(self, left: nx.Graph, placed: Placed, variant: str) -> Bounded:
        """Take the claims of the dual ascent's last step that can be checked in good time."""
        most = min(limits.PROOF_TERMS / 4, TERMS_A_SECOND * max(0.1, self.run.remaining / 2))
        dual = dual_ascent(left, variant).steps[: 1 + int(most / (1 + len(left.edges)))][-1]
        return int(dual.value), ByClaims(placed, dict(dual.gamma))

    @cached_property
    def levels(self) -> Levels | None:
        graph = self.run.graph
        # No good labeling needs many more labels to cover the edges than the best one does.
        last = min(graph.n, graph.staircase(self.run.order).index(0) + 3)
        return Levels(self.run, last) if last * (graph.n + graph.m) <= MOST_COLUMNS else None

    @cached_property
    def name_bytes(self) -> int:
        return 10 + max(len(ascii(name)) for name in file_names(self.run.graph.nodes))

    def keep(self, bound: int, step: Step) -> None:
        """Take a step if it proves more. The search ends before its file could be refused."""
        if bound <= self.bounds.get(step.placed, -math.inf):
            return
        self.bounds[step.placed], self.steps[step.placed] = bound, step
        self.run.raise_bound(self.bounds[NONE])
        if step.placed:
            claims, cuts = step[1:3] if isinstance(step, ByClaims) else ({}, [])
            names = 2 * len(self.graph) + 2 * len(claims) + sum(5 + len(cut.nodes) for cut in cuts)
            self.share += max(
                1 / limits.PROOF_STEPS,
                names * self.name_bytes / limits.PROOF_BYTES,
                terms(self.run.graph, step) / limits.PROOF_TERMS,
            )
            self.run.stopped |= self.share > 0.75

    def need(self, spent: int) -> int:
        return self.run.value - spent

    def settled(self, placed: Placed, spent: int) -> bool:
        return self.bounds.get(placed, -math.inf) >= self.need(spent)

    def settle(self, order: list[int], spent: int) -> None:
        """Show that what `order` leaves costs enough, after `spent` for the staircase so far."""
        placed, run = frozenset(order), self.run
        if self.settled(placed, spent) or (run.done and placed in self.steps):
            return
        left = remainder(self.graph, placed)
        if not isinstance(self.steps.get(placed), ByClaims | ByCases):
            run.stage = f"trying cases: {len(self.steps)} steps"
            run.offer(run.graph.completed(order))
            edges, nodes = shape(left)
            like, theirs = self.shapes.get(edges, (None, []))
            if like and self.settled(like, spent):
                renaming = dict(sorted(zip(nodes, theirs, strict=True)))
                return self.keep(self.bounds[like], ByRenaming(placed, like, renaming))
            self.bounds.pop(placed, None)
            self.keep(*self.ascent(left, placed, "simple"))
            self.shapes[edges] = placed, nodes
        tidy = left and not run.done and (self.small or (not order and len(left) <= TIDY))
        if tidy and (found := tidy_claims(run, left, placed, self.need(spent))):
            self.keep(*found)
        if not (self.settled(placed, spent) or run.done) and self.levels:
            self.branch(self.levels, order, spent, left)

    def branch(self, levels: Levels, order: list[int], spent: int, left: nx.Graph) -> None:
        """Try the LP. While it falls short, give a case to the node that it would place next."""
        placed, run, m = frozenset(order), self.run, len(left.edges)
        # Another order of the same nodes may have settled some cases already.
        cases = [i for i in left if not self.small and self.settled(placed | {i}, spent + m)]
        while len(cases) < len(left):
            if len(order) + 1 < levels.last and not (self.small and cases):
                self.try_levels(levels, order, spent, left, cases)
            if self.settled(placed, spent) or (run.done and not (self.small and cases)):
                return
            likely = levels.by_share(len(order) + 1) if not self.small else list(left)
            cases.append(next(node for node in likely if node in left and node not in cases))
            self.settle([*order, cases[-1]], spent + m)
        if isinstance(attempt := self.steps[placed], ByClaims):
            self.attempts[placed] = attempt
        self.keep(m + min(self.bounds[placed | {node}] for node in cases), ByCases(placed))

    def try_levels(
        self, levels: Levels, order: list[int], spent: int, left: nx.Graph, cases: list[int]
    ) -> None:
        """Bound the remainder by rounds of the LP, given that none of `cases` comes next."""
        placed, barred, m = frozenset(order), frozenset(cases), len(left.edges)
        for value in levels.rounds(order, barred, self.need(spent)):
            if not (self.best or cases) and len(self.graph) <= SWAPPED:
                labeling = in_order(self.graph, [*order, *levels.by_share(len(order) + 1)])
                list(swaps(self.graph, labeling))
                self.run.offer(self.run.graph.numbered.order_of(labeling))
            goal = min(math.ceil(value - 1e-3), self.need(spent))
            if goal == self.need(spent) or not (order or cases):
                few = DENOMINATORS if len(self.graph) <= TIDY else DENOMINATORS[-2:]
                bound, step = rounded(left, levels.step(left, placed, barred), goal, few)
                self.keep(min([bound, *(m + self.bounds[placed | {i}] for i in cases)]), step)
            if self.settled(placed, spent):
                return


def shape(graph: nx.Graph) -> tuple[frozenset, list[int]]:
    """Order the nodes by their surroundings, and return the edges in those places, and the order.

    Graphs with the same edges there are renamings of each other. A rare renaming is missed.
    """
    colour, count = dict.fromkeys(graph, 0), 0
    while count < len(graph):
        colour = {i: hash((colour[i], *sorted(colour[j] for j in graph[i]))) for i in graph}
        times = Counter(colour.values())
        if len(times) <= count:  # nothing split, so single out one of some nodes that look alike
            colour[min(graph, key=lambda i: (times[colour[i]] == 1, colour[i]))] += 1
        count = max(count + 1, len(times))
    nodes = sorted(graph, key=colour.__getitem__)
    place = {node: at for at, node in enumerate(nodes)}
    return frozenset(frozenset((place[i], place[j])) for i, j in graph.edges), nodes
