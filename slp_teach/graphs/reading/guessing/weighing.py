"""Reading a text in every way that it allows, and saying what the best way assumed.

Each reading starts with the doubt that its reader gives it: 0 for one that the text bears out, 1
for a plain edge list. Whatever it leaves unexplained adds to that, and the least doubt wins.
An objection keeps a reading from being taken. A guess lets it stand, with a notice.
"""

import re
from collections.abc import Callable
from itertools import pairwise

from slp_teach.graphs.reading.draft import WORDS, Draft, shown
from slp_teach.graphs.reading.guessing import adjlist, edgelist, margins, matrix
from slp_teach.graphs.reading.guessing.cells import DATE, MISSING, SHORT, kind
from slp_teach.graphs.reading.guessing.table import Table, whole_table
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
    rf"^(?:-|n/a|N/A|<NA>|\.\.\.?|…)$|^{MISSING.pattern}": "marks something missing",
    rf"^(?:{DATE.pattern})$": "is a date, which a spreadsheet makes of an edge such as 1-2",
    r"^\{|^\[.*,|[─╼→]|->|^--|:$|^[=|]$": "holds a bracket, an arrow or a colon, unlike a name",
    r"^[^(]*\)|\([^)]*$|^[^\[]*\]|\[[^\]]*$": "holds half a pair of brackets",
}


def read(text: str, suffix: str, format: str) -> list[Draft]:
    """One reading for each graph that the text may hold, the best first."""
    tables = margins.bodies(whole_table(text, suffix, format))
    keys = [format if format in READERS else "edgelist"] if format else reversed(READERS)
    drafts = [draft for key in keys for table in tables if (draft := _reading(key, table))]
    if not drafts:
        raise SlpError(f"Line {tables[0].lines[0][0]}: this is not in the format {NAMED[format]}.")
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
    return draft if margins.explain(draft, table) else None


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
    taken = f"Took this for {NAMED[best.format]} with {best.size}."
    return [*said, f"{taken} It may also be {other}."]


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
