"""The notebooks that ship with the package, and their copies: to run, or to mark for credit."""

import inspect
import json
import re
import textwrap
from pathlib import Path

from slp_teach.ui import write_missing

_PACKAGE = Path(__file__).parents[2]
# A wheel has them inside the package; a checkout has them beside it.
FOLDER = (_PACKAGE if (_PACKAGE / "notebooks").is_dir() else _PACKAGE.parent) / "notebooks"
CONFIG = """c.CourseDirectory.course_id = "duality"
c.Execute.timeout = 300  # seconds for a cell. The markers stop a slow function before that
"""
BLANK = re.compile(r"(?<=# BEGIN SOLUTION\n).*?(?= *# END SOLUTION)", re.DOTALL)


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


def write_copies(target: Path) -> None:
    """Write the lecturer's solutions, and the students' copy for credit."""
    files = {"nbgrader_config.py": CONFIG}
    for path in sorted(FOLDER.glob("*.ipynb")):
        notebook = json.loads(path.read_text("utf-8"))
        cells = [cell for cell in notebook["cells"] if "folded=True" not in "".join(cell["source"])]
        for folder, kept in (("students", cells), ("solutions", list(map(_answered, cells)))):
            files[f"{folder}/{path.name}"] = json.dumps(notebook | {"cells": kept}, indent=1)
    for name in write_missing(target, files):
        print(f"Kept your own {name}.")
    print(f"Hand out {target / 'students'}. The answers are in {target / 'solutions'}.")


def _answered(cell: dict) -> dict:
    """Put the model answer, with its imports, into a task's answer cell."""
    from slp_teach.ui.course import answers, listing  # too slow to load for every command

    grading, starter = cell["metadata"].get("nbgrader", {}), "".join(cell["source"])
    if not grading.get("solution"):
        return cell
    _, body = inspect.getsource(getattr(answers, grading["grade_id"])).split("\n", 1)
    imports = textwrap.indent(listing.imports(answers, textwrap.dedent(body)), "    ")
    # Leave out the lines that the starter has, and the imports that the lesson made for them.
    had = (textwrap.indent(listing.imports(answers, starter), "    ") + starter).splitlines(True)
    answer = "".join(line for line in (imports + body).splitlines(True) if line not in had)
    return cell | {"source": BLANK.sub(lambda _: answer, starter)}
