"""Reading a text in every way that it allows, and saying what the best way assumed.

Each reading starts with the doubt that its reader gives it: 0 for one that the text bears out, 1
for a plain edge list. Whatever it leaves unexplained adds to that, and the least doubt wins.
An objection keeps a reading from being taken. A guess lets it stand, with a notice.
The lines above and below a table's body are its margins, where one rule tells a header of counts.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice, pairwise

from slp_teach.graphs.reading.declared.numbered import is_whole, miscount
from slp_teach.graphs.reading.draft import MESSAGES, WORDS, Draft, shown
from slp_teach.graphs.reading.guessing import adjlist, edgelist, matrix, tables
from slp_teach.graphs.reading.guessing.tables import SHORT, Line, Table, kind, numbers_in
from slp_teach.support.errors import SlpError

# The formats "headed" and "nnm" are edge lists with margins.
READERS: dict[str, Callable[[Table], Draft | None]] = {
    "edgelist": edgelist.read_edgelist,
    "columns": edgelist.read_columns,
    "spaced": edgelist.read_spaced,
    "tagged": edgelist.read_tagged,
    "typed": edgelist.read_typed,
    "twomode": matrix.read_twomode,
    "indexed": adjlist.read_indexed,
    "adjlist": adjlist.read_adjlist,
    "multiline": adjlist.read_multiline,
    "matrix": matrix.read_matrix,
    "metis": adjlist.read_metis,
}
# Each format as the app's menu names it, and as the `format` option does.
NAMED = {format: f'"{title}" ({format})' for format, title in WORDS["formats"].items()}
OBJECTION = 3  # the doubt that an objection adds
CLOSE = 1.5  # a reading with this much more doubt than the best is no rival
HARDLY = re.compile(r"[=<>\\]|^-?\d*\.\d+$")  # code, or a measurement
NO_NAMES = {
    rf"^(?:-|n/a|N/A|<NA>|\.\.\.?|…)$|^{tables.MISSING.pattern}": "marks something missing",
    rf"^(?:{tables.DATE.pattern})$": "is a date, which a spreadsheet makes of an edge such as 1-2",
    r"^\{|^\[.*,|[─╼→]|->|^--|:$|^[=|]$": "holds a bracket, an arrow or a colon, unlike a name",
    r"^[^(]*\)|\([^)]*$|^[^\[]*\]|\[[^\]]*$": "holds half a pair of brackets",
}
COUNTS = re.compile(r"(?i)\s*\d[\d\s,;]*|(?=.*\d).*(?:\b[nm] ?=|nodes|vertices|edges|arcs).*")
CLOSING = re.compile(r"(?i)(-1|0(?=[\s,;]+0)|end|eof|(?:grand )?total|sum)\b:?(?:[\s,;]+[-\d.]*)*+")


def read(text: str, suffix: str, format: str) -> list[Draft]:
    """One reading for each graph that the text may hold, the best first."""
    bodies = _bodies(tables.whole_table(text, suffix, format))
    keys = [format if format in READERS else "edgelist"] if format else reversed(READERS)
    drafts = [draft for key in keys for table in bodies if (draft := _reading(key, table))]
    if not drafts:
        raise SlpError(f"Line {bodies[0].lines[0][0]}: this is not in the format {NAMED[format]}.")
    for draft in drafts if drafts[1:] else []:
        # In the right reading, names return and edges do not.
        draft.doubt += (3 * draft.redundant + len(draft.nodes) / 2) / max(1, len(draft.edges))
    drafts.sort(key=lambda d: d.doubt + OBJECTION * bool(d.objections))
    if drafts[0].objections and not drafts[0].nodes:
        raise SlpError(drafts[0].objections[0])
    return [d for k, d in enumerate(drafts) if not any(map(d.is_same_graph, drafts[:k]))]


def _reading(key: str, table: Table) -> Draft | None:
    """A reader returns None for a table of another kind, and raises for a damaged one."""
    try:
        draft = READERS[key](table)
    except SlpError as error:
        table.damage = table.damage or str(error)
        return Draft(objections=[table.damage]) if table.likely else None
    if not draft:
        return None
    draft.format, draft.lines = key, f" on lines {table.lines[0][0]} to {table.lines[-1][0]}"
    if table.damage and draft.doubt > 0.25:  # a damaged matrix is no edge list
        draft.objections.insert(0, table.damage)
    _check_names(draft, table)
    _check_breaks(draft, table)
    draft.nodes = dict.fromkeys(table.nodes) | draft.nodes
    return draft if _explain_margins(draft, table) else None


def notices(drafts: list[Draft]) -> list[str]:
    """What the best reading assumed, and its rivals with their counts."""
    best, *others = drafts
    said = best.objections[:1] + best.guesses
    rivals = [d for d in others if not d.objections and d.doubt < best.doubt + CLOSE]
    if best.format == "typed" and len(best.nodes) < 2 * len(best.edges) and not best.redundant:
        rivals = []  # the names return and no edge does, so the hyphens are not parts of names
    rivals = rivals[:2] or [d for d in others if said and d.edges][:1]
    if not rivals:
        return said
    ways = [NAMED[d.format] + d.lines * (d.format == best.format) for d in rivals]
    other = ", or ".join(f"{way} with {d.size}" for way, d in zip(ways, rivals, strict=True))
    return [*said, MESSAGES["rivals"].format(NAMED[best.format], best.size, other)]


def _check_names(draft: Draft, table: Table) -> None:
    """Look for names that are more likely a line split wrongly, prose or a missing value."""
    words = [name for name in draft.nodes if kind(name) != "number" or "," in name]
    # Among other words, "Nan" and "NA" can be names.
    gaps = all(word.lower() in ("na", "nan", "null", "none") for word in words)
    odd = [word for word in words if gaps or not word.isalnum()]
    linked = {name for edge in draft.edges for name in edge} if odd else set()
    lists = sum(all(part in draft.nodes for part in word.split()) for word in odd if " " in word)
    for name in odd:
        causes = [cause for no, cause in NO_NAMES.items() if re.search(no, "-" if gaps else name)]
        parts = re.split(r"[\s,;|]+" if name in linked else r"[-\s,;|]+", name)
        known = [part in draft.nodes for part in parts]
        if len(parts) > 5 and kind(name) == "text" and not table.header:
            causes.append("reads like prose, not like a node")
        if len(parts) > 1 and (
            {*map(kind, parts)} == {"number"}
            or (all(known) and (lists > 1 or re.search("[,;|]", name)))
            or (name not in linked and (any(known) or all(map(SHORT.fullmatch, parts))))
        ):
            causes.append("would be one node. Use the same separator on every line")
        if causes:
            draft.objections.insert(0, f"Line {_line(table, name)}: {shown(name)} {causes[0]}.")
            return
    numbers = [name for name in draft.nodes if kind(name) == "number"] if words else []
    few, many = sorted([words, numbers], key=len)
    strays = [name for name in few if few is numbers or not SHORT.fullmatch(name)]
    strays = strays if len(few) <= min(5, len(many) / 2) else []
    for name in [*strays, *(name for name in draft.nodes if HARDLY.search(name))][:1]:
        draft.guesses.append(f"Took {shown(name)} on line {_line(table, name)} for a node.")
        draft.doubt += bool(strays)


def _line(table: Table, name: str) -> int:
    word = re.compile(rf"(?<![\w-]){re.escape(name)}(?!\w)")
    return next((i for i, line in table.lines if word.search(line)), table.lines[0][0])


def _check_breaks(draft: Draft, table: Table) -> None:
    """Look for lines that start again after an empty line or a comment."""
    lines = table.lines
    k = next((k for k, (one, two) in enumerate(pairwise(lines), 1) if two[0] > one[0] + 1), 0)
    if 1 < k < len(lines) - 1 and draft.format != "matrix" and "[" not in lines[0][1]:
        above = {line for _, line in lines[:k]}
        first, before, after = (re.findall(r"\w+", lines[j][1])[:1] for j in (0, k - 1, k))
        start = f"Line {lines[k][0]}: a second graph seems to start here."
        if len(above) == k and any(line in above for _, line in lines[k:]) and first == after:
            draft.objections.append(f"{start} Save one graph to a file.")
        elif first == after != before:
            draft.guesses.append(f"{start} The two were read as one.")


def _bodies(whole: Table) -> list[Table]:
    """Each run of lines that may be the graph itself, the likeliest first."""
    lines, last = whole.lines, len(whole.lines)
    closing = CLOSING.fullmatch(lines[-1][1].strip()) if last > 2 else None
    end = last - bool(closing and not _occurs(closing[1], lines[:-1]))
    top = 0 if whole.from_networkx else _titles(whole, end)
    likely = [(top, end), (max(top - 1, 0), end), (0, end), (0, last)]
    start = [(i, whole.cells(line)) for i, line in lines[max(top - 1, 0) : 2000]]
    wide = start[1:] and start[1][1][1:] and not (top and re.search("[=:]", lines[top - 1][1]))
    if headed := wide and tables.find_header(start):
        del likely[0]  # the last title names the columns
    if whole.format in ("headed", "nnm"):
        likely = likely[:1] if top or headed else [(min(1, end - 1), end)]
    elif whole.format == "edgelist" and not re.search("[=:]", lines[0][1]):
        likely = likely[-2:]
    free = whole.format not in ("edgelist", "headed") and not whole.from_networkx
    counted = _counted(whole, top, end) if free else []
    return [
        replace(whole, lines=lines[a:b], above=lines[:a], below=lines[b:], likely=(a, b) in likely)
        for a, b in dict.fromkeys([*likely, *counted])
    ]


def _occurs(name: str, lines: list[Line]) -> bool:
    word = re.compile(rf"(?<![\w.]){re.escape(name)}(?![\w.])")
    return any(name in line and word.search(line) for _, line in lines)


def _titles(whole: Table, end: int) -> int:
    """Count the leading lines with numbers unlike those below, or with words that never return."""
    lines, half = whole.lines, min((end + 1) // 2, end - 1)
    usual = {whole.shape(line) for _, line in lines[half:end][:500]}
    for k, (_, line) in enumerate(lines[: min(20, half)]):
        shape, numbers = whole.shape(line), numbers_in(line)
        if COUNTS.fullmatch(line) and numbers:
            title = shape[0] == "text" or numbers == [end - 1] or _is_no_edge(whole, k, usual)
        else:
            words = re.findall(r"\b[^\W\d]\w*", " ".join(whole.cells(line)[:2]))
            worded = words in tables.LETTERS or not all(map(SHORT.fullmatch, words))
            fresh = worded and not any(_occurs(word, lines[k + 1 :]) for word in words)
            above_numbers = words and shape[-1] != "1" and {s[0] for s in usual} == {"whole"}
            title = shape[0] == "text" and bool(fresh or above_numbers)
            title = title and not (k and shape in usual)
        if not title or (shape in usual and not numbers):
            return k + title
    return min(20, half)


def _is_no_edge(whole: Table, k: int, usual: set[tuple[str, ...]]) -> bool:
    """Whether a line of numbers stands out from those below by its shape, its size or its place."""
    lines = [line for _, line in whole.lines[k:1000]]
    numbers, *rows = map(numbers_in, lines)
    n, m, ids = numbers[0], numbers[-1], {u for row in rows for u in row[:2]}
    shape, tails = whole.shape(lines[0]), [row[:1] for row in rows]
    if shape not in usual and (len(numbers) < 3 or shape != whole.shape(lines[1])):
        even = len(usual) == 1 and min(usual) != ("whole", "1")
        return len({*numbers}) < 3 or (even and len(numbers) < 6)
    beyond = len(numbers) == 2 and (n == m or m > n + 1)
    ahead = len(rows) > 9 and tails == sorted(tails) and [m] != tails[0]
    from_pandas = (k, lines[0].strip()) == (0, "0,1") and 0 not in ids
    return from_pandas or ((beyond or ahead) and n >= max(ids, default=0) > 0)


def _counted(whole: Table, titles: int, end: int) -> Iterator[tuple[int, int]]:
    """The runs of lines, at the end or just below a leading line, whose length that line states."""
    for k, (_, line) in enumerate(whole.lines[: titles + 2], 1):
        sizes = numbers_in(line)[:6] if COUNTS.fullmatch(line) else []
        for size in (size for size in sizes if 0 < size <= end - k):
            # A block of nodes may be followed by the count of the edges.
            left = end - k - size - 1
            then = left > 0 and whole.lines[k + size][1].strip() == str(left)
            for a, b in [(end - size, end), (k + size + 1, end) if then else (k, k + size)]:
                inside = {whole.shape(whole.lines[j][1]) for j in (a, b - 1)}
                alike = (1 for j in range(a) if whole.shape(whole.lines[j][1]) in inside)
                ends = b == end or (size > 2 and whole.shape(whole.lines[b][1]) not in inside)
                if ends and sum(islice(alike, 2)) < 2:
                    yield a, b


def _explain_margins(draft: Draft, table: Table) -> bool:
    """Account for the margins by the body. False if they are more likely part of the graph."""
    draft.doubt -= 0.6 * (len(table.below) == 1)
    _skip(draft, table.below, "the end")
    if not table.above:
        return True
    lines = table.above if table.likely else table.above[:5] + table.above[5:][-1:]
    numbers = numbers_in(" ".join(line for _, line in lines if COUNTS.fullmatch(line)))
    if [0, 1, 2] in (numbers[:3], numbers[1:4]):
        numbers = numbers[: numbers.index(0)]  # the rest head the columns of a matrix
    numbered = all(map(is_whole, draft.nodes)) and bool(draft.nodes)
    first = int("0" not in draft.nodes)
    top = max(map(int, draft.nodes)) + 1 - first if numbered else 0
    n, m = _counts(draft, numbers, top)
    usual = numbers[:-1] in ([n], [n, n], [1, n])
    # Margins that look like more of the body need counts that would hardly fit by chance.
    fits = n and (m > 3 or (m and usual and n >= top > 0 and not table.below))
    if draft.both_ends:
        fits = numbers_in(lines[0][1]) == [len(table.lines)] and len(table.lines) > len(lines)
        fits = fits and (draft.format == "matrix" or len(lines) == 1)
    if not (table.likely or fits):
        return False
    like_an_edge = numbered and not (table.likely or draft.both_ends)
    like_an_edge = like_an_edge and max(numbers[:2]) <= max(top, n) + 1
    if draft.format == "edgelist":
        draft.format, draft.both_ends = "nnm" if n or m else "headed", bool(m)
        if usual and not (m or draft.objections) and (numbers[2:] or numbers[1] > len(draft.edges)):
            draft.objections.append(miscount("edges", numbers[-1], len(draft.edges), lines[-1][0]))
            draft.doubt -= 4.5  # the header is no less likely for that
    if n >= top > 0:
        draft.rename(lambda name: str(int(name)))
        draft.nodes = dict.fromkeys(map(str, Draft.numbered(n, first=first).nodes))
    odd = table.above
    if n and m and not like_an_edge:  # that leaves no doubt about the counts, or about a title
        odd = [x for x in odd if not (re.search("[A-Za-z]", x[1]) or {n, m} & {*numbers_in(x[1])})]
        draft.doubt -= 2.5
    else:
        tails = [int(u) for u, _ in draft.edges[:1000]] if like_an_edge else []
        in_order = n == top and (usual or m > n + 1 or tails == sorted(tails))
        words = numbered and table.shape(lines[-1][1])[0] == "text"
        counted = numbers == [m] or (n and (m or numbers[-1] >= n))
        sure = in_order or (usual and m > 3) if like_an_edge else counted or words
        draft.doubt += 0.1 * len(lines[:3]) - 0.7 - bool(m) / 2 if sure else 0.6 * len(lines[:3])
    _skip(draft, odd, "counts" if n or m else "a heading")
    return True


def _counts(draft: Draft, numbers: list[int], top: int) -> tuple[int, int]:
    """The header rule: which numbers count the body's nodes and edges, in any order, or else 0."""
    m = len(draft.edges) if len(draft.edges) in numbers or not numbers else len(draft.simple_edges)
    rest = [k for place, k in enumerate(numbers) if k != m or m in numbers[:place]]
    both_sides = draft.sides and draft.sides <= {*rest}
    mixed = not top and "number" in map(kind, draft.nodes)
    sizes = [k for k in (top, len(draft.nodes) * (not mixed)) if k and (k in rest or both_sides)]
    # The last nodes may have no edges, and then only a first number can be their count.
    short = len(numbers) < 5 and (m in numbers or len({*numbers[:-1]}) < 2)
    sizes += numbers[:1] if top and short and rest[:1] == numbers[:1] > [top] else []
    return [*sizes, 0][0], m if m in numbers else 0


def _skip(draft: Draft, lines: list[Line], what: str) -> None:
    for i, line in lines[:1]:
        more = f", and skipped {len(lines) - 1:,} more" if lines[1:] else ""
        draft.guesses.insert(0, f"Took line {i}, {shown(line)}, for {what}{more}.")
