"""The languages that were made for graphs: graph6, sparse6, GML, GraphML, GEXF and Graphviz DOT.

networkx parses the first three. Its XML readers expand entities, and skip most nested nodes.
"""

import re
from itertools import chain, product
from xml.etree.ElementTree import Element

import networkx as nx

from slp_teach.graphs.reading.draft import Draft, damaged, shown
from slp_teach.support import limits
from slp_teach.support.errors import SlpError, check_limit

GML = r'(?m)^(?:[ \t]*\w+[ \t]+(?:"[^"\n]*"|[\d.]+))*+[ \t]*graph\s*\['
CODE = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)([?-~]+)")
DOT_TOKEN = re.compile(
    r"""(?P<skip>\s+|//.*|\#.*|/\*(?s:.*?)\*/)
      | "(?P<quoted>(?:[^"\\]++|\\(?s:.))*+)"
      | (?P<keyword>(?i:strict|graph|digraph|subgraph|node|edge))(?![\w\x80-\U0010ffff])
      | (?P<word>-?(?:\.\d+|\d+\.\d*)|(?:-(?=\d))?[\w\x80-\U0010ffff]+)
      | <(?P<html>(?:[^<>]++|<[^<>]*+>)*+)>
      | (?P<mark>--|->|.|\Z)""",
    re.X,
)


def declared_nodes(code: str) -> tuple[int, int]:
    """The number of nodes, and the number of characters that say so."""
    start, stop = (2, 8) if code.startswith("~~") else (1, 4) if code[0] == "~" else (0, 1)
    return sum((ord(c) - 63) << 6 * i for i, c in enumerate(code[start:stop][::-1])), stop


def is_graph6(word: str) -> bool:
    if not (match := CODE.fullmatch(word)):
        return False
    n, used = declared_nodes(match[2])
    padding = 6 * (len(match[2]) - used) - n * (n - 1) // 2  # must be zero bits
    return bool(match[1]) or (n > 1 and 0 <= padding < 6 and (ord(word[-1]) - 63) % 2**padding == 0)


