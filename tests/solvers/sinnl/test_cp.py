import math
import re

import networkx as nx
from hypothesis import given, settings
from oracles import brute_force, check_result, graphs, plain_cost
from reading_scenes import opened, played

from slp_teach import solve
from slp_teach.solvers.traces import Incumbent


@settings(max_examples=25)
@given(graphs(max_nodes=6))
def test_cp_agrees_with_brute_force(graph):
    result = solve(graph, "cp", math.inf)
    check_result(graph, result, brute_force(graph))
    assert result.optimal


def test_the_two_bounds_meet_in_the_trace():
    graph = nx.petersen_graph()
    result = solve(graph, "cp", math.inf)
    events = result.trace.events
    incumbents = [event for event in events if isinstance(event, Incumbent)]
    values = [plain_cost(graph, {i: k for k, i in enumerate(e.order, 1)}) for e in incumbents]
    bounds = [moment.lower_bound for moment in result.history]
    assert [event.value for event in incumbents] == values == sorted(set(values), reverse=True)
    assert bounds == sorted(bounds)
    assert bounds[-1] == values[-1] == 48


def test_each_frame_shows_a_cheaper_labeling_or_a_higher_bound():
    *frames, last = played(opened("slp1/petersen/methods/method=cp/1"))
    said = {"primal": [], "dual": []}
    for frame in frames:
        said[frame["tone"]].append(int(re.findall(r"\d+", frame["say"])[-1]))
        if frame["tone"] == "primal":
            assert sum(frame["stairs.steps"]) == said["primal"][-1]
    assert said["primal"] == sorted(set(said["primal"]), reverse=True)
    assert said["dual"] == sorted(set(said["dual"]))
    assert said["primal"][-1] == said["dual"][-1] == sum(last["stairs.steps"]) == 48
