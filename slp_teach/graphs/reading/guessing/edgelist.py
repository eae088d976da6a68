"""The readings of a table that lists edges."""

import re
from collections import Counter
from dataclasses import replace
from itertools import chain, combinations, pairwise

from slp_teach.graphs.reading.declared.nested import normal
from slp_teach.graphs.reading.declared.numbered import NUMBER
from slp_teach.graphs.reading.draft import MESSAGES, Draft, shown
from slp_teach.graphs.reading.guessing import tables
from slp_teach.graphs.reading.guessing.tables import DATE, NOT_AN_END, QUOTED, Table, kind
from slp_teach.support.errors import SlpError, count
from slp_teach.support.waiting import tracked

# Headings that suggest a table of nodes, one of edges, or data about nodes.
NODE_WORDS = {"id", "name", "label", "node", "vertex"}
EDGE_WORDS = {"u", "i", "weight", "neighbor", "neighbour", "friend"}
DATA_WORDS = {"x", "lat", "degree", "size", "group", "class", "cluster", "community"}
# A whole number as NumPy, R and spreadsheets write it.
WHOLE = re.compile(r"-?(?:[0-9]{1,15}(?:\.0*)?|[0-9](?:\.[0-9]+)?[eE]\+(?:0[0-9]|1[0-4]))")
# "e 1 2", "edge(1,2)." or "G.add_edge('a', 'b')", and the same for a node.
TAG = re.compile(
    r"(?i)(?:^ *(?:([ea]|edge|arc|link)(?= +\d+ +\d)|(?:v|node|vertex)(?= +\d+(?: |$)))"
    r"|(?<!\w)(?:add_?)?(?:(e|edge|arc|link)|v|node|vertex|vtx)\((?!\d+\.\.))([^()]+)"
)
NO_NODE = re.compile(rf"|\{{.*|NA|nan|NaN|{DATE.pattern}|\d\d?:[\d:]+|{NUMBER.pattern}")
ARROW = r"<?[-–—−]{1,3}>|<[-–—−]{1,2}|--+|=>|[→←↔]"
# Tried in turn, so that "Jean-Luc -- Ann" and "Jean-Luc - Ann" keep their hyphen.
LINKS = [re.compile(f"({link})") for link in (ARROW, r"(?<=\s)[-–—−](?=\s)", "[–—−]", "-")]
ANY_LINK = re.compile(rf"\s*({ARROW}|[-–—−])\s*")
NO_LINK = re.compile(rf"(?<![^\s,;])-(?=[\d.])|(?<=\d[eE])-|\{{'.*|{DATE.pattern}|{QUOTED.pattern}")
TERSE = re.compile(r"[\d\s]+|(?:[^\W\d]\d*+\b\s*)+")  # unlike the halves of Al-Bo or A-1
# A line that starts with a link that can hardly be part of a name.
PLAINLY = re.compile(rf"[^,;\t]*(?:{ARROW}| [-–—−] )|\W*(?:\d+-\d+|[^\W\d]\d*-[^\W\d]\d*)\b")


def read_edgelist(table: Table) -> Draft:
    """The two columns that the header points to, or else the first two."""
    header, (a, b) = table.header, (0, 1)
    if not header:
        return _read_edges(table, a, b)
    width = max((len(cells) for _, cells in table.body), default=0)
    free = [k for k, c in enumerate(header.cells[:width]) if not NOT_AN_END.fullmatch(normal(c))]
    if table.separator != " " or len(header.cells) <= width:  # unlike "From Node  To Node"
        a, b = header.ends or (free[:2] if len(free) > 1 else (0, 1))
    draft = _read_edges(table, a, b)
    draft.doubt -= 1 if header.ends else 0.5 if a else 0
    if header.place or not header.ends:
        i, cells = table.rows[0]
        n, m = len(draft.nodes.keys() | cells[:2]), len(draft.simple_edges) + bool(cells[1:])
        other = f"{count(n, 'node')} and {count(m, 'edge')}"
        draft.guesses.append(MESSAGES["heading"].format(i, shown(" ".join(cells)), other))
    return draft


