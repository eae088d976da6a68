"""Find the claims and cuts of one remainder, as the prices of either of two LPs.

`tidy_claims` finds ones that can be read aloud: few cuts, small denominators, alike things alike.

`Levels` is the LP of auto/linked_lp.py, solved to a vertex so that few cuts have a price.
At level k, y says that a node is placed and u that an edge is uncovered. An edge's claim is 1 plus
the prices of the rows that hold one of its u, and a cut's weight is its price. There is no y ≤ 1,
so β never appears. One LP serves every remainder: a case only sets limits on some y.

An engine solves it again and again as rows are added: minimise costs · x, with x ≥ 0.
"""

import math
import random
from collections import Counter
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import accumulate, chain, groupby, islice

import networkx as nx
from pulp import LpAffineExpression, LpProblem

from slp_teach.core.claims import Number
from slp_teach.core.problem import Edge
from slp_teach.core.proofs import ByClaims, Cut, Placed, bound
from slp_teach.solvers.run import Run
from slp_teach.solvers.separation import violated_cliques, violated_cycles
from slp_teach.support.backends import solve_model
from slp_teach.support.duals import int_if_whole
from slp_teach.support.folding import Folded, fold
from slp_teach.support.indexed import index_graph
from slp_teach.support.recognition import from_first
from slp_teach.support.relaxation import prices, weighted_cuts

Solution = tuple[list[float], list[float]]  # the variables' values, and the rows' prices
Limits = Mapping[int, tuple[float, float | None]]  # of some variables, for one solve
PIVOTS = 2_000  # between two looks at the clock
SOURCES = 16  # nodes of each level, around which one round looks for cuts
STALLED = 0.1  # a round of cuts that closes less than this share of what is missing is the last
DENOMINATORS = (*range(1, 15), 20, 24, 60, 100, 1000, 10**6)
TOLLS = (0.1, 0.001)  # on each unit of weight. The higher leaves fewer cuts, but may prove less
FEW = 4  # cuts, which are not worth a search for fewer
ALOUD = 8  # nodes; nor is a larger graph
MOST_LISTED = 250  # cycles, or cliques
MOST_ROWS = 1_600  # of the folded LP; a case gets a quarter, since there are many
Bounded = tuple[int, ByClaims]


class FromScratch:
    """Hands the whole LP to CBC each time, or to HiGHS in a browser."""

    def __init__(self, costs: list[int]) -> None:
        self.problem = LpProblem("levels")
        self.x = [self.problem.add_variable(f"x{j}", 0) for j in range(len(costs))]
        self.problem.setObjective(LpAffineExpression(zip(self.x, costs, strict=True)))

    def add_row(self, terms: Mapping[int, int], least: int) -> None:
        self.problem += LpAffineExpression((self.x[j], a) for j, a in terms.items()) >= least

    def solve(self, run: Run, limits: Limits) -> Solution | None:
        for j, x in enumerate(self.x):
            x.lowBound, x.upBound = limits.get(j, (0, None))
        answer = solve_model(self.problem, run.remaining)
        return ([answer.values[x.name] for x in self.x], answer.duals) if answer.values else None


class WarmStarted:
    """Keeps the LP in OR-Tools' GLOP, whose dual simplex goes on from the last basis."""

    def __init__(self, costs: list[int]) -> None:
        from ortools.linear_solver import pywraplp

        self.glop = pywraplp.Solver.CreateSolver("GLOP")
        self.glop.SetSolverSpecificParametersAsString(
            "use_dual_simplex: true use_preprocessing: false use_scaling: false "
            f"max_number_of_iterations: {PIVOTS}"
        )
        self.x = [self.glop.NumVar(0, math.inf, "") for _ in costs]
        for x, cost in zip(self.x, costs, strict=True):
            self.glop.Objective().SetCoefficient(x, cost)
        self.limited: set[int] = set()

    def add_row(self, terms: Mapping[int, int], least: int) -> None:
        row = self.glop.Constraint(least, math.inf)
        for j, a in terms.items():
            row.SetCoefficient(self.x[j], a)

    def solve(self, run: Run, limits: Limits) -> Solution | None:
        from ortools.linear_solver.linear_solver_pb2 import MPSolutionResponse

        for j in self.limited | limits.keys():
            low, high = limits.get(j, (0, None))
            self.x[j].SetBounds(low, math.inf if high is None else high)
        self.limited = set(limits)
        while self.glop.Solve() != self.glop.OPTIMAL:
            run.report()
            if run.done or self.glop.iterations() < PIVOTS:
                return None
        self.glop.FillSolutionResponseProto(found := MPSolutionResponse())
        return list(found.variable_value), list(found.dual_value)


