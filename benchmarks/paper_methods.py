"""What the parts of the paper's methods buy, as Markdown tables. Takes under four minutes.

    python benchmarks/paper_methods.py [memory] [settings] [steps] [--shared DIR] [--all-small]

DIR holds `paper/results.csv` and the instance files that it names.
"""

import argparse
import csv
import resource
import sys
import warnings
from collections.abc import Iterable
from pathlib import Path
from statistics import mean

import networkx as nx

import slp_teach as slp
from slp_teach.solvers.sinnl.lagrangian import STEP_RULES
from slp_teach.solvers.solve import SETTINGS
from slp_teach.support.errors import GraphNotice

FOR_MEMORY = ["random500-2000-1", "dwt__503"]
FOR_SETTINGS = ["jgl009", "ibm32", "random50-100-2"]
FOR_STEPS = ["pores_1", "ibm32", "can___24", "will57", "random50-100-1", "random50-200-1"]
# The Petersen graph has no triangle, so only the branching can help. On K7 both can.
BUILT_IN = {"Petersen": nx.petersen_graph(), "K7": nx.complete_graph(7)}


class Instances:
    def __init__(self, shared: Path) -> None:
        self.shared = shared
        with (shared / "paper" / "results.csv").open() as file:
            self.paper = {row["name"]: row for row in csv.DictReader(file)}

    def graph(self, name: str) -> nx.Graph:
        if name in BUILT_IN:
            return BUILT_IN[name]
        return slp.read_graph(self.shared / self.paper[name]["file"])


def line(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def table(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    line(*columns)
    line(*["---"] * len(columns))


def memory(instances: Instances) -> None:
    table("The Lagrangian's memory, in 8 s", "Instance", "Triangles", "Iterations", "Peak MB")
    for name in FOR_MEMORY:
        trace = slp.solve(instances.graph(name), "lagrangian", 8).trace
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss  # of the whole process so far
        megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
        line(name, trace.triangles, len(trace.events), f"{megabytes:.0f}")


def settings(instances: Instances, time_limit: float) -> None:
    columns = "Root bound", "Paper's root", "Bound", "Value", "Cuts", "Search nodes", "Seconds"
    table(f"The six settings, in {time_limit:g} s", "Instance", "Setting", *columns)
    for name in [*BUILT_IN, *FOR_SETTINGS]:
        for setting, (method, switches) in SETTINGS.items():
            result = slp.solve(instances.graph(name), method, time_limit, **switches)
            trace = result.trace
            root = "" if trace.root_bound is None else f"{trace.root_bound:.2f}"
            paper = instances.paper.get(name, {}).get(f"{setting.lower()}_root", "")
            seconds = f"{result.seconds:.2f}" if result.optimal else "limit"
            found = result.lower_bound, result.value
            line(name, setting, root, paper, *found, trace.cuts, trace.nodes, seconds)


def steps(instances: Instances, names: Iterable[str]) -> None:
    columns = "Paper's value reached", "Mean bound against the paper's", "Mean iterations"
    rows = [instances.paper[name] for name in names]
    table(f"Step rules, on {len(rows)} instances", "Rule", *columns, "Longest, s")
    for rule in STEP_RULES:
        results = [
            slp.solve(instances.graph(row["name"]), "lagrangian", 60, step_rule=rule)
            for row in rows
        ]
        pairs = list(zip(results, rows, strict=True))
        reached = sum(result.value <= int(row["lag_value"]) for result, row in pairs)
        ratio = mean(r.trace.events[-1].best_bound / float(row["lag_bound"]) for r, row in pairs)
        iterations = mean(len(result.trace.events) for result in results)
        longest = max(result.seconds for result in results)
        line(rule, reached, f"{ratio - 1:+.2%}", f"{iterations:.0f}", f"{longest:.1f}")


def main() -> None:
    parts = ["memory", "settings", "steps"]
    parser = argparse.ArgumentParser(description="Measure the parts of the paper's methods.")
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}; all by default")
    parser.add_argument(
        "--shared", type=Path, default=Path(__file__).resolve().parents[2] / "shared"
    )
    parser.add_argument("--time-limit", type=float, default=6, help="for each setting, in seconds")
    parser.add_argument("--all-small", action="store_true", help="step rules on all 31 instances")
    options = parser.parse_args()
    chosen = options.parts or parts
    if not set(chosen) <= set(parts):
        parser.error(f"choose from {', '.join(parts)}")
    if not (options.shared / "paper" / "results.csv").is_file():
        parser.error(f"{options.shared} has no paper/results.csv; give --shared")
    warnings.simplefilter("ignore", GraphNotice)
    instances = Instances(options.shared)
    if "memory" in chosen:  # first, because the peak never falls
        memory(instances)
    if "settings" in chosen:
        settings(instances, options.time_limit)
    if "steps" in chosen:
        small = [name for name, row in instances.paper.items() if row["set"] == "small"]
        steps(instances, small if options.all_small else FOR_STEPS)


if __name__ == "__main__":
    main()
