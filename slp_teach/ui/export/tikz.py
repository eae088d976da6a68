"""The graphs of one frame as a TikZ picture, to \\input into a LaTeX document."""

from collections.abc import Iterator
from typing import Any, cast

from matplotlib.colors import to_hex

from slp_teach.support.errors import SlpError
from slp_teach.ui.figures import style
from slp_teach.ui.figures.graph import picture_of
from slp_teach.ui.figures.style import styled
from slp_teach.ui.frames.panels import GraphPanel, GraphState
from slp_teach.ui.frames.scene import Scene, State, on_show, part_of

SIZE = 340 + 270j  # points
SIGNS = {"≈": "approx", "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "θ": "theta"}
SPELT = {"\\": "backslash", "^": "asciicircum", "~": "asciitilde", "<": "less", ">": "greater"}
ESCAPES = {c: "\\" + c for c in "#$%&_{}"} | {"−": "$-$", "|": r"\textbar{}"}
ESCAPES |= {sign: rf"\text{name}{{}}" for sign, name in SPELT.items()}
ESCAPES |= {sign: rf"$\{command}$" for sign, command in SIGNS.items()}


def escaped(text: object) -> str:
    return "".join(ESCAPES.get(c, c if c.isprintable() else " ") for c in str(text))


def tikz(scene: Scene, state: State) -> bytes:
    graphs = [spec for spec in on_show(scene, state) if spec["kind"] in ("graph", "editor")]
    if not graphs:
        raise SlpError("This view shows no single graph to export as TikZ.")
    needs = r"% Needs \usepackage{tikz}. Names in other scripts than Latin also need a font."
    lines = [needs, f"% {escaped(state['say'])}"]
    with styled(graphs):
        for spec in graphs:
            lines += _picture(cast(GraphPanel, spec), part_of(state, spec))
    return "\n".join([*lines, ""]).encode()


def _picture(spec: GraphPanel, state: GraphState) -> Iterator[str]:
    unit, points, r, inside, wedges, labels, _ = picture_of(spec, state, SIZE)
    edges, colours, lines = spec["edges"], {}, []

    def named(value: Any) -> str:
        code = to_hex(value)[1:].upper()
        colours[code] = rf"\definecolor{{slp{code}}}{{HTML}}{{{code}}}"
        return f"slp{code}"

    def at(point: complex) -> str:
        return f"({point.real:.1f}, {point.imag:.1f})"

    for key in state.get("marked", []):
        i, j = [int(key[1:])] * 2 if key[0] == "n" else edges[int(key[1:])]
        look = f"line cap=round, line width={unit * (2 * r + 14 if i == j else 20):.1f}pt"
        lines.append(rf"\draw[{named(style.HALO)}, {look}] {at(points[i])} -- {at(points[j])};")
    for i, tone in enumerate(state.get("node_tone") or [""] * len(points)):
        fill, rim, dash, ink = style.node_look(tone)
        look = f"fill={named(fill)}, draw={named(rim)}, {dash}, text={named(ink)}"
        lines.append(rf"\node[vertex, {look}] (v{i}) at {at(points[i])} {{{escaped(inside[i])}}};")
    for (i, j), tone in zip(edges, state.get("edge_tone") or [""] * len(edges), strict=True):
        stroke, width, dash = style.edge_look(tone, len(edges))
        look = f"{named(stroke)}, {dash}, line width={unit * width:.1f}pt"
        lines.append(rf"\draw[{look}] (v{i}) -- (v{j});")
    for centre, start, stop, tone in wedges:
        arc = f"++({start:.1f}:{r:.1f}) arc ({start:.1f}:{stop:.1f}:{r:.1f})"
        lines.append(rf"\fill[{named(style.colour(tone))}] {at(centre)} -- {arc} -- cycle;")
    lines += [rf"\draw {at(one.at)} -- {at(one.anchor)};" for one in labels if one.anchor]
    for kind, text, tone, place, _ in labels:
        ink, fill, weight = style.label_look(kind, tone)
        look = f"text={named(ink)}, fill={named(fill) if fill else 'none'}"
        bold = r"\bfseries " if weight == "bold" else ""
        rows = r"\\".join(f"{{{bold}{escaped(row)}}}" for row in text.split("\n"))
        lines.append(rf"\node[tag, {look}] at {at(place)} {{{rows}}};")
    key = ""
    for kind, tone, sample, words in (style.key_item(*item) for item in state.get("legend", [])):
        ink, fill, _ = style.label_look(kind, tone)
        sample = rf"\color{{{named(ink)}}}\bfseries\vphantom{{1}}{escaped(sample)}"
        key += rf" \mbox{{\colorbox{{{named(fill)}}}{{{sample}}} {escaped(words)}}}\quad"
    title = escaped(state.get("title", spec["title"]))
    lines.append(rf"\node[above, words] at (current bounding box.north) {{{title}}};")
    lines.append(rf"\node[below, words] at (current bounding box.south) {{{key}}};")
    yield rf"\begin{{tikzpicture}}[x={unit}pt, y={unit}pt,"
    yield rf"  font=\fontsize{{{16 * unit:.1f}}}{{{18 * unit:.1f}}}\selectfont,"
    yield f"  vertex/.style={{circle, thick, inner sep=0pt, minimum size={2 * r * unit:.0f}pt}},"
    yield f"  words/.style={{text width={SIZE.real - 10:.0f}pt, align=center}},"
    yield "  tag/.style={align=center, inner sep=1.5pt, minimum size=1em, rounded corners=3pt}]"
    yield from [*colours.values(), *lines, r"\end{tikzpicture}"]
