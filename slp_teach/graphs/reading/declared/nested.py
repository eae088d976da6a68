"""Nested data: JSON, and brackets as Python and NumPy print them and as people type them.

It holds a graph as nodes and links, as columns of ends, or as names with their neighbours.
`ast.literal_eval` reads only the strings: it refuses [[0 1] [1 0]], (a, b) and EdgeView([...]).
"""

import ast
import json
import re
from collections.abc import Iterator
from math import isnan
from typing import Any

from slp_teach.graphs.reading.declared.numbered import number
from slp_teach.graphs.reading.draft import MESSAGES, Draft, damaged, shown
from slp_teach.support import limits
from slp_teach.support.errors import SlpError, check_limit

NOUN = "(?:node|vertex|id|name|label)*"
TAILS = "source|src|from|start|tail|origin|parent|sender|ego|von|quelle|de|origen|desde"
HEADS = "target|tgt|dst|dest|destination|to|end|head|child|receiver|alter|nach|ziel|vers|destino"
TAIL, HEAD = (re.compile(f"{NOUN}(?:{words}){NOUN}") for words in (TAILS, HEADS))
NODE = re.compile("(?:node|vertex|endpoint|id(?=.)|knoten|nodo|sommet)(?:id)?[12abuvij]?")
OPENING = re.compile(r"[A-Za-z][\w.]*\(\(?[\[{<]|[(\[{]\s*[(\[{]|[(\[{][^()\[\]{}]*[,:(\s]")
TOKEN = re.compile(
    r"""(?P<string>"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')
      | (?P<opening>(?:[A-Za-z_][\w.]*+)?\(|[\[{])
      | (?P<words>[^\s,;:()\[\]{}][^\n,;:()\[\]{}]*+)
      | (?P<stray>(?<=[)\]])[ \t]++[^\s,;:()\[\]{}]++)
      | \S""",
    re.X,
)
ESCAPED = re.compile(r"""(?:[^\\]*+\\(?:[\\'"nt]|x[0-9a-f]{2}|u[0-9a-f]{4}))++[^\\]*+""")


def read_json(text: str) -> Draft:
    check_limit("The file has {} lists", text.count("[") + text.count("{"), limits.XML_TAGS)
    try:
        data = json.loads(text, strict=False)
    except ValueError as error:
        try:
            data = parse(text)  # Python allows double quotes too
        except SlpError:
            raise damaged("JSON", error) from None
    return read_data(data)


def read_data(data: Any) -> Draft:
    top = {"edges": data} if isinstance(data, list) else _fields(data)
    for wrapper in ("elements", "graph"):
        if isinstance(top.get(wrapper), dict) and "nodes" not in top:
            top |= _fields(top[wrapper])
    nodes, edges = _first(top, "nodes", "vertices", default=[]), _first(top, "edges", "links")
    draft = _read_nodes(_listed(nodes), y_down="elements" in top)
    names = list(draft.nodes)
    if nodes and isinstance(top.get("adjacency"), list):  # networkx's adjacency_data
        draft.both_ends = True
        lists = zip(names, top["adjacency"], strict=False)
        edges = [(u, _fields(v).get("id")) for u, around in lists for v in _listed(around)]
    elif "children" in top and "id" in top:  # and its tree_data
        edges = list(_branches(top))
    elif edges is None and not nodes:
        edges = _from_columns(data)
        if not edges:
            return _read_neighbours(data)
    links = [_link(edge) for edge in _listed(edges)]
    ends = [end for link in links for end in link[:2]]
    unknown = [end for end in ends if _name(end) not in draft.nodes] if nodes else []
    # D3 refers to nodes by their place in the list.
    places = all(type(end) is int and 0 <= end < len(names) for end in ends)
    if unknown and not (places and (0 in ends or len(unknown) == len(ends))):
        raise SlpError(f'An edge ends at {shown(unknown[0])}, which is not among the "nodes".')
    for u, v, weighted in links:
        u, v = (names[u], names[v]) if unknown else (_name(u), _name(v))
        draft.add_edge(u, v, top.get("directed") in (True, "True"), weighted)
    return draft


