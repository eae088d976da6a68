"""A grid of numbers, with names along the top, down the side, both or neither.

It is an adjacency matrix if its rows and its columns are the same nodes, and else two-mode data.
"""

import re
from itertools import chain
from math import isclose

from slp_teach.graphs.reading.declared.numbered import number
from slp_teach.graphs.reading.draft import MESSAGES, Draft
from slp_teach.graphs.reading.guessing.edgelist import read_two_columns
from slp_teach.graphs.reading.guessing.tables import Table, counts_up
from slp_teach.support.errors import SlpError

NO_EDGE = ["", "-", ".", "0", "false", "none", "na", "nan", "inf", "∞"]
MARKS = {"1": 1, "x": 1, "true": 1} | dict.fromkeys(NO_EDGE, 0)
TOTAL = re.compile(r"(?i)(?:grand |row |col\w* )?(?:totals?|sum|all|deg(?:ree)?|Σ)")


def _value(cell: str) -> float | None:
    return MARKS[cell] if cell in MARKS else MARKS.get(cell.lower(), number(cell))


def read_matrix(table: Table) -> Draft | None:
    tall = len(table.rows) > max((len(c[0]) + len(c) for _, c in table.rows[:99]), default=0) + 2
    rows = [] if tall else [cells for _, cells in table.rows if not TOTAL.fullmatch(cells[0])]
    if len(rows) > 2 and all(len(c) == 1 and re.fullmatch("[01]{3,}", c[0]) for c in rows):
        rows = [list(cells[0]) for cells in rows]
    if rows and len(rows[0]) > 2 and TOTAL.fullmatch(rows[0][-1]):
        rows = [cells[:-1] or cells for cells in rows]
    for top, side in [(1, 1), (0, 0), (1, 0), (0, 1)] if rows[1:] else []:
        n, body = len(rows) - top, [cells[side:] for cells in rows[top:]]
        sides = [cells[0] for cells in rows[top:]] if side else []
        names = rows[0][-n:] if top else sides or [str(k + 1) for k in range(n)]
        if top and side:  # in any order and case, or with the X or V that R puts before them
            spelling = {f"{mark}{name}".lower(): name for mark in ("X", "V", "") for name in sides}
            names = [name if name in sides else spelling.get(name.lower(), name) for name in names]
            marked = len(rows[0]) == n or number(rows[0][0]) is None
            fits = marked and sorted(names) == sorted({*sides}) and 0 < max(map(len, body)) <= n
            body = [body[sides.index(name)] for name in names] if fits else []
        else:
            binary = {*chain(*body)} == {"0", "1"} and not {"0", "1"} & {*names}
            named = binary or None in map(_value, names) or counts_up(names)
            fits = {*map(len, body)} == {n} and named and len({*names}) == n
        # Two columns are edges, unless they have words for names or are the matrix of one edge.
        worded = top and side and number(rows[0][0]) is None
        small = n < 3 and not (table.format or worded or rows == [["0", "1"], ["1", "0"]])
        fits = fits and not small and len(names) == n > 1 and len(rows[0]) <= n + side
        if fits and not any(None in map(_value, {*cells}) for cells in body):
            draft = _adjacency(names, body)
            draft.doubt += 0.3 * (top > side and all(map(number, names)) and not counts_up(names))
            return draft if table.format or draft.doubt < 2 or not draft.redundant else None
    _refuse(table)
    return None


def _refuse(table: Table) -> None:
    """Raise if the table starts as an adjacency matrix does, by its names or by its symmetry."""
    rows = [cells for _, cells in table.rows[:500]] or [[]]
    square = [cells[: len(rows)] for cells in rows[: len(rows[0])]]
    mirrored = square == [list(column) for column in zip(*square, strict=False)]
    binary = {cell for cells in rows for cell in cells} == {"0", "1"} and len(rows[0]) > 2
    uneven = table.separator == " " and len({*map(len, rows)}) > 1
    shared = {cells[0] for cells in rows[1:] if cells[1:] and _value(cells[1]) is not None}
    named = len({name for name in rows[0] if name in shared and _value(name) is None}) > 1
    if table.format == "matrix" or named or (binary and (mirrored or uneven)):
        raise SlpError(f"Line {table.lines[-1][0]}: {MESSAGES['no_square']}")


