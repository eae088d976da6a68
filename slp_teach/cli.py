"""The slp-teach command."""

import argparse
import gc
import io
import json
import os
import re
import sys
import warnings
from pathlib import Path
from typing import Any, ClassVar, NoReturn

import networkx as nx
from tqdm import tqdm

from slp_teach.core.problem import Labeling, cost
from slp_teach.graphs.reading import FORMATS, read_graph
from slp_teach.solvers.solve import METHODS, solve
from slp_teach.studies import bench
from slp_teach.support.errors import GraphNotice, SlpError, did_you_mean, explain
from slp_teach.support.indexed import index_graph
from slp_teach.support.proof_file import checked
from slp_teach.support.waiting import waiting
from slp_teach.ui import course
from slp_teach.ui.course import copies
from slp_teach.ui.frames import own_words

SNAPS = Path("/snap/bin")


class Parser(argparse.ArgumentParser):
    flags: ClassVar[set[str]] = set()  # of every command

    def add_argument(self, *names: str, **options: Any) -> argparse.Action:
        self.flags.update(name for name in names if name.startswith("--"))
        return super().add_argument(*names, **options)

    def error(self, message: str) -> NoReturn:
        hint = ""
        if wrong := re.search(r"invalid choice: '(.*)' \(choose from (.*)\)", message):
            hint = did_you_mean(wrong[1], re.findall(r"\w+", wrong[2]))
        elif (wrong := re.search(r"unrecognized arguments: (--[\w-]+)", message)) and wrong[
            1
        ] not in self.flags:
            hint = did_you_mean(wrong[1], sorted(self.flags))
        self.exit(2, f"slp-teach: {message}.{hint}\n")


def port(text: str) -> int:
    if not 0 < int(text) < 2**16:
        raise ValueError
    return int(text)


def parser() -> argparse.ArgumentParser:
    top = Parser(prog="slp-teach", description="With no command, open the app in Voilà.")
    commands = top.add_subparsers(title="commands", metavar="COMMAND")
    lab = commands.add_parser("lab", help="copy the notebooks to a folder and open JupyterLab")
    lab.add_argument(
        "dir", nargs="?", type=Path, default=Path("slp-teach-notebooks"), metavar="DIR"
    )
    # Suppressed defaults let these stand before "lab" as well as after it.
    for server in (top, lab):
        unset: dict[str, Any] = {} if server is top else {"default": argparse.SUPPRESS}
        server.add_argument("--port", type=port, metavar="N", help="on 127.0.0.1", **unset)
        server.add_argument(
            "--no-browser", action="store_true", help="only print the address", **unset
        )
    one = graph_command(commands, "solve", "label the graph in a file", seconds=10)
    one.add_argument("--method", type=str.lower, choices=METHODS, default="auto")
    one.add_argument("--seed", type=int, default=0)
    find = graph_command(commands, "prove", "label a graph, and prove a lower bound", seconds=60)
    find.add_argument("-o", "--out", type=Path, metavar="PROOF", help="save the proof as JSON")
    check = graph_command(commands, "check", "check a proof for the graph in a file")
    check.add_argument("proof", type=Path, metavar="PROOF")
    marked = commands.add_parser("course", help="write the solutions, and the students' copy")
    copies.add_arguments(marked)
    site = commands.add_parser("site", help="write the app as a static site, for any file host")
    site.add_argument("dir", type=Path, metavar="DIR")
    site.add_argument("--link", default="", metavar="URL", help="where visitors get the full app")
    site.add_argument("--lessons", type=Path, metavar="DIR", help="publish these notebooks instead")
    for command in (top, lab, site):
        unset = {} if command is top else {"default": argparse.SUPPRESS}
        command.add_argument("--words", type=Path, metavar="DIR", help="your wording", **unset)
    words = commands.add_parser("words", help="copy the lecture's words to a folder, to reword")
    words.add_argument("dir", type=Path, metavar="DIR")
    words.set_defaults(run=run_words)
    many = commands.add_parser("bench", help="rerun the paper's instances")
    bench.add_arguments(many)
    runs = {top: run_app, lab: run_lab, one: run_solve, find: run_prove, check: run_check}
    for command, run in (runs | {marked: copies.main, site: run_site, many: bench.main}).items():
        command.set_defaults(run=run)
    return top


def graph_command(commands: Any, name: str, purpose: str, seconds: int = 0) -> Parser:
    """Add a command that reads a graph's file, and has a time limit if `seconds` is its default."""
    command = commands.add_parser(name, help=purpose)
    command.add_argument("file", metavar="FILE")
    if seconds:
        default: dict[str, Any] = {"default": seconds, "help": f"default: {seconds}"}
        command.add_argument("--time-limit", type=float, metavar="S", **default)
    command.add_argument(
        "--format", type=str.lower, choices=FORMATS, help="where the content is ambiguous"
    )
    command.add_argument("--encoding", help="such as cp1250, where the file is not Unicode")
    command.add_argument("--json", action="store_true", help="print the answer as JSON")
    return command


