"""Teach LP duality and integrality gaps with the S-labeling problem.

The names in `__all__` are the whole public API. Each loads on first use, so that the app's
first page does not wait for solvers it may never need.
"""

from importlib import import_module as _import_module
from typing import Any as _Any

_NAMES = {
    "support.errors": ["SlpError", "GraphNotice"],
    "support.api": ["cost", "closed_form", "dual_ascent", "dual_from_claims"],
    "support.result": ["Result"],
    "graphs.families": ["generate"],
    "graphs.examples": ["example"],
    "graphs.reading": ["read_graph"],
    "support.relaxation": ["lp_relaxation"],
    "solvers.pulp_model": ["pulp_model"],
    "studies.gaps": ["integrality_gap", "gap_hunt"],
    "solvers.proving.search": ["prove"],
    "support.proof_file": ["check_proof"],
    "solvers.solve": ["solve"],
    "ui.figures.plots": ["plot_labeling", "plot_ascent", "plot_gap"],
    "studies.comparison": ["compare"],
    "ui.course.exercise": ["exercise"],
    "ui.course.sheets": ["exercise_sheets"],
    "ui.course.listing": ["source"],
    "ui.widgets.view": ["app", "view"],
}
_HOME = {name: module for module, names in _NAMES.items() for name in names}
__all__ = sorted(_HOME)


def __getattr__(name: str) -> _Any:
    if name not in _HOME:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    value = globals()[name] = getattr(_import_module(f"{__name__}.{_HOME[name]}"), name)
    return value


def __dir__() -> list[str]:
    return list(__all__)
