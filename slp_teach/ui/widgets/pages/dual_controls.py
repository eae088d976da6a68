"""The Be the dual view: clicks and drags that move the multipliers."""

import random
from fractions import Fraction
from typing import Any, ClassVar

from slp_teach.support.api import checked_claims
from slp_teach.support.folding import classes
from slp_teach.ui.frames.be_the_dual import StudentDual, by_hand_scene, ledger_scene, words
from slp_teach.ui.frames.common import notice
from slp_teach.ui.frames.scene import Scene
from slp_teach.ui.widgets.pages.page import Control, Page, choice, folded, menu

NODES, EDGES = 16, 30  # past these, the cells are too small to click
STEPS = {"whole": Fraction(1), "half": Fraction(1, 2), "third": Fraction(1, 3)}


class BeTheDualPage(Page):
    name = "be_the_dual"
    options: ClassVar = {
        "mode": choice("claims", "all"),
        "move": menu(("alike", "one")),
        "by": menu(STEPS.keys()),
        "against": choice("shuffled", "yours", "optimal"),
        "click": choice("up", "down"),
    }

    def start(self) -> None:
        self._dual = StudentDual(self.session.drawing.graph)
        self._record, self._shown_best = self._dual.value, False
        self._shuffles = 1

    @property
    def _fits(self) -> bool:
        graph = self.session.drawing.graph
        return graph.n <= NODES and 0 < graph.m <= EDGES

    @property
    def _order(self) -> list[int]:
        drawing, n = self.session.drawing, self.session.drawing.graph.n
        if self.values["against"] == "shuffled":
            return random.Random(self._shuffles).sample(range(n), n)
        best = self.session.optimum().value if self.values["against"] == "optimal" else None
        return list(best.order) if best else drawing.completed

    def scene(self) -> Scene:
        drawing, dual = self.session.drawing, self._dual
        if not self._fits:
            return notice(drawing, words.entry("too-large", nodes=NODES, edges=EDGES))
        lp = self.session.relaxed().value
        if lp and self._shown_best:
            dual.claim(list(lp.dual.gamma.values()))
        elif not (dual.failing_edge_rows() or dual.failing_node_rows()):
            self._record = max(self._record, dual.value)
        if self.values["mode"] == "all":
            return by_hand_scene(drawing, dual, lp and lp.fraction)
        against = self.values["against"]
        if against == "optimal" and not self.session.optimum().value:
            against = "yours"
        return ledger_scene(drawing, dual, self._order, against, self.held, lp and lp.fraction)

    def result(self) -> Fraction:
        """Return the best bound that the student has proved."""
        return self._record

    def controls(self) -> list[Control]:
        if not self._fits:
            return self.controls_for("grid:3,3")
        if self.values["mode"] == "all":
            return self.controls_for("mode", "click", "by", "gamma", "delta", "alpha", "reset")
        own = self.controls_for("mode", "move", "by", "best", "against")
        return own + folded(self.controls_for("click")) + self.controls_for("reset")

    def give(self, name: str, value: Any) -> None:
        if name == "claims":
            self._dual.claim(checked_claims(self.session.users_graph, value))
        elif name == "labeling":
            self.session.give_labeling(value)
            self.values["against"] = "yours"
        else:
            super().give(name, value)

    def set(self, id: str, value: Any) -> None:
        if (id, value) == ("against", "shuffled") and self.values[id] == value:
            self._shuffles += 1
        super().set(id, value)
        if (id, value) == ("mode", "claims"):
            self._dual.claim(self._dual.gamma)

    def press(self, id: str) -> None:
        self._shown_best = id == "best"
        if id == "gamma":
            self._dual.gamma = [gamma + self._amount(False) for gamma in self._dual.gamma]
        elif id == "delta":
            self._dual.fit_delta()
        elif id == "alpha":
            self._dual.fit_alpha()
        elif id == "reset":
            self._dual = StudentDual(self.session.drawing.graph)
        elif id != "best":
            super().press(id)

    def pick(self, keys: list[str], other: bool) -> None:
        at, by, dual = {key[0]: int(key[1:]) for key in keys}, self._amount(other), self._dual
        if self.values["mode"] == "claims" and "n" in at:
            self.swap(at["n"], self._order)
            if self.held is None:
                self.values["against"] = "yours"
            return
        self._shown_best = False
        if len(at) == 2:
            dual.move_delta(at["e"], at["k"], by)
        elif "e" in at:
            self._move_claim(at["e"], by)
        elif "k" in at:
            dual.alpha[at["k"]] += by
        else:
            dual.beta[at["n"]] += by

    def drag(self, key: str, steps: int) -> None:
        self._shown_best = False
        self._move_claim(int(key[1:]), steps * abs(self._amount(False)))

    def _move_claim(self, e: int, by: Fraction) -> None:
        dual = self._dual
        if self.values["mode"] == "all":
            dual.gamma[e] += by
            return
        together = self.values["move"] == "alike"
        kind = classes(dual.graph).of_edge if together else range(dual.graph.m)
        for other, claim in enumerate(dual.gamma):
            if kind[other] == kind[e]:
                # No edge costs less than 1 or as much as n, so claims beyond those never help.
                dual.gamma[other] = min(max(claim + by, Fraction(1)), Fraction(dual.graph.n))
        dual.claim(dual.gamma)

    def _amount(self, other: bool) -> Fraction:
        size = STEPS[self.values["by"]]
        return size if (self.values["click"] == "up") != other else -size
