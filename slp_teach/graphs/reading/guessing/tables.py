"""Text without a keyword, as the lines, cells and header that all its readings share."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

from slp_teach.graphs.reading.declared import nested
from slp_teach.graphs.reading.declared.numbered import NUMBER, Row
from slp_teach.support import limits
from slp_teach.support.errors import SlpError, check_limit
from slp_teach.support.waiting import tracked

Line = tuple[int, str]  # its number, its text

# A name as typed in an exercise: 7, a, AB, v12. It is never half of a longer name.
SHORT = re.compile(r"[^\W\d]{0,2}\d+|[^\W\d]{1,2}'?")
# What a spreadsheet makes of "1-2".
DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?-(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)")
MISSING = re.compile(r"#(?:N/A|REF!|VALUE!|DIV/0!|NAME\?)")  # a spreadsheet's errors
QUOTED = re.compile(r'"[^"]*"')
WORD = re.compile(r"""\"((?:[^"]|"")*+)"(?!\S)|'([^']*+)'(?!\S)|(\S+)""")
TUPLE = r"\((?:[^()]++|\((?:[^()]++|\([^()]*+\))*+\))*+\)"
# A tuple or a closing dict of attributes is one cell, whatever it holds.
BRACKETED = re.compile(rf"(?<![^\s,;|\[])(?:{TUPLE}(?![^\s,;|:\]])|\{{(?:['\"].*|[^{{]*)\}}\s*$)")
# Control characters, which no text holds by now, stand in for the separators inside it.
HIDE, RESTORE = str.maketrans(" ,;\t|", "\1\2\3\4\5"), str.maketrans("\1\2\3\4\5", " ,;\t|")
# Edges with a second separator after or between them: "1 2, 2 3", "1,2 2,3" or "1,2;".
PAIRS = re.compile(
    "|".join(
        rf"{pair}(?:(?:{between}{pair})++[,;.]?|{between}(?<=[,;]))"
        for inside, between in ((" +", " *[,;] *"), (",", " +"), (", ?", " *; *"))
        for pair in [rf"(?:\d+{inside}\d+|[^\W\d]\d*{inside}[^\W\d]\d*)"]
    )
)
NO_DATA = re.compile(r"(?i)sep=.?|(?=.*(?:---|===))[-=|:+ ]+")  # Excel's hint, or a rule
# "V = {1, 2, 3}" or "edges:", but not a count such as "n = 5, m = 6".
DECLARATION = re.compile(
    r"(?i)\s*(?:((?-i:[VvN])\s*=(?!>)|(?:nodes|vertices)\s*[=:])|E\s*=(?!>)|edges\s*[=:]"
    r"|Out ?\[\d+\]:|\w+ ?= ?(?=[\[{]|[\w.]+\())\s*+(?!\d+[\s,;]*(?:$|[a-z]+ ?[=:]))"
)
BULLET = re.compile(r"(?i)^ *(?:[-*•]|\d+[.)]|e(?:dge)? ?\d+:) +(?=\S)(?!\d+\.(?!\S))")
GRAPH_TITLE = re.compile(r"(?im)^(?:[#%=/ -]*+graph #?(?:\d++|[A-Z]\b)[^\w\n]*$|# GMT )")
WEIGHED = re.compile(r"\s*(?:\d+ +\d+|[^\W\d]\d* +[^\W\d]\d*) *: *[\d.]+\s*")  # "1 2: 5"
NOT_AN_END = re.compile("|id|index|no|nr|edge(?:id|no)?|weight|type|year|date|time|unnamed0")
HEADING = re.compile(f"{NOT_AN_END.pattern}|(?:name|label|node|vertex|edge|person|user|graph)s?")
TWINS = re.compile(r"(?i)(\D+)1/\1[2]\b|(.{2,}[ _])a/\2b\b")  # "V1/V2", "city_a/city_b"
LETTERS = (["u", "v"], ["i", "j"], ["x", "y"])


def kind(cell: str) -> str:
    if cell.isdecimal() or NUMBER.fullmatch(cell):
        return "number"
    return {"": "empty", "(": "tuple", "{": "dict"}.get(cell[:1], "text")


