"""Formats that number their nodes: Matrix Market, Harwell-Boeing, DIMACS, TSPLIB, Pajek and TGF.

`scipy.io.mmread` is not used: it allocates from the header, and refuses the loose banners and
commented size lines of files from public collections.
"""

import re
from itertools import pairwise

from slp_teach.graphs.reading.draft import Draft, shown
from slp_teach.support.errors import SlpError

Row = tuple[int, list[str]]  # its line's number, its cells
NUMBER = re.compile(r"[-+]?(?:[0-9]++[.,]?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?")
SIZES = r"(?im)^ *([RCPIQ])([SUHZR])([AE]) +\d+ +\d+ +\d+.*\n\s*\("
FORTRAN = re.compile(r"(?i)([1-9]\d{0,2})? *[IEDFG]([1-9]\d?)")
SECTIONS = ("*network", "*vertices", "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")


def number(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if NUMBER.fullmatch(cell) else None


def words_by_line(text: str, comments: str = "%#") -> list[Row]:
    rows = enumerate(map(str.split, text.split("\n")), 1)
    return [(line, words) for line, words in rows if words and words[0][0] not in comments]


def is_whole(word: str) -> bool:
    return word.isdecimal() and len(word) < 100


def wholes(row: Row, count: int, expected: str, start: int = 0) -> list[int]:
    line, words = row
    wanted = words[start : start + count]
    if len(wanted) < count or not all(map(is_whole, wanted)):
        raise SlpError(f"Line {line}: expected {expected}.")
    return list(map(int, wanted))


def miscount(what: str, declared: int, found: int, line: int) -> str:
    cause = "be cut short" if found < declared else "hold two graphs"
    return f"Line {line}: this declares {declared:,} {what}, not {found:,}. The file may {cause}."


def check_count(what: str, declared: int, found: int, line: int = 1) -> None:
    if declared != found:
        raise SlpError(miscount(what, declared, found, line))


def for_matrix(n: int, columns: int, entries: int = 0) -> Draft:
    """The empty draft for a matrix. Unless it is square, its columns are nodes after its rows."""
    draft = Draft.numbered(n if n == columns else n + columns, entries, both_ends=True)
    if n != columns:
        draft.labels = {k: f"A{k}" if k <= n else f"B{k - n}" for k in draft.nodes}
        draft.guesses.append(f"Took the {n:,} rows and the {columns:,} columns for nodes.")
    return draft


def check_nodes(draft: Draft, line: int, nodes: list[int]) -> list[int]:
    for node in (node for node in nodes if node not in draft.nodes):
        raise SlpError(f"Line {line}: node {node} is not among the {len(draft.nodes):,} declared.")
    return nodes


def read_mtx(text: str) -> Draft:
    banner = re.search(r"(?i)MatrixMarket.*", text)
    kind = banner[0].lower().split() if banner else []
    rows = words_by_line(text)
    if "array" in kind and rows:
        return _read_array(rows, kind)
    hidden = re.search(r"(?m)^%+ *([0-9]+)[ \t]+(\1)[ \t]+([0-9]+)[ \t]*$", text)
    first = rows[0][1] if rows else []
    if hidden and not (len(first) == 3 and first[0] == first[1] and first[2] == str(len(rows) - 1)):
        rows.insert(0, (text.count("\n", 0, hidden.start()) + 1, list(hidden.groups())))
    size, *rows = rows or [(1, [])]
    n, columns, m = wholes(size, 3, "the size line 'rows columns entries'")
    draft = for_matrix(n, columns, m)
    check_count("entries", m, len(rows), size[0])
    for i, words in rows:
        u, v = wholes((i, words), 2, "two node numbers")
        if len(words) < len(rows[0][1]) or not (0 < u <= n and 0 < v <= columns):
            raise SlpError(f"Line {i}: this is no whole entry of a {n:,} × {columns:,} matrix.")
        add_entry(draft, u, v + len(draft.nodes) - columns, (i, words[2:]))
    if "general" in kind:
        draft.mark_unmatched_as_directed()
    return draft


def _read_array(rows: list[Row], kind: list[str]) -> Draft:
    n, columns = wholes(rows[0], 2, "the size line 'rows columns'")
    draft, full, skew = for_matrix(n, columns), "general" in kind, "skew-symmetric" in kind
    count = n * columns if full else n * (n + 1) // 2 - n * skew
    check_count("entries", count, len(rows) - 1, rows[0][0])
    places = ((i, j) for j in range(1, columns + 1) for i in range(1 if full else j + skew, n + 1))
    for (i, j), row in zip(places, rows[1:], strict=False):
        add_entry(draft, i, j + len(draft.nodes) - columns, row)
    draft.mark_unmatched_as_directed()
    return draft


def add_entry(draft: Draft, u: int, v: int, row: Row) -> None:
    values = [number(word) for word in row[1]] or [1]
    if None in values:
        raise SlpError(f"Line {row[0]}: the entry is not a number.")
    if any(values):
        draft.add_edge(u, v, weighted=values != [1])


def read_dimacs(text: str) -> Draft:
    """`p kind n m`, then `e u v` (DIMACS), `a u v w` (its arcs) or `u v` (PACE)."""
    size, *rows = words_by_line(text.lower(), "c%#") or [(1, [])]
    if size[1][:1] != ["p"] or "cnf" in size[1]:
        raise SlpError(f"Line {size[0]}: a DIMACS graph has 'p edge nodes edges' above its edges.")
    if size[1][:2] == ["p", "ocr"] and len(size[1]) > 4:  # bipartite: both sides are counted
        *sides, m = wholes(size, 3, "'p ocr nodes nodes edges'", 2)
    else:
        *sides, m = wholes(size, 2, "'p edge nodes edges'", 1 if len(size[1]) == 3 else 2)
    draft = Draft.numbered(sum(sides), m)
    for row in rows:
        tag = row[1][0]
        if tag not in ("n", "v", "d", "x"):  # node weights and generator settings
            start = int(tag in ("e", "a"))
            u, v = check_nodes(draft, row[0], wholes(row, 2, "two node numbers", start))
            draft.add_edge(u, v, tag == "a", len(row[1]) > start + 2)
    draft.both_ends = not draft.directions
    if len(draft.edges) != 2 * m or not draft.is_symmetric():  # each may be listed from both ends
        check_count("edges", m, len(draft.edges), size[0])
    return draft


def read_tsplib(text: str) -> Draft:
    """Pairs, or a node and its neighbours on each line, up to -1."""
    size = re.search(r"DIMENSION *:? *(\d{1,18})", text)
    section = re.search(r"EDGE_DATA_SECTION.*(?=((?:\s++\d++|(?<=\d)[ \t]++-1)*+)\s++-1)", text)
    if not (size and section):
        raise SlpError("This TSPLIB file has no DIMENSION, or no EDGE_DATA_SECTION closed by -1.")
    draft = Draft.numbered(int(size[1]), both_ends=True)
    for i, words in words_by_line("\n" * text.count("\n", 0, section.end()) + section[1]):
        nodes = check_nodes(draft, i, [int(word[:18]) for word in words if word != "-1"])
        draft.edges += [(nodes[0], v) for v in nodes[1:]]
    return draft


def read_hb(text: str) -> Draft:
    """Harwell-Boeing and Rutherford-Boeing. SciPy reads only the real unsymmetric kind."""
    if not (kind := re.search(SIZES, text)):
        raise SlpError("A Harwell-Boeing file has sizes such as 'PSA 9 9 12' on line 3.")
    if kind[3] in "Ee":
        raise SlpError("This Harwell-Boeing file holds finite elements. Save the assembled matrix.")
    line = text.count("\n", 0, kind.start()) + 1
    size, formats, *lines = filter(str.strip, text[kind.start() :].split("\n"))
    n, columns, m = wholes((line, size.split()), 3, "rows, columns and entries", 1)
    draft = for_matrix(n, columns, m)
    if lines and lines[0].lstrip()[0] in "FfMm":  # describes right-hand sides
        del lines[0]
    layouts, rest = iter(FORTRAN.findall(formats)), iter(lines)

    def fields(what: str, count: int) -> list[str]:
        per_line, width = (int(part or 1) for part in next(layouts, ("1", "80")))
        found: list[str] = []
        while len(found) < count and (card := next(rest, "").rstrip()):
            words = card.split()
            if len(words) != min(per_line, count - len(found)):  # full fields touch each other
                words = [card[i : i + width].strip() for i in range(0, len(card), width)][:per_line]
            found += words
        check_count(what, count, len(found), line)
        return found

    starts = wholes((line + 2, fields("pointers", columns + 1)), columns + 1, "column pointers")
    rows = wholes((line + 2, fields("entries", m)), m, "row numbers below it")
    if starts != sorted(starts) or (starts[0], starts[-1]) != (1, m + 1):
        raise SlpError(f"Line {line + 2}: the column pointers do not rise from 1 to {m + 1}.")
    check_nodes(draft, line, rows)
    parts = {"r": 1, "i": 1, "c": 2}.get(kind[1].lower(), 0)
    values = fields("values", m * parts)
    for column, (start, stop) in enumerate(pairwise(starts), len(draft.nodes) - columns + 1):
        for k in range(start - 1, stop - 1):
            entry = values[k * parts : (k + 1) * parts]
            if not parts or any(re.match(r"[-+]?[0.]*[1-9]", value) for value in entry):
                draft.add_edge(rows[k], column, weighted=bool(parts))
    if kind[2] in "UuRr":
        draft.mark_unmatched_as_directed()
    return draft


def read_pajek(text: str) -> Draft:
    """Nodes, and then edges. networkx misses most Pajek sections."""
    draft, section, seen = Draft(), "", set()
    matrix: list[Row] = []
    for line, content in enumerate(text.split("\n"), 1):
        words = [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', content)]
        if not words or content.lstrip()[0] in "%#":
            continue
        row = line, words
        if words[0].startswith("*"):
            section = words[0].lower()
            if section in ("*partition", "*vector", "*permutation", "*cluster"):
                break  # a project file goes on with data about the nodes
            if section not in SECTIONS:
                raise SlpError(f"Line {line}: {shown(words[0])} is not a Pajek section.")
            if section == "*vertices":
                if section in seen:
                    raise SlpError(f"Line {line} starts a second network. Save one to a file.")
                draft = Draft.numbered(*wholes(row, 1, "the number of vertices", 1))
            seen.add(section)
        elif section == "*vertices":
            [node] = check_nodes(draft, line, wholes(row, 1, "a vertex number"))
            draft.labels[node] = words[1] if len(words) > 1 else ""
            draft.place(node, words[2:4], y_down=True)
        elif section == "*matrix":
            matrix += [(line, [word]) for word in words]
        elif section in SECTIONS[2:]:
            count = len(words) if section.endswith("list") else 2
            u, *others = check_nodes(draft, line, wholes(row, count, "vertex numbers"))
            weighted = len(words) > count and number(words[count]) not in (None, 1)
            for v in others:
                draft.add_edge(u, v, section.startswith("*arcs"), weighted)
    if not seen & set(SECTIONS[2:]):
        raise SlpError("The Pajek file has no *Edges, *Arcs or *Matrix line. It may be cut short.")
    if "*matrix" in seen:
        n, draft.both_ends = len(draft.nodes), True
        check_count("matrix entries", n * n, len(matrix))
        for k, entry in enumerate(matrix):
            add_entry(draft, k // n + 1, k % n + 1, entry)
        draft.mark_unmatched_as_directed()
    return draft


def read_tgf(text: str) -> Draft:
    nodes, *edges = re.split(r"(?m)^#[ \t]*$", text)
    labels = {name: " ".join(label) for _, (name, *label) in words_by_line(nodes, "")}
    draft = Draft(dict.fromkeys(labels), labels=labels)
    for _, words in words_by_line("#".join(edges), ""):
        if len(words) < 2 or not draft.nodes.keys() >= set(words[:2]):
            raise SlpError(f"{shown(' '.join(words))} is no edge between the nodes above the #.")
        draft.add_edge(words[0], words[1])
    return draft
