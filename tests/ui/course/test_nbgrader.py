"""The lecturer's command, and the round trip of docs/course.md with the real nbgrader."""

import csv
import os
import shutil
import subprocess
import sys
import sysconfig

import nbformat
import pytest

import slp_teach as slp
from slp_teach.ui.course import write_copies
from slp_teach.ui.course.runner import Runner
from slp_teach.ui.course.tasks import TASKS

LESSON = "2-paths-cycles-trees.ipynb"
# Right, but it logs, and uses what only a notebook's process has.
NOISY = """
import functools, logging, sys
logging.basicConfig()

@functools.cache
def steps(a, b):
    return a and a * b + steps(a - 1, b)

def bipartite_optimum(a, b):
    if a < 0:
        exit()
    logging.warning("a is %s", a)
    print(b, file=sys.stderr)
    display(a)
    assert "ipykernel" not in sys.modules
    return steps(min(a, b), max(a, b))
"""


@pytest.fixture
def folder(tmp_path):
    write_copies(tmp_path)
    return tmp_path


def cells_in(folder):
    return [cell for path in sorted(folder.iterdir()) for cell in nbformat.read(path, 4).cells]


def test_the_solutions_pass_and_the_students_copy_gives_none_away(folder):
    students, solutions = cells_in(folder / "students"), cells_in(folder / "solutions")
    answered = set()
    for blank, cell in zip(students, solutions, strict=True):
        for topic in ("cost", "bound", "F2", "triangles"):
            assert f'source("{topic}"' not in blank.source
        if blank.source != cell.source:
            assert "raise NotImplementedError" in blank.source
            task, names = cell.metadata.nbgrader.grade_id, {"slp": slp}
            exec(f"import pulp\n{cell.source}", names)
            assert TASKS[task].verdict(Runner(list(names.values())[-1], 60)).passed
            answered.add(task)
    assert answered == set(TASKS)


def test_the_command_keeps_what_a_lecturer_changed(folder, capsys):
    (folder / "students" / LESSON).write_bytes(b"\xff mine")
    write_copies(folder)
    assert capsys.readouterr().out.count("Kept your own") == 1
    assert (folder / "students" / LESSON).read_bytes() == b"\xff mine"


def test_a_lecturer_hands_out_and_marks(folder):
    pytest.importorskip("nbgrader")

    def nbgrader(*arguments):
        own = {f"JUPYTER_{part}_DIR": str(folder / part) for part in ("CONFIG", "DATA")}
        # nbgrader runs alembic, which is installed beside this Python.
        own["PATH"] = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
        command = [sys.executable, "-m", "nbgrader", *arguments]
        subprocess.run(command, cwd=folder, env=os.environ | own, check=True)

    # Files are copied by hand, since nbgrader's exchange does not run on Windows.
    for place in ("source/week1", "submitted/ada/week1"):
        (folder / place).mkdir(parents=True)
    shutil.copy(folder / "solutions" / LESSON, folder / "source/week1")
    nbgrader("generate_assignment", "week1")

    notebook = nbformat.read(folder / "release/week1" / LESSON, as_version=4)
    cells = {c.metadata.nbgrader.grade_id: c for c in notebook.cells if "nbgrader" in c.metadata}
    assert "return" not in cells["bound"].source
    cells["bipartite"].source = NOISY
    cells["bound"].source = cells["bound"].source.replace("raise NotImplementedError()", "input()")
    cells["bound_mark"].source = "1"  # marking puts the real cell back
    nbformat.write(notebook, folder / "submitted/ada/week1" / LESSON)

    nbgrader("autograde", "week1")
    nbgrader("export")
    [row] = csv.DictReader((folder / "grades.csv").read_text().splitlines())
    assert (float(row["score"]), float(row["max_score"])) == (1, 2)
    marked = (folder / "autograded/ada/week1" / LESSON).read_text("utf-8")
    assert "Nobody can answer input()" in marked
