"""The errors and notices that users see, and the argument checks that raise them."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from inspect import currentframe
from itertools import takewhile
from numbers import Integral, Real
from traceback import walk_stack


class SlpError(ValueError):
    """Something that the caller can put right. The message names the cause."""


class GraphNotice(UserWarning):
    """Part of the input (loops, duplicates, directions, weights) was left out, or guessed at."""


def notify(message: str) -> None:
    """Give a GraphNotice at the caller's own line, however deep in this package it arises."""
    callers = (frame.f_globals.get("__name__", "") for frame, _ in walk_stack(currentframe()))
    ours = takewhile(lambda name: name.startswith("slp_teach."), callers)
    warnings.warn(message, GraphNotice, stacklevel=len([*ours]) + 1)


def check_choice(what: str, value: object, choices: Iterable[str]) -> None:
    known = list(choices)
    if not isinstance(value, str) or value not in known:
        advice = f"Choose from: {', '.join(known)}." if known else "There is none to choose."
        raise SlpError(f"Unknown {what} {value!r}.{did_you_mean(value, known)} {advice}")


def did_you_mean(value: object, choices: Iterable[str]) -> str:
    """A sentence, after a space, that names the nearest choice. Empty if none is near."""
    spelling = {choice.lower(): choice for choice in reversed(list(choices))}
    nearest = get_close_matches(str(value).lower(), spelling, n=1)
    return f" Did you mean {spelling[nearest[0]]!r}?" if nearest else ""


def check_whole(what: str, value: object, least: int = 0) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise SlpError(f"{what} must be a whole number of at least {least}, not {value!r}.")
    return int(value)


def check_seconds(time_limit: float) -> float:
    if isinstance(time_limit, bool) or not isinstance(time_limit, Real) or not time_limit > 0:
        raise SlpError(f"time_limit must be a positive number of seconds, not {time_limit!r}.")
    return float(time_limit)


def check_switches(**switches: object) -> None:
    for name, value in switches.items():
        if not isinstance(value, bool):
            raise SlpError(f"{name} must be True or False, not {value!r}.")


def check_limit(what: str, amount: int, limit: int, way_out: str = "") -> None:
    """Refuse before allocating. `what` has a {} for the amount: "The file has {} nodes"."""
    if amount > limit:
        shown = f"{amount:,}" if amount < 10**18 else "more than 10^18"
        raise SlpError(f"{what.replace('{}', shown, 1)}; the limit is {limit:,}. {way_out}".strip())


def explain(error: Exception) -> str:
    """One line for the user, whatever went wrong."""
    if isinstance(error, SlpError):
        return str(error)
    if isinstance(error, MemoryError):
        return "That needs more memory than there is. Try a smaller graph."
    cause = " ".join(f"{type(error).__name__}: {error}".split())
    return f"slp-teach hit a fault of its own ({cause}). Your graph is unchanged."


@contextmanager
def file_errors(action: str, path: object) -> Iterator[None]:
    """Turn the system's refusal into an SlpError that starts "Cannot", the action and the path."""
    try:
        yield
    except OSError as error:
        raise SlpError(f"Cannot {action} {str(path)!r}: {error.strerror}.") from None


def count(amount: int, noun: str) -> str:
    return f"1 {noun}" if amount == 1 else f"{amount:,} {noun}s"