def read_graph6(text: str) -> Draft:
    first, *others = text.split()
    if not (match := CODE.fullmatch(first)):
        raise SlpError("This is not graph6 or sparse6, which use only the characters from ? to ~.")
    if others:
        raise SlpError(f"The file holds {len(others) + 1:,} graphs. Keep the line of one.")
    sparse, code = match.groups()
    n, _ = declared_nodes(code)
    if sparse:
        most_edges = 6 * len(code) // (n.bit_length() + 1)
    else:
        check_limit("The graph6 matrix has {} values", n * (n - 1) // 2, limits.FILE_VALUES)
        most_edges = sum((byte - 63).bit_count() for byte in code.encode())
    draft = Draft.numbered(n, most_edges, first=0)
    decode = nx.from_sparse6_bytes if sparse else nx.from_graph6_bytes
    try:
        draft.edges = list(decode((sparse + code).encode()).edges())
    except (nx.NetworkXError, ValueError, IndexError) as error:
        raise damaged("graph6 text", error) from None
    return draft


def read_gml(text: str) -> Draft:
    if not (opening := re.search(GML, text)):
        raise SlpError("A GML file holds 'graph [', and this one does not.")
    # networkx refuses repeated edges outside a multigraph, and an exponent without a point.
    odd = re.compile(r'("[^"]*")|(?<=\s)(-?\d+)(?=[eE][-+]?\d)')
    body = odd.sub(lambda x: (x[1] or f"{x[2]}.0").replace("\n", " "), text[opening.end() :])
    try:
        lines = "\n" * text.count("\n", 0, opening.end()) + "graph [ multigraph 1 " + body
        graph = nx.parse_gml(lines, label=None)
    except Exception as error:  # networkx lets many kinds through on malformed input
        raise damaged("GML", error) from None
    draft = Draft(dict.fromkeys(map(str, graph)))
    y_down = bool(re.search("yFiles|Cytoscape", text[: opening.end()]))
    for node, data in graph.nodes(data=True):
        draft.labels[str(node)] = str(data.get("label", data.get("name", "")))
        draft.place(str(node), data.get("graphics", data), y_down=y_down)
        draft.place(str(node), data.get("pos"))
    for u, v, data in graph.edges(data=True):
        draft.add_edge(str(u), str(v), graph.is_directed(), "weight" in data or "value" in data)
    return draft


def read_graphml(text: str) -> Draft:
    """Also GEXF, which has the same nodes and edges under a few other names."""
    from defusedxml import DefusedXmlException, ElementTree

    if re.search(r"(?i)<!doctype html|<html", text[:1000]):
        raise SlpError("This is a web page, not a graph. Download the raw file that it shows.")
    check_limit("The file has {} XML tags", text.count("<"), limits.XML_TAGS)
    try:
        root = ElementTree.fromstring(text.lstrip())
    except DefusedXmlException:
        raise SlpError("The XML declares entities, which are not expanded. Remove them.") from None
    except ElementTree.ParseError as error:
        raise damaged("XML", error) from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    if root.tag not in ("graphml", "gexf"):
        raise SlpError(f"Line 1: this XML is {shown(root.tag)}, not GraphML or GEXF.")
    if len(root.findall("graph")) != 1 or root.find(".//hyperedge") is not None:
        raise SlpError("The file must hold one graph, and no hyperedges.")
    draft = Draft()
    keys = {key.get("id"): key.get("attr.name", "").lower() for key in root.iter("key")}

    def attributes(element: Element) -> dict[str, str]:
        return {keys.get(d.get("key"), ""): d.text or "" for d in element.findall("data")}

    for node in root.iter("node"):
        name, data = node.get("id", ""), attributes(node)
        if name in draft.nodes:
            raise SlpError(f"Two nodes have the id {shown(name)}.")
        draft.nodes[name] = None
        # In GraphML a label replaces only a made-up id, and a number is no better a name.
        label = data.get("label") or data.get("name") or ""
        if root.tag == "gexf":
            draft.labels[name] = node.get("label", "")
        elif re.fullmatch(r"[n\d:]+", name):
            label = "" if label.isdecimal() and name.isdecimal() else label
            draft.labels[name] = node.findtext("data//NodeLabel") or label
        draft.place(name, data)
        for place in node.findall("position") + node.findall("data//Geometry")[:1]:
            draft.place(name, place.attrib, y_down=place.tag == "Geometry")
    for graph in root.iter("graph"):
        default = graph.get("edgedefault") or graph.get("defaultedgetype")
        for edge in graph.findall("edge") + graph.findall(".//edges/edge"):
            u, v = edge.get("source", ""), edge.get("target", "")
            directed = edge.get("directed", edge.get("type", default)) in ("true", "directed")
            draft.add_edge(u, v, directed, "weight" in attributes(edge) | edge.attrib)
    return draft


def read_dot(text: str) -> Draft:
    """pydot is far slower, and networkx drops the edges inside its subgraphs."""
    parser = _DotParser(text)
    parser.accept("strict")
    parser.expect("graph", "digraph")
    parser.accept("a name")
    parser.block()
    parser.expect("the end")
    return parser.draft


class _DotParser:
    """Recursive descent over the grammar at graphviz.org/doc/info/lang.html."""

    def __init__(self, text: str) -> None:
        self.tokens = (token for token in DOT_TOKEN.finditer(text) if token.lastgroup != "skip")
        self.token, self.draft = next(self.tokens), Draft()
        self.subgraphs: dict[str, dict[str, None]] = {}

    @property
    def kind(self) -> str:
        plain = self.token.lastgroup in ("keyword", "mark")
        return (self.token[0].lower() or "the end") if plain else "a name"

    def accept(self, *kinds: str) -> bool:
        if found := self.kind in kinds:
            self.token = next(self.tokens, self.token)
        return found

    def expect(self, *kinds: str) -> str:
        token = self.token
        if not self.accept(*kinds):
            line = token.string.count("\n", 0, token.start()) + 1
            cut = "" if token[0] else " The file may be cut short."
            raise SlpError(f"Line {line}: DOT expects {kinds[0]} here.{cut}")
        return token[token.lastgroup or 0].replace("\\\n", "").replace('\\"', '"')

    def name(self) -> str:
        return self.expect("a name") + (self.name() if self.accept("+") else "")

    def block(self) -> dict[str, None]:
        """Read statements in braces, and return the nodes that they mention."""
        members: dict[str, None] = {}
        self.expect("{")
        while not self.accept("}"):
            if self.accept("graph", "node", "edge", ";"):
                self.attributes()
            else:
                members |= self.statement()
        return members

    def statement(self) -> dict[str, None]:
        groups, arrows = [self.group()], []
        while self.kind in ("--", "->"):
            arrows.append(self.expect(self.kind) == "->")
            groups.append(self.group())
        attributes = self.attributes()
        for tails, heads, directed in zip(groups, groups[1:], arrows, strict=False):
            total = len(self.draft.edges) + len(tails) * len(heads)
            check_limit("The file lists at least {} edges", total, limits.EDGES)
            for u, v in product(tails, heads):
                self.draft.add_edge(u, v, directed, "weight" in attributes)
        for node in groups[0] if "pos" in attributes and not arrows else []:
            self.draft.place(node, attributes["pos"].rstrip("!").split(",")[:2])
        return dict.fromkeys(chain(*groups))

    def group(self) -> dict[str, None]:
        if self.accept("subgraph") and self.kind == "a name":
            members = self.subgraphs.setdefault(self.name(), {})
            members |= self.block() if self.kind == "{" else {}
            return members
        if self.kind == "{":
            return self.block()
        members = {}
        while not members or self.accept(","):
            name = self.name()
            if self.accept("="):  # an attribute of the graph
                self.name()
                break
            while self.accept(":"):  # a port
                self.name()
            members[name] = None
            self.draft.nodes[name] = None
        return members

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.name()
                found[key] = self.name() if self.accept("=") else ""
                self.accept(",", ";")
        return found
