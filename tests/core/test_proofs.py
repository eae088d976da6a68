import copy
import json
import random
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest
from oracles import brute_force

import slp_teach as slp
from slp_teach.core import proofs
from slp_teach.support import limits

K4 = nx.complete_graph("ABCD")
TRIANGLES = [{"cycle": list(t), "k": 2, "weight": "1/2"} for t in combinations("ABCD", 3)]
HEADER = {"format": "slp-teach-proof", "version": 1}


def by_cases():
    """K4 = 6 + a triangle, which claims of 2 and one cut bound by 4."""
    cut = {"clique": list("BCD"), "a": 1, "k": 1, "weight": 1}
    steps = [{"placed": [], "cases": True}, {"placed": ["A"], "claims": 2, "cuts": [cut]}]
    for node in "BCD":
        renaming = [[other, node if other == "A" else other] for other in "ABCD" if other != node]
        steps.append({"placed": [node], "like": ["A"], "renaming": renaming})
    return HEADER | {"steps": steps, "labeling": [["A", 1], ["B", 2], ["C", 3], ["D", 4]]}


def with_cut(**cut):
    return {"steps": [{"claims": 3, "cuts": [{"k": 2, "weight": 1} | cut]}]}


def changed(at, **step):
    proof = by_cases()
    proof["steps"][at] = {"placed": proof["steps"][at]["placed"]} | step
    return proof


def test_proofs_by_hand():
    assert slp.check_proof(K4, {"steps": [{"claims": 3, "cuts": TRIANGLES}]}) == 10
    assert slp.check_proof(K4, {"steps": [{"claims": dict.fromkeys(K4.edges, 2.0)}]}) == 9
    assert slp.check_proof(K4, by_cases()) == 10
    assert slp.check_proof(K4, HEADER | {"steps": by_cases()["steps"][::-1]}) == 10
    petersen = nx.petersen_graph()
    rings = [c for c in nx.simple_cycles(petersen, 5) if len(c) == 5]
    cuts = [proofs.Cut("cycle", ring, 5, Fraction(1, 4)) for ring in rings]
    assert proofs.bound(petersen, dict.fromkeys(petersen.edges, 6), cuts) == Fraction(93, 2)


def test_each_cut_holds_for_every_set_of_nodes_and_is_tight_for_one():
    cuts = [proofs.Cut("cycle", tuple(range(q)), 1, 1) for q in (3, 5, 7)]
    cuts += [proofs.Cut("clique", tuple(range(6)), 1, 1, a) for a in range(1, 5)]
    for cut in cuts:
        sets = [set(s) for size in range(8) for s in combinations(cut.nodes, size)]
        excess = [sum(bool(s & set(e)) for e in cut.edges) - cut.a * len(s) for s in sets]
        assert max(excess) == cut.b


@pytest.mark.parametrize(
    ("proof", "cause"),
    [
        (with_cut(cycle=list("ABCD")), "Step 1 .*must be odd"),
        (with_cut(cycle=list("ABCAB")), "each once"),
        (with_cut(cycle=["A"]), "three or more"),
        (with_cut(cycle=list("ABC"), a=0), "a = 1"),
        (with_cut(clique=list("ABCD"), a=3), "an a from 1 to 2"),
        (with_cut(clique=list("ABC"), cycle=list("ABC")), "the key 'cycle'"),
        (with_cut(cycle=list("ABC"), k=5), "a k from 1 to 4"),
        (with_cut(cycle=list("ABC"), k="3/2"), "whole number"),
        (with_cut(cycle=list("ABC"), weight="-1/2"), "negative weight"),
        (with_cut(cycle=list("ABE")), "no node 'E'"),
        *[
            (with_cut(cycle=list("ABC"), weight=weight), "expected a number")
            for weight in (True, None, "1/0", "1e999999999", "9" * 41, 1e300, float("nan"), "½")
        ],
        (changed(1, claims=2, cuts=TRIANGLES[:1]), "Step 2 .*not an edge that remains"),
        (changed(1, claims={("B", "C"): 2}), r"Step 2 .*\('B', 'D'\) needs exactly one claim"),
        (changed(1, claims=dict.fromkeys(K4.edges, 9)), "Step 2 .*not an edge that remains"),
        (changed(1, claims=dict.fromkeys(map(tuple, ["BC", "CB", "BD", "CD"]), 2)), "exactly one"),
        (changed(1, claims=9, cases=["B"]), "Step 2 .*'B' comes next is missing"),
        (changed(1, claims=9, cases=["A"]), "Step 2 .*no edge left"),
        (changed(1, claims=2, like=[], renaming=[]), "Step 2 .*one reason"),
        (changed(1, like=["A"], renaming={x: x for x in "BCD"}), "Step 2 .*of its own"),
        (changed(1, like=["B"], renaming=dict(["BA", "CC", "DD"])), "Step 2 .*of its own"),
        (changed(1, like=[], renaming={x: x for x in "BCD"}), "Step 2 .*exactly one match"),
        (changed(2, like=["A"], renaming=dict(["AC", "CC", "DD"])), "Step 3 .*the same name"),
        (changed(2, like=["A"], renaming={x: x for x in "ACD"}), "Step 3 .*not an edge"),
        (changed(2, like=["A"], renaming={"A": "B"}), "Step 3 .*just the nodes"),
        (changed(2, placed=["A"], claims=1), "Step 3 .*same nodes placed"),
        ({"steps": by_cases()["steps"][:-1]}, "Step 1 .*'D' comes next is missing"),
        ({"steps": by_cases()["steps"][1:]}, "no step for the whole graph"),
        (by_cases() | {"labeling": dict.fromkeys("ABCD", 1)}, "labeling.*both have label 1"),
        (by_cases() | {"version": 2}, "version is 2"),
        (by_cases() | {"bound": 11}, "the key 'bound'"),
        ({"steps": [{}] * (limits.PROOF_STEPS + 1)}, "the limit is 20,000"),
        ({"steps": [{"claims": {e: f"1/{10**9 + i}" for i, e in enumerate(K4.edges)}}]}, "common"),
        (7, "must be a dict"),
    ],
)
def test_a_flaw_is_named(proof, cause):
    with pytest.raises(slp.SlpError, match=cause):
        slp.check_proof(K4, proof)