def read_columns(table: Table) -> Draft | None:
    """The two columns, other than the first two, that look most like the ends of edges."""
    sample = [cells[:6] for _, cells in table.body[:1000] if len(cells) > 1]
    columns = [list(column) for column in zip(*sample, strict=False)]
    kinds = [set(map(kind, column)) for column in columns]

    def signs(a: int, b: int) -> tuple[bool, ...]:
        """The signs that two columns hold the ends of edges, the weightiest first."""
        edges = set(map(frozenset, zip(columns[a], columns[b], strict=True)))
        simple = min(map(len, edges)) == 2 and 2 * len(edges) >= len(sample)
        shared = not set(columns[a]).isdisjoint(columns[b])
        return kinds[a] == kinds[b], simple, shared, not tables.counts_up(columns[a]), b == a + 1

    heading = list(map(normal, table.header.cells)) if table.header else []
    free = [k for k in range(len(columns)) if heading[k : k + 1] not in (["w"], ["weight"])]
    pairs, named = list(combinations(free, 2))[1:], table.header and table.header.ends
    if not pairs or (not table.format and (named or {"dict"} in kinds or len(sample) < 2)):
        return None
    a, b = max(pairs, key=lambda pair: signs(*pair))
    numbers = kinds[0] == kinds[1] == kinds[a] == {"number"}
    if numbers:  # small weights look like nodes, so the first column must be no column of nodes
        apart = set(columns[0]).isdisjoint(columns[1] + columns[b])
        no_nodes = apart or tables.counts_up(columns[0])
        possible = a > 0 and no_nodes and "".join(columns[b]).isdecimal()
    else:
        halves = table.separator == " " and kinds.count({"text"}) > 3  # of names with spaces
        possible = not halves and (signs(a, b)[2] or len(set(columns[a])) < len(sample))
    if not table.format and not (possible and signs(a, b) > signs(0, 1) and all(signs(a, b)[:2])):
        return None
    draft = _read_edges(table, a, b)
    # A weighted tree may count its rows too, but its weights would hardly close cycles.
    cycles = len(draft.edges) > len(draft.nodes) and not draft.redundant
    draft.doubt = 1.5 if numbers and signs(0, 1)[1] and not cycles else 0.5
    draft.guesses.append(f"Took the ends of the edges from columns {a + 1} and {b + 1}.")
    return draft


def read_two_columns(table: Table) -> Draft | None:
    """Each column numbers its own nodes, so that "1 1" is an edge and no loop."""
    declared = table.format or re.match(r"\s*% *bip\b", table.text)  # as KONECT's files start
    counts = {k for _, line in table.above[:20] for k in tables.numbers_in(line)}
    loops = sum(cells[:1] == cells[1:2] for _, cells in table.body[:1000])
    if not (declared or loops > 1 or len(counts) > 2 or (table.header and not table.header.ends)):
        return None
    draft = read_edgelist(table)
    sides, first = [{edge[k] for edge in draft.edges} for k in (0, 1)], int("0" not in draft.nodes)
    if not declared:
        if any(side != {str(k + first) for k in range(len(side))} for side in sides):
            return None
        draft.sides = {*map(len, sides)} if len(sides[0]) != len(sides[1]) else set()
        counted = draft.sides and draft.sides <= counts
        draft.doubt += 0 if counted else 1 + 3 * loops / len(table.body[:1000])
        draft.guesses.append("Took each column to number its own nodes, as A1, … and B1, …")
    draft.doubt -= 3 * bool(declared) + 0.5
    edges = [(f"A{u}", f"B{v}") for u, v in draft.edges]
    return replace(draft, nodes=dict.fromkeys(chain(*edges)), edges=edges)


def read_spaced(table: Table) -> Draft | None:
    """Edges such as "New York Los Angeles {}", cut where both halves are seen on other lines."""
    wordy = any(kind(cells[0]) == "text" and len(cells) > 2 for _, cells in table.rows[:99])
    if table.separator != " " or table.header or not wordy:
        return None
    last = {kind(cells[-1]) for _, cells in table.rows}
    weighted = last == {"number"} and all(kind(cell) == "text" for cell in table.rows[0][1][:-1])
    lines = [cells[:-1] if weighted or last == {"dict"} else cells for _, cells in table.rows]
    if min(map(len, lines)) < 2 or not 2 < max(map(len, lines)) < 13:
        return None
    cuts = [[(" ".join(w[:k]), " ".join(w[k:])) for k in range(1, len(w))] for w in lines]
    starts, ends = (Counter(cut[side] for line in cuts for cut in line) for side in (0, 1))

    def merit(cut: tuple[str, str]) -> tuple[int, int, int]:
        at_both_ends = sum(name in starts and name in ends for name in cut)
        seen = min(starts[name] + ends[name] for name in cut)
        return at_both_ends, seen, -abs(cut[0].count(" ") - cut[1].count(" "))

    draft = Draft(doubt=0 if last == {"dict"} else 2)
    for (_, cells), line in zip(table.rows, cuts, strict=True):
        best, *others = sorted(line, key=merit, reverse=True)
        if others and merit(others[0]) == merit(best):
            return None
        draft.add_edge(*best, weighted=weighted or "'weight'" in cells[-1])
    draft.guesses.append(f"Joined words into names such as {shown(max(draft.nodes, key=len))}.")
    # Without a dict, only the names themselves can show that a line holds just two.
    nested = any(word in draft.nodes and word != n for n in draft.nodes for word in n.split())
    whole = not nested and any(name in starts and name in ends for name in draft.nodes)
    return draft if last == {"dict"} or whole or table.format else None


