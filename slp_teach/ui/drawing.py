"""A graph as the app holds and saves it: named nodes, their places, and the labels given so far."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import networkx as nx

from slp_teach.core.problem import Node
from slp_teach.core.proofs import Cut
from slp_teach.support import limits
from slp_teach.support.errors import SlpError, check_limit, check_whole
from slp_teach.support.indexed import IndexedGraph, index_graph
from slp_teach.ui.layouts import Point, layout

FORMAT, VERSION = "slp-teach", 1


@dataclass(frozen=True)
class Name:
    """Words for some nodes and edges. A sentence that says them marks those in the picture."""

    text: str
    keys: tuple[str, ...]


@dataclass(frozen=True)
class Drawing:
    graph: IndexedGraph  # its nodes are strings
    xy: list[Point]
    order: tuple[int, ...] = ()  # the nodes that the student has labelled

    @classmethod
    def of(cls, graph: nx.Graph | IndexedGraph, source: nx.Graph | None = None) -> Self:
        """A graph keeps its `pos` attributes; one that is indexed takes them from `source`."""
        indexed = index_graph(graph)
        named = IndexedGraph(list(names_of(indexed.nodes)), indexed.edges)
        return cls(named, layout(indexed, graph if isinstance(graph, nx.Graph) else source))

    @cached_property
    def names(self) -> list[str]:
        return [str(node) for node in self.graph.nodes]

    @cached_property
    def edge_names(self) -> list[str]:
        names = self.names
        dash = "" if all(len(name) == 1 and name.isalpha() for name in names) else "–"
        return [names[i] + dash + names[j] for i, j in self.graph.edges]

    @property
    def completed(self) -> list[int]:
        """The student's labels, and then the other nodes in turn."""
        return self.graph.completed(self.order)

    def node(self, i: int) -> Name:
        return Name(self.names[i], (f"n{i}",))

    def nodes(self, numbers: Iterable[int]) -> list[Name]:
        return [self.node(i) for i in numbers]

    def edge(self, e: int) -> Name:
        return Name(self.edge_names[e], (f"e{e}",))

    def cut(self, cut: Cut) -> Name:
        keys = [f"n{i}" for i in cut.nodes] + [f"e{self.graph.position[e]}" for e in cut.edges]
        return Name("–".join(self.names[i] for i in cut.nodes), tuple(keys))

    def to_json(self) -> dict[str, Any]:
        places = zip(self.names, self.xy, strict=True)
        nodes: list[dict] = [{"id": name, "x": x, "y": y} for name, (x, y) in places]
        for label, i in enumerate(self.order, 1):
            nodes[i]["label"] = label
        edges = [{"source": self.names[i], "target": self.names[j]} for i, j in self.graph.edges]
        return {"format": FORMAT, "version": VERSION, "nodes": nodes, "edges": edges}

    @classmethod
    def from_json(cls, saved: dict[str, Any]) -> Self:
        version = check_whole("The saved work's version", saved.get("version"), least=1)
        if version > VERSION:
            raise SlpError(
                f"This was saved by a newer slp-teach (format {version}). Upgrade first."
            )
        try:
            nodes, links = saved["nodes"], saved["edges"]
            check_drawable(len(nodes), len(links))
            number = {str(node["id"]): i for i, node in enumerate(nodes)}
            edges = [(number[str(e["source"])], number[str(e["target"])]) for e in links]
            xy = [(float(node["x"]), float(node["y"])) for node in nodes]
            labels = sorted((node["label"], i) for i, node in enumerate(nodes) if node.get("label"))
        except SlpError:
            raise
        except KeyError as error:
            raise SlpError(f"The saved work is damaged: it lacks {error}.") from None
        except (TypeError, ValueError, AttributeError, OverflowError):
            raise SlpError("The saved work is damaged: a node or an edge is malformed.") from None
        distinct = {frozenset(edge) for edge in edges if edge[0] != edge[1]}
        faults = {
            "two nodes share a name": len(number) < len(nodes),
            "an edge is a loop or comes twice": len(distinct) < len(edges),
            "a node is off the canvas": not all(abs(c) < 1e6 for point in xy for c in point),
            "its labels are not 1, 2, 3, …": any(k != j for j, (k, _) in enumerate(labels, 1)),
        }
        for fault, found in faults.items():
            if found:
                raise SlpError(f"The saved work is damaged: {fault}.")
        return cls(IndexedGraph(list(number), edges), xy, tuple(i for _, i in labels))


def check_drawable(nodes: int, edges: int) -> None:
    way_out = "slp_teach.solve and slp-teach solve take larger graphs than the app can draw."
    check_limit("That graph has {} nodes", nodes, limits.APP_NODES, way_out)
    check_limit("That graph has {} edges", edges, limits.APP_EDGES, way_out)


def names_of(nodes: list[Node]) -> dict[str, Node]:
    """A distinct text for each node, even where two print alike, as 1 and "1" do."""
    names: dict[str, Node] = {}
    for node in nodes:
        text = name = ",".join(map(str, node)) if isinstance(node, tuple) else str(node)
        copies = 1
        while name in names:
            copies += 1
            name = f"{text} ({copies})"
        names[name] = node
    return names