def test_endless_sums_are_refused():
    with pytest.raises(slp.SlpError, match="terms to add"):
        slp.check_proof(nx.path_graph(20_000), {"steps": [{"claims": 10**9}]})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not JSON"),
        ("[" * 100_000, "nested too deeply"),
        ('{"steps": [{"claims": 1}]}', "not a proof"),
        ('{"version": 1, "version": 1}', "same key twice"),
        ('{"version": 1' + "0" * 5000 + "}", "over 40 digits"),
        (" " * 200_001, "the limit is 200,000"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_file_is_named(text, cause, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "PROOF_BYTES", 200_000)
    (tmp_path / "proof.json").write_text(text)
    with pytest.raises(slp.SlpError, match=cause):
        slp.check_proof(K4, tmp_path / "proof.json")


def test_a_file_with_damaged_bytes_is_refused_or_still_true(tmp_path):
    draw, path, bounds = random.Random(0), tmp_path / "proof.json", []
    for _ in range(1500):
        content = bytearray(json.dumps(by_cases()).encode())
        at = draw.randrange(len(content))
        content[at : at + draw.randrange(3)] = draw.choices(b'019-.e/"[]{},: AB\xff\0', k=1)
        path.write_bytes(content)
        try:
            bounds.append(slp.check_proof(K4, path))
        except slp.SlpError:
            continue
    assert min(bounds) < max(bounds) == 10


def parts(data):
    """Every (container, key) in some JSON data."""
    for key in range(len(data)) if isinstance(data, list) else data:
        yield data, key
        if isinstance(data[key], list | dict):
            yield from parts(data[key])


def damage(data, draw):
    places = list(parts(data["steps"]))
    (holder, key), (other, other_key) = draw.choice(places), draw.choice(places)
    match draw.randrange(5):
        case 0:
            del holder[key]
        case 1:
            holder[key] = copy.deepcopy(other[other_key])
        case 2 if isinstance(holder, list):
            holder.append(copy.deepcopy(holder[key]))
        case _ if isinstance(holder[key], str):
            holder[key] = str(Fraction(draw.randint(-4, 24), draw.randint(1, 4)))
        case _:
            holder[key] = draw.choice([*range(-1, 8), True, None, 0.5, [], {}])


def spelled_out(graph, draw):
    """A sound proof with a level of cases, some of which a step with claims speaks for."""
    cases = draw.sample(list(graph), draw.randint(2, len(graph)))
    steps = [{"cases": True} if len(cases) == len(graph) else {"claims": "4", "cases": cases}]
    for node in cases:
        for step in slp.prove(graph.subgraph(set(graph) - {node})).data["steps"]:
            steps.append(step | {key: [node, *step[key]] for key in {"placed", "like"} & set(step)})
    return {"steps": steps}


@pytest.mark.parametrize("seed", range(4))
def test_no_damaged_proof_proves_more_than_the_optimum(seed):
    draw, graph = random.Random(seed), nx.gnm_random_graph(6, 11, seed)
    fewer = nx.Graph(list(graph.edges)[1:])
    optimum, held = {graph: brute_force(graph), fewer: brute_force(fewer)}, 0
    sound = [slp.prove(graph).data, spelled_out(graph, draw)]
    for _ in range(400):
        data, target = copy.deepcopy(draw.choice(sound)), draw.choice([graph] * 4 + [fewer])
        for _ in range(draw.randint(1, 2)):
            if data["steps"]:
                damage(data, draw)
        try:
            bound = slp.check_proof(target, data)
        except slp.SlpError:
            continue
        held += 1
        assert bound <= optimum[target]
    assert held > 10


def test_the_documented_file_still_reads(tmp_path):
    page = (Path(__file__).parents[2] / "docs/proofs.md").read_text("utf-8")
    (tmp_path / "proof.json").write_text(page.split("```json")[1].split("```")[0])
    assert slp.check_proof(nx.cycle_graph("ABC"), tmp_path / "proof.json") == 4


def test_a_saved_file_of_version_1_still_checks():
    """The file has claims, cuts, cases and renamings. Never write it again."""
    path = Path(__file__).with_name("petersen-v1.proof.json")
    assert slp.check_proof(slp.example("petersen"), path) == 48
