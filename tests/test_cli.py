import json
import os
import re
import subprocess
import sys
import zipfile
from contextvars import copy_context
from pathlib import Path

import pytest

import slp_teach as slp
from slp_teach.cli import main
from slp_teach.ui import course

ROOT = Path(__file__).parents[1]


def test_solve_prints_json_alone_and_the_notice_apart(tmp_path, capfd):
    (tmp_path / "my graph.txt").write_text("a b\nb c\nc d\nd e\ne a\na a\n")
    assert main(["solve", str(tmp_path / "my graph.txt"), "--json", "--method", "cbc"]) == 0
    out, err = capfd.readouterr()
    answer = json.loads(out)
    assert sorted(answer.pop("labeling")) == list("abcde")
    assert answer == {"nodes": 5, "edges": 5, "value": 9, "lower_bound": 9, "optimal": True}
    assert err.startswith("slp-teach: Dropped 1 loop")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "missing.txt"], "Cannot open"),
        (["solve", "ok.txt", "--time-limit", "-1"], "time_limit"),
        (["solve", "ok.txt", "--method", "magic"], "invalid choice"),
        (["solve", "ok.txt", "--method", "gredy"], "Did you mean 'greedy'?"),
        (["solve", "ok.txt", "--timelimit", "1"], "Did you mean '--time-limit'?"),
        (["--port", "99999"], "invalid port"),
        (["lab", "ok.txt"], "Cannot write to"),
    ],
)
def test_an_error_is_one_line_and_a_failing_exit(arguments, cause, tmp_path):
    (tmp_path / "ok.txt").write_text("a b\n")
    command = [sys.executable, "-m", "slp_teach", *arguments]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode != 0
    assert (done.stdout, len(done.stderr.splitlines())) == ("", 1)
    assert cause in done.stderr


@pytest.mark.parametrize("terminal", [True, False])
def test_reading_a_long_file_shows_progress_only_on_a_terminal(
    terminal, tmp_path, capsys, monkeypatch
):
    (tmp_path / "long.txt").write_text("a b\n" * 100_001)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    assert (
        copy_context().run(main, ["solve", str(tmp_path / "long.txt"), "--method", "GREEDY"]) == 0
    )
    out, err = capsys.readouterr()
    assert out.startswith("2 nodes, 1 edges: cost 1")
    assert ("Reading the file" in err) == terminal


def test_a_method_in_capitals_is_taken_and_a_misspelt_option_gets_the_nearest():
    graph = slp.generate("path", 4)
    assert slp.solve(graph, "F2").method == "f2"
    for options, nearest in [
        ({"method": "lagrangain"}, "lagrangian"),
        ({"method": "f2", "triangle": True}, "triangles"),
        ({"timelimit": 1}, "time_limit"),
    ]:
        with pytest.raises(slp.SlpError, match=f"Did you mean '{nearest}'"):
            slp.solve(graph, **options)


def test_copying_the_notebooks_never_overwrites_a_changed_one(tmp_path):
    assert course.copy_to(tmp_path) == []
    (tmp_path / "app.ipynb").write_text("mine")
    (tmp_path / "1-the-problem.ipynb").unlink()
    assert course.copy_to(tmp_path) == ["app.ipynb"]
    assert (tmp_path / "app.ipynb").read_text() == "mine"
    assert len(list(tmp_path.iterdir())) == 10


def test_the_wheel_holds_the_notebooks_the_javascript_and_the_papers_figures(tmp_path):
    from hatchling.builders.wheel import WheelBuilder

    [wheel] = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    script = (
        "import slp_teach as slp, slp_teach.ui.course as c; app = slp.app(slp.example('tree10'));"
        "print(c.FOLDER, len(c.lessons()), 'createPlayer' in str(app._esm))"
    )
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    shown = subprocess.check_output(
        [sys.executable, "-c", script], cwd=tmp_path, env=env, text=True
    )
    assert shown.strip() == f"{tmp_path / 'site' / 'slp_teach' / 'notebooks'} 8 True"


def test_the_api_page_lists_exactly_what_is_exported():
    documented = re.findall(r"^\| `(?:slp\.)(\w+)", (ROOT / "docs/api.md").read_text("utf-8"), re.M)
    assert sorted(documented) == slp.__all__
    assert all(getattr(slp, name) for name in slp.__all__)
