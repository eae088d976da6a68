"""The lines of a board: the panel that holds sentences, formulas, sums and bars."""

import re
from collections.abc import Sequence
from typing import Any

from slp_teach.core.claims import Number
from slp_teach.ui.frames.panels import BoardPanel, BoardState, Line, Part
from slp_teach.ui.frames.wording import PIECE, Entry, written, written_sum

# A doubled brace, a placeholder, quoted words, a number, or any one sign.
ATOM = re.compile(r'\{\{|\}\}|\{[^{}]+\}|"[^"]*"|\d+|\S')
# A script is one of those after _ or ^, or several in square brackets.
TERM = re.compile(rf"([_^]?)(\[[^\]]*\]|{ATOM.pattern})")


def board(title: str, *lines: Line) -> BoardState:
    return {"title": title, "lines": list(lines)}


def text(words: str, tone: str = "") -> Line:
    return {"kind": "text", "text": words, "tone": tone}


def heading(words: str) -> Line:
    return {"kind": "heading", "text": words, "tone": "faded"}


def entry(name: str, value: object, tone: str = "", working: str = "") -> Line:
    """Make a line of an account."""
    return Line(kind="entry", text=name, working=working, value=written(value), tone=tone)


def sum_entry(name: str, terms: Sequence[Number], tone: str = "") -> Line:
    """Make a line of an account that shows the terms of its sum."""
    return entry(name, sum(terms), tone, written_sum(terms))


def total(name: str, value: object, tone: str = "", working: str = "") -> Line:
    """Make a line of an account with a rule over it."""
    return entry(name, value, tone, working) | {"kind": "total"}


def bar(name: str, parts: Sequence[Part], value: str, working: str = "", key: str = "") -> Line:
    shown = [(round(share, 4), tone, words) for share, tone, words in parts]
    return Line(kind="bar", text=name, parts=shown, value=value, working=working, key=key)


def formula(words: Entry, key: str, tone: str = "", aside: str = "") -> Line:
    """Typeset an entry's text `key`-math, under the words that explain it.

    Values are filled in after the parsing, so a user's text stays text.

    >>> words = Entry("", "", {"x": "", "x-math": "x_{node}^k"}, {"node": "A_1"})
    >>> formula(words, "x")["terms"]
    [[('mi', 'x'), [('mtext', 'A_1')], [('mi', 'k')]]]
    """

    def atom(piece: str) -> tuple[str, str]:
        if len(piece) > 1 and piece[0] in '{}"':
            return "mtext", PIECE.sub(words.filled, piece.strip('"')).replace(" ", "\u00a0")
        return "mn" if piece.isdigit() else "mi" if piece.isalpha() else "mo", piece

    terms: list[list[Any]] = []
    for script, piece in TERM.findall(words.texts[f"{key}-math"]):
        atoms = [atom(part) for part in ATOM.findall(piece[1:-1] if piece[0] == "[" else piece)]
        if script and terms:
            terms[-1][1 if script == "_" else 2] = atoms
        else:
            terms += [[base, [], []] for base in atoms]
    return {"kind": "formula", "text": words[key], "terms": terms, "tone": tone, "value": aside}


def board_panel(id: str = "board", large: bool = False) -> BoardPanel:
    return BoardPanel(id=id, kind="board", title="", large=large)
