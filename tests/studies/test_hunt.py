from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import psutil
import pytest

import slp_teach as slp
from slp_teach.graphs.families import SWEEPS, sweep


def sizes(findings):
    return Counter(len(finding.graph) for finding in findings)


def test_connected_graphs_with_a_gap():
    hunt = slp.gap_hunt("connected", up_to=7)
    assert sizes(hunt.findings) == {2: 1, 3: 2, 4: 6, 5: 21, 6: 112, 7: 853}
    assert sizes(hunt.gaps) == {4: 1, 5: 4, 6: 36, 7: 322}
    assert nx.is_isomorphic(hunt.gaps[0].graph, nx.complete_graph(4))
    bipartite = [finding.graph for finding in hunt.gaps if nx.is_bipartite(finding.graph)]
    assert min(map(len, bipartite)) == 7


def test_trees_with_a_gap_and_no_caterpillar_among_them():
    hunt = slp.gap_hunt("trees", up_to=14)
    assert [sizes(hunt.gaps)[n] for n in range(2, 15)] == [0] * 5 + [1, 0, 1, 2, 7, 5, 29, 52]
    assert nx.is_isomorphic(hunt.gaps[0].graph, slp.example("spider"))
    caterpillars = sweep("caterpillars", 14)
    assert sum(len(tree) == 14 for tree in caterpillars) == 2**10 + 2**5
    with_gap = {tuple(finding.graph.edges) for finding in hunt.gaps}
    every_tree = {tuple(finding.graph.edges) for finding in hunt.findings}
    assert {tuple(tree.edges) for tree in caterpillars} <= every_tree - with_gap


@pytest.mark.parametrize("name", SWEEPS)
def test_a_sweep_keeps_to_its_size(name):
    assert 6 <= max(map(len, sweep(name, 7))) <= 7


def test_own_graphs_keep_their_order_and_progress_is_reported():
    mine, reports = [nx.petersen_graph(), nx.path_graph(4), nx.empty_graph(2)], []
    with ThreadPoolExecutor(2) as threads:
        hunt = slp.gap_hunt(mine, executor=threads, progress=reports.append)
    assert hunt.findings == [(mine[0], 45, 48), (mine[1], 4, 4), (mine[2], 0, 0)]
    assert len(reports[-1].findings) == reports[-1].total == 3
    assert "6.2%" in repr(hunt)


def test_an_interrupt_keeps_the_findings_and_stops_the_workers():
    def interrupt(_):
        raise KeyboardInterrupt

    hunt = slp.gap_hunt("connected", up_to=7, progress=interrupt)
    assert 0 < len(hunt.findings) < hunt.total
    children = [
        " ".join(child.cmdline())
        for child in psutil.Process().children()
        if child.status() != "zombie"
    ]
    assert not [command for command in children if "LokyProcess" in command]


def test_a_dask_cluster_serves_unchanged():
    from distributed import Client, LocalCluster

    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        hunt = slp.gap_hunt("connected", up_to=5, executor=client.get_executor())
    assert sizes(hunt.gaps) == {4: 1, 5: 4}
