"""The readings of a table that lists each node's neighbours.

A list follows its node's name, or else its place tells its node: the first is that of node 0 or 1.
"""

import re
from contextlib import nullcontext, suppress
from os.path import commonprefix

from slp_teach.graphs.reading.declared import nested, numbered
from slp_teach.graphs.reading.declared.numbered import Row, is_whole, wholes
from slp_teach.graphs.reading.draft import Draft, shown
from slp_teach.graphs.reading.guessing.tables import SHORT, Table, kind, split_list
from slp_teach.support.errors import SlpError

ARROW = r"-{1,2}>|=>|→"
MARKED = re.compile(rf"""\s*+("[^"]*"|\([^()]*\)|[^:,;\t{{]{{1,99}}?)\s*(:(?!//)|{ARROW})([^:]*)""")
PARTED = re.compile(r"""[,;\t(]\s*[^\s\]]|\s["']""")
NEIGHBOURS = re.compile("(?i)neighbo|adjacen|friends")
# Here a colon or an arrow follows no node: "1 2: 5", "a <-> b", "a b 12:30".
NO_NODE = re.compile(r"\s*(?:\w\d*[- ]+\w\d*:|[^:]*<|[^:]* [^:]*\d:\d\d)")


def read_adjlist(table: Table) -> Draft | None:
    """Lines such as "a: b c" and "a -> b, c", a dict, or "a b c" if no node heads two lines."""
    draft = Draft(both_ends=True, doubt=0.1)
    marked = _marked_rows(table, draft)
    if (not marked or table.lines[0][1][0] in "[{") and table.holds_dicts:
        return nested.read_data(table.data)
    rows = marked or table.rows
    sure = marked or table.format or table.from_networkx or table.suffix == "adjlist"
    if not sure and table.header:
        rows = table.body if NEIGHBOURS.search(" ".join(table.header.cells)) else []
    attributes = any(kind(cells[-1]) == "dict" for _, cells in rows[:99])
    if (attributes and not table.format) or not (sure or any(cells[2:] for _, cells in rows)):
        return None
    heads = {cells[0] for _, cells in rows}
    repeats = len(heads) < len(rows)
    if table.from_networkx and (repeats or not all(heads.issuperset(c) for _, c in rows)):
        rows = _join_words(rows)
        draft.guesses.append(f"Joined words into names such as {shown(rows[-1][1][0])}.")
    elif repeats and not sure:
        return None
    elif repeats and any(cells[2:] for _, cells in rows):
        draft.objections.append(f"Line {rows[len(heads)][0]}: nodes return, as in two graphs.")
    lists, last = [cells[1:] for _, cells in rows], {cells[-1] for _, cells in rows}
    if last in ({"0"}, {"-1"}) and not last & heads and any(around[1:] for around in lists[1:]):
        draft.guesses.append(f"Took the {min(last)} that ends each line for a mark, not a node.")
        lists = [around[:-1] for around in lists]
    for (_, cells), around in zip(rows, _without_degrees(lists, draft), strict=True):
        draft.nodes[cells[0]] = None
        for neighbour in filter(None, around):
            draft.add_edge(cells[0], neighbour)
    apart = draft.edges and {v for _, v in draft.edges}.isdisjoint(cells[0] for _, cells in rows)
    valued = all([*map(kind, c[1:])] == ["number"] and not SHORT.fullmatch(c[0]) for _, c in rows)
    if marked and apart and (valued or any("(" in name for name in draft.nodes)):
        draft.objections.append(f"Line {rows[0][0]}: this seems to give weights, not neighbours.")
    paths = marked and any(re.search(f"^[^:]*(?:{ARROW}).*(?:{ARROW})", x) for _, x in table.lines)
    if paths and not (draft.is_symmetric() or table.format):
        return None  # "a -> b -> c"
    draft.doubt -= bool(paths)
    if sure:
        return draft
    # Without a colon, only the lists themselves can show that they are no edges with weights.
    uneven, unlisted = len({*map(len, lists)}) > 1, len(draft.nodes) - len(rows)
    if unlisted or not uneven:
        draft.guesses.append("Took each line for a node and its neighbours.")
        draft.doubt = 0 if draft.is_symmetric() else 2 + 2 * unlisted / len(draft.nodes)
    alike = len({*map(kind, draft.nodes)}) == 1 and not draft.redundant
    prose = unlisted and (apart or (uneven and not all(map(SHORT.fullmatch, draft.nodes))))
    return draft if alike and not prose else None


