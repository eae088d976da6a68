"""`slp-teach bench`: rerun the paper's instances, and print our figures beside its own.

The report is Markdown: a table and a summary for each set and method.
"""

import argparse
import csv
import difflib
import io
import math
import signal
import sys
import time
import warnings
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, suppress
from itertools import product
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import networkx as nx

from slp_teach.graphs.paper import COLUMNS, NAMES, PUBLISHED, SETS, Figures, figures, instance
from slp_teach.graphs.reading import read_graph
from slp_teach.studies.comparison import RUNS, compare
from slp_teach.support.api import dual_ascent
from slp_teach.support.errors import GraphNotice, SlpError, check_choice, check_seconds, file_errors


class Interrupted(BaseException):
    """Ctrl-C, in a form that `solve` does not swallow to return its best so far."""


class Row(NamedTuple):
    """One run. A method that refused the instance has neither a value nor a bound."""

    instance: str
    method: str
    time_limit: float
    value: int | None
    bound: int | None
    seconds: float

    @property
    def paper(self) -> Figures:
        return figures(self.instance, self.method)


def main(args: argparse.Namespace) -> int:
    if args.reprint:
        names = _names(args.instances or SETS)
        print(report([row for row in _read(args.reprint) if row.instance in names]))
        return 0
    methods = _methods(args.methods, args.time_limit)
    graphs = _graphs(args.instances or SETS[:2], args.harwell_boeing)
    total = len(graphs) * len(methods)
    rows: list[Row] = []
    with file_errors("create", args.csv):
        file = args.csv.open("x", 1, "utf-8", newline="") if args.csv else io.StringIO()
    with file, suppress(Interrupted), ExitStack() as stack:
        with suppress(ValueError):  # only the main thread may set a handler
            stack.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, _interrupt))
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(Row._fields)
        for (name, graph), (method, limit) in product(graphs.items(), methods):
            rows.append(row := _run(name, graph, method, limit))
            writer.writerow(row)
            found = f"value {_cell(row, 'value')}, bound {_cell(row, 'bound')}, {row.seconds:.2f} s"
            print(f"[{len(rows)}/{total}] {name}, {method}: {found}", file=sys.stderr)
    print(report(rows))
    return 0 if len(rows) == total else 130


def _names(wanted: Sequence[str]) -> list[str]:
    for word in wanted:
        close = difflib.get_close_matches(word, PUBLISHED)  # there are too many to list them all
        check_choice("set or instance", word, [*SETS, *close])
    return [name for word in wanted for name in PUBLISHED if word in (name, PUBLISHED[name]["set"])]


def _methods(text: str, time_limit: float) -> list[tuple[str, float]]:
    methods = []
    for word in text.split(","):
        method, colon, own = word.strip().partition(":")
        check_choice("method", method, [*RUNS, "dual"])
        try:
            methods.append((method, check_seconds(float(own) if colon else time_limit)))
        except ValueError:
            raise SlpError(f"{method} needs a positive number of seconds as its limit.") from None
    return list(dict.fromkeys(methods))


def _graphs(wanted: Sequence[str], folder: Path | None) -> dict[str, nx.Graph]:
    """All of them now, so that a bad file stops the run before it has taken an hour."""
    if folder and not folder.is_dir():
        raise SlpError(f"{folder} is not a folder.")
    graphs, missing = {}, []
    for name in dict.fromkeys(_names(wanted)):
        if name in NAMES:
            graphs[name] = instance(name)
        elif folder and (graph := _harwell_boeing(name, folder)) is not None:
            graphs[name] = graph
        elif name in wanted:
            raise SlpError(f"{name} needs --harwell-boeing with a folder that has its file.")
        else:
            missing.append(name)
    if missing:
        why = f"no file in {folder}" if folder else "give --harwell-boeing DIR"
        print(f"Left out ({why}): {', '.join(missing)}.", file=sys.stderr)
    return graphs


def _harwell_boeing(name: str, folder: Path) -> nx.Graph | None:
    def plain(word: str) -> str:  # collections write can___24 as can_24 or can24
        return word.split(".")[0].replace("_", "").lower()

    paths = sorted(p for p in folder.iterdir() if p.is_file() and plain(p.name) == plain(name))
    if not paths:
        return None
    with warnings.catch_warnings(action="ignore", category=GraphNotice):  # a matrix has a diagonal
        graph = read_graph(paths[0])
    nodes, edges = (int(PUBLISHED[name][column]) for column in ("nodes", "edges"))
    if (len(graph), graph.size()) != (nodes, edges):
        found = f"{paths[0]} has {len(graph)} nodes and {graph.size()} edges"
        raise SlpError(f"{found}, but the paper's {name} has {nodes} and {edges}.")
    return graph


def _run(name: str, graph: nx.Graph, method: str, limit: float) -> Row:
    value = bound = None
    began = time.monotonic()
    try:
        if method == "dual":
            bound = dual_ascent(graph, "extended").value
        else:
            result = compare(graph, method, limit).results[method]
            value, bound = result.value, result.lower_bound
    except SlpError as refusal:
        print(f"{name}, {method}: {refusal}", file=sys.stderr)
    return Row(name, method, limit, value, bound, round(time.monotonic() - began, 3))


def _interrupt(*_: object) -> None:
    raise Interrupted


