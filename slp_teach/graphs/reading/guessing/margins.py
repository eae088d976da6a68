"""The lines above and below a table's body, and the one rule that tells a header of counts."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from slp_teach.graphs.reading.declared.numbered import is_whole, miscount
from slp_teach.graphs.reading.draft import Draft, shown
from slp_teach.graphs.reading.guessing.cells import SHORT, Line, kind, numbers_in
from slp_teach.graphs.reading.guessing.table import LETTERS, Table, find_header

COUNTS = re.compile(r"(?i)\s*\d[\d\s,;]*|(?=.*\d).*(?:\b[nm] ?=|nodes|vertices|edges|arcs).*")
CLOSING = re.compile(r"(?i)(-1|0(?=[\s,;]+0)|end|eof|(?:grand )?total|sum)\b:?(?:[\s,;]+[-\d.]*)*+")


def bodies(whole: Table) -> list[Table]:
    """Each run of lines that may be the graph itself, the likeliest first."""
    lines, last = whole.lines, len(whole.lines)
    closing = CLOSING.fullmatch(lines[-1][1].strip()) if last > 2 else None
    end = last - bool(closing and not _occurs(closing[1], lines[:-1]))
    top = 0 if whole.from_networkx else _titles(whole, end)
    likely = [(top, end), (max(top - 1, 0), end), (0, end), (0, last)]
    start = [(i, whole.cells(line)) for i, line in lines[max(top - 1, 0) : 2000]]
    wide = start[1:] and start[1][1][1:] and not (top and re.search("[=:]", lines[top - 1][1]))
    if headed := wide and find_header(start):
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
            worded = words in LETTERS or not all(map(SHORT.fullmatch, words))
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


def explain(draft: Draft, table: Table) -> bool:
    """Account for the margins by the body. False if they are more likely part of the graph."""
    if table.below:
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