def _without_degrees(lists: list[list[str]], draft: Draft) -> list[list[str]]:
    """Drop the number that starts each list, if it always counts the others."""
    if not all(c[:1] == [str(len(c) - 1)] for c in lists) or not any(c[2:] for c in lists[2:]):
        return lists
    draft.guesses.append("Took the number before each node's neighbours for their count.")
    return [cells[1:] for cells in lists]


def _marked_rows(table: Table, draft: Draft) -> list[Row]:
    """The rows, if a colon or an arrow follows the first name on every line."""
    found: list[tuple[int, str, str]] = []
    for i, line in table.lines:
        match = MARKED.fullmatch(f"{line}:" if found and line.strip().isalnum() else line)
        if not match or len(match[1].split()) > 5 or NO_NODE.match(line):
            return []  # a sentence, or an edge and its weight or time
        around = re.sub(rf"(?:{ARROW})\s*(?:NULL|None|null)?", " ", match[3]).strip()
        bare = around if match[1][0] == "(" else re.sub(r"^\(([^()]*)\)$", r"\1", around)
        found.append((i, match[1], bare))
    heads = {head for _, head, _ in found}
    title = commonprefix([*heads]).rpartition(" ")[0]  # as in "Vertex 1: 2 3"  # noqa: RUF071
    if title.startswith(("(", '"')) or len(heads) == 1 or any(title in row[2] for row in found):
        title = ""
    rows = [(i, [u.removeprefix(title).strip(" \"'"), *split_list(i, x)]) for i, u, x in found]
    # The other lines decide whether "Rome: New York" lists one neighbour or two.
    heads = {row[0] for _, row in rows}
    unparted = [c for k, (_, c) in enumerate(rows) if c[2:] and not PARTED.search(found[k][2])]
    unknown = [row[1:] for row in unparted if " ".join(row[1:]) not in heads]
    lists = any(heads & {*words} or all(map(SHORT.fullmatch, words)) for words in unknown)
    arrows = ":" not in table.text and not table.format
    spaced = arrows or "," in table.text or any(" " in name for name in heads)
    for row in unparted:
        if (name := " ".join(row[1:])) in heads or (spaced and not lists):
            row[1:] = [name]
            draft.guesses += [f"Took {shown(name)} for one name."] * (name not in heads)
    del draft.guesses[1:]
    return rows


def _join_words(rows: list[Row]) -> list[Row]:
    """Mend names with spaces: networkx lists as neighbours only nodes whose lines come later."""
    names: set[str] = set()
    joined = []
    for i, words in reversed(rows):
        row: list[str] = []
        while words:
            cuts = range(max(1, len(words) - 9), len(words))
            cut = next((k for k in cuts if " ".join(words[k:]) in names), 0)
            words, row = words[:cut], [" ".join(words[cut:]), *row]
        names.add(row[0])
        joined.append((i, row))
    if any(" ".join(name.split()[k:]) in names for name in names for k in range(1, 9)):
        raise SlpError(f"Line {rows[0][0]}: cannot tell where one name ends and the next starts.")
    return joined[::-1]


