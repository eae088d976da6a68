"""What a parser has found so far, the simple graph that it comes to, and the reader's words."""

import math
import re
import tomllib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from importlib.resources import files
from typing import Any
from unicodedata import normalize

import networkx as nx

from slp_teach.support import limits
from slp_teach.support.errors import SlpError, check_limit, count, notify
from slp_teach.support.indexed import notify_dropped
from slp_teach.support.waiting import tracked

Name = Any  # a str, or an int where the format numbers its nodes
WORDS = tomllib.loads((files(__package__) / "words.toml").read_text(encoding="utf-8"))
MESSAGES: dict[str, str] = WORDS["messages"]
INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")


def shown(text: object) -> str:
    """Part of the input, short enough and on one line."""
    text = str(text).strip()
    return repr(text if len(text) <= 40 else text[:39] + "…")


def damaged(kind: str, cause: Exception) -> SlpError:
    reason = " ".join(str(cause).split())[:120].rstrip(".") or type(cause).__name__
    return SlpError(f"The {kind} is damaged or cut short: {reason}.")


@dataclass(eq=False)
class Draft:
    nodes: dict[Name, None] = field(default_factory=dict)  # a set that keeps its order
    edges: list[tuple[Name, Name]] = field(default_factory=list)
    both_ends: bool = False  # each edge may be listed twice, as in a symmetric matrix
    directions: int = 0
    weights: int = 0
    labels: dict[Name, str] = field(default_factory=dict)
    positions: dict[Name, tuple[float, float]] = field(default_factory=dict)
    format: str = ""
    lines: str = ""  # those that it was read from, in words
    sides: set[int] = field(default_factory=set)  # the counts of nodes, in two-mode data
    doubt: float = 0  # how much it leaves unexplained
    objections: list[str] = field(default_factory=list)  # why this reading should not be taken
    guesses: list[str] = field(default_factory=list)  # what it assumed, for the user to check

    @classmethod
    def numbered(cls, n: int, m: int = 0, *, first: int = 1, both_ends: bool = False) -> "Draft":
        check_limit("The file declares {} nodes", n, limits.NODES)
        check_limit("The file declares {} edges", m, limits.EDGES)
        return cls(dict.fromkeys(range(first, first + n)), both_ends=both_ends)

    def add_edge(self, u: Name, v: Name, directed: bool = False, weighted: bool = False) -> None:
        self.nodes[u] = self.nodes[v] = None
        self.edges.append((u, v))
        if len(self.edges) > limits.EDGES:
            check_limit("The file lists at least {} edges", len(self.edges), limits.EDGES)
        if u != v:
            self.directions += directed
            self.weights += weighted

    def place(self, node: Name, where: Any, *, y_down: bool = False) -> None:
        """Keep the position if it is one: a drawing is never a reason to refuse a graph."""
        with suppress(TypeError, ValueError, OverflowError):
            match where:
                case {"x": x, "y": y} | [x, y] if all(math.isfinite(float(v)) for v in (x, y)):
                    self.positions[node] = float(x), 0.0 - float(y) if y_down else float(y)

    def mark_unmatched_as_directed(self) -> None:
        """For a matrix: unless it is symmetric or triangular, its entries are arcs."""
        order = {node: i for i, node in enumerate(self.nodes)}
        arcs = [(u, v) for u, v in self.edges if u != v]
        if len({order[u] < order[v] for u, v in arcs}) == 2 and not self.is_symmetric():
            self.directions = len(arcs)

    def is_symmetric(self) -> bool:
        arcs = set(tracked(self.edges, "Comparing edges"))
        return all((v, u) in arcs for u, v in arcs)

    def rename(self, new: Callable[[str], str]) -> None:
        name = {node: new(node) for node in self.nodes}
        self.nodes = dict.fromkeys(name.values())
        self.edges = [(name[u], name[v]) for u, v in self.edges]

    @cached_property
    def simple_edges(self) -> set[tuple[Name, Name]]:
        edges = tracked(self.edges, "Checking edges")
        return {(u, v) if u < v else (v, u) for u, v in edges if u != v}

    @cached_property
    def redundant(self) -> int:
        """The number of loops and duplicates. Listing an edge from both ends may make none."""
        arcs = {(u, v) for u, v in self.edges if u != v}
        mirrored = self.both_ends or self.is_symmetric()
        return len(self.edges) - len(arcs if mirrored else self.simple_edges)

    @property
    def size(self) -> str:
        return f"{count(len(self.nodes), 'node')} and {count(len(self.simple_edges), 'edge')}"

    def is_same_graph(self, other: "Draft") -> bool:
        return self.size == other.size and self.simple_edges == other.simple_edges

    def graph(self) -> nx.Graph:
        check_limit("The file has {} nodes", len(self.nodes), limits.NODES)
        if not self.nodes:
            raise SlpError("The file or text holds no nodes.")
        name = self.names()
        graph = nx.empty_graph(name.values())
        edges = [(name[u], name[v]) for u, v in self.edges if u != v]
        graph.add_edges_from(tracked(edges, "Building the graph"))
        spread = len(set(self.positions.values())) > 1 or len(name) == 1
        if spread and self.positions.keys() == name.keys():
            nx.set_node_attributes(graph, {name[u]: xy for u, xy in self.positions.items()}, "pos")
        mirrored = self.both_ends and self.is_symmetric()
        duplicates = len(edges) - graph.size() * (1 + mirrored)
        weights = (self.weights + 1) // 2 if mirrored else self.weights
        seen: dict[str, str] = {}
        for node in (node for node in graph if isinstance(node, str)):
            twin = seen.setdefault(normalize("NFKC", node).casefold().replace(" ", ""), node)
            if twin != node:
                pair = f"{shown(twin)} and {shown(node)} differ only in case or spacing"
                notify(f"{pair}, and were read as two nodes.")
                break
        notify_dropped(len(self.edges) - len(edges), duplicates, self.directions, weights)
        return graph

    def names(self) -> dict[Name, Name]:
        """Labels if they tell all nodes apart, else ids; ints if all are whole numbers."""
        names = [" ".join(self.labels.get(node, "").split()) for node in self.nodes]
        if not all(names) or len(set(names)) < len(names):
            names = [str(node) for node in self.nodes]
        if all(map(INTEGER.fullmatch, names)):
            return dict(zip(self.nodes, map(int, names), strict=True))
        for name in names:
            if not name or re.search("[\0-\x08\x0b-\x1f\ud800-\udfff]", name):
                raise SlpError(f"The node name {shown(name)} is empty or is not text.")
        return dict(zip(self.nodes, names, strict=True))
