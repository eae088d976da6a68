"""Read a proof from a file or from plain data, for core/proofs.py to check."""

import json
import math
import os
import re
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache, partial
from numbers import Integral, Real
from reprlib import repr as brief
from typing import Any

import networkx as nx

from slp_teach.core.claims import Number
from slp_teach.core.problem import Labeling, Node
from slp_teach.core.proofs import ByCases, ByClaims, ByRenaming, Cut, Flaw, Step, check, require
from slp_teach.support import limits
from slp_teach.support.duals import int_if_whole
from slp_teach.support.errors import SlpError, check_limit
from slp_teach.support.indexed import IndexedGraph, index_graph

HEADER = {"format": "slp-teach-proof", "version": 1}
HUGE = 10**limits.PROOF_DIGITS
DIGITS = f"[0-9]{{1,{limits.PROOF_DIGITS}}}"
FRACTION = re.compile(rf"-?{DIGITS}(\.{DIGITS}|/(?!0+$){DIGITS})?")


def check_proof(graph: nx.Graph, proof: Any) -> int:
    """Return the lower bound that a proof shows for this graph, or raise if it has a flaw.

    `proof` is what `prove` returns, a file's path, or the file's content as Python data.

    >>> triangle = {"cycle": [0, 1, 2], "k": 1, "weight": "1/2"}
    >>> check_proof(nx.cycle_graph(3), {"steps": [{"claims": 2, "cuts": [triangle]}]})
    4
    """
    return checked(index_graph(graph), proof)[0]


def checked(graph: IndexedGraph, proof: Any, progress: bool = False) -> tuple[int, Labeling | None]:
    """Return a proof's bound, and its labeling if it has one. `progress` shows a bar."""
    try:
        data = load(proof) if isinstance(proof, str | os.PathLike) else proof
        steps, labeling = Reader(graph).proof(getattr(data, "data", data))
        watch: Any = iter
        if progress:
            from tqdm import tqdm

            watch = partial(tqdm, desc="Checking", unit=" steps", leave=False)
        return check(graph.to_networkx(), steps, watch)[frozenset()], labeling
    except Flaw as flaw:
        raise SlpError(str(flaw)) from None
    except RecursionError:
        raise SlpError("The proof's lists are nested too deeply.") from None


