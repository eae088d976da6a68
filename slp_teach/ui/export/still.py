"""The picture and the sentence that a view leaves in a saved notebook."""

import html
import io

from slp_teach.ui.frames.scene import Scene, states
from slp_teach.ui.web.bundle import png_address


def telling_frame(scene: Scene) -> Scene:
    """Cut a scene down to its last frame, or to its first if it is a tour or asks questions."""
    frames = list(states(scene))
    opening = scene.get("chapters") or any(state.get("ask") for state in frames)
    return scene | {"frames": [{"set": frames[0 if opening else -1], "runs": {}}]}


def small_picture(frame: Scene) -> bytes:
    """Paint a scene of one frame, without its caption, as a PNG of 64 colours."""
    # These are slow to load, so only the worker that paints does.
    from PIL import Image, ImageOps

    from slp_teach.ui.export.pictures import picture

    painted = picture(frame, next(states(frame)) | {"beat": "", "say": ""}, "png")
    image, output = Image.open(io.BytesIO(painted)).convert("RGB"), io.BytesIO()
    image = image.resize((1280, 1280 * image.height // image.width), Image.Resampling.BOX)
    image = ImageOps.expand(image.crop(ImageOps.invert(image).getbbox()), 8, "white")
    image.quantize(64, Image.Quantize.FASTOCTREE).save(output, "PNG", optimize=True)
    return output.getvalue()


def html_and_text(frame: Scene, png: bytes | None) -> tuple[str, str]:
    """Write the frame's sentence, in HTML over its picture once there is one."""
    text = f"{frame['title']}. {next(states(frame))['say']}"
    markup = f"<p>{html.escape(text)} <i>Run the cell to use this view.</i></p>"
    if png:
        source = png_address(png)
        markup += f'<img src="{source}" alt="The view" style="max-width: 100%; max-height: 34em">'
    return f'<div class="slp-still">{markup}</div>', text
