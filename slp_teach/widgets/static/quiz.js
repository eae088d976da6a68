// The caption over the panels: a frame's sentence, or its question and the verdict on an answer.
import { button, html, refill, set } from "./dom.js";

export function createCaption() {
  const [beat, say] = [html("strong", { class: "slp-beat" }), html("span", { class: "slp-say" })];
  const answers = html("div", { class: "slp-answers" });
  const element = html(
    "div",
    { class: "slp-caption" },
    beat,
    html("p", { "aria-live": "polite" }, say),
    answers,
  );
  let open = null;

  function settle(opening) {
    set(say, { text: `${opening} ${open.reasons[open.answer]}` });
    set(element, { "data-tone": "primal" });
    open = null;
    refill(answers);
  }

  function mark(given) {
    if (given === open.answer) return settle("✓ Right.");
    set(say, {
      text: `✗ Not ${open.choices?.find(([value]) => value === given)?.[1] ?? given}. ${open.reasons[given] ?? open.otherwise}`,
    });
    set(element, { "data-tone": "warn" });
  }

  function numberForm() {
    const field = html("input", { type: "number", required: true, "aria-label": "Your answer" });
    const onsubmit = (event) => {
      event.preventDefault();
      mark(String(Number(field.value)));
    };
    return html("form", { onsubmit }, field, html("button", {}, "Check"));
  }

  return {
    element,
    asking: () => open !== null,
    reveal: () => settle("The answer:"),
    show(state) {
      open = state.ask || null;
      set(beat, { text: state.beat ?? "" });
      set(say, { text: state.say ?? "" });
      set(element, { "data-tone": state.tone || null });
      if (!open && !answers.firstChild) return;
      refill(
        answers,
        open &&
          (open.choices?.map(([value, text]) => button(text, () => mark(value))) ?? numberForm()),
      );
    },
  };
}