def read_multiline(table: Table) -> Draft | None:
    """networkx's multiline list: "a 2" is followed by a line such as "b {}" for two neighbours."""
    draft, node, left, line = Draft(), "", 0, 0
    for i, (*words, last) in table.rows:
        if words and not left and last.isdecimal():
            node, left, line = " ".join(words), int(last[:9]), i
            draft.nodes[node] = None
        elif words and left and kind(last) == "dict":
            draft.add_edge(node, " ".join(words), weighted="'weight'" in last)
            left -= 1
        else:
            left = 1
            break
    if left and draft.edges:
        raise SlpError(f"Line {line}: the neighbours below do not match this count.")
    return draft if draft.edges or (table.format and not left) else None


def read_indexed(table: Table) -> Draft | None:
    """Such lists show what they are by naming each edge from both ends, or by their brackets."""
    bracketed = isinstance(table.data, list) and all(isinstance(row, list) for row in table.data)
    lists = [list(map(str, row)) for row in table.data] if bracketed else [c for _, c in table.rows]
    draft = Draft(both_ends=True)
    lists = _without_degrees(lists, draft)
    ends = [int(v) for v in next(iter(lists), []) if is_whole(v) and int(v) <= len(lists)]
    for first in (1, 0):
        near = (lists[v - first] for v in ends if v - first < len(lists))
        if not (bracketed or table.format or any(str(first) in around for around in near)):
            continue  # the first list alone rules out most tables
        names = dict(zip(map(str, range(first, first + len(lists))), lists, strict=True))
        arcs = [(u, v) for u, around in names.items() for v in around]
        if all(v in names and v != u for u, v in arcs) and len(set(arcs)) == len(arcs) > 0:
            break
    else:
        return None
    draft.nodes, draft.edges = dict.fromkeys(names), arcs
    draft.guesses.append(f"Took each list for the neighbours of one node, counted from {first}.")
    widths = set(map(len, lists))
    draft.doubt = 1.5 if widths == {2} or (widths <= {1, 2} and not bracketed) else 0
    evident = draft.is_symmetric() or (bracketed and len(widths) > 1)
    return draft if evident or table.format else None


def read_metis(table: Table) -> Draft | None:
    n, named = table.lines[0][1].split()[0], table.suffix in ("graph", "metis")
    # Only a file with a line for each node is worth the try.
    fits = is_whole(n) and len(table.lines) - 1 <= int(n) and not table.above
    with nullcontext() if table.format or named else suppress(SlpError):
        if table.format or (fits and (named or int(n) <= table.text.count("\n") + 1)):
            draft = _read_metis(table.text)
            return draft if draft.edges or named or table.format else None
    return None


def _read_metis(text: str) -> Draft:
    """`n m [fmt [ncon]]`, then line i lists the neighbours of node i. Empty lines count."""
    lines = enumerate(text.split("\n"), 1)
    rows = [(i, line.split()) for i, line in lines if not line.lstrip().startswith(("%", "#"))]
    size, *rows = rows[next(k for k, (_, words) in enumerate(rows) if words) :]
    n, m, *flags = wholes(size, max(len(size[1]), 2), "the counts 'n m'")
    fmt = f"{flags[0] if flags else 0:03}"
    if len(flags) > 2 or not re.fullmatch("[01]{3}", fmt):
        raise SlpError(f"Line {size[0]}: this is not a METIS header.")
    skip = int(fmt[0]) + int(fmt[1]) * (flags[1] if len(flags) > 1 else 1)
    draft = Draft.numbered(n, m, both_ends=True)
    rows = [row for row in rows if row[1]] if sum(bool(words) for _, words in rows) == n else rows
    for u, row in enumerate(rows, 1):
        for v in wholes(row, len(row[1]), "node numbers")[skip :: 1 + int(fmt[2])]:
            numbered.check_nodes(draft, row[0], [u, v])
            draft.add_edge(u, v, weighted=fmt[2] == "1")
    numbered.check_count("edge ends (two for each edge)", 2 * m, len(draft.edges), size[0])
    if not draft.is_symmetric():
        raise SlpError("A METIS file lists each edge from both ends, and this one does not.")
    draft.rename(str)
    draft.doubt = -2.5  # its counts fit, as a header's do
    return draft