def numbers_in(text: str) -> list[int]:
    return list(map(int, re.findall(r"(?<![\w.-])\d{1,18}(?!\w|\.\d)", text)))


def protect(line: str) -> str:
    return BRACKETED.sub(lambda match: match[0].rstrip().translate(HIDE), line)


def find_separator(lines: list[Line]) -> str:
    """The mark between the cells of most lines; a space stands for any white space."""
    sample = [QUOTED.sub("q", protect(line)).strip() for _, line in lines[:500]]
    counts = {mark: sum(mark in line for line in sample) for mark in "\t;,|"}
    mark = max(counts, key=lambda mark: counts[mark] * (1 if mark == "," else 1.5))
    spaced = sum(" " in line and mark not in line for line in sample)
    if mark == "\t" and any(re.search(r"(?:^|\t)[\d.]+ +[\d.]+(?!\S)", line) for line in sample):
        return " "  # numbers parted by tabs here and by spaces there
    if all(re.fullmatch(r"[^\s,]+ +[^\s,]+ +-?\d+(?:,\d+)?", line) for line in sample):
        return " "  # the commas are in the weights
    return mark if counts[mark] and (counts[mark] >= spaced or mark in sample[-1]) else " "


def split_lines(lines: list[Line], separator: str) -> list[Row]:
    one = re.compile(r"\w+(?:[ ,]+\w+)?")
    pairs = (PAIRS.fullmatch(x.strip()) or one.fullmatch(x.strip()) for _, x in lines)
    if PAIRS.fullmatch(lines[0][1].strip()) and all(pairs):
        return [(i, re.findall(r"\w+", pair)) for i, line in lines for pair in one.findall(line)]
    rest = iter(tracked(lines, "Splitting lines"))
    rows = [(i, cells) for i, line in rest if (cells := split(i, line, separator, rest))]
    while rows and not any(cells[0] for _, cells in rows):  # the table starts further right
        rows = [(i, cells[1:]) for i, cells in rows]
    return rows


def split(i: int, line: str, separator: str, rest: Iterator[Line] | None = None) -> list[str]:
    """The cells of line `i`. A quoted cell may go on in the `rest` of the lines."""
    bracketed = "(" in line or "{" in line
    line = protect(line) if bracketed else line
    if separator == " " and ('"' in line or "'" in line):
        cells = [a.replace('""', '"') or b or c for a, b, c in WORD.findall(line)]
    elif separator == " ":
        cells = line.split()
    elif '"' in line:
        source = chain([line + " "], (more + " " for _, more in rest or []), ["\0"])
        try:
            found = next(csv.reader(source, delimiter=separator, skipinitialspace=True))
        except csv.Error:
            found = ["\0"]
        if found[-1].endswith("\0"):
            raise SlpError(f"Line {i}: a quote is not closed. The file may be cut short.")
        cells = [cell.strip() for cell in found]
    else:
        cells = [cell.strip() for cell in line.split(separator)]
    while cells and not cells[-1]:
        cells.pop()
    if len(cells) == 1 and all(map(NUMBER.fullmatch, parts := re.split(r"[\s,;|]+", cells[0]))):
        return parts  # numbers with another separator
    return [cell.translate(RESTORE) for cell in cells] if bracketed else cells


def split_list(i: int, text: str) -> list[str]:
    """The names in "a, b", "[a b]" or "'a'; 'b'"."""
    text = protect(text.strip("[]{};, \t")).replace(";", ",").replace("\t", " ")
    names = split(i, text, "," if "," in QUOTED.sub("", text) else " ")
    return [re.sub(r"^'(.*)'$", r"\1", name).translate(RESTORE) for name in names if name]


class Header(NamedTuple):
    place: int  # among the rows; those above it are titles
    cells: list[str]  # one for each column, also for a column of row numbers
    ends: tuple[int, int] | None = None  # the columns that it names as an edge's ends


