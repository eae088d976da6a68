"""A reading is certain and quiet, or else it says what it guessed and names the other one."""

import json
import random
import re
import warnings
from itertools import permutations

import networkx as nx
import pandas as pd
import pytest
from pasted import parse_graph

import slp_teach as slp


def read(text, **options):
    """The graph, and the notices other than that of dropped loops and weights."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        graph = parse_graph(text, **options)
    notices = [str(notice.message) for notice in caught]
    return graph, " ".join(notice for notice in notices if not notice.startswith("Dropped"))


def graphs(count=10):
    """Connected graphs on 1..n, with at least n + 2 edges."""
    for seed in range(count):
        graph = nx.gnm_random_graph(8 + seed, 4 + seed, seed)
        nx.add_cycle(graph, range(8 + seed))
        if graph.size() > len(graph) + 1:
            yield nx.relabel_nodes(graph, lambda node: node + 1)


def same(found, graph):
    edges = [set(map(frozenset, one.edges)) for one in (found, graph)]
    return set(found) == set(graph) and edges[0] == edges[1]


def listed(graph, row="{} {}"):
    return "".join(row.format(u, v) + "\n" for u, v in graph.edges)


@pytest.mark.parametrize("row", ["{} {}", "{} {} 77", "{}-{}"])
def test_counts_that_fit_are_a_header_in_any_order(row):
    for graph in graphs():
        for numbers in permutations([len(graph), graph.size(), 3]):
            for title in ("", "Name of graph: 7 hills\n"):
                found, said = read(title + " ".join(map(str, numbers)) + "\n" + listed(graph, row))
                assert same(found, graph), numbers
                # Only a header that could be an edge with a weight leaves a doubt.
                assert not said or (row.endswith("77") and numbers[2] == graph.size())


@pytest.mark.parametrize(("text", "quiet"), [("1-2, 2-3", True), ("Al-Bo, Cy-Di", False)])
def test_typed_edges_are_certain_once_a_name_returns(text, quiet):
    assert (not read(text)[1]) == quiet


def test_a_plain_edge_list_stays_quiet():
    rng = random.Random(0)
    for graph in graphs(40):
        edges = [rng.sample(edge, 2) for edge in rng.sample(list(graph.edges), graph.size())]
        for text in (listed(graph), "".join(f"{u},{v}\n" for u, v in edges)):
            found, said = read(text)
            assert same(found, graph) and not said


@pytest.mark.parametrize(
    ("layout", "odd"),
    [
        ("{n} 99 98\n{edges}", "Took line 1"),
        ("My graph\n{edges}", "Took line 1, 'My graph', for a heading"),
        ("{edges}-1\n", "'-1', for the end"),
        ("{n} {m}\n{edges}3\n1 4 7\n", "'3', for the end, and skipped 1 more"),
        ("{n} {m}\n{places}{edges}", "Took line 2, '0.5 0.5'"),
        ("{n}\n{places}{m}\n{edges}", "Took line 2, '0.5 0.5'"),
    ],
)
def test_what_is_left_out_is_named_beside_the_other_reading(layout, odd):
    for graph in graphs():
        parts = {"edges": listed(graph), "places": "0.5 0.5\n" * len(graph)}
        found, said = read(layout.format(n=len(graph), m=graph.size(), **parts))
        assert same(found, graph) and odd in said
        assert re.search(r"may also be .* with \d+ nodes and \d+ edges", said)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("12 3\n" + listed(nx.path_graph(range(1, 13))), "(nnm) with 12 nodes and 11 edges"),
        ("\\draw (1) -- (2);\n\\draw (2) -- (3);", "draw (1)' on line 1 for a node"),
        ("a,b,friend\nb,c,foe", "Took 'friend' on line 1 for a note"),
        ("who,whom,calls\na,b,3\nb,c,4", "for a heading. As part of the graph it would give 5"),
        ("1 1\n1 2\n2 2\n2 3\n3 3\n3 1", "(twomode) with 6 nodes and 6 edges"),
    ],
)
def test_a_doubt_is_named(text, doubt):
    assert doubt in read(text)[1]


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("% bip unweighted\n1 1\n1 2\n2 2\n2 3", None),
        ("2 3 4\n1 1\n1 2\n2 2\n2 3", None),
        ("1 1\n1 2\n2 2\n2 3", "twomode"),
        ("1,1,0\n0,1,1", None),
        (",1,2,3\n1,1,1,0\n2,0,1,1", None),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 4\n1 1\n1 2\n2 2\n2 3", None),
        ("%%MatrixMarket matrix array real general\n2 3\n1\n0\n1\n1\n0\n1", None),
        ("Rows\n 2 1 1 0\nPRA 2 3 4 0\n(4I1) (4I1)\n1245\n1122\n", None),
    ],
)
def test_two_mode_data_keeps_its_sides_apart(text, format):
    assert same(read(text, format=format)[0], nx.path_graph(["B1", "A1", "B2", "A2", "B3"]))


def test_a_table_of_people_and_events():
    graph = nx.davis_southern_women_graph()
    table = nx.to_pandas_adjacency(graph).loc[graph.graph["top"], graph.graph["bottom"]]
    found, said = read(table.to_csv())
    assert same(found, graph) and "Took 18 rows and 14 columns for nodes" in said


@pytest.mark.parametrize("first", [0, 1])
def test_neighbours_by_index(first):
    for graph in [*graphs(), nx.petersen_graph()]:
        graph = nx.convert_node_labels_to_integers(graph, first)
        lists = [list(graph[node]) for node in graph]
        lines = [" ".join(map(str, around)) for around in lists]
        counted = [f"{len(around)} {line}" for around, line in zip(lists, lines, strict=True)]
        for text in (json.dumps(lists), "\n".join(lines), "\n".join([str(len(graph)), *counted])):
            found, said = read(text)
            assert same(found, graph) and f"counted from {first}" in said


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("1 2\n1 3\n3 4 5 6\n4 5", "Line 3, '3 4 5 6'"),
        ("# edges\n[(1, 2),\n(2, 3),\n...]", "Line 4, '...]'"),
        ("# cut\n5 5 4\n1 2\n2 3", "Line 2, '5 5 4'"),
        ("graph {\na -- \n; }", "Line 3, '; }'"),
    ],
)
def test_a_refusal_quotes_its_line_and_shows_a_form_that_works(text, line):
    with pytest.raises(slp.SlpError) as refusal:
        parse_graph(text)
    assert str(refusal.value).startswith(line)
    assert parse_graph(str(refusal.value).split("'")[-2]).size() == 1


@pytest.mark.parametrize("dtype", ["float64", "Int64", "object"])
@pytest.mark.parametrize("function", [slp.solve, slp.dual_ascent, slp.closed_form])
def test_an_empty_cell_as_a_node_gets_a_notice(dtype, function):
    table = pd.DataFrame({"source": [1, 2], "target": [2, float("nan")]}, dtype=dtype)
    with pytest.warns(slp.GraphNotice, match="empty cell"):
        function(nx.from_pandas_edgelist(table))