def _read_nodes(nodes: list[Any], y_down: bool) -> Draft:
    draft = Draft()
    for i, node in enumerate(nodes):
        fields = _fields(node) if isinstance(node, dict) else {"id": node}
        name = _name(_first(fields, "id", "key", "name", "label", default=i))
        if name in draft.nodes:
            raise SlpError(f'Two nodes are called {shown(name)}. Give each its own "id".')
        draft.nodes[name] = None
        place = _first(fields, "pos", "position", default=fields)
        draft.place(name, place, y_down=y_down and isinstance(place, dict))
    return draft


def _branches(tree: dict[str, Any]) -> Iterator[tuple[Any, Any]]:
    for child in map(_fields, _listed(tree.get("children", []))):
        yield tree.get("id"), child.get("id")
        yield from _branches(child)


def _from_columns(data: dict[str, Any]) -> list[Any]:
    """The edges in {"source": [1, 2], "target": [2, 3]}, or in pandas' dict of such dicts."""
    keys, values = list(data), list(data.values())
    unnamed = keys == ["0", "1"] and isinstance(values[0], dict) and values[0].keys() > data.keys()
    ends = (0, 1) if unnamed or keys[:2] == ["u", "v"] else named_columns(keys) or ()
    columns = [values[k] for k in ends]
    columns = [_listed(list(c.values()) if isinstance(c, dict) else c) for c in columns]
    if not unnamed and any(isinstance(v, dict) or _name(v) in data for c in columns for v in c):
        return []  # these are nodes called "source" and "target"
    if len(set(map(len, columns))) > 1:
        raise SlpError("The lists of sources and targets differ in length.")
    return list(zip(*columns, strict=True))


def _read_neighbours(data: dict[str, Any]) -> Draft:
    draft = Draft(dict.fromkeys(data), both_ends=True)
    matrix = all(isinstance(row, dict) and row.keys() == data.keys() for row in data.values())
    for u, around in data.items():
        for v in around if isinstance(around, dict) else _listed(around):
            weight = around[v] if isinstance(around, dict) else None
            if isinstance(v, list | tuple) and len(v) == 2 and not u.startswith("("):
                v, weight = v
            weight = weight.get("weight") if isinstance(weight, dict) else weight
            if not matrix or str(weight) not in ("0", "0.0", "False"):
                draft.add_edge(u, _name(v), weighted=weight is not None)
    # In a table of anything else, the keys are headings, which no entry refers to.
    if draft.edges and not any(v in data for _, v in draft.edges):
        places = all("." in v and number(v) is not None for _, v in draft.edges)
        if draft.redundant or places or any(isinstance(around, dict) for around in data.values()):
            raise SlpError(MESSAGES["no_graph"])
        if len(data) > 1:
            draft.guesses.append("Each key was read as a node, though none is another's neighbour.")
    return draft


def _fields(item: Any) -> dict[str, Any]:
    if not isinstance(item, dict):
        raise SlpError(MESSAGES["no_graph"])
    inner = item["data"] if isinstance(item.get("data"), dict) else {}
    return {key.lower(): value for key, value in (inner | item).items()}


def _listed(value: Any) -> list[Any]:
    if not isinstance(value, list | tuple):
        raise SlpError(MESSAGES["no_graph"])
    return list(value)


def _first(fields: dict[str, Any], *keys: str, default: Any = None) -> Any:
    return next((fields[key] for key in keys if key in fields), default)


def _link(edge: Any) -> tuple[Any, Any, bool]:
    if isinstance(edge, list | tuple) and len(edge) in (2, 3):
        return edge[0], edge[1], len(edge) == 3
    fields = _fields(edge)
    u, v = _first(fields, "source", "from", "u"), _first(fields, "target", "to", "v")
    # A running D3 layout replaces each end by its node.
    u, v = (_first(end, "id", "name") if isinstance(end, dict) else end for end in (u, v))
    return u, v, "weight" in fields or "value" in fields


def _name(value: Any) -> str:
    if value is None or isinstance(value, dict) or (isinstance(value, float) and isnan(value)):
        raise SlpError(MESSAGES["no_graph"])
    return str(int(value) if isinstance(value, float) and value.is_integer() else hashable(value))


