"""The LP vs integer view: the two answers, and then all that is needed to check them by hand."""

import math
from importlib.util import find_spec
from typing import Any

from slp_teach.core.greedy import greedy
from slp_teach.studies.causes import OddCycle
from slp_teach.support.api import VARIANTS, dual_ascent
from slp_teach.support.duals import Ascent
from slp_teach.support.indexed import IndexedGraph
from slp_teach.support.relaxation import Relaxation
from slp_teach.support.result import Result
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames import common
from slp_teach.ui.frames.board import board, board_panel, text
from slp_teach.ui.frames.claims import Account
from slp_teach.ui.frames.models import model_lines
from slp_teach.ui.frames.panels import ChartPanel, Curve, NumberLinePanel
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.split import Split
from slp_teach.ui.frames.wording import Entry, Words, lp_text, written

words = Words("gap")
WITH_BOARD, WITH_STAIRS = grid("pies board"), grid("pies stairs")


def gap_scene(
    drawing: Drawing,
    formulation: str,
    triangles: bool,
    relaxations: dict[bool, Relaxation],
    best: Result | None,
    quick: dict[str, int],
    trouble: str = "",
) -> Scene:
    """Tell the LP's story. `relaxations` has those solved so far, by whether they have cuts."""
    idle = triangles and not any(drawing.graph.triangles())  # ticked, with no rows to add
    triangles = triangles and not idle
    lp, film, order = relaxations.get(triangles), Film(), best.order if best else ()
    split = Split(drawing, lp) if lp else None
    w, say, tone = _verdict(lp, best, quick, trouble)
    whole = w["whole" if best else "no-labeling"]
    if best and best.method == "cbc" and best.stage.startswith("solved by"):
        whole += f", {best.stage}"
    graph = common.labelled_graph(drawing, order) | {"title": whole}
    pies = split.graph() if split else common.labelled_graph(drawing) | {"title": w["no-lp"]}
    columns = 1
    if split:
        film.show(w, *say, "step-on", tone=tone, grid=grid("pies graph"), graph=graph, pies=pies)
        _model_frame(film, split, formulation)
        if triangles and False in relaxations:
            _cut_frame(film, Split(drawing, relaxations[False]), split.lp)
        _primal_frames(film, split)
        if not idle:
            film.count_released()
        _dual_frame(film, split)
        if best:
            columns = max(len(drawing.graph.steps(order)), len(split.steps)) - 1
            _stairs_frames(film, split, best)
        if not triangles:
            _cut_frame(film, split, relaxations.get(True))
    film.show(w, *say, tone=tone, links=[(w["prove"], "prove")], graph=graph, pies=pies)
    keyed = [common.graph_panel(drawing, id=id) | {"legend": True} for id in ("pies", "graph")]
    stairs = common.stairs_panel(drawing, columns) | {"legend": True}
    line = line_panel(quick, list(relaxations.values()), lp, best)
    arrangement = grid("pies graph / line line", "1fr 1fr", "1fr 9.6em")
    scene = film.scene("gap", arrangement, *keyed, stairs, board_panel(large=True), line)
    tips = split.tips() if split else {}
    return scene | {"tips": tips, "hint": w["hint"] if tips else "", "pace": 6000}


def _model_frame(film: Film, split: Split, formulation: str) -> None:
    graph, lp = split.drawing.graph, split.lp
    second = graph.m if formulation == "F1" else graph.m * graph.n
    about = words.given(name=formulation, solver=lp.solver, model=lp.model)
    w = about.entry("model", x=graph.n**2, second=second)
    rows = model_lines(graph, formulation, lp.triangles)
    lines = board(w["title"], *rows, text(w["solved"], "faded"))
    film.show(w, formulation, "relax", tone="lp", grid=grid("pies board", "2fr 3fr"), board=lines)


def _primal_frames(film: Film, split: Split) -> None:
    w = words.entry("split-labels")
    film.show(w, tone="lp", grid=WITH_BOARD, pies=split.graph(), board=split.node_board())
    edge, lp = split.drawing.edge(0), split.lp
    w = words.entry("add-up", edge=edge, cost=lp.costs[0], edges=len(lp.costs), lp=lp)
    say = "triangles" if lp.triangles else "say", "total"
    pies, costs = split.graph(costs=True), split.edge_board()
    film.show(w, *say, tone="lp", grid=WITH_BOARD, pies=pies, board=costs)


def _dual_frame(film: Film, split: Split) -> None:
    account = Account.of_dual(split.drawing, split.lp.dual)
    w = words.entry("proof", working=account.working, bound=account.bound)
    graph = account.mark_cut(account.refunds_graph(1)) | {"title": w["title"]}
    # Where the solver's prices do not round to exact fractions, their bound falls a hair short.
    verdict = "meets" if account.bound == split.lp.fraction else "nearly"
    say = "cuts" if account.cuts else "say", verdict
    proof, arrangement = account.proof(text(w["beta"], "faded")), grid("graph board")
    film.show(w, *say, tone="dual", grid=arrangement, graph=graph, board=proof)