def _adjacency(names: list[str], body: list[list[str]]) -> Draft:
    n = len(names)
    # Empty cells at the end of a row are zeros.
    rows = [[_value(cell) or 0 for cell in cells] + [0] * (n - len(cells)) for cells in body]
    draft = Draft(dict.fromkeys(names), both_ends=True)
    if n > 3 and rows[-1][-1] > 1 and all(isclose(row[-1], sum(row[:-1])) for row in rows):
        draft.nodes.popitem()
        draft.guesses.append(f"Took the last of {n:,} rows and columns for totals.")
    # Where no entry off the diagonal is 0, another number may stand for "no edge".
    values = {entry for k, row in enumerate(rows) for entry in row[:k] + row[k + 1 :]}
    gaps = [entry for entry in values if entry in (-1, 99, 999, 9999, 99999) or entry >= 1e6]
    no_edge = gaps[0] if 0 not in values and len(gaps) == 1 < len(values) else 0
    if no_edge:
        draft.guesses.append(f"Took the entry {no_edge:g} for no edge. Else every pair is one.")
    for u, row in zip(list(draft.nodes), rows, strict=False):
        for v, entry in zip(draft.nodes, row, strict=False):
            if entry not in (0, no_edge):
                draft.add_edge(u, v, weighted=entry != 1)
    draft.mark_unmatched_as_directed()
    # A small square of any numbers may as well be edges with weights.
    symmetric = rows == [list(column) for column in zip(*rows, strict=True)]
    draft.doubt = 0 if symmetric or {*chain(*rows)} <= {0, 1} else 1 + (n < 4)
    return draft


def read_twomode(table: Table) -> Draft | None:
    """Each row is a node and so is each column, or else two columns each number their own."""
    rows = [cells for _, cells in table.rows[:500]]
    top = len(rows) > 1 and (not rows[0][0] or None in map(_value, rows[0][1:]))
    side = any(_value(cells[0]) not in (0, 1) for cells in rows[top:])
    values = {_value(cell) for cells in rows[top:] for cell in cells[side:]}
    width = max((len(cells) - side for cells in rows[top:]), default=0)
    named = top and width > 1 and _value(rows[1][0]) is None and (0 in values or not rows[0][0])
    grid = named or (width > 2 and (values <= {0, 1} or table.format))
    if not grid or len(rows[0]) < 2 or None in values or (table.header and table.header.ends):
        return read_two_columns(table)
    columns = rows[0][len(rows[0]) > width :] if top else [f"B{k + 1}" for k in range(width)]
    draft, body = Draft(doubt=0.3 if named else 1), table.rows[top:]
    names = [cells[0] if side else f"A{k}" for k, (_, cells) in enumerate(body, 1)]
    if {*names} & {*columns}:
        names, columns = [f"A{name}" for name in names], [f"B{name}" for name in columns]
    draft.nodes = dict.fromkeys(names + columns)
    for u, (i, cells) in zip(names, body, strict=True):
        if cells[side + len(columns) :] or None in map(_value, cells[side:]):
            raise SlpError(f"Line {i}: expected a number below each heading.")
        for v, entry in zip(columns, map(_value, cells[side:]), strict=False):
            if entry:
                draft.add_edge(u, v, weighted=entry != 1)
    draft.guesses.append(f"Took {len(names):,} rows and {len(columns):,} columns for nodes.")
    draft.doubt += 3 * (len(names) == len(columns))  # a square is more often an adjacency matrix
    return draft
