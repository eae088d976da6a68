"""Results side by side: a table for a terminal or a notebook, and several methods on one graph."""

import csv
import html
import io
import os
import warnings
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

import networkx as nx

from slp_teach.solvers.solve import METHODS, SETTINGS, MissingSolver, OwnMethod, name_of, solve
from slp_teach.support.errors import check_choice, file_errors
from slp_teach.support.indexed import index_graph
from slp_teach.support.result import Result

# Every name that stands for a way to solve: the methods, and the paper's six settings.
RUNS: dict[str, tuple[str, dict[str, bool]]] = {name: (name, {}) for name in METHODS} | SETTINGS


class Table(ABC):
    header: ClassVar[tuple[str, ...]]

    @abstractmethod
    def rows(self) -> list[list[str]]: ...

    def plot(self, ax: Any = None) -> Any:
        """Plot a hunt's LP values against its optima, or each compared method over time.

        A method's best labeling is a solid line, and its lower bound a dashed one.
        """
        from slp_teach.ui.figures.plots import plot_table

        return plot_table(self, ax)

    def __repr__(self) -> str:
        lines = [self.header, *self.rows()]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join("  ".join(map(str.rjust, line, widths)) for line in lines)

    def _repr_html_(self) -> str:
        head = "".join(f"<th>{html.escape(text)}</th>" for text in self.header)
        rows = ("".join(f"<td>{html.escape(text)}</td>" for text in row) for row in self.rows())
        body = "".join(f"<tr>{row}</tr>" for row in rows)
        return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Table):
    results: dict[str, Result]
    header = ("Method", "Value", "Bound", "Optimality gap", "Seconds")

    def to_csv(self, path: str | os.PathLike[str] | None = None) -> str:
        """The table as CSV text, also written to any `path`. "gap" is the optimality gap."""
        text = io.StringIO()
        table = csv.writer(text, lineterminator="\n")
        table.writerow(["method", "value", "lower_bound", "gap", "optimal", "seconds"])
        for name, r in self.results.items():
            # A spreadsheet would take a function's name that starts like this for a formula.
            cell = f"'{name}" if name.startswith(("=", "+", "-", "@", "\t", "\r")) else name
            gap, seconds = f"{r.gap:.6f}", f"{r.seconds:.3f}"
            table.writerow([cell, r.value, r.lower_bound, gap, r.optimal, seconds])
        if path is not None:
            with file_errors("write", path):
                Path(path).write_text(text.getvalue(), encoding="utf-8")
        return text.getvalue()

    def rows(self) -> list[list[str]]:
        return [
            [name, str(r.value), str(r.lower_bound), f"{r.gap:.2%}", f"{r.seconds:.3f}"]
            for name, r in self.results.items()
        ]


def compare(
    graph: nx.Graph,
    methods: Iterable[str | OwnMethod] = ("auto", "greedy", "lagrangian", "f2"),
    time_limit: float = 10,
    seed: int = 0,
) -> Comparison:
    """Run the methods one after another.

    Each is a method's name, one of the paper's settings such as "F2VB", or your own function.
    A method whose package is missing is left out, with a warning.

    >>> compare(nx.cycle_graph(5), ["auto", "greedy"]).results["auto"].value
    9
    """
    single = isinstance(methods, str) or not isinstance(methods, Iterable)
    listed = _by_name([methods] if single else list(methods))
    indexed, results, missing = index_graph(graph), {}, []
    for name, method in listed.items():
        real, switches = (method, {}) if callable(method) else RUNS[method]
        given = graph if callable(real) else indexed
        try:
            results[name] = solve(given, real, time_limit, seed, **switches)
        except MissingSolver as error:
            missing.append(error)
    for cause in missing:
        if not results:
            raise cause
        warnings.warn(f"Left out of the comparison. {cause}", stacklevel=2)
    return Comparison(results)


def _by_name(methods: list[Any]) -> dict[str, str | OwnMethod]:
    """Name each method. A function whose name is taken gets a number, as in "greedy (2)"."""
    listed: dict[str, str | OwnMethod] = {}
    for method in methods:
        if callable(method):
            name, copies = name_of(method), 1
            while name in listed or name in methods:
                copies += 1
                name = f"{name_of(method)} ({copies})"
            listed[name] = method
        else:
            check_choice("method", method, RUNS)
            listed[method] = method
    return listed