def read_tagged(table: Table) -> Draft | None:
    """Lines or facts that say what they are, among others that may say anything."""
    draft = Draft()
    tags = not table.above and any(TAG.search(line) for _, line in table.lines[:1000])
    for i, line in table.lines if tags else []:
        for word, fact, rest in (found := TAG.findall(line)):
            names = tables.split_list(i, rest)
            draft.nodes.update(dict.fromkeys(names[:1]))
            if (word or fact) and names[1:]:
                draft.add_edge(names[0], names[1], weighted=len(names) > 2)
        if not found:
            draft.doubt += 4 / len(table.lines)
            draft.guesses = draft.guesses or [f"Took line {i}, {shown(line)}, for no edge or node."]
    return draft if draft.edges[1:] or (draft.edges and table.format) else None


def _read_edges(table: Table, a: int, b: int) -> Draft:
    """The edges between columns `a` and `b`, with the evidence against them."""
    draft, past = Draft(doubt=1), max(a, b) + 1
    for i, cells in tracked(table.body, "Reading edges"):
        directed = weighted = False
        for cell in cells[past:]:
            directed |= cell.lower() == "directed"
            weighted |= bool(NUMBER.fullmatch(cell)) or "'weight'" in cell
        if len(cells) >= past and cells[a] and cells[b]:
            draft.add_edge(cells[a], cells[b], directed, weighted)
            continue
        ends = list(filter(None, cells[a : a + 1] + cells[b : b + 1]))
        if len(ends) != 1 or weighted or (len(cells) > past and not table.header):
            raise SlpError(f"Line {i}: a node's name is missing.")
        draft.nodes[ends[0]] = None
    if not all(map(str.isdecimal, draft.nodes)) and all(map(WHOLE.fullmatch, draft.nodes)):
        draft.rename(lambda name: str(float(name)).removesuffix(".0"))
    _check_columns(draft, table, past)
    return draft


def _check_columns(draft: Draft, table: Table, past: int) -> None:
    """Look at whether two columns hold edges, and those from `past` on do not."""
    rows, line = table.body, table.lines[0][0]
    heading = list(map(normal, table.header.cells)) if table.header else []
    named, tails = table.header and table.header.ends, [u for u, _ in draft.edges]
    apart = set(tracked(tails, "Checking names")).isdisjoint(v for _, v in draft.edges)
    if not named and all(u == v for u, v in draft.edges):
        draft.objections.append(f"Line {line}: found no edges here or below.")
    elif not named and tails[1:] and (apart or heading) and _describes(draft, heading, apart):
        draft.objections.append(f"Line {line}: {MESSAGES['node_table']}")
    elif apart and len({*tails}) == len(tails) > 2 and kind(tails[0]) != kind(draft.edges[0][1]):
        draft.guesses.append("No name is in both columns: check that this is no table of nodes.")
    unnamed = max(past, len(heading))
    long = [row for row in rows if len(row[1]) > unnamed]
    ragged = long and len({len(cells) for _, cells in rows} - {1}) > 1
    for (i, cells), cell in ((row, extra) for row in long for extra in row[1][unnamed:]):
        if cell.isdecimal():
            wide = len(cells) > (5 if len(rows) > 1 else 3)
            may_be_node = (ragged or wide) and not named and any(map(str.isdecimal, cells[:2]))
        elif may_be_node := not NO_NODE.fullmatch(cell):
            part_of_name = table.separator == " " and (apart or len(cells) > past + 1)
            may_be_node = any([part_of_name, heading, ragged, not rows[1:], cell in draft.nodes])
            draft.guesses = draft.guesses or [f"Took {shown(cell)} on line {i} for a note."]
        if may_be_node:
            return draft.objections.append(f"Line {i}: {MESSAGES['no_pair']}")
    n = len(draft.nodes)
    if 2 * len(tails) >= n * (n - 1) and any(c[past:] in (["0"], ["0.0"]) for _, c in rows):
        draft.guesses.append("Every pair was read as an edge, also where its value is 0.")


