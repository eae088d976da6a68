"""A table with one edge in each row: its header, its two columns of names, and its pitfalls."""

import re
from collections import Counter

from slp_teach.errors import SlpError
from slp_teach.graphs.reading.cells import DATE, MISSING, NUMBER, SHORT, Row
from slp_teach.graphs.reading.draft import Draft
from slp_teach.graphs.reading.formats import choose, shown

TAILS = "source|src|from|start|tail|origin|parent|sender|ego|von|quelle|de|origen|desde"
HEADS = "target|tgt|dst|dest|destination|to|end|head|child|receiver|alter|nach|ziel|vers|destino"
NOUN = "(?:node|vertex|id|name|label)*"
TAIL, HEAD = (re.compile(f"{NOUN}(?:{words}){NOUN}") for words in (TAILS, HEADS))
NODE = re.compile("(?:node|vertex|endpoint|id|knoten|nodo|sommet)(?:id)?[12abuvij]?")
NOT_AN_END = re.compile("|id|index|no|nr|edge(?:id)?|weight|type")
WHOLE = re.compile(r"[0-9]{1,15}(?:\.0+)?|[0-9]\.[0-9]{1,30}e\+(?:0[0-9]|1[0-4])")
LETTER_HEADERS = (["u", "v"], ["i", "j"], ["x", "y"])
HEADER_ROWS = 10  # how far down a header is looked for


def _key(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell.lower())


def _named_columns(cells: list[str]) -> tuple[int, int] | None:
    keys = list(map(_key, cells[:100]))
    tails, heads, nodes = (
        [k for k, key in enumerate(keys) if words.fullmatch(key)] for words in (TAIL, HEAD, NODE)
    )
    if tails and heads:  # Gephi's tables have "start" and "end" times beside these
        return min(tails, key=lambda k: keys[k] == "start"), min(
            heads, key=lambda k: keys[k] == "end"
        )
    nodes = [k for k in nodes if keys[k] != "id"]
    goes_on = any(NODE.fullmatch(key[:-1]) and key[-1] in "3c" for key in keys)  # as in a matrix
    return (nodes[0], nodes[1]) if len(nodes) == 2 and not goes_on else None


def is_header(cells: list[str]) -> bool:
    return _named_columns(cells) is not None


def find_header(rows: list[Row]) -> int | None:
    """The place of a header in known words, such as "Source, Target"."""
    for k, (_, cells) in enumerate(rows[:HEADER_ROWS]):
        if columns := _named_columns(cells):
            others = {
                cell for _, other in rows[:k] + rows[k + 1 :] if other != cells for cell in other
            }
            # "start end" and "node1 node2" are edges if the graph goes on in that way.
            alike = sum(bool(re.fullmatch(r"(?:node|vertex|id)\d+", _key(c))) for c in others)
            if not others & {cells[c] for c in columns} and not (
                alike and NODE.match(_key(cells[0]))
            ):
                return k
    return None


def _guess_header(rows: list[Row], sure: bool) -> int | None:
    """The place of the last line of text above the edges, by what the columns below it hold."""
    for k, (_, cells) in enumerate(rows[: min(HEADER_ROWS, len(rows) - 1)]):
        body = [other for _, other in rows[k + 1 :]]
        if all(map(NUMBER.fullmatch, cells)):
            break
        if (len(cells) > 1 or not SHORT.fullmatch(cells[0])) and not any(
            cell in other[:2] for other in body for cell in cells[:2]
        ):
            for c, cell in enumerate(cells[:20]):
                column = [other[c] for other in body if len(other) > c]
                fits = len(cells) == len(body[0]) or c == 0
                fits &= not sure or len(cells) > 2 or cells in LETTER_HEADERS
                if (
                    fits
                    and not any(map(NUMBER.fullmatch, cells[c:2] or [cell]))
                    and len(column) > k
                    and all(map(NUMBER.fullmatch, column))
                    and (c != 1 or len(cells) > 2)
                ):
                    return k
            # "Person 1, Person 2" above names of another kind
            stem = _key(cells[0])[:-1]
            endings = [_key(cell).removeprefix(stem) for cell in cells[:2]]
            numbered = len(stem) > 2 and endings in (["1", "2"], ["a", "b"])
            if numbered and not any(_key(other[0]).startswith(stem) for other in body):
                return k
    return None


