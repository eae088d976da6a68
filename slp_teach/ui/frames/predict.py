"""Predict the step: the questions before a step, with the reason behind every answer."""

from collections.abc import Iterator

from slp_teach.core.ascent import Step
from slp_teach.ui.frames.scene import Ask
from slp_teach.ui.frames.wording import COMMON, Entry, Words

words = Words("dual-ascent")
Question = tuple[Entry, str, Ask]  # the frame's words, the text that asks, and the answers


def marked(answer: str, reasons: dict[str, str]) -> Ask:
    """Put a verdict before the reason for each answer."""
    verdicts = {given: COMMON("wrong", reason=reason) for given, reason in reasons.items()}
    verdicts[answer] = COMMON("right", reason=reasons[answer])
    return Ask(answer=answer, reasons=verdicts)


def gain_working(step: Step) -> str:
    return f"{len(step.active)} − {step.number} × {step.cap}"


def step_words(step: Step) -> Words:
    k, active, working = step.number, len(step.active), gain_working(step)
    return words.given(step=k, cap=step.cap, active=active, gain=step.gain, working=working)


def questions(best: Step, options: list[Step], extended: bool) -> Iterator[Question]:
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
