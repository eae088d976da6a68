"""Claims and cuts that can be read aloud: few cuts, small denominators, alike things alike."""

import math
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

import networkx as nx

from slp_teach.core.claims import Number
from slp_teach.core.proofs import ByClaims, Cut, Placed, bound
from slp_teach.solvers.run import Run
from slp_teach.support.backends import solve_model
from slp_teach.support.duals import int_if_whole
from slp_teach.support.folding import Folded, fold
from slp_teach.support.indexed import index_graph
from slp_teach.support.recognition import from_first
from slp_teach.support.relaxation import prices, weighted_cuts

DENOMINATORS = (*range(1, 15), 20, 24, 60, 100, 1000, 10**6)
TOLLS = (0.1, 0.001)  # on each unit of weight. The higher leaves fewer cuts, but may prove less
FEW = 4  # cuts, which are not worth a search for fewer
ALOUD = 8  # nodes; nor is a larger graph
MOST_LISTED = 250  # cycles, or cliques
MOST_ROWS = 1_600  # of the folded LP; a case gets a quarter, since there are many
Bounded = tuple[int, ByClaims]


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
