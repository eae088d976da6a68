"""The default method: better and better labelings and bounds, until they meet or the time is up.

Small graphs get a first pass in plain NumPy, which proves most of them. After that, one core
anneals while the other raises the bound: first by the linked LP, and then by branching.
"""

from functools import cached_property
from typing import TYPE_CHECKING

from slp_teach.core.closed_forms import cover
from slp_teach.solvers.auto import level_bounds
from slp_teach.solvers.auto.anneal import Annealer, offer_greedy
from slp_teach.solvers.auto.gain_search import GainSearch, tables_if_thin
from slp_teach.solvers.auto.kernels import FINDERS, TEACHING, Adjacency, compiled
from slp_teach.solvers.auto.prefix_search import PrefixSearch
from slp_teach.solvers.run import Run, Stop, in_thread
from slp_teach.solvers.separation import violated_cliques
from slp_teach.support.recognition import recognise

if TYPE_CHECKING:
    from slp_teach.solvers.auto.linked_lp import Cutter

SMALL = 150  # nodes; the prefix search seldom finishes on more
WIDEST = 8_000_000  # prefixes × nodes in one layer of the prefix search
CLOSE = 0.02  # an optimality gap that linking the levels may close
SECONDS_PER_EDGE = 3e-6  # to set up the LP and get a first bound from it


def solve(run: Run) -> None:
    plan = Plan(run)
    plan.start()
    for stage in (plan.first_pass, plan.second_pass, plan.last_pass):
        if not run.done:
            stage()


class Plan:
    def __init__(self, run: Run) -> None:
        self.run, self.n = run, run.graph.n
        self.graph = Adjacency(run.graph)

    @cached_property
    def annealer(self) -> Annealer:
        return Annealer(self.run, self.graph, plain=self.n <= TEACHING)

    @cached_property
    def cutter(self) -> "Cutter":
        from slp_teach.solvers.auto.linked_lp import Cutter  # SciPy loads only when it is needed

        return Cutter(self.run, self.graph)

    @cached_property
    def prefixes(self) -> PrefixSearch:
        return PrefixSearch(self.run)

    @cached_property
    def gains(self) -> GainSearch | None:
        tables = tables_if_thin(self.run)
        return GainSearch(self.run, self.graph, tables) if tables else None

    def start(self) -> None:
        run = self.run
        level_bounds.raise_levels(run, level_bounds.by_degrees(self.graph))
        if run.remaining <= 0 and self.n > SMALL:
            return
        if (shape := recognise(run.graph)) is not None:
            run.stage = "closed form"
            run.offer(run.graph.completed(cover(shape)))
            run.raise_bound(run.value)
        else:
            offer_greedy(run, self.graph)

    def first_pass(self) -> None:
        """Everything that needs no compiler."""
        exact = level_bounds.by_every_set(self.run.graph) if self.n <= TEACHING else None
        if exact is not None:
            level_bounds.raise_levels(self.run, exact)
            self.prefixes.search(32)
            self.prefixes.search(512)
            self.search_gains(64, 1024)
            self.prefixes.search(8192)
            return
        self.search_gains(64, 1024)
        level_bounds.bound_by_eigenvalues(self.run, self.graph)
        if self.n > SMALL or self.run.done:
            return
        self.cutter.finders, self.cutter.sources = [violated_cliques], 8
        self.cutter.bound_each_level(rounds=4)
        self.prefixes.search(32)
        if self.n <= TEACHING:
            self.prefixes.search(512)
        else:
            Annealer(self.run, self.graph, plain=True).anneal(arrivals=2, seconds=0.3)
        if self.run.bound > (1 - CLOSE) * self.run.value:
            self.cutter.finders, self.cutter.sources = [], 0
            self.cutter.link_levels(rounds=3)

    def second_pass(self) -> None:
        """Add odd cycles to the LP, and anneal meanwhile."""
        run = self.run
        if self.n <= TEACHING:
            self.cutter.finders, self.cutter.sources = FINDERS, 3
            self.cutter.bound_each_level(rounds=3)
            return
        self.annealer.quench()
        if run.done or run.remaining < SECONDS_PER_EDGE * run.graph.m:
            self.annealer.anneal()
            return
        if self.annealer.plain:  # numba had no time to load, and Python would hog the interpreter
            self.cutter.bound_each_level()
            return
        from slp_teach.solvers.auto.gain_lp import fits

        with in_thread(run, self.annealer.restart_until) as wait:
            cutter = self.cutter
            cutter.finders = [compiled(run, find) for find in FINDERS]
            cutter.sources = max(60, self.n // 8)
            cutter.bound_each_level()
            cutter.link_levels(blocks=16)
            if not fits(run, cutter.lp):
                cutter.link_levels(enough=0.005)
            if not cutter.has_time():
                wait(lambda: run.done)

    def last_pass(self) -> None:
        """Branch on the other core, while this one tries whatever else is left."""
        run = self.run
        with in_thread(run, self.branch) as wait:
            if self.n > TEACHING:
                # The LP may have got here before annealing has had its turn.
                self.annealer.anneal(arrivals=4, seconds=min(5, run.remaining / 2))
            if self.n <= SMALL:
                self.search_widely()
            self.annealer.anneal()
            if not run.done:
                run.stage = "branching"
                wait(lambda: run.done)

    def branch(self, stop: Stop) -> None:
        from slp_teach.solvers.auto import branching, gain_lp

        if gain_lp.fits(self.run, self.cutter.lp):
            branching.Brancher(self.run, self.cutter).search(stop)

    def search_widely(self) -> None:
        """Either search may be the one that suits the graph, so they take turns to widen."""
        for gain_share, prefix_share in ((8, 16), (1, 4), (1, 1)):
            if self.gains:
                self.gains.search(self.gains.widest // gain_share)
            self.prefixes.search(WIDEST // self.n // prefix_share)

    def search_gains(self, *widths: int) -> None:
        for width in widths:
            if not self.run.done and self.gains:
                self.gains.search(width)