def _describes(draft: Draft, heading: list[str], apart: bool) -> bool:
    """Whether the second column only describes the first, as in a table of nodes."""
    tails, heads = [u for u, _ in draft.edges], {v for _, v in draft.edges}
    distinct = len(set(tails)) == len(tails)
    mixed = apart and distinct and {*map(kind, tails)} != {*map(kind, heads)}
    numbered = len(heads) == len(tails) > 2 and tables.counts_up(tails)
    measured = apart and any(re.fullmatch(r"-?\d*[.,]\d+(?:e.*)?", name) for name in heads)
    described = NODE_WORDS & {*heading[:2]} and ((apart and distinct) or DATA_WORDS & {*heading})
    indexed = distinct and len(heading) == 2 and not heading[0]  # as pandas writes a Series
    signs = [measured, described, indexed, mixed and (numbered or kind(tails[0]) == "tuple")]
    return any(signs) and not EDGE_WORDS & {*heading}


def read_typed(table: Table) -> Draft | None:
    """Edges as people type them: "a-b, b-c", "A -- B" or "1 -> 2 -> 3"."""
    sample = [NO_LINK.sub("q", line[:2000]) for _, line in table.lines[:200]]
    plainly = table.format or 2 * sum(bool(PLAINLY.match(line)) for line in sample) >= len(sample)
    sample = [line for line in sample if not line.strip().isalnum()]  # lone nodes aside
    if not plainly and not (sample and all(map(ANY_LINK.search, sample))):
        return None
    draft, beside = Draft(doubt=0 if plainly else 0.9), []
    for i, line in table.lines:
        # Quoted names stand aside as private-use markers while the line is taken apart.
        quoted = iter(QUOTED.findall(line))
        line = QUOTED.sub("\ue000", line).strip().removesuffix(".")
        line = re.sub(r"[(\[{]([^()\[\]{}]*[-–—→←↔][^()\[\]{}]*+)[)\]}](?=[,;]|$)", r"\1", line)
        line = re.sub(r"\t(?=[-–—<→])|(?<=[->–—→])\t", " ", line.strip("{}"))
        pieces = filter(None, map(str.strip, re.split(r"[,;\t]", line)))
        if not all(paths := [path for piece in pieces for path in _paths(piece)]):
            if not plainly:
                return None
            raise SlpError(f"Line {i}: cannot tell the nodes. Drop weights, and quote odd names.")
        for path in paths:
            names = [re.sub("\ue000", lambda _: next(quoted, "")[1:-1], n) for n in path[::2]]  # noqa: B023
            draft.nodes[names[0]] = None
            beside += [(i, names[0])] if paths[1:] and not names[1:] else []
            for (u, v), link in zip(pairwise(names), path[1::2], strict=True):
                draft.add_edge(u, v, bool({*link} & {*"<←"}) != bool({*link} & {*">→"}))
    linked = set(chain(*draft.edges))
    for i, name in beside if plainly else []:
        if name in linked or draft.directions:
            raise SlpError(f"Line {i}: {name!r:.40} may be a lone node, a weight or a neighbour.")
    # Names with hyphens leave halves that never return, and their partners alone.
    repeats = draft.redundant if table.separator != " " and not draft.directions else 0
    draft.doubt += 4 * (len(beside) + repeats) / max(1, len(draft.edges))
    spaced = [name for name in draft.nodes if " " in name and '"' not in table.text]
    if spaced and (not plainly or all(" " not in u for u, _ in draft.edges)):
        draft.guesses.append(f"Took {spaced[0]!r:.40} for one name.")
        draft.doubt += 0 if plainly else 1.7
    elif beside and not plainly:
        draft.guesses.append("Took each hyphen for an edge.")
    return draft


def _paths(piece: str) -> list[list[str]]:
    """The paths in a piece of a line, each as [name, link, name, ...]. An empty one if unclear."""
    link = next((link for link in LINKS if link.search(piece)), LINKS[0])
    if TERSE.fullmatch(ANY_LINK.sub(" ", piece)):
        link, piece = ANY_LINK, ANY_LINK.sub(r"\1", piece)
    paths = [link.split(word) for word in piece.split()]
    if link is not ANY_LINK and not all(len(path) > 1 and all(path) for path in paths):
        paths = [[part.strip() for part in link.split(piece)]]
    names = [name for path in paths for name in path[::2]]
    spaced = any(" " in name for name in names) and len(names) > 2
    last = r"\w +\d*\.\d+$" if link is LINKS[0] and not paths[1:] else r"\w +[\d.]+$"
    weight = names[1:] and len(paths) < 3 and re.search(last, piece)
    unclear = spaced or weight or not all(names) or re.search(r"[:|\[\]]|=(?!>)", piece)
    return [[]] if unclear else paths
