"""The Gap hunt view: counts, a plot, and a gallery of the graphs with a gap."""

from functools import lru_cache

import networkx as nx

from slp_teach.studies.gaps import Finding, Hunt
from slp_teach.support.indexed import IndexedGraph, index_graph
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames.common import chart_panel
from slp_teach.ui.frames.panels import ChartPanel, Curve, GalleryPanel, TablePanel
from slp_teach.ui.frames.scene import Film, Scene, grid
from slp_teach.ui.frames.wording import Words, short

words = Words("hunt")
CARDS = 120


def scatter_panel(hunt: Hunt) -> ChartPanel:
    top, w = max((finding.optimum for finding in hunt.findings), default=1), words.entry("plot")
    series = [Curve(points=[[0, 0], [top, top]], tone="faded", thin=True)]
    for gap, name, tone in ((False, w["tight"], "primal"), (True, w["gap"], "warn")):
        points = sorted({(f.optimum, round(f.lp, 2)) for f in hunt.findings if bool(f.gap) == gap})
        series.append(Curve(points=points, name=name, tone=tone, scatter=True))
    chart = chart_panel("plot", w["title"], series, [0, top], [0, top])
    return chart | {"x_title": w["x"], "y_title": w["y"], "legend": True}


def gallery(hunt: Hunt) -> list[Finding]:
    """The smallest graphs first, and among those the largest gaps."""
    return sorted(hunt.gaps, key=lambda finding: (len(finding.graph), -finding.gap))[:CARDS]


def drawing_of(graph: nx.Graph) -> Drawing:
    indexed = index_graph(graph)
    return _laid_out(tuple(indexed.nodes), tuple(indexed.edges))


@lru_cache(maxsize=2 * CARDS)
def _laid_out(nodes: tuple, edges: tuple) -> Drawing:
    return Drawing.of(IndexedGraph(list(nodes), list(edges)))


def hunt_scene(hunt: Hunt) -> Scene:
    cards = []
    for k, finding in enumerate(gallery(hunt)):
        drawing, text = drawing_of(finding.graph), f"{short(finding.lp)} < {finding.optimum}"
        cards.append({"key": f"g{k}", "xy": drawing.xy, "edges": drawing.graph.edges, "text": text})
    gaps, done, rows, film = len(hunt.gaps), len(hunt.findings), hunt.rows(), Film()
    nodes = len(cards[0]["xy"]) if cards else 0
    w = words.entry("hunt", gaps=gaps, done=done, total=hunt.total, nodes=nodes, cards=CARDS)
    tones = ["" if row[2] == "0" else "warn" for row in rows]
    say = "say" if gaps else "none" if done else "waiting"
    film.show(w, say, table={"rows": rows, "tones": tones})
    title = w["first-cards" if gaps > CARDS else "cards"]
    table = TablePanel(id="table", kind="table", title=w["table"], header=hunt.header)
    shelf = GalleryPanel(id="gallery", kind="gallery", title=title, cards=cards, pick="button")
    arrangement = grid("table gallery / plot gallery", "2fr 3fr", "1fr 1fr")
    return film.scene("hunt", arrangement, table, scatter_panel(hunt), shelf)
