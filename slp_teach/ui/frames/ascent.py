"""The Dual ascent view: each step of the core's ascent, with its questions, and then the ledger."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, groupby
from typing import Any

from slp_teach.core.ascent import Step, take_step
from slp_teach.core.problem import Edge
from slp_teach.support.api import dual_ascent
from slp_teach.support.duals import Ascent
from slp_teach.support.indexed import IndexedGraph
from slp_teach.support.result import Result
from slp_teach.ui.drawing import Drawing
from slp_teach.ui.frames import common
from slp_teach.ui.frames.board import board, board_panel, entry, total
from slp_teach.ui.frames.claims import Account
from slp_teach.ui.frames.claims import words as claim_words
from slp_teach.ui.frames.models import refunds_panel, row_spelling
from slp_teach.ui.frames.panels import CodeState, DualState, GraphState, Line, Panel, ValuesState
from slp_teach.ui.frames.scene import Ask, Film, Scene, grid, marked
from slp_teach.ui.frames.wording import COMMON, Entry, Words, worked_sum

words = Words("dual-ascent")
START, LOOP, CHOOSE, CLAIMS, REFUNDS, BUDGETS, STOCK = range(7)  # the lines of the pseudocode
# The panels in focus.
GAINS, TABLE, SUMS = "graph board code net", "graph board code delta", "graph board code "
Question = tuple[Entry, str, Ask]  # the frame's words, the text that asks, and the answers
MOST_CELLS = 20_000  # edges × labels; past this, only the first two steps are shown move by move


def ascent_scene(
    drawing: Drawing, variant: str, quiz: bool, detail: bool, best: Result | None
) -> Scene:
    ascent = dual_ascent(drawing.graph, variant)
    if drawing.graph.m > 15:
        # With the edges that stay active longest first, the table of refunds forms solid blocks.
        claims = dict(zip(drawing.graph.edges, ascent.steps[-1].gamma.values(), strict=True))
        edges = sorted(claims, key=lambda edge: -claims[edge])
        drawing = replace(drawing, graph=IndexedGraph(drawing.graph.nodes, edges))
    story, w = _Story(drawing, ascent, best, detail), words.entry("view")
    story.tell(quiz)
    gains = [1, *(option.gain for _, options in ascent.choices for option in options)]
    panels: list[Panel] = [
        common.graph_panel(drawing) | {"legend": True},
        board_panel(large=not detail),
        common.code_panel(w[variant], w[f"{variant}-code"]),
        common.bars_panel("net", w[f"{variant}-gains"], w[f"{variant}-axis"], story.bars, gains),
    ]
    arrangement = grid("graph board")
    if detail:
        middle = "delta" if story.in_full else "net"
        arrangement = grid(f"graph {middle} board / graph net code", "3fr 2fr 23em", "1fr 13.2em")
    scene = story.film.scene(f"ascent {variant} {quiz}", arrangement, *panels)
    if not story.in_full:
        return scene | {"hint": w["whole-steps"]}
    scene["panels"].append(refunds_panel(drawing, story.labels) | {"merge": True})
    hint = f"{w['hint']} {w['symbols']}" if detail else w["hint"]
    return scene | {"hint": hint, "dual": row_spelling(drawing, story.labels)}


def gain_entry(name: str, step: Step, tone: str = "") -> Line:
    """Write out what a step adds to the bound."""
    return entry(name, step.gain, tone, gain_working(step))


class _Story:
    """Holds the dual as it stands, which each frame draws."""

    def __init__(self, drawing: Drawing, ascent: Ascent, best: Result | None, detail: bool) -> None:
        self.drawing, self.choices, self.best, self.film = drawing, ascent.choices, best, Film()
        self.extended, graph = ascent.variant == "extended", drawing.graph
        paying = len(drawing.graph.steps(best.order)) - 1 if best else 0
        self.labels = max(len(self.choices), paying)
        self.in_full = graph.n <= common.LARGE and graph.m * self.labels <= MOST_CELLS
        self.detail = detail  # only then is the table of refunds on show, and in need of tones
        self.highest_budget = sum(step.cap for step, _ in self.choices)
        self.bars = range(1, (graph.max_degree if self.extended else len(self.choices)) + 1)
        self.account = Account.of(drawing, [1] * graph.m)
        self.active: set[Edge] = set(graph.edges)
        self.number = 1  # of the step
        self.gains = self.gains_at(None, [])
        self.refunds = self.refunds_of(self.account)

    def tell(self, quiz: bool) -> None:
        self.show(words.entry("start", bound=self.account.bound), line=START, tone="dual")
        for step, options in self.choices:
            before, kept = self.account, self.active
            by_moves = self.in_full or step.number <= 2
            if quiz and by_moves:
                self.gains = self.gains_at(None, []) if self.extended else self.gains
                for w, say, ask in questions(step, options, self.extended):
                    self.show(w, say, line=LOOP, ask=ask)
            self.active = set(step.active)
            if self.extended and by_moves:
                self.choose(step, options)
            claims, budgets = dict(before.claims), Counter(before.budgets)
            take_step(step, claims, budgets)  # type: ignore[arg-type]
            self.number, after = step.number, Account(self.drawing, claims, budgets)
            if by_moves:
                self.moves(step, after)
            self.account, self.gains = after, self.gains_at(step, options)
            spent, bounds = step.number * step.cap, {"before": before.bound, "after": after.bound}
            w = step_words(step).entry("take-stock", budgets=spent, **bounds)
            outcome, tone = ("pays", "dual") if step.gain > 0 else ("fails", "warn")
            self.show(w, "say", outcome, line=STOCK, focus=GAINS, tone=tone)
        self.account, self.active, self.refunds = before, kept, self.refunds_of(before)
        self.stop(len(self.choices))

    def choose(self, step: Step, options: list[Step]) -> None:
        dropped = set(options[-1].active) - self.active
        given_up = [e for e, edge in enumerate(self.drawing.graph.edges) if edge in dropped]
        w = step_words(step).entry("choose-cap", given_up=[*map(self.drawing.edge, given_up)])
        tie = [option.gain for option in options].count(step.gain) > 1
        verdict = "no-gain" if step.gain <= 0 else "tie" if tie else "best"
        near = [option for option in options if abs(option.cap - step.cap) <= 2]
        gains = [gain_entry(words("cap", cap=o.cap), o, "dual" if o is step else "") for o in near]
        self.gains = self.gains_at(step, options)
        graph = self.picture() | {"marked": [f"e{e}" for e in given_up[:20]]}
        sums = board(words("gain"), *gains, *self.account.proved())
        kept = "gives-up" if given_up else "keeps-all"
        self.show(w, "say", verdict, kept, line=CHOOSE, focus=GAINS, graph=graph, board=sums)

    def moves(self, step: Step, after: Account) -> None:
        """Raise the claims, then the refunds and then the budgets, each in a frame of its own."""
        graph, k, about = self.drawing.graph, step.number, step_words(step)
        self.account = raised = replace(after, budgets=self.account.budgets)
        unproved = [
            *self.account.proved()[:-1],
            total(claim_words("bound"), words("not-yet"), "warn"),
        ]
        edge = self.drawing.edge(graph.edges.index(step.active[0]))
        w = about.entry("raise-claims", claim=k + 1, edge=edge)
        picture = after.mark_active(after.claims_graph, self.active)
        picture["edge_tone"] = [tone.replace("dual", "warn") for tone in picture["edge_tone"]]
        if graph.n <= common.LARGE:
            picture["legend"][0] = ("warn", str(k + 1), w["key"])
        if self.in_full and self.detail:
            failing = ["warn" if edge in self.active else "" for edge in graph.edges]
            self.refunds["tones"] = failing * k + [""] * graph.m * (self.labels - k)
        sums = raised.board(*raised.budget_bars(None, k, self.highest_budget), *unproved)
        say = "active" if self.extended else "every"
        unfinished: dict[str, Any] = {"focus": TABLE, "tone": "warn"}
        self.show(w, say, "no-proof", line=CLAIMS, graph=picture, board=sums, **unfinished)

        degree = Counter(chain(*step.active))
        node = max(range(graph.n), key=degree.__getitem__)
        owes = worked_sum([1] * degree[node]) if degree[node] <= 6 else degree[node]
        w = about.entry("raise-refunds", node=self.drawing.node(node), owes=owes)
        picture = after.mark_active(after.refunds_graph(k, node), self.active)
        sums = raised.board(*raised.budget_bars(after.budgets, k, self.highest_budget), *unproved)
        self.refunds = self.refunds_of(after)
        self.show(w, line=REFUNDS, graph=picture, board=sums, **unfinished)

        self.account, w = after, about.entry("raise-budgets")
        self.show(w, say, line=BUDGETS, focus=SUMS, tone="dual", graph=picture)

    def stop(self, step: int) -> None:
        account, best, self.number = self.account, self.best, max(1, step - 1)
        w = words.entry("stop", step=step, bound=account.bound)
        open_ended = len(self.active) < len(account.claims)
        hedge = "given-up" if open_ended and not (best and best.value == account.bound) else ""
        self.show(w, "say", hedge, line=STOCK, tone="dual")
        value, name = (best.value, common.best_name(best)) if best else (0, "")
        gap = value - account.bound
        w = words.entry("ledger", best=name, value=value, bound=account.bound, gap=gap)
        if best is None:
            return self.film.show(w, "waiting")
        graph, sums = account.ledger_graph(best.order), account.ledger_board(best.order)
        say = "say" if gap else "tight"
        self.film.show(w, say, tone="primal", grid=grid("graph board"), graph=graph, board=sums)

    def picture(self) -> GraphState:
        return self.account.mark_active(self.account.claims_graph, self.active)

    def show(self, w: Entry, *say: str, line: int, **frame: Any) -> None:
        """Add a frame. What `frame` does not give shows the dual as it stands."""
        account, labels = self.account, range(1, self.labels + 1) if self.in_full else ()
        if "board" not in frame:
            bars = account.budget_bars(None, self.number, self.highest_budget)
            frame["board"] = account.board(*bars, *self.account.proved())
        frame["graph"] = frame.get("graph") or self.picture()
        gamma = [*map(int, account.claims.values())] if self.in_full else []
        dual = DualState(gamma=gamma, alpha=[-int(account.budgets.get(k, 0)) for k in labels])
        frame |= {"code": CodeState(line=line), "net": self.gains, "delta": self.refunds}
        self.film.show(w, *say, dual=dual, **frame)

    def refunds_of(self, account: Account) -> ValuesState:
        """Fill the table of refunds, a block of equal claims at a time."""
        if not self.in_full:
            return {}
        blocks = [(int(claim), len([*same])) for claim, same in groupby(account.claims.values())]
        values: list[int] = []
        for k in range(1, self.labels + 1):
            for claim, edges in blocks:
                values += [max(0, claim - k)] * edges
        return {"values": values, "tones": [""] * len(values) if self.detail else []}

    def gains_at(self, step: Step | None, options: list[Step]) -> ValuesState:
        """Show what each cap would gain at this step, or what each step so far has gained."""
        known = {option.cap: option.gain for option in options}
        if step and not self.extended:
            known = {earlier.number: earlier.gain for earlier, _ in self.choices[: step.number]}
        tones = dict.fromkeys(self.bars, "hidden") | dict.fromkeys(known, "faded")
        if step:
            tones[step.cap if self.extended else step.number] = "dual" if step.gain > 0 else "warn"
        return {"values": [known.get(bar, 0) for bar in self.bars], "tones": list(tones.values())}


def gain_working(step: Step) -> str:
    return f"{len(step.active)} − {step.number} × {step.cap}"


def step_words(step: Step) -> Words:
    k, active, working = step.number, len(step.active), gain_working(step)
    return words.given(step=k, cap=step.cap, active=active, gain=step.gain, working=working)


def questions(best: Step, options: list[Step], extended: bool) -> Iterator[Question]:
    """Predict the step: ask for its cap and its gain, with the reason behind every answer."""
    yield _which_cap(best, options, extended)
    if best.gain > 0:
        yield _what_gain(best)


def _which_cap(best: Step, options: list[Step], extended: bool) -> Question:
    by_cap, most = {option.cap: option for option in options}, options[-1].cap
    # Five buttons fit. The right one must not always sit in the same place among them.
    highest = min(most if extended else most + 1, max(5, best.cap + best.number % 3))
    caps = range(max(1, highest - 4), highest + 1)

    about = step_words(best)
    reasons = {"stop": about.entry("cap-reason")["still-pays" if best.gain > 0 else "stop"]}
    for cap in caps:
        step = by_cap.get(cap)
        if step is None:
            why = "too-low" if cap < most else "too-high"
        elif step.gain <= 0:
            why = "no-gain"
        elif step is best:
            why = "best" if extended else "enough"
        else:
            why = "tie" if step.gain == best.gain else "beaten"
        reasons[str(cap)] = step_words(step or best).entry("cap-reason")[why]
    answer = str(best.cap) if best.gain > 0 else "stop"
    kept = [len(by_cap[cap].active) for cap in caps if cap in by_cap]
    w = about.entry("which-cap", caps=[*caps], kept=kept)
    if extended:  # a verdict replaces the question on screen, so a second try needs the facts again
        reasons |= {key: f"{why} {w['facts']}" for key, why in reasons.items() if key != answer}
    ask = marked(answer, reasons) | {"reveal": COMMON("revealed", reason=reasons[answer])}
    ask["choices"] = [*((str(cap), words("cap", cap=cap)) for cap in caps), ("stop", w["stop"])]
    return w, "extended" if extended else "say", ask


def _what_gain(best: Step) -> Question:
    step, cap, active = best.number, best.cap, len(best.active)
    w = step_words(best).entry("what-gain")
    # Later entries win, so the right answer comes last.
    reasons = {
        str(step * cap): w["budgets-only"],
        str(active + step * cap): w["added"],
        str(active - cap): w["one-label"],
        str(active): w["claims-only"],
        str(best.gain): w["right"],
    }
    ask = marked(str(best.gain), reasons) | {"reveal": COMMON("revealed", reason=w["right"])}
    return w, "say", ask | {"otherwise": COMMON("wrong", reason=w["otherwise"])}