def run_app(args: argparse.Namespace) -> int:
    from slp_teach.ui.server import serve

    serve(args.port, not args.no_browser)
    return 0


def run_lab(args: argparse.Namespace) -> int:
    for name in course.copy_to(args.dir):
        print(f"Kept your own {name}.", flush=True)
    from jupyterlab.labapp import LabApp

    flags = [f"--ServerApp.root_dir={args.dir.resolve()}", "--ServerApp.ip=127.0.0.1"]
    flags += ["--ServerApp.allow_root=True"]  # containers often have no other user
    flags += [f"--port={args.port}", "--ServerApp.port_retries=0"] if args.port else []
    flags += ["--no-browser"] if args.no_browser else []
    if any((SNAPS / browser).exists() for browser in ("firefox", "chromium")):
        flags += ["--ServerApp.use_redirect_file=False"]  # a snap cannot read that file
    LabApp.launch_instance(flags)
    return 0


def run_site(args: argparse.Namespace) -> int:
    from slp_teach.ui.site.build import build

    print("Building the site and running its lessons, which takes a few minutes.", flush=True)
    size = build(args.dir, args.link, args.lessons)
    print(f"Wrote {size / 1e6:.1f} MB to {args.dir}. To try it: python -m http.server, run there.")
    return 0


def run_words(args: argparse.Namespace) -> int:
    print(own_words.copy_to(args.dir))
    return 0


def graph_in(args: argparse.Namespace) -> nx.Graph:
    with waiting("Reading the file"):
        graph = read_graph(args.file, format=args.format, encoding=args.encoding)
        gc.freeze()  # searching a large graph for cycles would halt everything for seconds
    return graph


def run_solve(args: argparse.Namespace) -> int:
    graph = graph_in(args)
    result = solve(graph, args.method, args.time_limit, args.seed, progress=sys.stderr.isatty())
    return report(args, graph, result.lower_bound, result.labeling)


def run_prove(args: argparse.Namespace) -> int:
    from slp_teach.solvers.proving.search import prove

    graph = graph_in(args)
    if args.out and (args.out.is_dir() or not args.out.parent.is_dir()):
        raise SlpError(f"Cannot write {args.out}: name a file in a folder that exists.")
    if args.out and args.out.exists() and args.out.samefile(args.file):
        raise SlpError(f"The proof would overwrite the graph in {args.out}.")
    proof = prove(graph, args.time_limit, progress=sys.stderr.isatty())
    if args.out:
        proof.save(args.out)
    else:
        print("slp-teach: To keep the proof, add --out PROOF.", file=sys.stderr)
    return report(args, graph, proof.bound, proof.labeling)


def run_check(args: argparse.Namespace) -> int:
    graph = graph_in(args)
    bound, labeling = checked(index_graph(graph), args.proof, progress=sys.stderr.isatty())
    if not args.json:
        print(f"The proof holds: every labeling costs at least {bound}.")
    return report(args, graph, bound, labeling) if labeling is not None or args.json else 0


def report(args: argparse.Namespace, graph: nx.Graph, bound: int, labeling: Labeling | None) -> int:
    """Print a lower bound and a labeling."""
    with waiting("Checking the labeling"):
        nodes, edges = len(graph), graph.number_of_edges()
        value = None if labeling is None else cost(graph, labeling)
    if args.json:
        answer = {"nodes": nodes, "edges": edges, "value": value, "lower_bound": bound}
        print(json.dumps(answer | {"optimal": value == bound, "labeling": labeling}))
        return 0
    state = "optimal"
    if value and value != bound:
        state = f"lower bound {bound}, optimality gap {(value - bound) / value:.2%}"
    print(f"{nodes} nodes, {edges} edges: cost {value} ({state})")
    for node, label in labeling.items() if labeling and args.run is not run_check else ():
        print(label, node if str(node).isprintable() else ascii(node), sep="\t")
    return 0


def main(argv: list[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Windows would write files and pipes in a code page that lacks most characters.
        encoding = None if sys.stdout.isatty() else "utf-8"
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    args = parser().parse_args(argv)
    with warnings.catch_warnings():
        warnings.simplefilter("always", GraphNotice)
        warnings.showwarning = lambda text, *_, **__: tqdm.write(f"slp-teach: {text}", sys.stderr)
        try:
            if args.words:
                os.environ[own_words.VARIABLE] = str(args.words.resolve())
            if args.run in (run_app, run_lab, run_site):
                own_words.lecturers_words()  # a misspelling is better found now than in the lecture
            return args.run(args)
        except (SlpError, MemoryError) as error:
            print(f"slp-teach: {explain(error)}", file=sys.stderr)
            return 1
        except KeyboardInterrupt:
            return 130
        except BrokenPipeError:  # as after "| head"
            return 141
