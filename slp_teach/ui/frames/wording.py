"""Write the sentences of ui/words/, and numbers, plurals and lists as a lecturer would."""

import re
import tomllib
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

from slp_teach.core.claims import Number
from slp_teach.support.errors import SlpError
from slp_teach.support.relaxation import Relaxation
from slp_teach.ui.drawing import Name

OURS = Path(__file__).parents[1] / "words"
MOST_LISTED = 5
# A doubled brace, a {placeholder} with perhaps its :forms, or a stray brace.
PIECE = re.compile(r"\{\{|\}\}|\{([^{}:]*)(?::([^{}]*))?\}|[{}]")

Book = dict[str, dict[str, str]]  # one file's entries, each with its texts
_theirs: dict[str, Book] = {}


@dataclass(frozen=True)
class Entry:
    """The texts of one frame, with the values for their placeholders."""

    file: str
    name: str
    texts: Mapping[str, str]
    values: Mapping[str, object]

    def __getitem__(self, key: str) -> str:
        return PIECE.sub(self.filled, self.texts[key])

    def filled(self, piece: re.Match[str]) -> str:
        if piece[1] is None:
            return piece[0][0]
        value = self.values[piece[1]]
        return written(value) if piece[2] is None else counted(value, piece[2])

    def beat(self, key: str) -> str:
        """Give the heading that goes with a text: its own, or else the entry's."""
        return self[f"{key}-beat" if f"{key}-beat" in self.texts else "beat"]

    def lines(self, key: str) -> list[str]:
        """Split a text into lines before it is filled in, since a value may have several."""
        return [PIECE.sub(self.filled, line) for line in self.texts.get(key, "").splitlines()]

    def quoted(self, key: str) -> Name:
        """Give one text, with the nodes and edges that it spells out."""
        keys: list[str] = []
        for piece in PIECE.finditer(self.texts[key]):
            value = self.values.get(piece[1])
            for item in listed(value) if isinstance(value, list) else [value]:
                if isinstance(item, Name) and item.text in self.filled(piece):
                    keys += item.keys
        return Name(self[key], tuple(keys))


@dataclass(frozen=True)
class Words:
    """One file of words. Calling it gives a phrase: an entry that has a single text."""

    file: str
    facts: Mapping[str, object] = field(default_factory=dict)

    def given(self, **facts: object) -> "Words":
        """Add values that several entries use. An entry takes only those that it offers."""
        return Words(self.file, {**self.facts, **facts})

    def __call__(self, name: str, /, **values: object) -> str:
        return self.entry(name, **values)["say"]

    def entry(self, name: str, /, **values: object) -> Entry:
        values = {**self.facts, **values}
        if missing := offered(self.file, name) - values.keys():
            raise KeyError(f"{self.file}.toml, [{name}] is not given {sorted(missing)}")
        texts = ours(self.file)[name] | _theirs.get(self.file, {}).get(name, {})
        return Entry(self.file, name, texts, values)


COMMON = Words("common")


def written(value: object) -> str:
    """Write any value that a placeholder can hold."""
    match value:
        case Name(text):
            return text
        case int() | Fraction():
            return number(value)
        case Relaxation():
            return lp_text(value)
        case float():
            return decimal(value)
        case list() if len(value) > 1:
            *first, last = shown = [written(item) for item in listed(value)]
            if len(shown) < len(value):
                return COMMON("and-more", first=", ".join(shown), more=len(value) - len(shown))
            return COMMON("and", first=", ".join(first), last=last)
        case list():
            return "".join(map(written, value))
    return str(value)


def listed(items: list) -> list:
    """Keep the items that a sentence has room to name."""
    return items if len(items) <= MOST_LISTED else items[: MOST_LISTED - 1]


