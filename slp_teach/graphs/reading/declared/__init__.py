"""The parsers of formats that declare themselves, and the keywords by which they do."""

import re

from slp_teach.graphs.reading.declared import languages, nested, numbered

_GAP = r"(?:\s++|#.*+|//.*+|/\*(?s:.*?)\*/)*+"
_DOT = rf'(?i)\A{_GAP}(?:strict\s+)?(?:di)?graph\b\s*+(?:"[^"]*+"|[\w.]++)?{_GAP}\{{'
_DIMACS = r"(?i)\A(?:\s++|[c%#].*+)*+p[ \t]+(?:[a-z]++[ \t]+\d++[ \t]+\d|\d++ \d++\s++e )"
# Each format's parser and keyword.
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


def format_of(text: str, suffix: str) -> str | None:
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
