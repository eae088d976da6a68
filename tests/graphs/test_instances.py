import csv

import pytest
from oracles import SHARED, needs_shared

from slp_teach import SlpError
from slp_teach.graphs.paper import NAMES, PUBLISHED, figures, instance


def test_every_recipe_has_the_published_size():
    assert (len(NAMES), len(PUBLISHED)) == (80, 108)
    for name in NAMES:
        graph, row = instance(name), PUBLISHED[name]
        assert (len(graph), graph.size()) == (int(row["nodes"]), int(row["edges"])), name


@needs_shared
def test_every_recipe_matches_its_file_edge_for_edge():
    for name in NAMES:
        lines = (SHARED / "instances" / "generated" / f"{name}.txt").read_text().splitlines()
        expected = {frozenset(int(v) - 1 for v in line.split()) for line in lines[1:]}
        assert set(map(frozenset, instance(name).edges)) == expected, name


@needs_shared
def test_the_shipped_figures_are_the_published_ones():
    with (SHARED / "paper" / "results.csv").open() as file:
        for row in csv.DictReader(file):
            del row["file"]
            assert PUBLISHED[row["name"]] == row


def test_each_method_has_its_own_columns():
    assert figures("pores_1", "F1IB") == (818, 811.4, 600)
    assert figures("pores_1", "dual") == (None, 723, None)
    assert figures("pores_1", "auto") == (818, 818, 14)


def test_an_unknown_name_is_refused():
    with pytest.raises(SlpError, match="gridgraph5"):
        instance("pores_1")
