"""Numbers as a lecturer would write them."""

import math
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from slp_teach.core.claims import Number
from slp_teach.support.relaxation import Relaxation


def number(value: Number) -> str:
    """Write a whole number or a fraction exactly, unless it is too long to read."""
    if value.denominator >= 1000:
        return f"≈{float(value):.3f}".replace("-", "−")
    return str(value).replace("-", "−")


def abridged(parts: list[str], joint: str) -> str:
    """Join the parts, and leave the middle out of a long row."""
    return joint.join(parts if len(parts) <= 6 else [*parts[:3], "…", parts[-1]])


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


def labels_up_to(k: int) -> str:
    return {1: "label 1", 2: "labels 1 and 2"}.get(k, f"labels 1 to {k}")


def lp_text(lp: Relaxation) -> str:
    return f"≈{lp.value:.3f}" if lp.fraction is None else number(lp.fraction)


def gap_text(lp: Relaxation, optimum: int) -> str:
    return f"≈{optimum - lp.value:.3f}" if lp.fraction is None else number(optimum - lp.fraction)


def rounded_up(bound: float) -> int:
    return math.ceil(bound - 1e-4)
