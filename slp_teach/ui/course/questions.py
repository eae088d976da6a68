"""The answers to the course's number exercises, all computed. words/exercises.toml asks them."""

import math
from collections.abc import Callable
from fractions import Fraction
from itertools import accumulate

import networkx as nx
import numpy as np

import slp_teach as slp
from slp_teach.core.claims import bound
from slp_teach.core.models import f2
from slp_teach.core.problem import in_order
from slp_teach.graphs.sweeps import sweep
from slp_teach.solvers.sinnl.benders import benders_cut
from slp_teach.studies.hunt import measure
from slp_teach.support.indexed import index_graph
from slp_teach.ui.course import answers


def _lp(graph: nx.Graph) -> Fraction:
    return Fraction(slp.lp_relaxation(graph).value).limit_denominator(1000)


def _k4_and_triangle() -> nx.Graph:
    return nx.disjoint_union(nx.complete_graph(4), nx.complete_graph(3))


def _gaps_on(n: int) -> int:
    graphs = [index_graph(graph) for graph in sweep("connected", n) if len(graph) == n]
    return sum(lp < optimum - 1e-6 for lp, optimum in measure(graphs))


ANSWERS: dict[str, Callable[[], int | Fraction]] = {
    "1a": lambda: slp.cost(slp.generate("path", 5), in_order(nx.Graph(), "ABCDE")),
    "1b": lambda: slp.cost(slp.generate("star", 6), in_order(nx.Graph(), "BCADEFG")),
    "1c": lambda: 6 + slp.solve(slp.generate("path", 7).subgraph("ABDEFG")).value,
    "2a": lambda: slp.closed_form(slp.generate("path", 20)).value,
    "2b": lambda: bound(nx.path_graph(5), {(0, 1): 3, (1, 2): 2, (2, 3): 2, (3, 4): 3}),
    "2c": lambda: slp.closed_form(slp.generate("perfect_tree", 3, 3)).value,
    "3a": lambda: f2(slp.generate("cycle", 5)).problem.numVariables(),
    "3b": lambda: Fraction(sum(max(0, 6 - sixths) for sixths in accumulate([0, 3, 2, 4])), 6),
    "3c": lambda: benders_cut(3, 6, 8).value,
    "4a": lambda: slp.dual_ascent(slp.example("petersen")).value,
    "4b": lambda: Fraction(np.linalg.solve([[1, 3], [1, 1]], [5, 4])[0]).limit_denominator(1000),
    "4c": lambda: (
        slp.solve(slp.example("spider")).value - slp.dual_ascent(slp.example("spider")).value
    ),
    "5a": lambda: _lp(slp.generate("complete", 5)),
    "5b": lambda: 11 + math.ceil(min(15, 29 / 2, 40 / 3)),
    "5c": lambda: math.ceil(_lp(slp.example("grid5"))),
    "6a": lambda: slp.dual_ascent(slp.example("grid3")).steps[0].value,
    "6b": lambda: answers.levels(slp.example("spider")),
    "7a": lambda: _gaps_on(6),
    "7b": lambda: slp.solve(nx.cubical_graph()).value,
    "8a": lambda: slp.solve(_k4_and_triangle()).value,
    "8b": lambda: _lp(_k4_and_triangle()),
}