def read_edgelist(rows: list[Row], spaced: bool, sure: bool) -> Draft:
    """`sure` says that the user chose this format, so that other readings are ruled out."""
    known = find_header(rows)
    top = _guess_header(rows, sure) if known is None else known
    a, b = 0, 1
    header: list[str] = []
    draft = Draft()
    if top is not None:
        above, (line, header), rows = rows[:top], rows[top], rows[top + 1 :]
        if (
            known is None
            and len(header) == 2
            and header not in LETTER_HEADERS
            and rows[0][1][0].isdecimal()
        ):
            draft.doubt = (
                f"Line {line}, {shown(' '.join(header))}, was skipped as a heading. "
                f"If it is an edge, {choose('edgelist')}."
            )
        rows = [row for row in rows if row[1] != header]
        width = max((len(cells) for _, cells in rows), default=0)
        free = [k for k, cell in enumerate(header) if not NOT_AN_END.fullmatch(_key(cell))]
        if known is not None and (len(header) <= width or not spaced):
            a, b = _named_columns(header) or (a, b)
            if len(header) == width - 1 and _has_row_numbers(rows):  # as R writes a table
                a, b = a + 1, b + 1
        elif len(header) == width and len(free) > 1:
            a, b = free[:2]
        names = {cell for _, cells in rows for cell in cells}
        for i, cells in above:
            if len(cells) > 1 and names.issuperset(cells[:2]):
                raise SlpError(f"Line {i} is an edge above the header. Move it down, or delete it.")
    table = [(i, [c for c in (*cells[a : a + 1], *cells[b : b + 1]) if c]) for i, cells in rows]
    names = {name for _, ends in table for name in ends}
    plain = {name: name for name in names}
    if all(WHOLE.fullmatch(name) and float(name).is_integer() for name in names):
        plain |= {name: str(int(float(name))) for name in names if "." in name}
    if not sure:
        _check_names(table, names, headed=known is not None)
        if known is None and (spaced or len(header) < 3):
            _check_extras(rows, names, spaced)
        elif header and not spaced:
            _check_width(rows, len(header))
    for (i, ends), (_, cells) in zip(table, rows, strict=True):
        extras = [c for k, c in enumerate(cells) if k > max(a, b)] if len(cells) > 2 else []
        if len(ends) == 2:
            directed = any(cell.lower() == "directed" for cell in extras)
            weighted = any(NUMBER.fullmatch(cell) or "'weight'" in cell for cell in extras)
            draft.add_edge(plain[ends[0]], plain[ends[1]], directed, weighted)
        elif (
            len(ends) == 1
            and not any(map(NUMBER.fullmatch, extras))
            and (known is not None or not extras)
        ):
            draft.add_node(plain[ends[0]])
        else:
            raise SlpError(f"Line {i}: a node's name is missing from {shown(','.join(cells))}.")
    if not draft.edges and not sure and known is None:
        raise SlpError(
            "Found no edges. Write one on each line as 'a b', or several as 'a-b, b-c'. "
            f"For nodes without edges, {choose('edgelist')}."
        )
    if top is None and rows and (not sure or draft.edges):
        draft.doubt = doubt_first_line([(i, [plain[name] for name in ends]) for i, ends in table])
    return draft


def _has_row_numbers(rows: list[Row]) -> bool:
    return all(cells[0] == str(k) for k, (_, cells) in enumerate(rows, 1))


