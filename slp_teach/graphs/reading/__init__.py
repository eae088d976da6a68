"""The one graph reader: bytes → text → a declared format, or the best guess (docs/formats.md)."""

import os
import re
from dataclasses import replace
from typing import NamedTuple

import networkx as nx

from slp_teach.graphs.reading import decoding
from slp_teach.graphs.reading.declared import languages, nested, numbered
from slp_teach.graphs.reading.draft import MESSAGES, WORDS, Draft, shown
from slp_teach.graphs.reading.guessing import weighing
from slp_teach.support import limits
from slp_teach.support.errors import SlpError, check_choice, check_limit, notify
from slp_teach.support.waiting import collector_paused

FORMATS: dict[str, str] = WORDS["formats"]
_GAP = r"(?:\s++|#.*+|//.*+|/\*(?s:.*?)\*/)*+"
_DOT = rf'(?i)\A{_GAP}(?:strict\s+)?(?:di)?graph\b\s*+(?:"[^"]*+"|[\w.]++)?{_GAP}\{{'
_DIMACS = r"(?i)\A(?:\s++|[c%#].*+)*+p[ \t]+(?:[a-z]++[ \t]+\d++[ \t]+\d|\d++ \d++\s++e )"
# The parser of each format that declares itself, and the keyword by which it does.
PARSERS = {
    "mtx": (numbered.read_mtx, r"(?im)^\s?%+ ?MatrixMarket"),
    "gexf": (languages.read_graphml, r"\A\s*(?:<[?!][^<]*+)*+<gexf\b"),
    "graphml": (languages.read_graphml, r"(?i)\A\s*<(?:\?xml|!|graphml|html|svg|mxfile|mxGraph)"),
    "json": (nested.read_json, r'\A(?:\s++|//.*+)*+(?:\[\s*)?\{\s*(?:"[^"\n]*+"\s*:|\}\s*\Z)'),
    "dot": (languages.read_dot, _DOT),
    "gml": (languages.read_gml, languages.GML),
    "pajek": (numbered.read_pajek, r"(?im)^[ \t]*\*vertices[ \t]+\d"),
    "tgf": (numbered.read_tgf, r"\A\s*(?:\d++(?:[ \t][^-\d\s].*+)? *\n)++# *\n\d++\s+\d"),
    "dimacs": (numbered.read_dimacs, _DIMACS),
    "tsplib": (numbered.read_tsplib, r"(?m)^ *(?:EDGE_DATA|EDGE_WEIGHT|NODE_COORD)_SECTION"),
    "hb": (numbered.read_hb, numbered.SIZES),
    "graph6": (languages.read_graph6, r"\A\s*>>(?:graph|sparse)6<<"),
}
SUFFIXES = {"gv": "dot", "dot": "dot", "gml": "gml", "col": "dimacs", "clq": "dimacs"}


def read_graph(
    path: str | os.PathLike[str], *, format: str | None = None, encoding: str | None = None
) -> nx.Graph:
    """Read a file as a simple, undirected graph.

    The format and the encoding are found from the content. Where that takes a guess, a
    `GraphNotice` says so and names the other reading, and `format` (such as "edgelist") or
    `encoding` (such as "cp1250") settles it. Loops, duplicates, directions and weights are dropped
    with one notice. Nodes are ints if every name is a whole number, and strings otherwise. They
    have the attribute `pos` = (x, y), y upwards, if the file places them all.
    """
    if not isinstance(path, str | os.PathLike):
        raise SlpError(f"Expected the path of a file, not {type(path).__name__}.")
    path = os.path.expanduser(os.fsdecode(path))
    if os.path.isdir(path):
        raise SlpError(f"{path!r} is a folder. Give one graph file in it.")
    try:
        with open(path, "rb") as file:
            size = os.path.getsize(path)  # 0 for a pipe
            data = file.read(limits.FILE_BYTES + 1 if size <= limits.FILE_BYTES else 0)
    except (OSError, ValueError) as error:
        raise SlpError(f"Cannot open {path!r}: {getattr(error, 'strerror', error)}.") from None
    check_limit("The file has {} bytes", size, limits.FILE_BYTES)
    with collector_paused():  # the rows hold no cycles, and searching for some doubles the time
        return find_readings(data, os.path.basename(path), format, encoding).graph()


class Readings(NamedTuple):
    text: str
    code_page: str | None  # if it had to be guessed
    drafts: list[Draft]  # the best first
    refusal: str  # why not even the best is taken, if it is not

    def graph(self) -> nx.Graph:
        if self.refusal:
            raise SlpError(self.refusal)
        for notice in weighing.notices(self.drafts):
            notify(notice)
        return self.drafts[0].graph()


def find_readings(
    data: bytes | str, name: str = "", format: str | None = None, encoding: str | None = None
) -> Readings:
    """The readings of a file's content or of pasted text. `name` is the file's name, if any.

    >>> list(find_readings("1-2, 2-3").graph().edges)
    [(1, 2), (2, 3)]
    """
    if format is not None:
        check_choice("format", format, FORMATS)
    if not isinstance(data, str | bytes | bytearray | memoryview):
        raise SlpError(f"Expected text or bytes, not {type(data).__name__}.")
    check_limit("The file has {} bytes", len(data), limits.FILE_BYTES)
    data = data if isinstance(data, str) else decoding.unpack(bytes(data))
    if isinstance(data, bytes) and data.startswith(b"PK\x03\x04"):
        format = None if format == "xlsx" else format
        return decoding.read_workbook(data, lambda sheet: find_readings(sheet, "", format, None))
    if format == "xlsx":
        raise SlpError("This is text, not an Excel workbook. Leave the format to be detected.")
    text, code_page = decoding.decode(data, encoding) if isinstance(data, bytes) else (data, None)
    text, suffix = decoding.tidy(text), name.lower().removesuffix(".gz").rpartition(".")[2]
    try:
        key = format or _declared_format(text, suffix) or ""
        if key in PARSERS:
            drafts = [replace(PARSERS[key][0](text), format=key)]
        else:
            drafts = weighing.read(text, suffix, key)
    except RecursionError:
        raise SlpError("The file is nested too deeply to be a graph.") from None
    except SlpError as error:
        raise SlpError(_quoting(text, str(error))) from None
    best = drafts[0]
    names = map(str, best.names().values()) if code_page else []
    if accented := [name for name in names if not name.isascii()]:
        best.guesses.append(MESSAGES["code_page"].format(code_page, shown(accented[0])))
    refusal = _quoting(text, best.objections[0]) if best.objections and not format else ""
    return Readings(text, code_page, drafts, refusal)


def _declared_format(text: str, suffix: str) -> str | None:
    head = text[:100_000]
    for format, (_, keyword) in PARSERS.items():
        if re.search(keyword, head):
            return format
    codes = suffix in ("g6", "s6") or all(map(languages.is_graph6, text.split(None, 20)[:20]))
    if codes and not re.search(r"\S[ \t]+\S", head):
        return "graph6"
    # The start of such a file, cut short, would pass for a table of words.
    cut_short = re.match(r"(?i)\s*(?:[cp] |/\*|creator|strict|(?:di)?graph)", text)
    return SUFFIXES.get(suffix) if cut_short else None


def _quoting(text: str, refusal: str) -> str:
    """Quote the line that a refusal starts by naming, and add a form that works."""
    if not (place := re.match(r"Line (\d+): ", refusal)):
        return refusal
    line = text.split("\n", int(place[1]))[: int(place[1])][-1]
    return f"Line {place[1]}, {shown(line)}: {refusal[place.end() :]} {MESSAGES['form']}"
