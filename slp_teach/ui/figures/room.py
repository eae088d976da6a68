"""Measures texts, and gives them room in a panel, as web/static/room.js does on the screen.

A place or a size is a complex number, x + iy, in sixteenths of the font size.
"""

import re
from functools import lru_cache

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

TALL = 18  # the room that a line of text takes


def width_of(text: str, weight: str = "bold") -> float:
    font = FontProperties(size=16, weight=weight)
    return sum(_letter_width(letter, font) for letter in text)


@lru_cache(4096)
def _letter_width(letter: str, font: FontProperties) -> float:
    # Between two bars, so that the blank on either side of the letter counts.
    measure, shown = text_to_path.get_text_width_height_descent, letter * letter.isprintable()
    return measure(f"|{shown or ' '}|", font, False)[0] - measure("||", font, False)[0]


def wrapped(text: str, width: float, weight: str = "normal") -> list[str]:
    """Break a text into lines, between words where it can. A number is never broken."""
    lines = [""]
    for word in re.findall(r"[\d/.]+\S?\s*|[^\s\d–_-]{1,20}[\s–_-]*|[\s–_-]+", text):
        if lines[-1].strip() and width_of(lines[-1] + word.rstrip(), weight) > width:
            lines.append("")
        lines[-1] += word
    return [" ".join(line.rstrip().splitlines()) for line in lines]


class Room:
    """Texts ask in order of rank, and are drawn whole or not at all. Discs are in their way."""

    def __init__(self, size: complex, discs: np.ndarray | None = None, r: float = 0) -> None:
        self.size, self.r, self.discs = size, r, np.zeros(0) if discs is None else discs
        self.middles = self.boxes = np.zeros(0, complex)

    def take(self, box: complex, spots: np.ndarray | list[complex]) -> complex | None:
        """Take the first spot at which a box is clear, and return its middle."""
        low, high = box / 2, self.size - box / 2
        x = np.clip(np.real(spots), low.real, high.real)[:, None]
        y = np.clip(np.imag(spots), low.imag, high.imag)[:, None]
        reach = low + self.boxes / 2
        across, down = abs(x - self.middles.real), abs(y - self.middles.imag)
        clear = ((across >= reach.real) | (down >= reach.imag)).all(axis=1)
        across, down = abs(x - self.discs.real) - low.real, abs(y - self.discs.imag) - low.imag
        clear &= (np.hypot(across.clip(0), down.clip(0)) >= self.r).all(axis=1)
        if box.real > self.size.real or not clear.any():
            return None
        middle = (x + 1j * y)[clear.argmax()].item()
        self.middles, self.boxes = np.append(self.middles, middle), np.append(self.boxes, box)
        return middle