def load(path: str | os.PathLike) -> Any:
    def once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        require(len(found := dict(pairs)) == len(pairs), "an object has the same key twice")
        return found

    def whole(text: str) -> int:
        require(bool(FRACTION.fullmatch(text)), f"a number has over {limits.PROOF_DIGITS} digits")
        return int(text)

    try:
        with open(path, "rb") as file:
            content = file.read(limits.PROOF_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise SlpError(f"Cannot read the proof {brief(os.fspath(path))}: {reason}.") from None
    check_limit("The proof's file has at least {} bytes", len(content), limits.PROOF_BYTES)
    try:
        data = json.loads(content, object_pairs_hook=once_each, parse_int=whole)
    except ValueError as error:
        raise SlpError(f"The proof's file is not JSON that we can read: {error}.") from None
    named = isinstance(data, dict) and data.keys() >= HEADER.keys()
    require(named, f"This file is not a proof, which begins with {json.dumps(HEADER)[1:-1]}.")
    return data


def file_names(nodes: list[Node]) -> list[Any]:
    """Name each node in a way that JSON can hold. Nodes that print alike get their place too."""

    def name(node: Any) -> Any:
        if isinstance(node, tuple):
            return tuple(map(name, node))
        if isinstance(node, Integral) and abs(int(node)) < HUGE:
            return int(node)
        if isinstance(node, str) or (isinstance(node, float) and math.isfinite(node)):
            return node
        if isinstance(node, frozenset):  # its own order changes from run to run
            return f"<set of {sorted(map(name, node), key=repr)}>"
        return f"<{re.sub(' at 0x[0-9a-fA-F]+', '', repr(node))}>"

    names = list(map(name, nodes))
    times = Counter(names)
    return [name if times[name] == 1 else f"{name} #{i}" for i, name in enumerate(names, 1)]


class Reader:
    """Turns data into steps on a graph's nodes. It checks their form and size, not their truth."""

    def __init__(self, graph: IndexedGraph) -> None:
        self.graph = graph
        # The app names every node by text, so "1" may stand for 1 unless the graph has both.
        texts = Counter(map(str, graph.nodes))
        self.by_text = {str(node): node for node in graph.nodes if texts[str(node)] == 1}
        self.known = dict(zip(file_names(graph.nodes), graph.nodes, strict=True))
        self.known |= {node: node for node in graph.nodes}

    def proof(self, data: Any) -> tuple[list[Step], Labeling | None]:
        where = "The proof"
        try:
            data = HEADER | record(data, "it", {"steps"}, {*HEADER, "labeling"})
            for key, ours in HEADER.items():
                same = type(data[key]) is type(ours) and data[key] == ours
                require(same, f"its {key} is {brief(data[key])}, and we read only {ours!r}")
            listed, steps, labeling, total = items(data["steps"]), [], None, 0
            check_limit("it has {} steps", len(listed), limits.PROOF_STEPS)
            for at, step in enumerate(listed, 1):
                where = f"Step {at} of the proof"
                steps.append(self.step(step))
                total += terms(self.graph, steps[-1])
                check_limit("by here there are {} terms to add", total, limits.PROOF_TERMS)
            if "labeling" in data:
                where = "The proof's labeling"
                labeling = table(data["labeling"], self.node, whole_number)
                self.graph.order_of(labeling)
        except ValueError as flaw:
            raise Flaw(f"{where}: {str(flaw).rstrip('.')}.") from None
        return steps, labeling

    def step(self, data: Any) -> Step:
        keys = {"placed", "claims", "cuts", "cases", "like", "renaming"}
        data = record(data, "a step", set(), keys)
        placed, reason = self.placed(data.pop("placed", [])), data.keys()
        if reason == {"cases"}:
            require(data["cases"] is True, f"'cases' must be true, not {brief(data['cases'])}")
            return ByCases(placed)
        if reason == {"like", "renaming"}:
            renaming = table(data["renaming"], self.node, self.node)
            return ByRenaming(placed, self.placed(data["like"]), renaming)
        ways = "'claims' with any 'cuts', or 'cases', or 'like' with 'renaming'"
        require(reason - {"cuts", "cases"} == {"claims"}, f"it needs one reason: {ways}")
        if isinstance(data["claims"], Mapping | list | tuple):
            claims = table(data["claims"], lambda edge: tuple(map(self.node, pair(edge))), number)
        else:
            edges = (edge for edge in self.graph.named_edges if placed.isdisjoint(edge))
            claims = dict.fromkeys(edges, number(data["claims"]))
        cuts = [self.cut(cut) for cut in items(data.get("cuts", []))]
        common = 1
        for parts in {x.denominator for x in [*claims.values(), *(cut.weight for cut in cuts)]}:
            common = math.lcm(common, parts)
            require(common < HUGE, f"its common denominator has over {limits.PROOF_DIGITS} digits")
        return ByClaims(placed, claims, cuts, self.placed(data.get("cases", [])))

    def cut(self, data: Any) -> Cut:
        kind = "clique" if isinstance(data, Mapping) and "clique" in data else "cycle"
        data = record(data, "a cut", {kind, "k", "weight"}, {"a"})
        nodes, a = tuple(map(self.node, items(data[kind]))), whole_number(data.get("a", 1))
        return Cut(kind, nodes, whole_number(data["k"]), number(data["weight"]), a)

    def placed(self, data: Any) -> frozenset[Node]:
        nodes = frozenset(map(self.node, items(data)))
        require(len(nodes) == len(data), "it lists a node twice")
        return nodes

    def node(self, data: Any) -> Node:
        try:
            name = frozen(data)
            node = self.known[name] if name in self.known else self.by_text[str(name)]
            if isinstance(node, bool) or not isinstance(data, bool):
                return node
        except (KeyError, TypeError):
            pass
        raise Flaw(f"the graph has no node {brief(data)}")


def frozen(data: Any) -> Any:
    return tuple(map(frozen, data)) if isinstance(data, list) else data


def terms(graph: IndexedGraph, step: Step) -> int:
    """Count about how many terms the checker adds up for a step, and for building its remainder."""
    claims, cuts = (step.claims, step.cuts) if isinstance(step, ByClaims) else ({}, ())
    labels = min(graph.n, math.ceil(max([1, *claims.values(), *(cut.k for cut in cuts)])))
    sizes = [len(cut.nodes) ** (2 if cut.kind == "clique" else 1) for cut in cuts]
    return max(1, labels) * (len(claims) + sum(sizes)) + 10 * (graph.n + graph.m)


def record(data: Any, what: str, needed: set[str], optional: set[str]) -> dict[str, Any]:
    if not isinstance(data, Mapping):
        raise Flaw(f"{what} must be a dict, not {brief(data)}")
    for key in data:
        if key not in needed and key not in optional:
            raise Flaw(f"{what} has the key {brief(key)}, not one of {sorted(needed | optional)}")
    for key in sorted(needed):
        require(key in data, f"{what} lacks {key!r}")
    return dict(data)


def items(data: Any) -> list[Any]:
    if not isinstance(data, list | tuple | set | frozenset):
        raise Flaw(f"expected a list, not {brief(data)}")
    return list(data)


def pair(data: Any) -> list[Any]:
    if len(items(data)) != 2:
        raise Flaw(f"expected a pair, not {brief(data)}")
    return items(data)


def table(data: Any, key: Any, value: Any) -> dict[Any, Any]:
    """Read a dict, or the list of pairs that stands for one in JSON."""
    found = {}
    for left, right in data.items() if isinstance(data, Mapping) else map(pair, items(data)):
        if (read := key(left)) in found:
            raise Flaw(f"{brief(left)} is listed twice")
        found[read] = value(right)
    return found


def number(data: Any) -> Number:
    """Read a number exactly. Any claims and weights are valid, so a float may be tidied."""
    if isinstance(data, str) and FRACTION.fullmatch(data):
        return fraction(data)
    if isinstance(data, Real) and not isinstance(data, bool) and abs(data) < HUGE:
        tidied = Fraction(data).limit_denominator(10**6) if isinstance(data, float) else data
        return fraction(str(tidied))
    rule = f"a number such as 3 or '7/2', of up to {limits.PROOF_DIGITS} digits"
    raise Flaw(f"expected {rule}, not {brief(data)}")


@lru_cache(maxsize=4096)
def fraction(text: str) -> Number:
    return int_if_whole(Fraction(text))


def whole_number(data: Any) -> int:
    if not isinstance(exact := number(data), int):
        raise Flaw(f"expected a whole number, not {brief(data)}")
    return exact