def counted(value: object, forms: str) -> str:
    """Choose the form for an amount: the first for 1, the second for 2, and the last for any other.

    >>> counted(1, "edge"), counted(1200, "edge"), counted(3, "label 1|labels 1 and 2|labels to #")
    ('1 edge', '1,200 edges', 'labels to 3')
    """
    choices = forms.split("|") if "|" in forms else [f"# {forms}", f"# {forms}s"]
    text = f"{value:,}" if isinstance(value, int) and value > 0 else written(value)
    amount = str(len(value)) if isinstance(value, list) else text
    by_amount = {str(size): form for size, form in enumerate(choices, 1)}
    return by_amount.get(amount, choices[-1]).replace("#", text)


@cache
def ours(file: str) -> Book:
    return read_book(OURS / f"{file}.toml")


@cache
def offered(file: str, name: str) -> set[str]:
    """List the placeholders of an entry. A lecturer's texts can use these, and no others."""
    texts = ours(file)[name].values()
    return {piece[1] for text in texts for piece in PIECE.finditer(text) if piece[1]}


def use(theirs: dict[str, Book]) -> None:
    """Lay a lecturer's words over ours, from now on."""
    _theirs.clear()
    _theirs.update(theirs)


def in_words(theirs: dict[str, Book], function: Callable, *args: object) -> Any:
    """Call a function with a lecturer's words in force, as a worker must."""
    use(theirs)
    return function(*args)


def read_book(path: Path) -> Book:
    try:
        data = path.read_bytes()
        encoding = "utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig"
        entries = tomllib.loads(data.decode(encoding))
    except UnicodeDecodeError:
        raise SlpError(f"{path} is not in Unicode. Save it as UTF-8.") from None
    except (OSError, RecursionError, tomllib.TOMLDecodeError) as error:
        raise SlpError(f"Cannot read {path}: {error}.") from None
    book = {name: e if isinstance(e, dict) else {"say": e} for name, e in entries.items()}
    for name, texts in book.items():
        for key, text in texts.items():
            if not isinstance(text, str):
                raise SlpError(f"{path}, [{name}] {key}: this must be a text in quotes.")
    return book


def number(value: Number | float) -> str:
    """Write a whole number or a fraction exactly, unless it is too long to read or a float."""
    exact = not isinstance(value, float) and value.denominator < 1000
    return (str(value) if exact else f"≈{float(value):.3f}").replace("-", "−")


def written_sum(terms: Sequence[Number]) -> str:
    """Write the terms of a sum, or nothing if there are not several."""
    shown = [number(term) for term in terms]
    if len(shown) > 3 and (len(shown) > 6 or len("".join(shown)) > 18):
        shown = [*shown[:2], "…", shown[-1]]
    return " + ".join(shown) if len(shown) > 1 else ""


def worked_sum(terms: Sequence[Number]) -> str:
    """Write a sum with its total, as in 12 + 8 + 4 = 24."""
    return " = ".join(filter(None, [written_sum(terms), number(sum(terms))]))


def grouped_sum(terms: Sequence[Number]) -> str:
    """Write a sum with its equal terms gathered, as in 8 × 5 + 4 × 3, if that is short."""
    groups = Counter(terms).most_common()
    shown = [number(term) if times == 1 else f"{times} × {number(term)}" for term, times in groups]
    return " + ".join(shown) if len(terms) > 1 and len(shown) <= 3 else ""


def decimal(value: float) -> str:
    return f"{round(value, 2) + 0:.2f}".rstrip("0").rstrip(".").replace("-", "−")


def short(value: float) -> str:
    """Write a small fraction where one fits, and otherwise a decimal."""
    fraction = Fraction(float(value)).limit_denominator(12)
    return number(fraction) if abs(fraction - value) < 1e-7 else decimal(value)


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:.1f} s"
    return f"{1000 * seconds:.0f} ms" if seconds >= 0.01 else f"{1000 * seconds:.2g} ms"


def lp_text(lp: Relaxation, below: int | None = None) -> str:
    """Write the LP's value, or else how far it lies below a cost."""
    value = lp.value if lp.fraction is None else lp.fraction
    return number(value if below is None else below - value)
