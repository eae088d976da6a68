"""The notebooks that ship with the package."""

import json
import re
from pathlib import Path

from slp_teach.ui import write_missing

_PACKAGE = Path(__file__).parents[2]
# A wheel has them inside the package; a checkout has them beside it.
FOLDER = (_PACKAGE if (_PACKAGE / "notebooks").is_dir() else _PACKAGE.parent) / "notebooks"


def lessons() -> dict[str, str]:
    """Give each lesson's heading, under its file's name."""
    return {path.name: title(path) for path in sorted(FOLDER.glob("[0-9]*.ipynb"))}


def title(path: Path) -> str:
    """Find a notebook's first heading, or else take its name."""
    cells = json.loads(path.read_text("utf-8"))["cells"]
    texts = ("".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown")
    return next(iter(re.findall(r"(?m)^# (.+)", "\n".join(texts))), path.stem)


def copy_to(folder: Path) -> list[str]:
    """Copy the notebooks that are missing there. Returns those kept because they differ."""
    return write_missing(folder, {p.name: p.read_text("utf-8") for p in FOLDER.glob("*.ipynb")})