class Levels:
    def __init__(self, run: Run, last: int) -> None:
        self.run, self.graph, self.last = run, run.graph, last
        n, m = run.graph.n, run.graph.m
        costs, self.random = ([0] * n + [1] * m) * last, random.Random(0)
        try:
            self.lp: FromScratch | WarmStarted = WarmStarted(costs)
        except ImportError:
            self.lp = FromScratch(costs)
        for k in range(1, last + 1):
            self.lp.add_row({self.at(k) + i: -1 for i in range(n)}, -k)
            for i in range(n if k > 1 else 0):
                self.lp.add_row({self.at(k) + i: 1, self.at(k - 1) + i: -1}, 0)
        self.rows: dict[Cut, None] = {}  # the rows after those. An edge is a clique of two nodes
        for k in range(1, last + 1):
            for edge in run.graph.edges if not run.done else ():
                self.add(Cut("clique", edge, k, 0))
        self.x: list[float] = []
        self.prices: list[tuple[Cut, float]] = []

    def at(self, k: int) -> int:
        """Return the column at which level k begins: its y, and then its u."""
        return (k - 1) * (self.graph.n + self.graph.m)

    def add(self, cut: Cut) -> None:
        if cut not in self.rows:
            self.rows[cut], at = None, self.at(cut.k)
            sides = {at + self.graph.n + self.graph.position[edge]: 1 for edge in cut.edges}
            self.lp.add_row({at + i: cut.a for i in cut.nodes} | sides, len(sides) - cut.b)

    def rounds(self, order: list[int], barred: Placed, need: int) -> Iterator[float]:
        """Bound what `order` leaves, if no barred node comes next. Yields after each round."""
        depth, n, before = len(order), self.graph.n, 0.0
        limits: dict = {self.at(k) + i: (1, None) for k, i in enumerate(order, 1)}
        limits |= {self.at(depth + 1) + i: (0, 0) for i in barred}
        edges = sum(1 for edge in self.graph.edges if set(order).isdisjoint(edge))
        while not self.run.done and (solution := self.lp.solve(self.run, limits)):
            self.x, prices = solution
            priced = zip(self.rows, prices[-len(self.rows) :], strict=True)
            self.prices = [(cut, w) for cut, w in priced if w > 1e-9 and cut.k > depth]
            later = range(depth + 1, self.last + 1)
            value = edges + sum(sum(self.x[self.at(k) + n : self.at(k + 1)]) for k in later)
            yield value
            known = len(self.rows)
            if value - before < STALLED * (need - 1 - value) or (barred and value < need - 1.3):
                return
            for k in later:
                self.separate(k)
            if len(self.rows) == known:
                return
            before = value

    def separate(self, k: int) -> None:
        """Add cuts that level k violates. Each of them has a fractional node."""
        graph, level = self.graph, self.x[self.at(k) : self.at(k + 1)]
        y, u = level[: graph.n], level[graph.n :]
        fractional = [i for i in range(graph.n) if 0.01 < y[i] < 0.99]
        sources = self.random.sample(fractional, min(SOURCES, len(fractional)))
        start = [0, *accumulate(map(len, graph.incident))]
        around = start, list(chain(*graph.neighbours)), list(chain(*graph.incident))
        for find in (violated_cliques, violated_cycles) if sources and not self.run.done else ():
            for nodes, edges, a in find(around, y, u, sources, room=3000):
                if len(edges) > len(nodes):
                    self.add(Cut("clique", tuple(sorted(nodes)), k, 0, a))
                else:
                    walk = nx.find_cycle(nx.Graph(graph.edges[e] for e in edges))
                    self.add(Cut("cycle", from_first([i for i, _ in walk]), k, 0))

    def by_share(self, first: int) -> list[int]:
        """Sort the nodes by how far the last solution places them: at level `first`, then later."""
        nodes, width = range(self.graph.n), self.at(2)
        shares = [self.x[self.at(first) + i :: width] for i in nodes]
        return sorted(nodes, key=lambda i: (-round(sum(shares[i][:1]), 6), -sum(shares[i])))

    def step(self, left: nx.Graph, placed: Placed, barred: Placed) -> ByClaims:
        """Turn the last prices into claims and cuts for the remainder, still in floats."""
        raised: dict = Counter()
        weights: dict = Counter()
        for row, price in self.prices:
            cut, edges = what_remains(row, placed)
            for edge in edges:
                raised[frozenset(edge)] += price
            if cut:
                weights[cut._replace(k=min(cut.k - len(placed), len(left)))] += price
        claims = {edge: 1 + raised[frozenset(edge)] for edge in left.edges}
        cuts = [cut._replace(weight=weights[cut]) for cut in sorted(weights, key=lambda c: c.k)]
        return ByClaims(placed, claims, cuts, barred)