def _stairs_frames(film: Film, split: Split, best: Result) -> None:
    stairs, tight = split.stairs(best.order), best.value < split.lp.value + 1e-6
    w = words.entry("staircases", value=best.value, savings=split.savings(best.order))
    say = "same" if tight else "say"
    film.show(w, say, tone="lp", grid=WITH_STAIRS, pies=split.graph(), stairs=stairs)
    if not tight and best.optimal and split.cause:
        cause, pies = split.cause_shown()
        film.show(words.entry("cause", cause=cause), tone="lp", grid=WITH_STAIRS, pies=pies)


def _cut_frame(film: Film, plain: Split, cut: Relaxation | None) -> None:
    cycle = plain.cause if any(plain.drawing.graph.triangles()) else None
    if not (isinstance(cycle, OddCycle) and len(cycle.edges) == 3):
        return
    name = plain.drawing.cut(cycle.cut)
    w = words.entry("cut", triangle=name, before=plain.lp, after=cut or plain.lp)
    effect = "tick" if cut is None else "lifts" if cut.value > plain.lp.value + 1e-6 else "no-lift"
    pies, row = plain.cycle_graph(cycle), plain.cycle_board(cycle)
    film.show(w, "say", effect, tone="warn", grid=WITH_BOARD, pies=pies, board=row)


def _verdict(
    lp: Relaxation | None, best: Result | None, quick: dict[str, int], trouble: str
) -> tuple[Entry, list[str], str]:
    """Choose the outcome's words, the sentences of them that apply, and its tone."""
    ascents = [quick[variant] for variant in VARIANTS if variant in quick]
    rounded, value = math.ceil(lp.value - 1e-4) if lp else 0, best.value if best else 0
    low = max([*ascents, rounded, best.lower_bound if best else 0])
    high = min(value, quick.get("greedy", value))
    about = words.given(low=low, high=high, trouble=trouble)
    about = about.given(value=value, best=common.best_name(best) if best else "")
    lp_value, gap = (common.about(lp), lp_text(lp, value)) if lp else ("", "")
    w = about.entry("verdict", lp=lp_value, gap=gap, rounded=rounded)
    if best and not lp and value in ascents:
        return w, ["ascent", "trouble"], "primal"
    if not (lp and best and best.optimal):
        optimum = "known" if low == high else "between"
        say = ["lp-only" if lp else "", optimum if best else "" if lp else "nothing"]
        return w, [*say, "trouble"], ""
    if value < lp.value + 1e-6:
        return w, ["closed" if lp.triangles else "tight"], "primal"
    rounding = "rounds-up" if rounded == value else "no-more"
    return w, ["still-short" if lp.triangles else "short", rounding], "warn"


def quick_marks(graph: IndexedGraph) -> dict[str, int]:
    """Work out the bounds that need no solver: the ascents' from below, and greedy's from above."""
    if graph.n <= common.LARGE or not find_spec("numpy"):
        order = graph.order_of(greedy(graph.to_networkx()))
    else:
        from slp_teach.solvers.sinnl.greedy import greedy_order  # the same labeling, with NumPy

        order = greedy_order(graph)
    ascents = {variant: dual_ascent(graph, variant).value for variant in VARIANTS}
    return ascents | {"greedy": graph.cost(order)}


def line_panel(
    quick: dict[str, int], lps: list[Relaxation], lp: Relaxation | None, best: Result | None
) -> NumberLinePanel:
    """Set every known value on a line, and bracket the integrality gap of `lp`."""
    w, gap = words.entry("bounds"), None
    known: list[tuple[Any, str, str]] = [(quick[v], w[v], "dual") for v in VARIANTS if v in quick]
    known += [(each, w["triangles" if each.triangles else "lp"], "lp") for each in lps]
    if best and best.indexed.m < best.lower_bound < best.value:
        known.append((best.lower_bound, w["solver"], "dual"))
    known += [(best.value, common.best_name(best), "primal")] if best else []
    known += [(quick["greedy"], w["greedy"], "primal")] if quick else []
    marks: dict[float, dict] = {}  # equal values share a mark, which looks like the last of them
    for amount, name, tone in known:
        value = amount.value if isinstance(amount, Relaxation) else amount
        mark = marks.setdefault(round(value, 6), {"names": []})
        mark |= {"value": value, "text": written(amount), "tone": tone}
        mark["names"].append(name)
    if lp and best and best.optimal and best.value > lp.value + 1e-6:
        text = words("bracket", gap=lp_text(lp, best.value))
        gap = {"from": lp.value, "to": best.value, "text": text}
    places = [marks[value] for value in sorted(marks)]
    return NumberLinePanel(id="line", kind="numberline", title=w["title"], marks=places, gap=gap)


def climb_panel(ascent: Ascent) -> ChartPanel:
    """Plot an ascent's bound after each step, beside the other variant's final bound."""
    other = dual_ascent(ascent.indexed, "extended" if ascent.variant == "simple" else "simple")
    w = words.entry("climb", other=other.value)
    climb = Curve(points=[[k, int(dual.value)] for k, dual in enumerate(ascent.steps)], tone="dual")
    level = [[0, other.value], [len(ascent.steps), other.value]]
    name = w[f"{ascent.variant}-other"]
    series = [Curve(points=level, tone="faded", name=name, steps=True, dashed=True), climb]
    ys = [ascent.indexed.m, max(ascent.value, other.value)]
    chart = common.chart_panel("bound", w[ascent.variant], series, [0, len(ascent.steps)], ys)
    return chart | {"x_title": w["x"], "y_title": w["y"]}
