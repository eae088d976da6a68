"""The readings of a table that has one edge in each row."""

import re
from collections import Counter
from itertools import chain, combinations

from slp_teach.graphs.reading.declared.ends import normal
from slp_teach.graphs.reading.declared.numbered import NUMBER
from slp_teach.graphs.reading.draft import Draft, shown, size
from slp_teach.graphs.reading.guessing.cells import kind, numbers_in, split_list
from slp_teach.graphs.reading.guessing.evidence import check_columns
from slp_teach.graphs.reading.guessing.header import NOT_AN_END, counts_up
from slp_teach.graphs.reading.guessing.table import Table
from slp_teach.support.errors import SlpError
from slp_teach.support.waiting import tracked

# A whole number as NumPy, R and spreadsheets write it.
WHOLE = re.compile(r"-?(?:[0-9]{1,15}(?:\.0*)?|[0-9](?:\.[0-9]+)?[eE]\+(?:0[0-9]|1[0-4]))")
# "e 1 2", "edge(1,2)." or "G.add_edge('a', 'b')", and the same for a node.
TAG = re.compile(
    r"(?i)(?:^ *(?:([ea]|edge|arc|link)(?= +\d+ +\d)|(?:v|node|vertex)(?= +\d+(?: |$)))"
    r"|(?<!\w)(?:add_?)?(?:(e|edge|arc|link)|v|node|vertex|vtx)\((?!\d+\.\.))([^()]+)"
)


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
        other = size(len(draft.nodes.keys() | cells[:2]), len(draft.simple_edges) + bool(cells[1:]))
        heading = f"Took line {i}, {shown(' '.join(cells))}, for a heading."
        draft.guesses.append(f"{heading} As part of the graph it would give {other}.")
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
        return kinds[a] == kinds[b], simple, shared, not counts_up(columns[a]), b == a + 1

    heading = list(map(normal, table.header.cells)) if table.header else []
    free = [k for k in range(len(columns)) if heading[k : k + 1] not in (["w"], ["weight"])]
    pairs, named = list(combinations(free, 2))[1:], table.header and table.header.ends
    if not pairs or (not table.format and (named or {"dict"} in kinds or len(sample) < 2)):
        return None
    a, b = max(pairs, key=lambda pair: signs(*pair))
    numbers = kinds[0] == kinds[1] == kinds[a] == {"number"}
    if numbers:  # small weights look like nodes, so the first column must be no column of nodes
        apart = set(columns[0]).isdisjoint(columns[1] + columns[b])
        possible = a > 0 and (apart or counts_up(columns[0])) and "".join(columns[b]).isdecimal()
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
    counts = {k for _, line in table.above[:20] for k in numbers_in(line)}
    loops = sum(cells[:1] == cells[1:2] for _, cells in table.body[:1000])
    if not (declared or loops > 1 or len(counts) > 2 or (table.header and not table.header.ends)):
        return None
    draft = read_edgelist(table)
    sides, first = [{edge[k] for edge in draft.edges} for k in (0, 1)], int("0" not in draft.nodes)
    if not declared:
        if any(side != {str(k + first) for k in range(len(side))} for side in sides):
            return None
        draft.sides = {*map(len, sides)} if len(sides[0]) != len(sides[1]) else set()
        draft.doubt += (
            0 if draft.sides and draft.sides <= counts else 1 + 3 * loops / len(table.body[:1000])
        )
        draft.guesses.append("Took each column to number its own nodes, as A1, … and B1, …")
    draft.doubt -= 3 * bool(declared) + 0.5
    draft.edges = [(f"A{u}", f"B{v}") for u, v in draft.edges]
    draft.nodes = dict.fromkeys(chain(*draft.edges))
    return Draft(**{key: getattr(draft, key) for key in draft.__dataclass_fields__})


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
            names = split_list(i, rest)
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
        draft.add_node(ends[0])
    if not all(map(str.isdecimal, draft.nodes)) and all(map(WHOLE.fullmatch, draft.nodes)):
        draft.rename(lambda name: str(float(name)).removesuffix(".0"))
    check_columns(draft, table, past)
    return draft