def _read(path: Path) -> Iterator[Row]:
    with file_errors("read", path), path.open(encoding="utf-8-sig", newline="") as file:
        try:
            for cells in csv.DictReader(file):
                value, bound = (int(cells[k]) if cells[k] else None for k in ("value", "bound"))
                name, limit = PUBLISHED[cells["instance"]]["name"], float(cells["time_limit"])
                yield Row(name, cells["method"], limit, value, bound, float(cells["seconds"]))
        except (KeyError, TypeError, ValueError, csv.Error):
            raise SlpError(f"{path} is not a CSV that slp-teach bench wrote.") from None


def report(rows: list[Row]) -> str:
    if not rows:
        return "No results."
    parts = []
    for group in SETS:
        runs: dict[tuple[str, float], list[Row]] = {}
        for row in rows:
            if PUBLISHED[row.instance]["set"] == group:
                runs.setdefault((row.method, row.time_limit), []).append(row)
        for (method, limit), some in runs.items():
            lines = _summary(some)
            if method == "auto":
                lines += [_speed_up(some, other) for key, other in runs.items() if key[0] == "cbc"]
            title = f"### {group.capitalize()} set, {method}, limit {limit:g} s"
            parts += [title, _table(some), "\n".join(f"- {line}" for line in lines if line)]
    notes = "The paper's times are from other hardware (C++, CPLEX 12.7, one 2.2 GHz core)."
    notes += " Its limit was 600 s."
    if any(row.method not in COLUMNS for row in rows):
        notes += " Beside a method that it does not list stand its best figures and F2VB's time."
    if any(row.instance.startswith("random500") for row in rows):
        notes += " That our random500 graphs are the paper's is inferred from their recipe."
    return "\n\n".join([*parts, notes])


def _cell(found: Row | Figures, title: str) -> str:
    x = _gap(found) if title == "optimality gap" else getattr(found, title)
    if x is None:
        return "–"
    return f"{x:.2%}" if title == "optimality gap" else f"{x:.2f}".rstrip("0").rstrip(".")


def _gap(found: Row | Figures) -> float | None:
    return None if not found.value or found.bound is None else 1 - found.bound / found.value


def _table(rows: list[Row]) -> str:
    columns = {"Instance": [row.instance for row in rows]}
    for size in ("nodes", "edges"):
        columns[size.capitalize()] = [PUBLISHED[row.instance][size] for row in rows]
    for title in ("value", "bound", "optimality gap", "seconds"):
        columns[title.capitalize()] = [_cell(row, title) for row in rows]
        columns[f"Paper's {title}"] = [_cell(row.paper, title) for row in rows]
    filled: list[list[str]] = []
    for title, cells in columns.items():
        if set(cells) != {"–"}:
            width = max(map(len, [title, *cells]))
            pad, rule = (str.rjust, "-:") if filled else (str.ljust, "--")
            filled.append([pad(x, width) for x in (title, rule.rjust(width, "-"), *cells)])
    return "\n".join(f"| {' | '.join(line)} |" for line in zip(*filled, strict=True))


def _totals(found: Sequence[Row | Figures], enough: int) -> list[str]:
    """Sum up the proofs, the optimality gaps and the times, each if `enough` figures have it."""
    gaps = [gap for gap in map(_gap, found) if gap is not None]
    times = [one.seconds for one in found if one.seconds is not None]
    proven = sum(one.bound is not None and math.ceil(one.bound) == one.value for one in found)
    return [
        f"{proven} of {len(found)} proven." if len(gaps) >= enough else "",
        f"{fmean(gaps):.2%} mean optimality gap." if len(gaps) >= enough else "",
        f"{sum(times):.1f} s in total, {max(times):.1f} s at most." if len(times) >= enough else "",
    ]


def _summary(rows: list[Row]) -> list[str]:
    ours, paper = _totals(rows, 1), _totals([r.paper for r in rows], len(rows))
    # Our bounds are rounded up, so the paper's are too before they are compared.
    bounds = [(row.bound, row.paper.bound and math.ceil(row.paper.bound)) for row in rows]
    refused = sum(row.bound is None for row in rows)
    return [
        *(f"{a} Paper: {b}" if a and b else a for a, b in zip(ours, paper, strict=True)),
        _tally("Labeling", [(row.paper.value, row.value) for row in rows]),
        _tally("Bound", bounds),
        f"{refused} refused, and left out of the mean." if refused else "",
    ]


def _tally(what: str, pairs: Sequence[tuple[float | None, float | None]]) -> str:
    leads = [a - b for a, b in pairs if a is not None and b is not None]
    better, worse = sum(lead > 0 for lead in leads), sum(lead < 0 for lead in leads)
    counts = f"better on {better}, equal on {leads.count(0)}, worse on {worse}"
    return f"{what} against the paper's: {counts}." if leads else ""


def _speed_up(rows: list[Row], cbc: list[Row]) -> str:
    theirs = {row.instance: row.seconds for row in cbc if row.bound is not None}
    both = [row for row in rows if row.instance in theirs and None not in (row.value, row.bound)]
    ours = sum(row.seconds for row in both)
    total, limit = sum(theirs[row.instance] for row in both), cbc[0].time_limit
    times = f"with a limit of {limit:g} s: {ours:.1f} s against {total:.1f} s."
    return f"{total / ours:.1f}× the speed of cbc {times}" if ours else ""
