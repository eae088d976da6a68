"""The parsers of formats that declare themselves, and the keywords by which they do."""

import re

from slp_teach.graphs.reading.declared import by_libraries, dot, nested, numbered
from slp_teach.graphs.reading.draft import Draft

_GAP = r"(?:\s++|#.*+|//.*+|/\*(?s:.*?)\*/)*+"
_DOT = rf'(?i)\A{_GAP}(?:strict\s+)?(?:di)?graph\b\s*+(?:"[^"]*+"|[\w.]++)?{_GAP}\{{'
_JSON = r'\A(?:\s++|//.*+)*+(?:\[\s*)?\{\s*(?:"[^"\n]*+"\s*:|\}\s*\Z)'
_XML = r"(?i)\A\s*<(?:\?xml|!|graphml|html|svg|mxfile|mxGraph)"
_TSPLIB = r"(?m)^ *(?:EDGE_DATA|EDGE_WEIGHT|NODE_COORD)_SECTION"
_TGF = r"\A\s*(?:\d++(?:[ \t][^-\d\s].*+)? *\n)++# *\n\d++\s+\d"
_DIMACS = r"(?i)\A(?:\s++|[c%#].*+)*+p[ \t]+(?:[a-z]++[ \t]+\d++[ \t]+\d|\d++ \d++\s++e )"
# Each format's title, its parser, and its keyword.
PARSERS = {
    "mtx": ("Matrix Market", numbered.read_mtx, r"(?im)^\s?%+ ?MatrixMarket"),
    "gexf": ("GEXF", by_libraries.read_graphml, r"\A\s*(?:<[?!][^<]*+)*+<gexf\b"),
    "graphml": ("GraphML", by_libraries.read_graphml, _XML),
    "json": ("JSON or a Python dict", nested.read_json, _JSON),
    "dot": ("DOT", dot.read_dot, _DOT),
    "gml": ("GML", by_libraries.read_gml, by_libraries.GML),
    "pajek": ("Pajek", numbered.read_pajek, r"(?im)^[ \t]*\*vertices[ \t]+\d"),
    "tgf": ("Trivial Graph Format", numbered.read_tgf, _TGF),
    "dimacs": ("DIMACS or PACE", numbered.read_dimacs, _DIMACS),
    "tsplib": ("TSPLIB", numbered.read_tsplib, _TSPLIB),
    "hb": ("Harwell-Boeing", numbered.read_hb, numbered.SIZES),
    "graph6": ("graph6 or sparse6", by_libraries.read_graph6, r"\A\s*>>(?:graph|sparse)6<<"),
}
SUFFIXES = {"gv": "dot", "dot": "dot", "gml": "gml", "col": "dimacs", "clq": "dimacs"}


def format_of(text: str, suffix: str) -> str | None:
    head = text[:100_000]
    for format, (_, _, keyword) in PARSERS.items():
        if re.search(keyword, head):
            return format
    codes = suffix in ("g6", "s6") or all(map(by_libraries.is_graph6, text.split(None, 20)[:20]))
    if codes and not re.search(r"\S[ \t]+\S", head):
        return "graph6"
    # The start of such a file, cut short, would pass for a table of words.
    cut_short = re.match(r"(?i)\s*(?:[cp] |/\*|creator|strict|(?:di)?graph)", text)
    return SUFFIXES.get(suffix) if cut_short else None


def read(text: str, format: str) -> Draft:
    draft = PARSERS[format][1](text)
    draft.format = format
    return draft
