import signal
import sys

import pytest
from oracles import SHARED, needs_shared

from slp_teach import SlpError
from slp_teach.cli import parser
from slp_teach.solvers.auto import anneal
from slp_teach.studies import bench
from slp_teach.studies.bench import Row, report


def run(*words):
    return bench.main(parser().parse_args(["bench", *map(str, words)]))


def test_a_run_is_written_and_reprinted(tmp_path, capsys):
    saved = tmp_path / "out.csv"
    assert run("gridgraph3", "tree10", "--methods", "auto,dual,cbc:20,F2VB", "--csv", saved) == 0
    printed = capsys.readouterr().out
    assert "2 of 2 proven. Paper: 2 of 2 proven." in printed
    assert "the speed of cbc with a limit of 20 s" in printed
    assert "gridgraph3,dual,10,,27," in saved.read_text().replace("10.0", "10")
    assert run("--reprint", saved) == 0
    assert capsys.readouterr().out == printed
    with pytest.raises(SlpError, match="exists"):
        run("tree10", "--csv", saved)


def test_the_summary_counts_against_the_paper():
    rows = [
        Row("494_bus", "auto", 60, 43999, 43973, 1),
        Row("nos6", "auto", 60, 209862, 209862, 2),
        Row("662_bus", "auto", 60, 100000, 90000, 4),
        Row("685_bus", "auto", 60, None, None, 0),
    ]
    text = report(rows)
    assert "1 of 4 proven. Paper: 0 of 4 proven." in text
    assert "3.35% mean optimality gap" in text and "7.0 s in total, 4.0 s at most." in text
    assert "Labeling against the paper's: better on 1, equal on 1, worse on 1." in text
    assert "Bound against the paper's: better on 1, equal on 1, worse on 1." in text
    assert "1 refused" in text


def test_ctrl_c_ends_the_benchmark_and_keeps_the_finished_rows(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(anneal, "solve", lambda run: signal.raise_signal(signal.SIGINT))
    saved = tmp_path / "out.csv"
    assert run("special", "--methods", "auto,anneal", "--csv", saved) == 130
    assert len(saved.read_text().splitlines()) == 2
    assert "1 of 1 proven" in capsys.readouterr().out


def test_a_set_runs_without_the_harwell_boeing_files(capsys):
    run("small", "--methods", "dual")
    out, err = capsys.readouterr()
    assert "Left out" in err and "pores_1" in err
    assert out.count("| random50-") == 15


@needs_shared
def test_every_harwell_boeing_file_is_found_and_has_the_published_size():
    folder = SHARED / "instances" / "harwell-boeing"
    assert len(bench._graphs(["small", "large"], folder)) == 58


def test_a_file_of_another_size_is_refused(tmp_path):
    (tmp_path / "ibm32.mtx.rnd").write_text("3 3 2\n1 2\n2 3\n")
    with pytest.raises(SlpError, match="has 32 and 90"):
        run("ibm32", "--harwell-boeing", tmp_path)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["gridgraf3"], "gridgraph3"),
        (["pores_1"], "--harwell-boeing"),
        (["--methods", "magic"], "Unknown method"),
        (["--methods", "cbc:soon"], "positive number"),
        (["--time-limit", "0"], "positive number"),
        (["--harwell-boeing", __file__], "not a folder"),
        (["--reprint", "no-such-file.csv"], "Cannot read"),
        (["--reprint", __file__], "not a CSV"),
        (["--reprint", sys.executable], "not a CSV"),
    ],
)
def test_mistakes_are_explained(words, message):
    with pytest.raises(SlpError, match=message):
        run(*words)
