"""Teach LP duality and integrality gaps with the S-labeling problem.

The names in `__all__` are the whole public API. Each loads on first use, so that the app's
first page does not wait for solvers it may never need.
"""

from importlib import import_module as _import_module
from typing import Any as _Any

_HOME = {
    "SlpError": "errors",
    "GraphNotice": "errors",
    "cost": "problem",
    "Result": "result",
    "generate": "graphs.families",
    "example": "graphs.examples",
    "read_graph": "graphs.reading",
    "closed_form": "methods.closed_form",
    "dual_ascent": "methods.dual_ascent",
    "lp_relaxation": "methods.relaxation",
    "integrality_gap": "methods.gap",
    "solve": "methods.solve",
    "plot_labeling": "figures.plots",
    "plot_ascent": "figures.plots",
    "plot_gap": "figures.plots",
    "compare": "methods.comparison",
    "gap_hunt": "methods.hunt",
    "exercise": "course.exercise",
    "exercise_sheets": "course.sheets",
    "app": "widgets.view",
    "view": "widgets.view",
}
__all__ = sorted(_HOME)


def __getattr__(name: str) -> _Any:
    if name not in _HOME:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    value = globals()[name] = getattr(_import_module(f"{__name__}.{_HOME[name]}"), name)
    return value


def __dir__() -> list[str]:
    return list(__all__)
