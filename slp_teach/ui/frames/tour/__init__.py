"""The tour: a first lecture, from the puzzle to a proof, in which every number is computed."""

from slp_teach.support.indexed import IndexedGraph
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames.common import labelled_graph
from slp_teach.ui.frames.scene import Scene
from slp_teach.ui.frames.tour import duality, gaps, puzzle
from slp_teach.ui.frames.tour.script import Example, Script
from slp_teach.ui.frames.wording import Words

words = Words("tour-start")
MOST_NODES, MOST_EDGES = 12, 21  # past these, the sums cannot be followed by eye
# Each chapter's file of words, and its frames.
CHAPTERS = {
    "tour-puzzle": puzzle.the_puzzle,
    "tour-first-proof": puzzle.a_first_proof,
    "tour-claims": puzzle.claims,
    "tour-model": duality.the_model,
    "tour-dual": duality.the_dual,
    "tour-ascent": duality.dual_ascent,
    "tour-best-claims": duality.the_best_claims,
    "tour-split": gaps.split_labels,
    "tour-gap": gaps.a_gap,
    "tour-cut": gaps.a_cut,
    "tour-proof": gaps.the_optimum,
}


def cover_scene(drawing: Drawing) -> Scene:
    """Make the first frame alone. It needs no solver, so the app can open with it."""
    return _opened(drawing).scene()


def tour_scene(drawing: Drawing) -> Scene:
    script = _opened(drawing)
    if not _suits(drawing.graph):
        script.example = Example.named("grid3")
    for file, chapter in CHAPTERS.items():
        script.chapter(Words(file)("title"))
        chapter(script, script.example, script.example.about(Words(file)))
    return script.scene()


def _suits(graph: IndexedGraph) -> bool:
    return graph.n <= MOST_NODES and 2 <= graph.m <= MOST_EDGES


def _opened(drawing: Drawing) -> Script:
    script, suits = Script(Example(drawing, "graph")), _suits(drawing.graph)
    w = words.entry("cover", n=drawing.graph.n, most_nodes=MOST_NODES, most_edges=MOST_EDGES)
    links = [(w["start" if suits else "start-grid"], ""), (w["make"], "graph")]
    graph = labelled_graph(drawing) | {"title": "" if suits else w["unsuited"]}
    say = "say" if drawing.graph.n > 2 else "tiny"
    script.show(w, graph, None, say, beat=w["beat"], tone="cover", links=links)
    return script
