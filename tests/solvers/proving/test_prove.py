import json
import pickle
from fractions import Fraction

import networkx as nx
import pytest
from oracles import brute_force, disguised

import slp_teach as slp
from slp_teach.cli import main
from slp_teach.core import proofs
from slp_teach.core.proofs import ByClaims, ByRenaming
from slp_teach.solvers.proving import pricing, search
from slp_teach.support import limits


def exact(proof, step):
    left = proofs.remainder(proof.indexed.numbered.to_networkx(), step.placed)
    return proofs.bound(left, step.claims, step.cuts)


def test_k4_takes_four_triangles():
    (step,) = slp.prove(slp.example("k4")).steps
    assert set(step.claims.values()) == {3}
    assert [(len(cut.nodes), cut.k, cut.weight) for cut in step.cuts] == [(3, 2, 0.5)] * 4


def test_petersen_has_two_kinds_of_remainder():
    proof = pickle.loads(pickle.dumps(slp.prove(slp.example("petersen"))))
    root = proof.attempts[frozenset()]
    assert set(root.claims.values()) == {6}
    assert [(len(cut.nodes), cut.k, cut.weight) for cut in root.cuts] == [(5, 5, 0.25)] * 12
    ends = [15 + 12 + exact(proof, step) for step in proof.steps if isinstance(step, ByClaims)]
    assert sorted(ends) == [Fraction(283, 6), 50]
    assert sum(not isinstance(step, ByRenaming) for step in proof.steps) == 4
    assert proof.bound == proof.value == 48


def test_small_graphs_get_a_proof_of_their_optimum():
    for graph in nx.graph_atlas_g()[:19] + nx.graph_atlas_g()[150::60]:
        graph = disguised(graph)
        proof = slp.prove(graph)
        assert slp.check_proof(graph, proof) == slp.cost(graph, proof.labeling) == proof.bound
        assert proof.optimal and proof.value == brute_force(graph)


@pytest.mark.parametrize("engine", [pricing.WarmStarted, pricing.FromScratch])
def test_the_search_mends_a_poor_labeling_and_branches_on_few_nodes(engine, monkeypatch):
    monkeypatch.setattr(search.Search, "find_labeling", lambda self: None)
    monkeypatch.setattr(pricing, "WarmStarted", engine)
    for name in ("SMALL", "TIDY", "SWAPPED"):
        monkeypatch.setattr(search, name, 0)
    graph = nx.disjoint_union(nx.petersen_graph(), nx.complete_graph(4))
    proof = slp.prove(graph)
    assert slp.check_proof(graph, proof) == proof.value == slp.solve(graph).value
    assert any(isinstance(step, ByClaims) and step.cases for step in proof.steps)


def test_any_nodes_survive_the_file_in_any_order(tmp_path):
    names = [1, "1", (1,), ((0, "a"), 2.5), frozenset("xy"), b"1", "<b>\ud800", 10**50, -1.5, "é"]
    graph = nx.relabel_nodes(nx.petersen_graph(), dict(enumerate(names)))
    proof = slp.prove(graph)
    proof.save(tmp_path / "proof.json")
    turned = nx.Graph([(v, u) for u, v in reversed(list(graph.edges))])
    assert slp.check_proof(turned, tmp_path / "proof.json") == 48
    assert "<b>\ud800" not in proof._repr_html_()
    twins = nx.complete_graph([object() for _ in range(4)])
    assert slp.check_proof(twins, slp.prove(twins)) == 10


def test_loops_and_duplicates_are_dropped_on_both_sides():
    graph = nx.MultiDiGraph([(0, 1), (1, 0), (1, 2), (2, 0), (2, 2)])
    with pytest.warns(slp.GraphNotice):
        assert slp.check_proof(graph, slp.prove(graph)) == 4


@pytest.mark.parametrize("stop", ["time", "interrupt", "size"])
def test_a_search_that_is_cut_short_still_checks(stop, monkeypatch):
    def interrupt(result):
        if result.stage.startswith("trying cases") and not seen:
            seen.append(result)
            raise KeyboardInterrupt

    seen, graph = [], nx.dodecahedral_graph()
    monkeypatch.setattr(limits, "PROOF_STEPS", 4 if stop == "size" else 20_000)
    progress = interrupt if stop == "interrupt" else False
    proof = slp.prove(graph, 0.001 if stop == "time" else 60, progress=progress)
    assert slp.check_proof(graph, proof) == proof.bound < 174 <= slp.cost(graph, proof.labeling)
    assert not proof.optimal


def test_the_commands_find_save_and_check(tmp_path, capsys):
    graph, other, proof = (str(tmp_path / name) for name in ("k4.txt", "less.txt", "k4.json"))
    nx.write_edgelist(nx.complete_graph(4), graph, data=False)
    nx.write_edgelist(nx.cycle_graph(4), other, data=False)
    assert main(["prove", graph, "--out", proof]) == 0
    assert capsys.readouterr().out.startswith("4 nodes, 6 edges: cost 10 (optimal)")
    assert main(["check", graph, proof, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["lower_bound"] == 10
    assert slp.check_proof(nx.complete_graph("0123"), proof) == 10
    assert main(["check", other, proof]) == main(["prove", graph, "--out", graph]) == 1
    assert capsys.readouterr().err.startswith("slp-teach: Step 1 of the proof: the cycle")
