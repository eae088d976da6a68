"""The slp-teach command."""

import gc
import io
import json
import os
import re
import sys
import tomllib
import warnings
from argparse import SUPPRESS, Action, ArgumentParser, Namespace
from collections.abc import Callable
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
from slp_teach.ui.frames import own_words

SNAPS = Path("/snap/bin")
HELP = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


class Parser(ArgumentParser):
    flags: ClassVar[set[str]] = set()  # of every command

    def add_argument(self, *names: str, **options: Any) -> Action:
        self.flags.update(name for name in names if name.startswith("--"))
        options.setdefault("help", HELP.get(names[-1]))
        return super().add_argument(*names, **options)

    def error(self, message: str) -> NoReturn:
        hint = ""
        if wrong := re.search(r"invalid choice: '(.*)' \(choose from (.*)\)", message):
            hint = did_you_mean(wrong[1], re.findall(r"\w+", wrong[2]))
        wrong = re.search(r"unrecognized arguments: (--[\w-]+)", message)
        if wrong and wrong[1] not in self.flags:
            hint = did_you_mean(wrong[1], sorted(self.flags))
        self.exit(2, f"slp-teach: {message}.{hint}\n")


def port(text: str) -> int:
    if not 0 < int(text) < 2**16:
        raise ValueError
    return int(text)


def parser() -> ArgumentParser:
    top = Parser(prog="slp-teach", description="With no command, open the app in Voilà.")
    top.set_defaults(run=run_app)
    commands = top.add_subparsers(title="commands", metavar="COMMAND", dest="command")

    def command(name: str, run: Callable[[Any], int | None], **options: Any) -> Parser:
        added = commands.add_parser(name, help=HELP[name], **options)
        added.set_defaults(run=run)
        return added

    lab = command("lab", run_lab, argument_default=SUPPRESS)
    lab.add_argument("dir", nargs="?", type=Path, default="slp-teach-notebooks", metavar="DIR")
    one, find, check = (command(name, run_on_graph) for name in ("solve", "prove", "check"))
    for reader, seconds in ((one, 10), (find, 60), (check, 0)):
        reader.add_argument("file", metavar="FILE")
        if seconds:
            reader.add_argument("--time-limit", type=float, default=seconds, metavar="S")
        reader.add_argument("--format", type=str.lower, choices=FORMATS)
        reader.add_argument("--encoding")
        reader.add_argument("--json", action="store_true")
    one.add_argument("--method", type=str.lower, choices=METHODS, default="auto")
    one.add_argument("--seed", type=int, default=0)
    find.add_argument("-o", "--out", type=Path, metavar="PROOF")
    check.add_argument("proof", type=Path, metavar="PROOF")
    marked = command("course", lambda args: course.write_copies(args.dir))
    site = command("site", run_site, argument_default=SUPPRESS)
    site.add_argument("--link", default="", metavar="URL")
    site.add_argument("--lessons", type=Path, default=None, metavar="DIR")
    # The suppressed defaults of "lab" and "site" let these stand before them as well as after.
    for server in (top, lab):
        server.add_argument("--port", type=port, metavar="N")
        server.add_argument("--no-browser", action="store_true")
    for worded in (top, lab, site):
        worded.add_argument("--words", type=Path, metavar="DIR")
    words = command("words", lambda args: print(own_words.copy_to(args.dir)))
    for writer in (marked, site, words):
        writer.add_argument("dir", type=Path, metavar="DIR")
    many = command("bench", bench.main)
    many.add_argument("instances", nargs="*", metavar="SET_OR_NAME")
    many.add_argument("--methods", default="auto", metavar="M,M:S")
    many.add_argument("--time-limit", type=float, default=10, metavar="S")
    many.add_argument("--harwell-boeing", type=Path, metavar="DIR")
    files = many.add_mutually_exclusive_group()
    for flag in ("--csv", "--reprint"):
        files.add_argument(flag, type=Path, metavar="FILE", help=HELP[flag])
    return top


