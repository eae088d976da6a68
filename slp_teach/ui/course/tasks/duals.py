"""Markers for a student's duals and proofs. They judge by values, so any form passes."""

import random
from collections.abc import Callable
from functools import cache
from itertools import product
from pprint import pformat

from scipy.optimize import linprog

import slp_teach as slp
from slp_teach.ui.course.tasks.trial import TOLERANCE, Trial, Verdict, passed, words, written

SENSES = {"min": 1, "max": -1}
ROWS = {"<=": [1], ">=": [-1], "=": [1, -1], "==": [1, -1]}  # the factors that make it ≤ rows
SIGNS = {">=0": (0, None), "<=0": (None, 0), "free": (None, None)}


def dualise(function: Callable) -> Verdict:
    for lp, value in _cases():
        trial = Trial(given={"lp": lp})
        dual = trial.call(function, lp)
        try:
            yours = _optimum(dual)
        except (LookupError, TypeError, ValueError, ArithmeticError):
            raise trial.failure("not-an-lp", lp=repr(lp), got=repr(dual)[:300]) from None
        given, returned = _in_words(lp, "x", value), _in_words(dual, "y", yours)
        if yours and dual["sense"] == lp["sense"]:
            yours = -yours  # max b·y may be written as min −b·y
        if (yours is None) != (value is None) or abs((yours or 0) - (value or 0)) > TOLERANCE:
            raise trial.failure("not-the-dual", lp=given, dual=returned)
        # Any LP with the right optimum would get this far.
        doubled = trial.call(function, lp | {"b": [2 * b for b in lp["b"]]})
        if any(repr(doubled[key]) != repr(dual[key]) for key in ("A", "rows", "b", "signs")):
            raise trial.failure("not-the-dual", "uses-b", lp=given, dual=returned)
    return passed(len(_cases()), "lps")


@cache
def _cases() -> list[tuple[dict, float | None]]:
    """List LPs with their optima: each kind of row and variable alone, and then mixtures."""
    draw, rows, signs = random.Random(0), ["<=", ">=", "="], list(SIGNS)
    lps: list[dict] = []
    for sense, row, sign, c, b in product(SENSES, rows, signs, (3, -3), (4, -4)):
        lps.append({"sense": sense, "c": [c], "A": [[2]], "rows": [row], "b": [b], "signs": [sign]})
    for m, n in list(product(range(1, 5), repeat=2))[1:] * 12:
        costs, *matrix = (draw.choices(range(-4, 7), k=n) for _ in range(m + 1))
        lp: dict = {"sense": draw.choice(list(SENSES)), "c": costs, "A": matrix}
        lp |= {"rows": draw.choices(rows, k=m), "b": draw.choices(range(-4, 9), k=m)}
        lps.append(lp | {"signs": draw.choices(signs, k=n)})
    cases = [(lp, _optimum(lp)) for lp in lps]
    return sorted(cases, key=lambda case: (case[1] is None, len(case[0]["b"] + case[0]["c"])))


def _optimum(lp: dict) -> float | None:
    sense, left, right = SENSES[lp["sense"]], [], []
    for numbers, row, b in zip(lp["A"], lp["rows"], lp["b"], strict=True):
        left += [[factor * a for a in numbers] for factor in ROWS[row]]
        right += [factor * b for factor in ROWS[row]]
    bounds = [SIGNS[sign] for sign, _ in zip(lp["signs"], lp["c"], strict=True)]
    found = linprog([sense * c for c in lp["c"]], left, right, bounds=bounds)
    return sense * found.fun if found.success else None


def _in_words(lp: dict, letter: str, value: float | None) -> str:
    def total(numbers: list) -> str:
        return " + ".join(f"{written(a)} {letter}{j}" for j, a in enumerate(numbers, 1))

    lines = [f"{lp['sense']} {total(lp['c'])}"]
    for numbers, row, b in zip(lp["A"], lp["rows"], lp["b"], strict=True):
        lines.append(f"{total(numbers)} {row} {written(b)}")
    lines.append(", ".join(f"{letter}{j} {sign}" for j, sign in enumerate(lp["signs"], 1)))
    optimum = words.entry("its-optimum", value=written(value))
    lines.append(optimum["none" if value is None else "say"])
    text = "\n".join(lines).replace("+ −", "− ").replace("=0", "= 0")
    return text.replace("<=", "≤").replace(">=", "≥")


def proof(function: Callable) -> Verdict:
    graphs, copied = [slp.generate("complete", n) for n in range(4, 8)], 0
    for graph in graphs:
        trial, best = Trial(graph), slp.prove(graph)
        got = trial.call(function, graph)
        if not isinstance(got, dict):
            raise trial.failure("not-a-proof", got=type(got).__name__)
        try:
            bound = slp.check_proof(graph, got)
        except slp.SlpError as flaw:
            raise trial.failure("refused", flaw=str(flaw)) from None
        if bound < best.value:
            raise trial.failure("falls-short", optimum=best.value, bound=bound)
        copied += pformat(got["steps"]) == pformat(best.data["steps"])
    if copied == len(graphs):
        return Verdict(False, words.entry("copied"))
    return passed(len(graphs), "graphs")
