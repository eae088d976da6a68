"""Telling the titles and header of an edge list from its first edges."""

import re

from slp_teach.graphs.reading.cells import NUMBER, SHORT, Row
from slp_teach.graphs.reading.formats import shown

TAILS = "source|src|from|start|tail|origin|parent|sender|ego|von|quelle|de|origen|desde"
HEADS = "target|tgt|dst|dest|destination|to|end|head|child|receiver|alter|nach|ziel|vers|destino"
NOUN = "(?:node|vertex|id|name|label)*"
TAIL, HEAD = (re.compile(f"{NOUN}(?:{words}){NOUN}") for words in (TAILS, HEADS))
NODE = re.compile("(?:node|vertex|endpoint|id|knoten|nodo|sommet)(?:id)?[12abuvij]?")
NOT_AN_END = re.compile("|id|index|no|nr|edge(?:id)?|weight|type")
LETTER_HEADERS = (["u", "v"], ["i", "j"], ["x", "y"])
HEADER_ROWS = 10  # how far down a header is looked for


def normal(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell.lower())


def named_columns(cells: list[str]) -> tuple[int, int] | None:
    keys = list(map(normal, cells[:100]))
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
    return named_columns(cells) is not None


def find_header(rows: list[Row]) -> int | None:
    """The place of a header in known words, such as "Source, Target"."""
    for k, (_, cells) in enumerate(rows[:HEADER_ROWS]):
        if columns := named_columns(cells):
            others = {
                cell for _, other in rows[:k] + rows[k + 1 :] if other != cells for cell in other
            }
            # "start end" and "node1 node2" are edges if the graph goes on in that way.
            alike = sum(bool(re.fullmatch(r"(?:node|vertex|id)\d+", normal(c))) for c in others)
            if not others & {cells[c] for c in columns} and not (
                alike and NODE.match(normal(cells[0]))
            ):
                return k
    return None


def guess_header(rows: list[Row], sure: bool) -> int | None:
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
            stem = normal(cells[0])[:-1]
            endings = [normal(cell).removeprefix(stem) for cell in cells[:2]]
            numbered = len(stem) > 2 and endings in (["1", "2"], ["a", "b"])
            if numbered and not any(normal(other[0]).startswith(stem) for other in body):
                return k
    return None


def doubt_first_line(rows: list[Row]) -> str:
    """A first line whose names never return may be a title, a count or an unknown header."""
    (i, first), rest = rows[0], {name for _, names in rows[1:] for name in names}
    if len(rows) < 2 or any(name in rest for name in first):
        return ""
    count = len(first) == 1 and first[0].isdecimal()
    if all(map(SHORT.fullmatch, first)) and not count and first not in LETTER_HEADERS:
        return ""
    return (
        f"Line {i} was read as {'an edge' if len(first) > 1 else 'a node'}: "
        f"{' – '.join(map(shown, first))}. If it is a title, a header or a count, start it with #."
    )