def run_app(args: Namespace) -> None:
    from slp_teach.ui.server import serve

    serve(args.port, not args.no_browser)


def run_lab(args: Namespace) -> None:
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


def run_site(args: Namespace) -> None:
    from slp_teach.ui.site.build import build

    print("Building the site and running its lessons, which takes a few minutes.", flush=True)
    size = build(args.dir, args.link, args.lessons)
    print(f"Wrote {size / 1e6:.1f} MB to {args.dir}. To try it: python -m http.server, run there.")


def solved(args: Namespace, graph: nx.Graph) -> tuple[int, Labeling | None]:
    result = solve(graph, args.method, args.time_limit, args.seed, progress=sys.stderr.isatty())
    return result.lower_bound, result.labeling


def proved(args: Namespace, graph: nx.Graph) -> tuple[int, Labeling | None]:
    from slp_teach.solvers.proving.search import prove

    if args.out and (args.out.is_dir() or not args.out.parent.is_dir()):
        raise SlpError(f"Cannot write {args.out}: name a file in a folder that exists.")
    if args.out and args.out.exists() and args.out.samefile(args.file):
        raise SlpError(f"The proof would overwrite the graph in {args.out}.")
    proof = prove(graph, args.time_limit, progress=sys.stderr.isatty())
    if args.out:
        proof.save(args.out)
    else:
        print("slp-teach: To keep the proof, add --out PROOF.", file=sys.stderr)
    return proof.bound, proof.labeling


def verified(args: Namespace, graph: nx.Graph) -> tuple[int, Labeling | None]:
    bound, labeling = checked(index_graph(graph), args.proof, progress=sys.stderr.isatty())
    if not args.json:
        print(f"The proof holds: every labeling costs at least {bound}.")
    return bound, labeling


def run_on_graph(args: Namespace) -> None:
    """Read the graph, and print the command's lower bound and labeling."""
    with waiting("Reading the file"):
        graph = read_graph(args.file, format=args.format, encoding=args.encoding)
        gc.freeze()  # searching a large graph for cycles would halt everything for seconds
    find = {"solve": solved, "prove": proved, "check": verified}[args.command]
    bound, labeling = find(args, graph)
    with waiting("Checking the labeling"):
        nodes, edges = len(graph), graph.number_of_edges()
        value = None if labeling is None else cost(graph, labeling)
    if args.json:
        answer = {"nodes": nodes, "edges": edges, "value": value, "lower_bound": bound}
        print(json.dumps(answer | {"optimal": value == bound, "labeling": labeling}))
    elif labeling is not None:
        state = "optimal"
        if value and value != bound:
            state = f"lower bound {bound}, optimality gap {(value - bound) / value:.2%}"
        print(f"{nodes} nodes, {edges} edges: cost {value} ({state})")
        for node, label in labeling.items() if args.command != "check" else ():
            print(label, node if str(node).isprintable() else ascii(node), sep="\t")


def main(argv: list[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Windows would write files and pipes in a code page that lacks most characters.
        encoding = None if sys.stdout.isatty() else "utf-8"
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    args = parser().parse_args(argv)
    with warnings.catch_warnings(action="always", category=GraphNotice):
        warnings.showwarning = lambda text, *_, **__: tqdm.write(f"slp-teach: {text}", sys.stderr)
        try:
            if args.words:
                os.environ[own_words.VARIABLE] = str(args.words.resolve())
            if args.run in (run_app, run_lab, run_site):
                own_words.lecturers_words()  # a misspelling is better found now than in the lecture
            return args.run(args) or 0
        except (SlpError, MemoryError) as error:
            print(f"slp-teach: {explain(error)}", file=sys.stderr)
            return 1
        except KeyboardInterrupt:
            return 130
        except BrokenPipeError:  # as after "| head"
            return 141
