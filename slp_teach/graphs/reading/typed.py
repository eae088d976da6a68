"""Graphs as people type them: edges as "a-b, b-c", or neighbours as "a: b c"."""

import re
from collections import Counter
from itertools import pairwise

from slp_teach.errors import SlpError
from slp_teach.graphs.reading import cells
from slp_teach.graphs.reading.cells import DATE, QUOTED, SHORT, Line
from slp_teach.graphs.reading.draft import Draft
from slp_teach.graphs.reading.edgelist import doubt_first_line, is_header
from slp_teach.graphs.reading.formats import choose, shown

ARROW = r"<?[-–—−]{1,3}>|<[-–—−]{1,2}|--+|[→←↔]"
# Tried in turn, so that "Jean-Luc -- Ann" and "Jean-Luc - Ann" keep their hyphen.
LINKS = [re.compile(f"({link})") for link in (ARROW, r"(?<=\s)[-–—−](?=\s)", "[–—−]", "-")]
ANY_LINK = re.compile(rf"\s?(?:{ARROW}|[-–—−])\s?")
NEIGHBOURS = re.compile(r"""\s*("[^"]*"|[^:,;\t]++):(?!//)([^:]*)""")


def looks_typed(lines: list[Line]) -> bool:
    """Whether dashes join nodes here, or are part of the names in a table."""
    sample = [QUOTED.sub("q", line).strip("{}[](),;. \t") for _, line in lines[:200]]
    if any(DATE.match(line) for line in sample):
        return False
    sample = [re.sub(r"(?<=[\s,;])-(?=[\d.])|(?<=\d[eE])-", "", line) for line in sample]  # signs
    rows = [re.split(r"[,;\s]+", ANY_LINK.sub("-", " ".join(line.split()))) for line in sample]
    joined = [[bool(re.search(r"[^-]-", item)) for item in row] for row in rows]
    if not any(any(row[:2] if len(rows) > 1 else row) for row in joined):
        return False
    if any(is_header(re.split(r"\s*[,;\t]\s*| +(?=\S+$)", line)) for line in sample[:10]):
        return False
    if all(len(row) == 1 for row in rows):
        return True
    pieces = [re.split(r"\s*[,;\t]\s*", line) for line in sample]
    if all(len(row) == 2 for row in pieces) and len({p for row in pieces for p in row}) < 2 * len(
        rows
    ):
        return bool(LINKS[0].search(pieces[0][0]))  # two columns in which a whole name returns
    if any(LINKS[0].search(line) for line in sample) or all(
        map(LINKS[1].search, sample[1:] or sample)
    ):
        return not all(re.match(r"[^-–—]+[,;\t]", line) for line in sample)
    if 2 * sum(map(any, joined)) < len(rows):
        return False
    items = Counter(item for row in rows for item in row if "-" in item[1:])
    short = all(SHORT.fullmatch(part) for item in items for part in item.split("-"))
    wide = [row for row in joined if len(row) > 1]
    if [True] in joined and (short or joined.count([True]) > len(wide)):
        return True
    if max(items.values()) > 1 and len({len(row) for row in wide}) == 1 and len(rows) > 1:
        return False  # the same whole name twice
    if short and (len(rows) == 1 or all(map(all, wide)) or max(map(sum, wide)) > 2):
        return True
    if max(map(sum, wide)) > 2:
        return True
    if not short and len(rows) > 1 and [True] not in joined and not all(row[0] for row in wide):
        return False
    parts = Counter(part for item in items for part in item.split("-"))
    if len(rows) == 1 and max(parts.values()) > 1:
        return True
    i, line = next(line for line, row in zip(lines, joined, strict=False) if any(row))
    raise SlpError(
        f"Line {i}: the dashes in {shown(line)} may join nodes or be part of their names. "
        f"To say which, {choose('typed', 'edgelist')}."
    )


