"""Printable exercise sheets: a different small graph for each student, and an answer key."""

import html
import os
import random
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

import networkx as nx

import slp_teach as slp
from slp_teach.support.errors import check_limit, check_whole, file_errors
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames.own_words import usable_words
from slp_teach.ui.frames.wording import Words, number, use
from slp_teach.ui.layouts import HEIGHT, WIDTH
from slp_teach.ui.web.bundle import page

MOST_STUDENTS = 1000
words = Words("exercises")
STYLE = """
body { font: 12pt/1.4 system-ui, sans-serif; max-width: 44em; margin: 2em auto; color: #18212b }
section { break-inside: avoid } h2 { overflow-wrap: anywhere }
svg { display: block; width: 24em; margin: auto } svg text { font-size: 40px }
.sheets section { break-after: page } .sheets li { margin-bottom: 4.5em }
.answers svg { width: 15em; float: right } .answers section { clear: both; border-top: 1px solid }
"""


def exercise_sheets(
    students: int | Iterable[str], folder: str | os.PathLike[str] = ".", seed: int = 0
) -> tuple[Path, Path]:
    """Write sheets.html, one page for each student, and answers.html. Returns their paths.

    `students` is a number or a list of names. No two get the same graph, even relabelled, and
    the same seed gives the same sheets.
    """
    if isinstance(students, str) or not isinstance(students, Iterable):
        total = check_whole("students (or a list of their names)", students, least=1)
        check_limit("There are {} students", total, MOST_STUDENTS)
        students = (f"Student {i + 1}" for i in range(total))
    names = [str(name) for name in students]
    check_limit("There are {} students", len(names), MOST_STUDENTS)
    drawings = list(islice(_different_graphs(check_whole("seed", seed)), len(names)))
    use(usable_words()[0])
    paths = Path(folder) / "sheets.html", Path(folder) / "answers.html"
    for path, kind in zip(paths, ("sheets", "answers"), strict=True):
        body = "".join(_section(k, name, drawings[k], kind) for k, name in enumerate(names))
        with file_errors("write", path):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(page(f"S-labeling {kind}", body, STYLE, kind))
    return paths


def _different_graphs(seed: int) -> Iterator[Drawing]:
    draw, seen = random.Random(seed), set()
    while True:
        graph = slp.generate("gnm", 8, draw.randint(9, 12), seed=draw.getrandbits(32))
        # Graphs that differ in their nodes' neighbours' degrees cannot be the same relabelled.
        mark = str(sorted(sorted(graph.degree[j] for j in graph[i]) for i in graph))
        if mark not in seen and nx.is_connected(graph):
            seen.add(mark)
            yield Drawing.of(graph)


def _answers(drawing: Drawing) -> list[str]:
    graph = drawing.graph
    best, ascent = slp.solve(graph, time_limit=600), slp.dual_ascent(graph)
    alpha = ", ".join(f"α({k}) = {number(a)}" for k, a in ascent.steps[-1].alpha.items() if a)
    steps = " + ".join(map(str, graph.steps(best.order)[:-1]))
    key = words.given(cost=graph.cost(range(graph.n)), optimum=best.value, steps=steps, alpha=alpha)
    order = ", ".join(drawing.names[i] for i in best.order)
    bounds = ", ".join(str(step.value) for step in ascent.steps)
    w = key.entry("answer-key", order=order, bounds=bounds, gap=best.value - ascent.value)
    return [*w.lines("answers"), w["tight" if ascent.value == best.value else "short"]]


def _section(sheet: int, name: str, drawing: Drawing, kind: str) -> str:
    w = words.entry("sheet", number=sheet + 1, student=name, edges=", ".join(drawing.edge_names))
    items, xy = w.lines("tasks") if kind == "sheets" else _answers(drawing), drawing.xy
    edges = "".join(f"M{xy[i][0]} {xy[i][1]}L{xy[j][0]} {xy[j][1]}" for i, j in drawing.graph.edges)
    nodes = "".join(
        f'<circle cx="{x}" cy="{y}" r="36" fill="white" stroke="black" stroke-width="3"/>'
        f'<text x="{x}" y="{y + 14}" text-anchor="middle">{node}</text>'
        for node, (x, y) in zip(drawing.names, xy, strict=True)
    )
    return (
        f"<section><h2>{html.escape(w['heading'])}</h2>"
        f'<svg viewBox="0 0 {WIDTH} {HEIGHT}"><path d="{edges}" stroke="black" stroke-width="3"/>'
        f"{nodes}</svg><p>{html.escape(w['say'])}</p>"
        f"<ol>{''.join(f'<li>{html.escape(item)}</li>' for item in items)}</ol></section>\n"
    )
