"""Formats that a library parses, once they are checked and tidied.

networkx parses graph6, sparse6 and GML. Its XML readers expand entities and skip most nested nodes.
"""

import re
from xml.etree.ElementTree import Element

import networkx as nx

from slp_teach.graphs.reading.draft import Draft, damaged, shown
from slp_teach.support import limits
from slp_teach.support.errors import SlpError, check_limit

GML = r'(?m)^(?:[ \t]*\w+[ \t]+(?:"[^"\n]*"|[\d.]+))*+[ \t]*graph\s*\['
CODE = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)([?-~]+)")


def declared_nodes(code: str) -> tuple[int, int]:
    """The number of nodes, and the number of characters that say so."""
    start, stop = (2, 8) if code.startswith("~~") else (1, 4) if code[0] == "~" else (0, 1)
    return sum((ord(c) - 63) << 6 * i for i, c in enumerate(code[start:stop][::-1])), stop


def is_graph6(word: str) -> bool:
    match = CODE.fullmatch(word)
    if not match:
        return False
    n, used = declared_nodes(match[2])
    padding = 6 * (len(match[2]) - used) - n * (n - 1) // 2  # must be zero bits
    return bool(match[1]) or (n > 1 and 0 <= padding < 6 and (ord(word[-1]) - 63) % 2**padding == 0)


def read_graph6(text: str) -> Draft:
    first, *others = text.split()
    match = CODE.fullmatch(first)
    if not match:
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
    opening = re.search(GML, text)
    if not opening:
        raise SlpError("A GML file holds 'graph [', and this one does not.")
    # networkx refuses repeated edges outside a multigraph, and an exponent without a point.
    body = re.sub(r'("[^"]*")|(?<=\s)(-?\d+)(?=[eE][-+]?\d)', _plain, text[opening.end() :])
    try:
        lines = "\n" * text.count("\n", 0, opening.end()) + "graph [ multigraph 1 " + body
        graph = nx.parse_gml(lines, label=None)
    except Exception as error:  # networkx lets many kinds through on malformed input
        raise damaged("GML", error) from None
    draft = Draft(dict.fromkeys(map(str, graph)))
    y_down = bool(re.search("yFiles|Cytoscape", text[: opening.end()]))
    for node, data in graph.nodes(data=True):
        draft.labels[str(node)] = str(data.get("label", data.get("name", "")))
        place = data.get("graphics", data)
        if isinstance(data.get("pos"), list) and len(data["pos"]) == 2:
            draft.place(str(node), *data["pos"])
        elif isinstance(place, dict):
            draft.place(str(node), place.get("x"), place.get("y"), y_down=y_down)
    for u, v, data in graph.edges(data=True):
        draft.add_edge(str(u), str(v), graph.is_directed(), "weight" in data or "value" in data)
    return draft


def _plain(match: re.Match[str]) -> str:
    return match[1].replace("\n", " ") if match[1] else match[2] + ".0"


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
        draft.add_node(name)
        # In GraphML a label replaces only a made-up id, and a number is no better a name.
        label = data.get("label") or data.get("name") or ""
        if root.tag == "gexf":
            draft.labels[name] = node.get("label", "")
        elif re.fullmatch(r"[n\d:]+", name):
            label = "" if label.isdecimal() and name.isdecimal() else label
            draft.labels[name] = node.findtext("data//NodeLabel") or label
        draft.place(name, data.get("x"), data.get("y"))
        for place in node.findall("position") + node.findall("data//Geometry")[:1]:
            draft.place(name, place.get("x"), place.get("y"), y_down=place.tag == "Geometry")
    for graph in root.iter("graph"):
        default = graph.get("edgedefault") or graph.get("defaultedgetype")
        for edge in graph.findall("edge") + graph.findall(".//edges/edge"):
            u, v = edge.get("source", ""), edge.get("target", "")
            directed = edge.get("directed", edge.get("type", default)) in ("true", "directed")
            draft.add_edge(u, v, directed, "weight" in attributes(edge) | edge.attrib)
    return draft
