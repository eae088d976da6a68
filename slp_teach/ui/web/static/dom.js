// Building elements. Text only ever goes in as text nodes, so users' text stays text.

function filled(element, attributes, children) {
  set(element, attributes);
  element.append(...children.flat().filter((child) => child !== null && child !== false));
  return element;
}

export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function mathml(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  return filled(element, attributes, children);
}

/** Touches only what differs, so that an unchanged element costs no layout. */
export function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "text") {
      if (element.textContent !== String(value)) element.textContent = value;
    } else if (value === false || value === null || value === undefined)
      element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
  }
  if ("data-tone" in attributes) element.style.setProperty("--tone", pale(attributes["data-tone"]));
}

const LABELS = "8fbbe8 ecd570 6cc9ad f7a8c0 b9a6e8 bccc55 9fe0f5 d9b48f".split(" ");

/** A label's colour, as in style.py. After the first eight they go round the hues. */
function pale(tone) {
  const k = Number(/^label(\d+)$/.exec(tone)?.[1]);
  if (k < 8) return `#${LABELS[k]}`;
  return k >= 8
    ? `hsl(${(k * 137.5 + 10) % 360} ${[85, 45, 70][k % 3]}% ${[86, 68, 66][k % 3]}%)`
    : "";
}

/** The options of a menu, from pairs of a value and its text. */
export const options = (pairs, chosen) =>
  pairs.map(([value, text]) => html("option", { value, selected: value === chosen }, text));

export function label(x, y, text, anchor = "middle", attributes = {}) {
  return svg("text", { x, y, "text-anchor": anchor, text, ...attributes });
}

const ICONS = {
  first: "M6 5v14M19 5l-9 7 9 7z",
  back: "M15 5l-7 7 7 7",
  next: "M9 5l7 7-7 7",
  last: "M18 5v14M5 5l9 7-9 7z",
  play: "M7 4l13 8-13 8z",
  pause: "M8 5v14M16 5v14",
  undo: "M8 4L3 9l5 5M3 9h11a6 6 0 010 12h-4",
  redo: "M16 4l5 5-5 5M21 9H10a6 6 0 000 12h4",
  close: "M6 6l12 12M18 6L6 18",
};

export function icon(name) {
  return svg(
    "svg",
    { class: "slp-icon", viewBox: "0 0 24 24", "aria-hidden": true },
    svg("path", { d: ICONS[name] }),
  );
}

export function button(name, onclick, picture) {
  const named = picture ? { "aria-label": name, title: name } : {};
  return html("button", { type: "button", onclick, ...named }, picture ? icon(picture) : name);
}

/** Rebuild part of the page, and give the focus back to the control of the same name. */
export function refill(parent, ...children) {
  const nameOf = (element) => element.getAttribute("aria-label") ?? element.textContent;
  const name = parent.contains(document.activeElement) ? nameOf(document.activeElement) : null;
  parent.replaceChildren(...children.flat().filter(Boolean));
  if (name === null) return;
  const twin = [...parent.querySelectorAll("button, input, select, [tabindex]")].find(
    (element) => nameOf(element) === name && !element.disabled,
  );
  (twin ?? parent.closest(".slp"))?.focus({ preventScroll: true });
}