def normal(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell.lower())


def named_columns(cells: list[str]) -> tuple[int, int] | None:
    """The two columns, if any, whose words declare that they hold the ends of edges."""
    keys = list(map(normal, cells[:100]))
    tails, heads, nodes = (
        [k for k, key in enumerate(keys) if words.fullmatch(key)] for words in (TAIL, HEAD, NODE)
    )
    if tails and heads:  # Gephi's tables have "start" and "end" times as well
        tail = min(tails, key=lambda k: keys[k] == "start")
        return tail, min(heads, key=lambda k: keys[k] == "end")
    goes_on = any(NODE.fullmatch(key[:-1]) and key[-1] in "3c" for key in keys)  # as in a matrix
    return (nodes[0], nodes[1]) if len(nodes) == 2 and not goes_on else None


class Word(str):
    """Text that stood without quotes, and so stays without them in a tuple's name."""

    __repr__ = str.__str__


def parse(text: str) -> Any:
    text = text.rstrip().removesuffix(".")
    if re.fullmatch(r"\s*[(\[{][^:()\[\]{}]*[)\]}]", text):  # [0 1; 1 0]
        text = "[" + re.sub("[;\n]", "][", text.strip()[1:-1]) + "]"
    values = _group(TOKEN.finditer(text), re.match("", text))
    nested = [v for v in values if isinstance(v, dict) or {list, tuple, dict} & {*map(type, v)}]
    if len(values) > 1 and list in map(type, nested):
        raise SlpError("The text holds several lists. Keep one graph's list of edges.")
    data = nested[0] if nested and len(values) == 1 else values
    # list(graph.adjacency()), unlike list(graph.nodes.data()), has nodes for the inner keys.
    if all(isinstance(v, tuple) and len(v) == 2 and isinstance(v[1], dict) for v in data):
        lists = {str(hashable(node)): around for node, around in data}
        return lists if any(v in lists for around in lists.values() for v in around) else data
    return data


def hashable(value: Any) -> Any:
    """JSON and NumPy write a tuple as a list."""
    return tuple(map(hashable, value)) if isinstance(value, list | tuple) else value


def _group(tokens: Iterator[re.Match[str]], start: Any) -> Any:
    """The value between the bracket that is matched by `start` and the one that closes it."""
    values: list[Any] = []
    marks, opening, closing = [], start[0], ""
    while not closing and (token := next(tokens, None)):
        if token["opening"]:
            values.append(_group(tokens, token))
        elif token["string"]:
            escaped = ESCAPED.fullmatch(token[0])
            values.append(ast.literal_eval(token[0]) if escaped else token[0][1:-1])
        elif token["stray"] or (token["words"] and "..." in token[0].split()):
            raise _fault(token, "something stands outside an edge, or for rows left out.")
        elif token["words"]:
            values.append(Word(token[0].strip()))
        elif token[0] in ")]}":
            closing = token[0]
        else:
            marks.append(token[0])
    if opening[-1:] + closing not in ("", "()", "[]", "{}") or (":" in marks and opening != "{"):
        raise _fault(token or start, "expected closed brackets, as in (1, 2), and no weights.")
    if len(opening) > 1:  # array([...], dtype=int) or defaultdict(list, {...})
        return next((value for value in values if not isinstance(value, str)), (values or [[]])[0])
    if opening == "{" and (":" in marks or not values):
        keys = [str(hashable(key)) for key in values[::2]]
        if not len(set(keys)) == marks.count(":") == len(values) / 2:
            raise _fault(start, "a dict repeats a key or lacks a value.")
        return dict(zip(keys, values[1::2], strict=True))
    if not marks and all(isinstance(value, Word) for value in values):  # only spaces part them
        values = list(map(Word, " ".join(values).split()))
    return tuple(values) if opening == "(" else values


def _fault(token: re.Match[str], cause: str) -> SlpError:
    line = token.string.count("\n", 0, token.start()) + 1
    return SlpError(f"Line {line}: {cause}")
