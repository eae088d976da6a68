"""Teach LP duality and integrality gaps with the S-labeling problem.

The names in `__all__` are the whole public API. Each loads on first use, so that the app's
first page does not wait for solvers it may never need.
"""

from importlib import import_module as _import_module
from typing import Any as _Any

_HOME = {
    "SlpError": "support.errors",
    "GraphNotice": "support.errors",
    "cost": "support.api",
    "Result": "support.result",
    "generate": "graphs.families",
    "example": "graphs.examples",
    "read_graph": "graphs.reading",
    "closed_form": "support.api",
    "dual_ascent": "support.api",
    "dual_from_claims": "support.api",
    "lp_relaxation": "support.relaxation",
    "pulp_model": "solvers.pulp_model",
    "integrality_gap": "studies.gaps",
    "prove": "solvers.proving.search",
    "check_proof": "support.proof_file",
    "solve": "solvers.solve",
    "plot_labeling": "ui.figures.plots",
    "plot_ascent": "ui.figures.plots",
    "plot_gap": "ui.figures.plots",
    "compare": "studies.comparison",
    "gap_hunt": "studies.gaps",
    "exercise": "ui.course.exercise",
    "exercise_sheets": "ui.course.sheets",
    "source": "ui.course.listing",
    "app": "ui.widgets.view",
    "view": "ui.widgets.view",
}
__all__ = sorted(_HOME)


def __getattr__(name: str) -> _Any:
    if name not in _HOME:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    value = globals()[name] = getattr(_import_module(f"{__name__}.{_HOME[name]}"), name)
    return value


def __dir__() -> list[str]:
    return list(__all__)