def read_typed(lines: list[Line]) -> Draft:
    draft, rows = Draft(), []
    for i, line in lines:
        # Quoted names stand aside as private-use markers while the line is taken apart.
        quoted = iter(QUOTED.findall(line))
        line = QUOTED.sub("\ue000", line).strip().removesuffix(".")
        line = re.sub(r"[(\[{]([^()\[\]{}]*+)[)\]}](?=[,;]|$)", _unwrap, line).strip("{}")
        line = re.sub(r"\t+(?=[-–—<→])|(?<=[->–—→])\t+", " ", line)
        if re.fullmatch(r"\w+[\s,;]+\w+", line) and _all_short(re.sub("[,;]", " ", line)):
            raise SlpError(
                f"Line {i}: {shown(line)} may be an edge or two nodes. Use the same separator on "
                "every line, and give a node without edges a line of its own."
            )
        for piece in filter(str.strip, re.split(r"[,;\t]", line)):
            for chain in _chains(i, piece.strip()):
                names = [re.sub("\ue000", lambda _: next(quoted, "")[1:-1], n) for n in chain[::2]]  # noqa: B023
                rows.append((i, names))
                draft.add_node(names[0])
                for (u, v), link in zip(pairwise(names), chain[1::2], strict=True):
                    draft.add_edge(
                        u, v, ("<" in link or "←" in link) != (">" in link or "→" in link)
                    )
    linked = {name for edge in draft.edges for name in edge}
    for (before, chain), (i, names) in pairwise(rows):
        if (
            before == i
            and len(chain) == 2
            and len(names) == 1
            and (names[0] in linked or draft.directions)
        ):
            raise SlpError(
                f"Line {i}: {shown(names[0])} may be a lone node or one more neighbour. Write each "
                "edge in full, as a-b, a-c, and give a node without edges a line of its own."
            )
    if len(rows) > 1 and len(rows[0][1]) < 3 and rows[0][0] != rows[1][0]:
        draft.doubt = doubt_first_line(rows)
    return draft


def _unwrap(match: re.Match[str]) -> str:
    return match[1] if ANY_LINK.search(match[1]) else match[0]


def _chains(i: int, piece: str) -> list[list[str]]:
    """The paths in a piece of a line, each as [name, link, name, ...]."""
    link = next((link for link in LINKS if link.search(piece)), None)
    if link is None:
        return [[word] for word in piece.split()] if _all_short(piece) else [[piece]]
    parts = [part.strip() for part in link.split(piece)]
    names = parts[::2]
    if link is not LINKS[-1] and any("-" in name and _all_short(name) for name in names):
        return _chains(i, link.sub("-", piece))  # "a-b - c" is a path
    if all(names) and not re.search(r"[:=\[\]]", piece):
        if not any(" " in name for name in names):
            return [parts]
        words = "".join(parts).split()
        chains = [link.split(word) for word in words]
        if link is LINKS[1]:
            chains = [LINKS[2].split(word) for word in "—".join(names).split()]
        weight = len(chains) == 2 and len(chains[1]) == 1 and cells.number(words[1]) is not None
        if not weight and (all(len(chain) > 1 for chain in chains) or _all_short(" ".join(names))):
            return chains
        if len(names) == 2 and link is not LINKS[-1] and not _all_short(" ".join(names)):
            return [parts]
    raise SlpError(
        f"Line {i}: cannot tell the nodes in {shown(piece)}. Write edges as a-b with commas "
        "between them and no weights, and put double quotes round names that hold spaces."
    )


def _all_short(text: str) -> bool:
    return all(map(SHORT.fullmatch, text.replace("-", " ").split()))


def adjacency_lines(lines: list[Line]) -> list[Line]:
    """A Python dict of lists, as one "node: neighbours" line for each node."""
    text = " ".join(line for _, line in lines).strip() if lines and "{" in lines[0][1] else ""
    if not re.fullmatch(r"\{(?:[^:{}\[\]]++:\s*[\[{(][^:{}\[\]()]*+[\]})])++[,\s]*\}", text):
        return lines
    entries = re.findall(r"[,\s]*+([^:]++):\s*.([^\]})]*+).", text[1:-1])
    return [(lines[0][0], f"{node}: {around}") for node, around in entries]


def looks_adjacent(lines: list[Line]) -> bool:
    heads = set()
    for _, line in lines[:200]:
        match = NEIGHBOURS.fullmatch(line)
        if not match or len(match[1].split()) > 3 or ("-" in match[1] and _all_short(match[1])):
            return False  # a sentence, or an edge and its weight
        if match[2][:1].strip() and match[1] in heads:
            return False  # a prefix that the names share, as in "id:7"
        heads.add(match[1])
    return bool(lines)


def read_adjlist(lines: list[Line]) -> Draft:
    draft = Draft(both_ends=True)
    for i, line in lines:
        match = NEIGHBOURS.fullmatch(line)
        if match:
            around = match[2].strip("[]{}();, \t").replace(";", ",")
            spaced = " " in match[1].strip()
            names = cells.items(match[1] + ",") + cells.items(around + "," * spaced)
        else:
            names = cells.items(line.replace(";", ","))
        if not names or (match and re.search(r"[()\[\]]", "".join(names[1:]))):
            raise SlpError(f"Line {i}: expected a node and its neighbours, found {shown(line)}.")
        draft.add_node(names[0])
        for name in names[1:]:
            draft.add_edge(names[0], name)
    return draft
