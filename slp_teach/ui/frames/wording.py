"""The lecture's words: ours in ui/words/, and over them a lecturer's own. See docs/words.md."""

import os
import re
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import TypeVar

from slp_teach.support.errors import SlpError, did_you_mean
from slp_teach.ui.drawing import Name
from slp_teach.ui.frames.formatting import decimal, number

OURS = Path(__file__).parents[1] / "words"
VARIABLE = "SLP_TEACH_WORDS"  # names the lecturer's folder
MOST_LISTED = 5
# A doubled brace, a {placeholder} with perhaps its :forms, or a stray brace.
PIECE = re.compile(r"\{\{|\}\}|\{([^{}:]*)(?::([^{}]*))?\}|[{}]")

T = TypeVar("T")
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

    def __call__(self, name: str, /, **values: object) -> str:
        return self.entry(name, **values)["say"]

    def entry(self, name: str, /, **values: object) -> Entry:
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
    return _read(OURS / f"{file}.toml")


@cache
def offered(file: str, name: str) -> set[str]:
    """List the placeholders of an entry. A lecturer's texts can use these, and no others."""
    texts = ours(file)[name].values()
    return {piece[1] for text in texts for piece in PIECE.finditer(text) if piece[1]}


def use(theirs: dict[str, Book]) -> None:
    """Lay a lecturer's words over ours, from now on."""
    _theirs.clear()
    _theirs.update(theirs)


def in_words(theirs: dict[str, Book], function: Callable[..., T], *args: object) -> T:
    """Call a function with a lecturer's words in force, as a worker must."""
    use(theirs)
    return function(*args)


def copy_to(folder: Path) -> str:
    """Copy our files for a lecturer to change, never over their own, and say what comes next."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for path in OURS.glob("*.toml"):
            if not (folder / path.name).exists():
                (folder / path.name).write_bytes(path.read_bytes())
    except OSError as error:
        raise SlpError(f"Cannot write to {str(folder)!r}: {error.strerror}.") from None
    return f"The words are in {folder}. Change them, and add --words with that folder."


def lecturers_words() -> dict[str, Book]:
    """Read and check the folder that the environment names, if it names one."""
    if not os.getenv(VARIABLE):
        return {}
    folder = Path(os.environ[VARIABLE]).expanduser()
    paths = [path for path in sorted(folder.glob("[!.]*")) if _is_wording(path)]
    if not paths:
        raise SlpError(f"The folder of words, {str(folder)!r}, holds no .toml file.")
    files = [path.name for path in OURS.glob("*.toml")]
    books = {}
    for path in paths:
        _require(path.name, files, f"{folder}: the lecture has no file")
        books[path.stem] = _read(path)
        for name, texts in books[path.stem].items():
            _require(name, ours(path.stem), f"{path}: there is no entry")
            for key, text in texts.items():
                _require(key, ours(path.stem)[name], f"{path}, [{name}]: there is no text")
                _check_placeholders(text, offered(path.stem, name), f"{path}, [{name}] {key}")
    return books


def _is_wording(path: Path) -> bool:
    """Pass over editors' copies, but not a .toml.txt that Notepad has made by mistake."""
    return path.name.lower().endswith((".toml", ".toml.txt"))


def _check_placeholders(text: str, known: set[str], where: str) -> None:
    for piece in PIECE.finditer(text):
        if piece[0] in ("{", "}"):
            raise SlpError(f"{where}: a {piece[0]} has no partner. Double it to show a brace.")
        if piece[1] is not None:
            _require(piece[1], sorted(known), f"{where}: there is no placeholder")


def _require(name: str, known: Mapping | list[str], fault: str) -> None:
    if name not in known:
        hint = did_you_mean(name, known) or f" There are: {', '.join(sorted(known)) or 'none'}."
        raise SlpError(f"{fault} {name!r}.{hint}")


def _read(path: Path) -> Book:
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