@dataclass
class Table:
    text: str
    suffix: str
    format: str  # if the user named one
    lines: list[Line]
    nodes: list[str]  # from a line such as "V = {1, 2, 3}"
    above: list[Line] = field(default_factory=list)  # the margins, which are not among the lines
    below: list[Line] = field(default_factory=list)
    likely: bool = True  # False if only counts that fit would set the margins apart
    damage: str = ""  # why a reader that knew this kind of table could not read it

    def __post_init__(self) -> None:
        if self.lines[1:] and all(BULLET.match(line) for _, line in self.lines):
            self.lines = [(i, BULLET.sub("", line)) for i, line in self.lines]
        if all(WEIGHED.fullmatch(line) for _, line in self.lines):
            self.lines = [(i, line.replace(":", " ")) for i, line in self.lines]
        # pandas prints its columns two spaces apart, and indents their headings.
        widths = {len(re.findall("  +", line.rstrip())) for _, line in self.lines[:500]}
        if len(widths) == 1 and min(widths) > 1 and re.match("  +[^ ]", self.lines[0][1]):
            self.lines = [(i, re.sub("  +", "\t", line)) for i, line in self.lines]
        self.separator = find_separator(self.lines)
        self.from_networkx = "\n# GMT " in self.text[:1000]  # the comment above its lists

    def cells(self, line: str) -> list[str]:
        """A line's cells, split quickly and without regard to the lines round it."""
        return split(0, line.replace('"', ""), self.separator) or [""]

    def shape(self, line: str) -> tuple[str, ...]:
        """The kinds of a line's first two cells, and the number of its cells."""
        found = self.cells(line)
        kinds = ["whole" if c.lstrip("-").isdecimal() else kind(c) for c in found[:2]]
        return *kinds, str(len(found))

    @cached_property
    def data(self) -> Any:
        """The lists and dicts of a text in brackets, or None for any other text."""
        sample = [line.strip() for _, line in self.lines[:500]]
        if not nested.OPENING.match(" ".join(sample[:2])):
            return None
        if all(line[0] == "(" and (line[-1] == ",") == (sample[-1][-1] == ",") for line in sample):
            # "(0, 0) (0, 1)" is one edge between tuples if such names return, and else two edges.
            found = re.findall(TUPLE, "".join(sample))
            if len(found) > max(len(set(found)), len(sample)) or any(x[-1] == "}" for x in sample):
                return None
        lines = dict(self.lines)
        return nested.parse("\n".join(lines.get(i, "") for i in range(1, max(lines) + 1)))

    @cached_property
    def holds_dicts(self) -> bool:
        return isinstance(self.data, dict) or bool(self.data and isinstance(self.data[0], dict))

    @cached_property
    def rows(self) -> list[Row]:
        if self.data is None:
            return split_lines(self.lines, self.separator)
        self.separator = ","
        rows = [row if isinstance(row, list | tuple) else [row] for row in self.data if row]
        if len(rows) == 2 and len(rows[0]) == len(rows[1]) > 3 and isinstance(rows[0][-1], str):
            rows = list(zip(*rows, strict=True))  # one list of tails and one of heads
        named = [[str(nested.hashable(cell)) for cell in row] for row in rows]
        return [] if self.holds_dicts else [(self.lines[0][0], row) for row in named]

    @cached_property
    def header(self) -> Header | None:
        return find_header(self.rows)

    @cached_property
    def body(self) -> list[Row]:
        """The rows below the header, without its repeats."""
        if not self.header:
            return self.rows
        (_, heading), *rows = self.rows[self.header.place :]
        return [row for row in rows if row[1] != heading]


def whole_table(text: str, suffix: str, format: str) -> Table:
    if len(GRAPH_TITLE.findall(text, 0, 1_000_000)) > 1:
        raise SlpError("The file holds the titles of several graphs. Save one graph to a file.")
    lines, nodes = _data_lines(text), []
    for k, (i, line) in enumerate(lines[:10]):
        if match := DECLARATION.match(line):
            rest = line[match.end() :]
            nodes += split_list(i, rest.strip("(). ")) if match[1] else []
            lines[k] = i, "" if match[1] else rest
            if re.search(r"[=:(){}\[\]]|\.\.|…", "".join(nodes)):
                raise SlpError(f"Line {i}: list every node by name, and the edges on a new line.")
    lines[:10] = [line for line in lines[:10] if line[1].strip()]
    if not lines:
        raise SlpError(f"Line {text.rstrip().count(chr(10)) + 1}: the text ends with no edges.")
    return Table(text, suffix, format, lines, nodes)


