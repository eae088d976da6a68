"""The light theme of web/static/shell.css for matplotlib, in fonts that have every letter."""

import warnings
from colorsys import hls_to_rgb
from contextlib import AbstractContextManager, suppress
from dataclasses import replace
from functools import cache
from typing import Any

import matplotlib
from matplotlib import font_manager
from matplotlib.colors import to_hex, to_rgb

INK, QUIET, GROUND, HALO = "#18212b", "#55616e", "#f1f3f6", "#c3cad3"
LABELS = ["#8fbbe8", "#ecd570", "#6cc9ad", "#f7a8c0", "#b9a6e8", "#bccc55", "#9fe0f5", "#d9b48f"]
TONES = {
    "dual": "#0066a8",
    "primal": "#007552",
    "lp": "#8b3f9e",
    "warn": "#c04a00",
    "short": "#c04a00",
    "spare": "#0066a8",
    "faded": QUIET,
    "label": "#d5d9de",
    **{f"label{i}": colour for i, colour in enumerate(LABELS)},
}
# A "$" in a node's name is a dollar sign, never the start of a formula.
STYLE: dict[Any, Any] = {
    "text.parse_math": False,
    "text.usetex": False,
    "font.size": 10.5,
    "text.color": INK,
    "axes.edgecolor": QUIET,
    "axes.spines.top": False,
    "axes.spines.right": False,
}


def colour(tone: str | None, plain: str = INK) -> str:
    if tone and tone.startswith("label") and tone not in TONES:  # as in web/static/dom.js
        k = int(tone.removeprefix("label"))
        light, strength = ((0.86, 0.85), (0.68, 0.45), (0.66, 0.7))[k % 3]
        return to_hex(hls_to_rgb((k * 137.5 + 10) % 360 / 360, light, strength))
    return TONES.get(tone or "", plain)


def mixed(top: str, share: float, under: str = "white") -> tuple[float, ...]:
    pairs = zip(to_rgb(top), to_rgb(under), strict=True)
    return tuple(share * a + (1 - share) * b for a, b in pairs)


def strong(tone: str) -> Any:
    """A colour dark enough for a thin line or for text."""
    return mixed(colour(tone), 0.65, INK) if tone.startswith("label") else colour(tone)


def node_look(tone: str) -> tuple[Any, str, str, str]:
    """Return a node's fill, its rim's colour and dashes, and its text's colour."""
    if tone.startswith("label"):
        return colour(tone), QUIET, "solid", INK
    if tone == "chosen":
        return INK, INK, "solid", "white"
    dash = "dashed" if tone in ("warn", "spare") else "solid"
    return mixed(colour(tone, "white"), 0.2), colour(tone, QUIET), dash, INK


def edge_look(tone: str, edges: int) -> tuple[str, float, str]:
    """Return the colour, the width and the dashes of one of so many edges."""
    width = (3 if edges <= 90 else 1.2) * (2 if tone.startswith(("label", "chosen")) else 1)
    dash = {"warn": "dashed", "faded": "dotted"}.get(tone, "solid")
    return HALO if tone == "faded" else colour(tone, QUIET), width, dash


def label_look(kind: str, tone: str) -> tuple[str, Any, str]:
    """Return the colour of a graph's label, the colour under it if any, and its weight."""
    if kind == "slice":
        return INK, None, "normal"
    if kind == "note" and tone not in ("warn", "spare"):
        return QUIET, "white", "normal"
    if tone.startswith("label") or kind == "swatch":
        return INK, mixed(colour(tone), 0.32 if tone == "dual" else 1), "bold"
    return ("white", colour(tone), "bold") if kind == "token" else (colour(tone), "white", "bold")


def key_item(look: str, sample: str, words: str) -> tuple[str, str, str, str]:
    """Turn an item of a legend into a label's kind, tone and text, and the words after it."""
    kind, _, tone = look.rpartition(" ")
    if kind == "line":
        return kind, tone, {"lp": "– –", "faded": "···"}.get(tone, "——"), words
    return kind, tone, sample or "  ", words if kind == "swatch" else f"= {words}"


def styled(shown: object) -> AbstractContextManager:
    """Set our style, with fonts for the letters in all that is to be shown."""
    families, _ = fonts_for(shown)
    return matplotlib.rc_context(STYLE | {"font.family": families})


def fonts_for(shown: object) -> tuple[list[str], str]:
    """List the font families to use, and word a notice if some letters are in none."""
    letters = "".join(sorted({c for c in str(shown) if not c.isascii()}))
    usual = tuple(matplotlib.rcParams["font.family"])
    return _search(letters, usual, font_manager.findfont(font_manager.FontProperties()))


@cache
def _search(letters: str, usual: tuple[str, ...], first: str) -> tuple[list[str], str]:
    def lacking(path: str, wanted: str) -> str:
        return "".join(c for c in wanted if not font_manager.get_font(path).get_char_index(ord(c)))

    families, letters = list(usual), lacking(first, letters)
    # matplotlib's own list of fonts misses any that were installed after it.
    for path in sorted(font_manager.findSystemFonts()) if letters else ():
        with suppress(RuntimeError, OSError):  # a font that it cannot draw, such as emoji
            if (rest := lacking(path, letters)) != letters:
                font = font_manager.ttfFontProperty(font_manager.get_font(path))
                font_manager.fontManager.ttflist += [replace(font, weight=w) for w in (400, 700)]
                families, letters = [*families, font.name], rest
    if not letters:
        return families, ""
    notice = (
        f"No installed font has the letter U+{ord(letters[0]):04X}, so it is drawn as a box. "
        "For Chinese, Japanese or Korean, install Noto Sans CJK."
    )
    warnings.warn(notice, stacklevel=1)
    warnings.filterwarnings("ignore", f"Glyph ({'|'.join(str(ord(c)) for c in letters)}) ")
    return families, notice
