"""A lecturer's own folder of words: copied from ours, read and checked. See docs/words.md."""

import os
import re
import warnings
from collections.abc import Mapping
from pathlib import Path

from slp_teach.support.errors import SlpError, did_you_mean
from slp_teach.ui import write_missing
from slp_teach.ui.frames.wording import OURS, PIECE, Book, offered, ours, read_book

VARIABLE = "SLP_TEACH_WORDS"  # names the folder


def copy_to(folder: Path) -> str:
    """Copy our files for a lecturer to change, never over their own, and say what comes next."""
    write_missing(folder, {path.name: path.read_text("utf-8") for path in OURS.glob("*.toml")})
    return f"The words are in {folder}. Change them, and add --words with that folder."


def usable_words() -> tuple[dict[str, Book], str]:
    """Give the lecturer's words, or else none and their fault, so that the lecture can go on."""
    try:
        return lecturers_words(), ""
    except SlpError as error:
        warnings.warn(str(error), stacklevel=3)
        return {}, str(error)


def lecturers_words() -> dict[str, Book]:
    """Read and check the folder that the environment names, if it names one."""
    if not os.getenv(VARIABLE):
        return {}
    folder = Path(os.environ[VARIABLE]).expanduser()
    # Pass over editors' copies, but not a .toml.txt that Notepad has made by mistake.
    paths = [p for p in sorted(folder.glob("[!.]*")) if re.search(r"(?i)\.toml(\.txt)?$", p.name)]
    if not paths:
        raise SlpError(f"The folder of words, {str(folder)!r}, holds no .toml file.")
    files = [path.name for path in OURS.glob("*.toml")]
    books = {}
    for path in paths:
        _require(path.name, files, f"{folder}: the lecture has no file")
        books[path.stem] = read_book(path)
        for name, texts in books[path.stem].items():
            _require(name, ours(path.stem), f"{path}: there is no entry")
            for key, text in texts.items():
                _require(key, ours(path.stem)[name], f"{path}, [{name}]: there is no text")
                _check_placeholders(text, offered(path.stem, name), f"{path}, [{name}] {key}")
    return books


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
