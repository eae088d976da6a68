"""Files to take away: a page that plays by itself, pictures for slides, TikZ, and a model."""

import io
import os
import tempfile
from itertools import islice
from pathlib import Path

from slp_teach.solvers.printed import printed_model
from slp_teach.support.errors import SlpError, check_choice, file_errors
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames.scene import Scene, State, states
from slp_teach.ui.web import bundle

KINDS = ("html", "gif", "svg", "png", "pdf", "tex")


def embedded(scene: Scene) -> str:
    """Return the element in whose place static/page.js plays the scene."""
    # A click can no longer reach Python, so nothing invites one.
    panels: list[dict] = [{**panel, "pick": None, "drag": None} for panel in scene["panels"]]
    panels = [panel | {"kind": panel["kind"].replace("editor", "graph")} for panel in panels]
    return bundle.data_element('class="slp-scene" id="scene"', {**scene, "panels": panels})


def page(scene: Scene) -> bytes:
    body = f'{embedded(scene)}<script type="module">{bundle.script("page")}</script>'
    return bundle.page(scene["title"], body, bundle.styles(), "slp-exported")


def exported(kind: str, scene: Scene, frame: int) -> bytes:
    """Make a file of one of the `KINDS`."""
    check_choice("kind of file", kind, KINDS)
    frames = len(scene["frames"])
    if isinstance(frame, bool) or not isinstance(frame, int) or not -frames <= frame < frames:
        raise SlpError(f"frame must be a whole number from 0 to {frames - 1}, not {frame!r}.")
    if kind == "html":
        return page(scene)
    # matplotlib is slow to load, and the static site has none.
    from slp_teach.ui.export.tikz import tikz
    from slp_teach.ui.figures.slide import gif, picture

    if kind == "gif":
        return gif(scene)
    state = next(islice(states(scene), frame % frames, None))
    return tikz(scene, state) if kind == "tex" else picture(scene, state, kind)


def write(path: str | os.PathLike[str], scene: Scene, frame: int) -> None:
    target = Path(path).expanduser()
    content = exported(target.suffix.lower().lstrip("."), scene, frame)
    with file_errors("write", target):
        target.write_bytes(content)


def lp_file(drawing: Drawing, formulation: str, triangles: bool) -> bytes:
    """Write a model as the text of an .lp file."""
    problem = printed_model(drawing.graph, formulation, triangles).problem
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "model.lp"
        problem.writeLP(str(path))
        model = path.read_text()
    # Names appear only in comments, quoted and escaped, so that none can become part of a row.
    notes = [
        "x_i_k = 1 if node i has label k. Delete the Binaries section for the LP relaxation.",
        *(f"node {i} is {name[:60]!a}" for i, name in enumerate(drawing.names, 1)),
    ]
    return ("".join(f"\\ {note}\n" for note in notes) + model).encode()


def small_picture(scene: Scene, frame: State) -> bytes:
    """Paint a frame, without its caption, as a PNG of 64 colours."""
    # These are slow to load, so only the worker that paints does.
    from PIL import Image, ImageOps

    from slp_teach.ui.figures.slide import picture

    painted = picture(scene, frame | {"beat": "", "say": ""}, "png")
    image, output = Image.open(io.BytesIO(painted)).convert("RGB"), io.BytesIO()
    image = image.resize((1280, 1280 * image.height // image.width), Image.Resampling.BOX)
    image = ImageOps.expand(image.crop(ImageOps.invert(image).getbbox()), 8, "white")
    image.quantize(64, Image.Quantize.FASTOCTREE).save(output, "PNG", optimize=True)
    return output.getvalue()
