"""The core's real source, shown in a lesson."""

import ast
import inspect
import sys
from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from types import ModuleType

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from slp_teach.core import ascent, claims, closed_forms, exact, greedy, models, problem, proofs
from slp_teach.support.errors import check_choice, check_switches

# Lessons ask for a topic, so the core's functions stay free to move and to change their names.
TOPICS: dict[str, list[Callable]] = {
    "cost": [problem.cost],
    "greedy": [greedy.greedy],
    "closed_form": [closed_forms.cover],
    "bound": [claims.refund, claims.owed, claims.budgets, claims.bound],
    "F1": [models.f1],
    "F2": [models.Model, models.f2, models.add_edge_rows],
    "dual_ascent": [ascent.ascend, ascent.take_step],
    "triangles": [models.add_triangle_rows],
    "optimum": [exact.optimal_labeling],
    "proof": [
        *(proofs.Cut, proofs.less_weights, proofs.owed, proofs.budgets, proofs.allowance),
        *(proofs.bound, proofs.remainder, proofs.check, proofs.step_bound, proofs.check_cut),
    ],
}
# The colours are for a light ground, so the listing brings its own to a dark theme.
CODE_STYLE = (
    "background: #f7f8fa; color: #18212b; margin: 0.4em 0; padding: 0.8em; font-size: 14px; "
    "font-family: monospace; white-space: pre; overflow-x: auto; border-left: 4px solid #d3d9e0"
)


@dataclass(frozen=True, repr=False)
class Listing:
    file: str
    code: str
    folded: bool

    def __repr__(self) -> str:
        return self.code

    def _repr_html_(self) -> str:
        code = highlight(self.code, PythonLexer(), HtmlFormatter(noclasses=True, nowrap=True))
        opening = "Click to see our code" if self.folded else "Our code"
        summary = f'<summary style="cursor: pointer">{opening}, from {escape(self.file)}</summary>'
        state = "" if self.folded else " open"
        return f'<details{state}>{summary}<pre style="{CODE_STYLE}">{code}</pre></details>'


def source(topic: str, *, folded: bool = False) -> Listing:
    """Show the core's code for a topic. A folded listing opens on a click.

    >>> str(source("cost")).splitlines()[-1].strip()
    'return sum(min(labeling[i], labeling[j]) for i, j in graph.edges)'
    """
    check_choice("topic", topic, TOPICS)
    check_switches(folded=folded)
    module = sys.modules[TOPICS[topic][0].__module__]
    code = "\n\n".join(map(inspect.getsource, TOPICS[topic]))
    file = f"{module.__name__.replace('.', '/')}.py"
    return Listing(file, f"{imports(module, code)}\n\n{code}".lstrip(), folded)


def imports(module: ModuleType, code: str) -> str:
    """Write the imports that a part of a module needs to run alone."""
    tree, lines = ast.parse(code), []
    needed = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)} & set(vars(module))
    needed -= {getattr(node, "name", "") for node in tree.body}
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.Import | ast.ImportFrom):
            node.names = [alias for alias in node.names if (alias.asname or alias.name) in needed]
            needed -= {alias.asname or alias.name for alias in node.names}
            lines += [ast.unparse(node)] if node.names else []
    lines += [f"from {module.__name__} import {', '.join(sorted(needed))}"] if needed else []
    return "".join(f"{line}\n" for line in lines)