def what_remains(row: Cut, placed: Placed) -> tuple[Cut | None, list[Edge]]:
    """Take the placed nodes out of a row. That leaves a cut, or a sum of these edges' own rows."""
    rest = row._replace(nodes=tuple(i for i in row.nodes if i not in placed))
    if row.kind == "clique" or rest == row:
        return (rest if row.a <= len(rest.nodes) - 2 else None), rest.edges
    # A cycle falls apart into paths, and every other edge of a path will do.
    start = next(at for at, i in enumerate(row.nodes) if i in placed)
    stretches = groupby(row.nodes[start:] + row.nodes[:start], key=placed.__contains__)
    paths = [list(nodes) for is_placed, nodes in stretches if not is_placed]
    return None, [edge for path in paths for edge in zip(path[::2], path[1::2], strict=False)]


def tidy_claims(run: Run, left: nx.Graph, placed: Placed, need: int) -> Bounded | None:
    """Find the claims that come nearest to `need`, and of those the ones with the fewest cuts."""
    tries = []
    for proven, step in attempts(run, left, placed):
        tries.append((proven, step))
        if proven >= need and (len(step.cuts) <= FEW or len(left) > ALOUD):
            break
    return max(tries, key=lambda found: (min(found[0], need), -len(found[1].cuts)), default=None)


def attempts(run: Run, left: nx.Graph, placed: Placed) -> Iterator[Bounded]:
    """Yield the best claims without cuts, then with odd cycles, then with cliques too."""
    graph = index_graph(left)
    for cuts in families(graph.numbered.to_networkx()):
        alike = fold(graph, cuts)
        if graph.n * (len(alike.ends) + len(alike.cuts)) > MOST_ROWS / (4 if placed else 1):
            continue
        for toll in TOLLS if cuts else (0,):
            model = Folded(alike, graph.n - 1, toll)
            if run.done or not (answer := solve_model(model.problem, run.remaining)).duals:
                return
            claims, weights = prices(alike, model, answer)
            named = graph.named_cuts(weighted_cuts(weights))
            found = ByClaims(placed, dict(zip(graph.named_edges, claims, strict=True)), named)
            tolls = toll * sum(cut.weight for cut in named)
            goal = math.ceil(graph.m * graph.n + answer.bound + tolls - 1e-4)
            yield simplified(left, rounded(left, found, goal))


def families(graph: nx.Graph) -> Iterator[list[Cut]]:
    """List larger and larger sets of cuts. A family is taken whole, so that it is symmetric."""
    yield []
    if nx.is_bipartite(graph):
        return
    cycles: list[Cut] = []
    for longest in (3, 5, 7):
        found = list(islice(nx.chordless_cycles(graph, longest), MOST_LISTED))
        odd = sorted(from_first(cycle) for cycle in found if len(cycle) % 2)
        if len(found) == MOST_LISTED:
            break
        cycles = [Cut("cycle", nodes, k=0, weight=0) for nodes in odd]
    if cycles:
        yield cycles
    for listing in (nx.enumerate_all_cliques, nx.find_cliques):
        if len(found := list(islice(listing(graph), MOST_LISTED))) < MOST_LISTED:
            large = sorted(tuple(sorted(clique)) for clique in found if len(clique) > 3)
            cliques = [Cut("clique", q, 0, 0, a) for q in large for a in range(1, len(q) - 1)]
            if cliques:
                yield cycles + cliques
            return


def rounded(
    left: nx.Graph, step: ByClaims, goal: int, denominators: tuple[int, ...] = DENOMINATORS
) -> Bounded:
    """Round to the first denominator that reaches the goal, or else to the last."""
    for parts in denominators:
        claims = {edge: nearest(claim, parts) for edge, claim in step.claims.items()}
        cuts = [cut._replace(weight=w) for cut in step.cuts if (w := nearest(cut.weight, parts))]
        if (proven := math.ceil(bound(left, claims, cuts, step.cases))) >= goal:
            break
    return proven, step._replace(claims=claims, cuts=cuts)


def nearest(number: Number | float, parts: int) -> Number:
    return int_if_whole(Fraction(round(number * parts), parts))


def simplified(left: nx.Graph, found: Bounded) -> Bounded:
    """Give all the edges with one claim another edge's claim, wherever the bound stays."""
    proven, step = found
    for old in sorted(set(step.claims.values()), reverse=True):
        others = set(step.claims.values()) - {old}
        whole = {math.floor(old), math.ceil(old)} - {old}
        for new in sorted(others, key=lambda x: (abs(x - old), x))[:2] + sorted(whole):
            claims = {edge: new if claim == old else claim for edge, claim in step.claims.items()}
            if new.denominator <= old.denominator and bound(left, claims, step.cuts) > proven - 1:
                step = step._replace(claims=claims)
                break
    return proven, step
