import math
import pickle

import networkx as nx
import pytest

from slp_teach import example
from slp_teach.solvers.run import Run
from slp_teach.solvers.worker import Call
from slp_teach.support.indexed import index_graph
from slp_teach.ui.site import optimum
from slp_teach.ui.site import pool as pools


class Browser:
    def __init__(self):
        self.alive, self.calls = set(), {}
        self.spawn, self.kill, self.call = self.alive.add, self.alive.remove, self.calls.__setitem__


@pytest.fixture
def browser():
    return Browser()


@pytest.fixture
def pool(browser):
    return pools.Pool(browser, lambda: None)


def finish(pool, browser, worker):
    pools.work(browser.calls.pop(worker), lambda kind, news: pool.hear(worker, kind, news))


def test_jobs_take_turns_and_a_failure_is_one_line(pool, browser):
    bad = pool.need(1, "", Call(example, ("nothing",), {}))
    good = pool.need(2, "", Call(math.sqrt, (9,), {}))
    pool.hear(0, "ready")
    finish(pool, browser, 0)
    assert bad.error.startswith("Unknown example") and good.running
    finish(pool, browser, 0)
    assert (good.value, good.running, browser.alive) == (3, False, {0})


def test_a_long_job_gets_company_and_cancel_ends_both_workers(pool, browser):
    jobs = [pool.need(i, "", Call(math.sqrt, (i,), {})) for i in range(3)]
    pool.hear(0, "ready")
    for job in jobs:
        job.started -= 60
    pool.tick()
    pool.hear(1, "ready")
    jobs[1].started -= 60
    pool.tick()
    assert browser.alive == {0, 1}
    pool.cancel()
    pool.tick()
    assert not any(job.running for job in jobs) and browser.alive == {2}


def test_a_solve_past_its_limit_is_ended_and_keeps_its_best(pool, browser):
    graph = index_graph(nx.petersen_graph())
    job = pool.need(1, "", Call(optimum.solve, (graph,), {"time_limit": 5}))
    pool.hear(0, "ready")
    pool.hear(0, "progress", pickle.dumps(Run(graph, "highs").result()))
    job.started -= 60
    pool.tick()
    assert not (job.running or job.value.optimal or 0 in browser.alive)


@pytest.mark.parametrize("news", [["died"], ["ready", "died"]])
def test_a_dead_worker_is_reported(pool, browser, news):
    job = pool.need(1, "", Call(math.sqrt, (9,), {}))
    for kind in news:
        pool.hear(0, kind)
    assert job.error == pools.DIED and 0 not in browser.alive
