"""Frames as SVG, PNG or PDF, and a whole scene as a GIF."""

import io

from PIL import Image

from slp_teach.ui.figures.plots import file_of
from slp_teach.ui.figures.slide import slide
from slp_teach.ui.figures.style import styled
from slp_teach.ui.frames.common import spaced
from slp_teach.ui.frames.scene import Scene, State, states

GIF_FRAMES = 80


def picture(scene: Scene, state: State, kind: str, dpi: int = 150) -> bytes:
    with styled((scene["panels"], state)):
        return file_of(slide(scene, state), kind, dpi)


def gif(scene: Scene) -> bytes:
    chosen, output = set(spaced(scene["frames"], GIF_FRAMES)), io.BytesIO()
    first, *rest = (
        Image.open(io.BytesIO(picture(scene, state, "png", dpi=100))).convert("RGB").quantize(128)
        for frame, state in enumerate(states(scene))
        if frame in chosen
    )
    pace = scene.get("pace", 2400)
    first.save(output, "GIF", save_all=True, append_images=rest, duration=pace, loop=0)
    return output.getvalue()
