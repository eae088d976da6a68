"""What speaks against a reading of a table, whichever reader made it.

An objection keeps a reading from being taken. A guess lets it stand, with a notice.
"""

import re
from itertools import pairwise

from slp_teach.graphs.reading.declared.ends import normal
from slp_teach.graphs.reading.declared.numbered import NUMBER
from slp_teach.graphs.reading.draft import Draft, shown
from slp_teach.graphs.reading.guessing.cells import DATE, MISSING, SHORT, kind
from slp_teach.graphs.reading.guessing.header import counts_up
from slp_teach.graphs.reading.guessing.table import Table
from slp_teach.support.waiting import tracked

# Headings that suggest a table of nodes, one of edges, or data about nodes.
NODE_WORDS = {"id", "name", "label", "node", "vertex"}
EDGE_WORDS = {"u", "i", "weight", "neighbor", "neighbour", "friend"}
DATA_WORDS = {"x", "lat", "degree", "size", "group", "class", "cluster", "community"}
NO_NODE = re.compile(rf"|\{{.*|NA|nan|NaN|{DATE.pattern}|\d\d?:[\d:]+|{NUMBER.pattern}")
HARDLY = re.compile(r"[=<>\\]|^-?\d*\.\d+$")  # code, or a measurement
NO_NAMES = {
    rf"^(?:-|n/a|N/A|<NA>|\.\.\.?|…)$|^{MISSING.pattern}": "marks something missing",
    rf"^(?:{DATE.pattern})$": "is a date, which a spreadsheet makes of an edge such as 1-2",
    r"^\{|^\[.*,|[─╼→]|->|^--|:$|^[=|]$": "holds a bracket, an arrow or a colon, unlike a name",
    r"^[^(]*\)|\([^)]*$|^[^\[]*\]|\[[^\]]*$": "holds half a pair of brackets",
}


def check_names(draft: Draft, table: Table) -> None:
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


def check_breaks(draft: Draft, table: Table) -> None:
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


def check_columns(draft: Draft, table: Table, past: int) -> None:
    """Look at whether two columns hold edges, and those from `past` on do not."""
    rows, line = table.body, table.lines[0][0]
    heading = list(map(normal, table.header.cells)) if table.header else []
    named, tails = table.header and table.header.ends, [u for u, _ in draft.edges]
    apart = set(tracked(tails, "Checking names")).isdisjoint(v for _, v in draft.edges)
    if not named and all(u == v for u, v in draft.edges):
        draft.objections.append(f"Line {line}: found no edges here or below.")
    elif not named and tails[1:] and (apart or heading) and _describes(draft, heading, apart):
        draft.objections.append(
            f"Line {line}: this looks like a table of nodes or values. If it holds edges, "
            "head their columns 'source' and 'target'."
        )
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
            advice = "Put double quotes round a name with spaces, and a colon before neighbours."
            return draft.objections.append(f"Line {i}: this is not a pair of names. {advice}")
    n = len(draft.nodes)
    if 2 * len(tails) >= n * (n - 1) and any(c[past:] in (["0"], ["0.0"]) for _, c in rows):
        draft.guesses.append("Every pair was read as an edge, also where its value is 0.")


def _describes(draft: Draft, heading: list[str], apart: bool) -> bool:
    """Whether the second column only describes the first, as in a table of nodes."""
    tails, heads = [u for u, _ in draft.edges], {v for _, v in draft.edges}
    distinct = len(set(tails)) == len(tails)
    mixed = apart and distinct and {*map(kind, tails)} != {*map(kind, heads)}
    numbered = len(heads) == len(tails) > 2 and counts_up(tails)
    measured = apart and any(re.fullmatch(r"-?\d*[.,]\d+(?:e.*)?", name) for name in heads)
    described = NODE_WORDS & {*heading[:2]} and ((apart and distinct) or DATA_WORDS & {*heading})
    indexed = distinct and len(heading) == 2 and not heading[0]  # as pandas writes a Series
    signs = [measured, described, indexed, mixed and (numbered or kind(tails[0]) == "tuple")]
    return any(signs) and not EDGE_WORDS & {*heading}
