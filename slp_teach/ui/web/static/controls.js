// The controls that a view asks for, built from their descriptions in pages/page.py.
import { button, html, refill, set } from "./dom.js";

export function dropdown(name, items) {
  const menu = html(
    "details",
    { class: "slp-menu" },
    html("summary", {}, name),
    html("div", {}, items),
  );
  const closeFromOutside = (event) => {
    const leaving = event.type === "pointerdown" || event.key === "Tab";
    if (leaving && !event.composedPath().includes(menu)) menu.open = false;
  };
  const close = () => {
    menu.open = false;
    // The focus must not vanish with the item, or the keys and Ctrl+V would stop working.
    menu.closest(".slp")?.focus({ preventScroll: true });
  };
  // Captured, so that a dialog which the item opens finds the focus there and gives it back.
  menu.addEventListener("click", (event) => event.target.closest("button, a") && close(), true);
  set(menu, {
    // Safari gives a clicked button no focus, so losing the focus must not close the menu.
    ontoggle() {
      for (const type of ["pointerdown", "keyup"])
        document[menu.open ? "addEventListener" : "removeEventListener"](type, closeFromOutside);
    },
    onkeydown: (event) => event.key === "Escape" && menu.open && close(),
  });
  return menu;
}

/** Those marked `folded` go in a Settings menu, which stays open while they are changed. */
export function showControls(parent, described, send) {
  const built = (folded) =>
    described.filter((item) => Boolean(item.folded) === folded).map((item) => control(item, send));
  const settings = built(true).length > 0 && dropdown("Settings", built(true));
  if (settings) settings.open = parent.querySelector("details")?.open ?? false;
  refill(parent, built(false), settings);
}

function control({ kind, id, label, value, choices, low, high, disabled }, send) {
  const choose = (chosen) => send({ type: "set", id, value: chosen });
  const captioned = (field) => html("label", {}, label, field);
  switch (kind) {
    case "choice": {
      const buttons = choices.map(([key, text]) => button(text, () => choose(key)));
      choices.forEach(([key], i) => set(buttons[i], { "aria-pressed": String(key === value) }));
      return html("div", { class: "slp-choice", role: "group", "aria-label": label }, buttons);
    }
    case "menu": {
      const options = choices.map(([key, text]) =>
        html("option", { value: key, selected: key === value, hidden: key === "" }, text),
      );
      const onchange = (event) => choose(event.target.value);
      return captioned(html("select", { "aria-label": label, onchange }, options));
    }
    case "number": {
      const onchange = (event) =>
        choose(event.target.value === "" ? "" : Number(event.target.value));
      return captioned(
        html("input", {
          type: "number",
          "aria-label": label,
          value,
          min: low,
          max: high,
          onchange,
        }),
      );
    }
    case "toggle": {
      const onchange = (event) => choose(event.target.checked);
      return html(
        "label",
        {},
        html("input", { type: "checkbox", "aria-label": label, checked: value, onchange }),
        label,
      );
    }
    default: {
      const element = button(label, () => send({ type: "press", id }));
      element.disabled = Boolean(disabled);
      return element;
    }
  }
}
