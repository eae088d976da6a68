"""What `prove` returns."""

import html
import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from slp_teach.core import proofs
from slp_teach.core.problem import Labeling
from slp_teach.core.proofs import ByCases, ByClaims, ByRenaming, Placed, Step
from slp_teach.support.errors import SlpError
from slp_teach.support.indexed import IndexedGraph, Order
from slp_teach.support.proof_file import HEADER, file_names

MOST_SHOWN = 30  # steps, in a notebook


@dataclass(frozen=True, eq=False)
class Proof:
    """A labeling that costs `value`, and steps that prove that none costs less than `bound`.

    The fields after `seconds` are on the nodes' numbers. They feed the app, and may change.
    """

    value: int
    bound: int
    seconds: float
    indexed: IndexedGraph
    order: Order
    steps: list[Step]
    bounds: dict[Placed, int]  # what each step proves for its remainder
    attempts: dict[Placed, ByClaims]  # for a step with cases, the claims that fell short

    def __repr__(self) -> str:
        return f"Proof(value={self.value}, bound={self.bound}, steps={len(self.steps)})"

    @property
    def labeling(self) -> Labeling:
        return self.indexed.labeling(self.order)

    @property
    def optimal(self) -> bool:
        return self.bound == self.value

    @property
    def data(self) -> dict[str, Any]:
        return json.loads(self.text)

    @property
    def text(self) -> str:
        """Write the file, with a line for each step."""
        name = file_names(self.indexed.nodes)
        labeling = [[name[i], label] for label, i in enumerate(self.order, 1)]
        steps = ",\n  ".join(json.dumps(step_data(step, name)) for step in self.steps)
        head = f'{json.dumps(HEADER)[:-1]},\n "labeling": {json.dumps(labeling)}'
        return f'{head},\n "steps": [\n  {steps}\n ]}}\n'

    def save(self, path: str | os.PathLike) -> None:
        """Write the proof as JSON, which `check_proof` and `slp-teach check` read."""
        try:
            Path(path).write_text(self.text, "utf-8")
        except (OSError, TypeError, ValueError) as error:
            raise SlpError(f"Cannot write {path}: {getattr(error, 'strerror', error)}.") from None

    def _repr_html_(self) -> str:
        own = [step for step in self.steps if not isinstance(step, ByRenaming)]
        rows = [("Placed", "What remains costs at least", "Because")]
        for step in own[:MOST_SHOWN]:
            placed = ", ".join(str(self.indexed.nodes[i]) for i in sorted(step.placed))
            rows.append((placed or "none", str(self.bounds[step.placed]), self.reason(step)))
        cell = '<td style="text-align: left">{}</td>'.format
        table = "".join(f"<tr>{''.join(cell(html.escape(x)) for x in row)}</tr>" for row in rows)
        verdict = "so it is optimal" if self.optimal else "so the optimum lies between the two"
        more = f"<p>And {len(own) - MOST_SHOWN} more steps.</p>" * (len(own) > MOST_SHOWN)
        return (
            f"<p>Every labeling costs at least <b>{self.bound}</b>. We have one that costs "
            f"<b>{self.value}</b>, {verdict}.</p><table>{table}</table>{more}"
        )

    def reason(self, step: ByClaims | ByCases) -> str:
        left = proofs.remainder(self.indexed.numbered.to_networkx(), step.placed)
        parts, cases = [], proofs.cases(step, left)
        if isinstance(step, ByClaims):
            claims, allowed = sum(step.claims.values()), proofs.allowance(step.cuts)
            paid = sum(proofs.budgets(left, step.claims, step.cuts, step.cases).values())
            cuts = f" − cuts {allowed}" * bool(step.cuts)
            parts.append(f"claims {claims} − budgets {paid}{cuts} = {claims - paid - allowed}")
        if cases:
            least = min(self.bounds[step.placed | {node}] for node in cases)
            parts.append(f"{len(left.edges)} edges + {least}, the least of {len(cases)} cases")
        if alike := sum(isinstance(s, ByRenaming) and s.like == step.placed for s in self.steps):
            parts.append(f"{alike} more like it")
        return "; ".join(parts)


def step_data(step: Step, name: list[Any]) -> dict[str, Any]:
    def named(nodes: Any) -> list[Any]:
        return [name[i] for i in nodes]

    data: dict[str, Any] = {"placed": named(sorted(step.placed))}
    if isinstance(step, ByCases):
        return data | {"cases": True}
    if isinstance(step, ByRenaming):
        renaming = list(map(named, step.renaming.items()))
        return data | {"like": named(sorted(step.like)), "renaming": renaming}
    if len(set(step.claims.values())) == 1:
        data["claims"] = str(next(iter(step.claims.values())))
    else:
        data["claims"] = [[named(edge), str(claim)] for edge, claim in step.claims.items()]
    for cut in step.cuts:
        row = {cut.kind: named(cut.nodes)} | ({"a": cut.a} if cut.kind == "clique" else {})
        data.setdefault("cuts", []).append(row | {"k": cut.k, "weight": str(cut.weight)})
    return data | ({"cases": named(sorted(step.cases))} if step.cases else {})