def doubt_first_line(rows: list[Row]) -> str:
    """A first line whose names never return may be a title, a count or an unknown header."""
    (i, first), rest = rows[0], Counter(name for _, names in rows[1:] for name in names)
    if len(rows) < 2 or any(name in rest for name in first):
        return ""
    count = len(first) == 1 and first[0].isdecimal()
    if all(map(SHORT.fullmatch, first)) and not count and first not in LETTER_HEADERS:
        return ""
    return (
        f"Line {i} was read as {'an edge' if len(first) > 1 else 'a node'}: "
        f"{' – '.join(map(shown, first))}. If it is a title, a header or a count, start it with #."
    )


def _check_names(table: list[Row], names: set[str], headed: bool) -> None:
    """Refuse names that are more likely a line split wrongly, prose or a spreadsheet's dates."""
    gaps = {name for name in names if name.lower() in ("na", "n/a", "nan", "null", "none", "-")}
    if not all(map(NUMBER.fullmatch, names - gaps)):
        gaps &= {"-", "n/a", "N/A"}  # among words, "Nan" and "NA" can be names
    odd = gaps | {name for name in names if not name.isalnum()}
    for i, ends in table if odd else []:
        for name in odd.intersection(ends):
            parts = re.split(r"[\s,;|]+" if len(ends) > 1 else r"[-\s,;|]+", name)
            if name in gaps or MISSING.match(name):
                cause = "marks a missing value. Fill it in, or empty it to leave a lone node"
            elif DATE.fullmatch(name):
                cause = (
                    "is a date, which a spreadsheet makes of an edge such as 1-2. Use two columns"
                )
            elif any(name.count(left) != name.count(right) for left, right in ("()", "[]")):
                cause = "has an unmatched bracket. Start any line above the edges with #"
            elif len(parts) > 5 and not headed:
                cause = "reads like prose, not like a node. Write edges as 'a b' or 'a-b'"
            elif len(parts) > 1 and (
                all(map(NUMBER.fullmatch, parts))
                or (len(ends) == 1 and (all(map(SHORT.fullmatch, parts)) or names & set(parts)))
            ):
                cause = "would be one node. Use the same separator on every line"
            else:
                continue
            raise SlpError(
                f"Line {i}: {shown(name)} {cause}; if it is a name, {choose('edgelist')}."
            )


def _check_width(rows: list[Row], width: int) -> None:
    for i, cells in rows:
        if any(not NUMBER.fullmatch(cell) for cell in cells[width:]):
            raise SlpError(
                f"Line {i} has more cells than the header. Put double quotes round names that hold "
                f"the separator, or to ignore the extra cells, {choose('edgelist')}."
            )


def _check_extras(rows: list[Row], names: set[str], spaced: bool) -> None:
    """Without a header, further columns are ignored only where they cannot be nodes."""
    long = [(i, cells) for i, cells in rows if len(cells) > 2]
    if not long:
        return
    ragged = len({len(cells) for _, cells in rows if len(cells) > 1}) > 1
    numbered = any(name.isdecimal() for name in names)
    one_row_each = len({cells[0] for _, cells in rows}) == len(rows)
    neighbours = one_row_each and all(len(c) > 3 and names.issuperset(c[2:]) for _, c in long)
    for i, cells in long:
        for cell in cells[2:]:
            if NUMBER.fullmatch(cell):
                wide = len(cells) > 5 or (len(rows) == 1 and len(cells) > 3)
                suspect = numbered and cell.isdecimal() and (ragged or neighbours or wide)
            elif cell.startswith("{") or cell in ("", "NA", "nan", "NaN"):
                suspect = False
            else:
                suspect = spaced or ragged or cell in names or len(rows) == 1
            if suspect:
                raise SlpError(
                    f"Line {i}: {shown(' '.join(cells))} is not a pair of names. Put double quotes "
                    f"round names that hold spaces, or to read the rest of a line as extra columns "
                    f"or as neighbours, {choose('edgelist', 'adjlist')}."
                )
