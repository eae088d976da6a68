"""A stop in a lecture as one line of text:  slp1/GRAPH/VIEW/OPTIONS/FRAME

GRAPH is a stock graph's origin, or "~" and the saved work, deflated and in base64. FRAME is a
frame's name. Released codes have a number there.
"""

import base64
import json
import re
import zlib
from typing import Any, NamedTuple

from slp_teach.support.errors import SlpError
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames.scene import Scene
from slp_teach.ui.widgets.session import stock_drawing

PREFIX = "slp1/"
FRAME = re.compile(r"-?[0-9]{1,99}|[a-z][a-z0-9.-]{0,99}")


class Stop(NamedTuple):
    drawing: Drawing
    origin: str
    view: str
    options: dict[str, Any]
    frame: str


def encode(stop: Stop) -> str:
    graph = stop.origin
    if not graph or stop.drawing.order:
        work = json.dumps(stop.drawing.to_json(), separators=(",", ":"))
        packed = zlib.compress(work.encode(), 9)
        graph = "~" + base64.urlsafe_b64encode(packed).decode().rstrip("=")
    options = ",".join(f"{name}={value}" for name, value in stop.options.items()) or "-"
    return f"{PREFIX}{graph}/{stop.view}/{options}/{stop.frame}"


def decode(code: str) -> Stop:
    """The options stay text: only their view knows their types."""
    try:
        graph, view, options, frame = code.removeprefix(PREFIX).split("/")
        if not FRAME.fullmatch(frame):
            raise ValueError(frame)
        pairs = dict(pair.split("=") for pair in options.split(",") if pair != "-")
        if not graph.startswith("~"):
            return Stop(stock_drawing(graph), graph, view, pairs, frame)
        packed = base64.urlsafe_b64decode(graph[1:] + "==")
        saved = json.loads(zlib.decompressobj().decompress(packed, 10_000_000))
        return Stop(Drawing.from_json(saved), "", view, pairs, frame)
    except SlpError:
        raise
    except (ValueError, AttributeError, RecursionError, zlib.error):
        raise SlpError("That code is damaged or cut short. Copy the whole of it again.") from None


def frame_of(scene: Scene, stop: str) -> int | None:
    """Find where a code's FRAME lands. A number counts only the frames that were released."""
    if stop[0].isalpha():
        return scene["names"].index(stop) if stop in scene["names"] else None
    numbered = scene["numbered"]
    if 0 < int(stop) <= len(numbered):
        return numbered[int(stop) - 1]
    return int(stop) - 1 if scene["pending"] else numbered[-1]
