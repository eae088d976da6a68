"""Each notebook runs, and prints what its text says that it will."""

import re
from fractions import Fraction

import nbformat
import pytest
from nbclient import NotebookClient

import slp_teach as slp
from slp_teach.ui import course
from slp_teach.ui.course.exercise import ANSWERS as EXERCISES
from slp_teach.ui.course.tasks import TASKS
from slp_teach.ui.frames.wording import ours

NOTEBOOKS = sorted(course.FOLDER.glob("*.ipynb"))
# Worked out on paper, apart from the code that marks them.
ANSWERS = {
    **{"1a": 10, "1b": 15, "1c": 13, "2a": 100, "2b": 6, "2c": 24, "3a": 50, "3b": "5/3", "3c": 1},
    **{"4a": 45, "4b": "7/2", "4c": 3, "5a": 18, "5b": 25, "5c": 242, "6a": 12, "6b": 11},
    **{"7a": 36, "7b": 30, "8a": 22, "8b": 19},
}
# For each notebook: what the text says, and a pattern for the output that bears it out.
PRINTED = {
    "1": {"12 + 9 + 6 + 3 = 30": "value=30,", "its optimum is 10": "value=10,"},
    "2": {
        "| 1 | 2 | 4 | 6 | 9 | 12 | 16 | 20 | 25 |": (
            "2: 1, 3: 2, 4: 4, 5: 6, 6: 9, 7: 12, 8: 16, 9: 20, 10: 25"
        ),
        "4, 6, 9, 12, 16, 20 and 25": "3: 4, 4: 6, 5: 9, 6: 12, 7: 16, 8: 20, 9: 25",
        "the budgets are 8, 5 and 2": r"Claims 44 − budgets \[8, 5, 2\] = 29",
    },
    "3": {
        "16 variables $x$ and 24": "F2 with 40 variables and 38 rows",
        "it falls to 9": "^9.0$",
        "the bound moves to 10": "^10.0$",
        "F1 has 93 variables": "F1 with 93 variables.*29.6667",
        "F2 has 189": "F2 with 189 variables.*29.6667",
    },
    "4": {
        "prove 17": "every meal costs at least 17",
        "8 + 2 \\times 8 = 24": "costs 24. The prices are: energy 1, protein 2, fibre 0",
        "\\alpha = -8, -4, 0": r"α = \[-8, -4, 0,",
        "12, 20, 25 and 27": r"extended: \[12, 20, 25, 27\]",
        "claims 5 and each central edge $11/3$": "claims 5, and a central one 11/3",
        "label 1 is $-32/3$": "label_1 has the price -10.67",
    },
    "5": {
        "9 to 9.5, 9.5, 9.75 and 10": r"9.00\n.*9.50\n.*9.50\n.*9.75\n.*10.00",
        "shadow price from above, the weight $\\tfrac12$": r"\[0.5, 0.5, 0.5, 0.5\]",
        "LP gives 45": "The LP gives 45",
        "\\times \\tfrac12 = 10": "^10$",
        "the optimum is 48": "costs 48\n.*accepts a bound of 48",
        "3 + 1 = 4": "The proof gives 4\n.*is missing",
    },
    "6": {"The optimum is 396": "auto +396", "397 at once, but its bound is only 280": "397 +280"},
    "7": {
        "its optimum is 60": "value=60, lower_bound=60",
        "it pays 63, where greedy finds the optimum, 59": "by_degree +63.*\n.*59.*\n.*59 +59",
        "$1/3$ on the 3×3 grid": "3×3: LP 29.67, optimum 30",
        "$1/3$ on the 5×5": "5×5: LP 241.67, optimum 242",
        "2 to 10 nodes, four have one": r"7 +11 +1 .*\n.* 0 .*\n.* 47 +1 .*\n.* 106 +2 ",
        "None of the 151": r"Largest.*\n( +\d+ +\d+ +0 .*\n){9}",
        "911, 1053 and 994": "911\n.*1053\n.*994",
    },
    "8": {
        "1.111 for $K_4$, 1.222 for $K_{10}$ and 1.320": "1.111\n.*1.222\n.*\n.*1.320",
        "the ratio 1.267": r"\[18\].*1.267",
        "201/151 \\approx 1.331": "201 / 151 = 1.331",
        "38,000 nodes the optimum is 1.69": "38,302 nodes: ratio 1.688",
        "average about 213": "The average is 21[2-4]",
        "Rounding stays below 1.6": r"(.* 1\.[0-5]\d\d +1\.[0-3]\d\d\n){6}",
    },
    "s": {
        "its optimum is 14": "value=14,",
        "are both 9": "LP 9, optimum 9",
        "and it gives 30": "Before: 29.67\nAfter: 30.00",
        "Our row's is 2": "price is 2.0",
        "30 with 9 more": "weighted cost is 39",
        "the optimum 19": "at least 19",
    },
}


def printed(notebook):
    """All the text that a run notebook shows, also under its sliders."""
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    for saved in notebook.metadata.get("widgets", {}).values():
        outputs += [o for w in saved["state"].values() for o in w["state"].get("outputs", [])]
    assert not [o for o in outputs if o["output_type"] == "error" or o.get("name") == "stderr"]
    return "".join(o.get("text") or o["data"].get("text/plain", "") + "\n" for o in outputs)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_is_stored_clean_and_prints_what_it_says(path, tmp_path):
    notebook = nbformat.read(path, as_version=4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    text = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert not any(cell.outputs or cell.execution_count for cell in code)
    NotebookClient(notebook, timeout=180, resources={"metadata": {"path": tmp_path}}).execute()
    shown = printed(notebook)
    for said, pattern in PRINTED.get(path.name[0], {}).items():
        assert said in text
        assert re.search(pattern, shown, re.M), said
    for cell in code:
        if re.search(r"\.plot\w*\(", cell.source) and "@interact" not in cell.source:
            assert "image/png" in cell.outputs[-1].data


def test_the_lessons_link_to_each_other_and_set_every_exercise():
    lessons = list(course.lessons())
    texts = [(course.FOLDER / name).read_text("utf-8") for name in lessons]
    assert len(lessons) == 8
    for i, text in enumerate(texts):
        neighbours = {"app.ipynb", "sandbox.ipynb", *lessons[max(0, i - 1) : i + 2]} - {lessons[i]}
        assert set(re.findall(r"\]\((.*?)\)", text)) == neighbours
        assert "BEGIN SOLUTION" in text
        assert "**Try it.**" in text
    everything = "".join(path.read_text("utf-8") for path in NOTEBOOKS)
    assert all((course.FOLDER / link).exists() for link in re.findall(r"\]\((.*?)\)", everything))
    assert re.findall(r'exercise\(\\"(\d\w)', everything) == list(EXERCISES)
    assert sorted(re.findall(r'exercise\(\\"(\w+)\\"\)\.check', everything)) == sorted(TASKS)
    # Students keep their notebooks, so these may use public names only.
    assert set(re.findall(r"slp\.(\w+)", everything)) <= set(slp.__all__)
    assert not re.search(r"slp_teach\.|\._[a-z]", everything)


@pytest.mark.parametrize("name", EXERCISES)
def test_an_exercise_knows_right_from_wrong(name):
    exercise, answer = slp.exercise(name), Fraction(ANSWERS[name])
    assert exercise.check(answer)
    assert exercise.check(f" {2 * answer.numerator} / {2 * answer.denominator} ")
    assert not exercise.check(f"−{answer}")
    assert not exercise.check(answer + 1)
    assert "{answer}" in ours("exercises")[name]["worked"]
