"""`slp-teach course`: the lecturer's solutions, and the students' copy for credit."""

import inspect
import json
import re
import textwrap
from pathlib import Path

from slp_teach.ui import course, write_missing

CONFIG = """c.CourseDirectory.course_id = "duality"
c.Execute.timeout = 300  # seconds for a cell. The markers stop a slow function before that
"""
BLANK = re.compile(r"(?<=# BEGIN SOLUTION\n).*?(?= *# END SOLUTION)", re.DOTALL)


def write_copies(target: Path) -> None:
    files = {"nbgrader_config.py": CONFIG}
    for path in sorted(course.FOLDER.glob("*.ipynb")):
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