def _data_lines(text: str) -> list[Line]:
    """The lines that are not empty, comments or rules."""
    check_limit("The file has about {} values", text.count(" "), limits.FILE_VALUES)
    lines: list[Line] = []
    marked: list[Line] = []  # "#x" and "%x" may be names
    for i, line in enumerate(tracked(text.split("\n"), "Reading lines"), 1):
        bare = line.strip()
        if bare.startswith(("#", "%", "//")) and not MISSING.match(bare):
            marked += [(i, bare)] if re.match(r"[#%][^\s#%,;]", bare) else []
        elif bare[:1].isdecimal() or (bare.strip(",;\t ") and not NO_DATA.fullmatch(bare)):
            if "#" in line and '"' not in line and not bare.endswith("}"):
                line = re.split(r" #(?: |$)", line, maxsplit=1)[0]
            lines.append((i, line))
    if not (marked and lines) or "\n# GMT " in text[:1000]:  # networkx starts with "#command"
        return lines
    words = {word for _, line in lines for word in re.split(r"[\s,;]+", line)}
    in_table = re.search("[,;\t]", lines[-1][1]) and re.search(r"[^-\d\s,;.]", lines[-1][1])
    for i, line in marked:
        like_a_row = in_table and re.match(r"[^\s,;]+[,;\t]\S", line)
        if like_a_row or re.split(r"[\s,;]", line)[0] in words:
            if line[0] == "#":
                raise SlpError(f"Line {i}: put a space after a comment's #, or quote the name.")
            lines.append((i, line))
    return sorted(lines)


def counts_up(cells: list[str], first: int | None = None) -> bool:
    start = cells[0] if first is None and cells else str(first)
    return start.isdecimal() and cells == [str(int(start[:9]) + k) for k in range(len(cells))]


def find_header(rows: list[Row]) -> Header | None:
    """A row in known words such as "Source, Target", or else a first row unlike the others."""
    sample, found = [row for _, row in rows[:2000]], None
    for k, cells in enumerate(sample[:10]):
        body = [row for row in sample[k + 1 :] if row != cells]
        names = {cell for row in sample[:k] + body for cell in row}
        # R and pandas print no heading above the row numbers.
        if counts_up([row[0] for row in body]) and {len(row) for row in body} == {len(cells) + 1}:
            cells = ["", *cells] if len(cells) > 1 else cells
        # "start end" and "node1 node2" are edges if the graph goes on in that way.
        stem = re.fullmatch(r"(\D+)\d+", cells[0])
        if stem and any(name != name.rstrip("0123456789") == stem[1] for name in names):
            continue
        if (ends := nested.named_columns(cells)) and names.isdisjoint(cells[c] for c in ends):
            return Header(k, cells, ends)
        if k == 0 and body and len(cells) > 1 and _is_unlike(cells, body, names):
            found = Header(k, cells)
    return found


def _is_unlike(cells: list[str], body: list[list[str]], names: set[str]) -> bool:
    below = [{kind(row[c]) for row in body if len(row) > c} for c in range(min(len(cells), 20))]
    if counts_up(cells[1:] if cells[0] == "" else cells, 0):  # from pandas
        return "empty" not in below[0] if cells[0] == "" else below[1] == {"text"}
    if not names.isdisjoint(cells[:2]):
        return False
    if HEADING.fullmatch(nested.normal(cells[0])) or TWINS.match("/".join(cells)):
        return kind(cells[1]) != "number"
    if cells in LETTERS:
        return not any(len(name) == 1 and name.islower() for name in names)
    text_above_other = (
        kind(cell) == "text" and len(kinds) == 1 and "text" not in kinds
        for cell, kinds in zip(cells, below, strict=False)
    )
    return len(cells) == len(body[0]) > 2 and any(text_above_other)
