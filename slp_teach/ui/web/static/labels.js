// Decides which of a graph's texts are drawn, and where, as a map maker would.
// figures/graph.py follows the same rules for the exports.
import { LARGE, alongEdge, besideNode, between, distance, further } from "./geometry.js";
import { TALL, createRoom } from "./room.js";
import { textWidth, wrapped } from "./scales.js";

const [NAMED, MARKED, CHANGED, REST] = [0, 1, 2, 3];
const SHARES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8];
const MOST_EDGES = 300; // past this, only the edges that are singled out can carry a number
const FEW = 6; // so few labels without room are tied on with leader lines instead

export const fitsNode = (text, r, size = 16) =>
  r >= 9 && Math.hypot(textWidth(text, size) / 2, 6) <= r + 1;

/** Every text that a state asks for outside the nodes, each with its rank. */
function wanted({ edges, names, node_key = "n", edge_key = "e" }, view, state, pointed) {
  const { points, r, size } = view;
  const { node_text = names, node_note = [], node_tone = [] } = state;
  const { edge_text = [], edge_tone = [], tokens = [], marked = [], named = marked } = state;
  const withEnds = (key) =>
    key[0] === edge_key ? [key, ...edges[key.slice(1)].map((i) => node_key + i)] : key;
  const [first, second] = [[...named, ...pointed], marked].map((k) => new Set(k.flatMap(withEnds)));
  const rankOf = (key, part) => {
    const [before, i] = [state[`${part}_before`], key.slice(1)];
    const changed = before && before[i] !== state[part][i];
    return first.has(key) ? NAMED : second.has(key) ? MARKED : changed ? CHANGED : REST;
  };
  const lines = edges.length > MOST_EDGES ? [] : edges.map((ends) => ends.map((i) => points[i]));
  const labels = [];

  function onEdge(kind, e, from, text, tone, rank, sharesFor) {
    if (rank > MARKED && !lines.length) return;
    const [a, b] = [points[from], points[edges[e][0] + edges[e][1] - from]];
    const box = [Math.max(size + 4, textWidth(text, size) + 6), size + 4];
    const others = () => lines.filter((_, f) => f !== e);
    const spots = () => alongEdge(a, b, box, sharesFor(distance(a, b)), others());
    const anchor = between(a, b, kind === "token" ? 0.35 : 0.5);
    const far = (reach) => further(anchor, box, 10, reach, lines);
    labels.push({ kind, key: edge_key + e, rows: [text], tone, rank, box, spots, anchor, far });
  }
  // A token stands as near as it can to the node that pays it.
  const outwards = (length) =>
    Array.from({ length: (0.6 * length - r) / 4 }, (_, k) => (r + 12 + 4 * k) / length);
  for (const [e, i, text, tone] of tokens) {
    const rank = second.has(node_key + i) || first.has(edge_key + e) ? MARKED : CHANGED;
    onEdge("token", e, i, text, tone, pointed.includes(edge_key + e) ? NAMED : rank, outwards);
  }
  edge_text.slice(0, edges.length).forEach((text, e) => {
    const rank = rankOf(edge_key + e, "edge_text");
    if (text !== "") onEdge("pill", e, edges[e][0], String(text), edge_tone[e], rank, () => SHARES);
  });
  points.forEach((point, i) => {
    const [key, inner] = [node_key + i, String(node_text[i] ?? names[i])];
    const rank = Math.min(rankOf(key, "node_note"), rankOf(key, "node_text"));
    if (rank > MARKED && points.length > LARGE) return;
    // What the node is too small to hold joins its note.
    let text = node_note[i] ?? "";
    if (inner && !fitsNode(inner, r))
      text = !text ? inner : inner === names[i] ? `${inner} ${text}` : `${text}: ${inner}`;
    if (rank === NAMED && inner !== names[i] && !text.includes(names[i]))
      text = `${names[i]} ${text}`;
    if (!text) return;
    const rows = wrapped(text, 130);
    const box = [Math.max(...rows.map((row) => textWidth(row))) + 3, TALL * rows.length];
    const spots = () => besideNode(point, box, r, points, lines);
    const tone = ["warn", "spare"].includes(node_tone[i]) ? node_tone[i] : "";
    const far = (reach) => further(point, box, r + 8, r + reach, lines);
    labels.push({ kind: "note", key, rows, tone, rank, box, spots, anchor: point, far });
  });
  return labels;
}

/** Gives each label its place `at`, or none. Returns those that have none. */
function settle(labels, room, speakers = new Set()) {
  const tie = (item, spots) => {
    item.at = room.take(item.box, spots);
    item.tied = Boolean(item.at);
  };
  for (const item of labels) {
    Object.assign(item, { at: room.take(item.box, item.spots()), tied: false });
    if (!item.at && item.rank === NAMED) tie(item, item.far(120));
    if (!item.at && item.rank === NAMED) tie(item, room.anywhere(item.anchor));
    if (!item.at && speakers.size <= FEW && speakers.has(item)) tie(item, item.far(60));
  }
  const lost = labels.filter(({ at }) => !at);
  if (lost.length <= FEW) lost.forEach((item) => tie(item, item.far(40)));
  return lost.filter(({ at }) => !at);
}

/**
 * Places a state's labels by rank. If some find no room, alike numbers on edges speak once, and
 * the result has `omitted`, the words that say so. `pointed` are keys that must be shown too.
 */
export function placeLabels(spec, view, state, pointed, width, height) {
  const labels = wanted(spec, view, state, pointed);
  const alike = new Map();
  for (const item of labels) {
    const look = `${item.kind} ${item.tone} ${item.rows}`;
    item.group = alike.get(look) ?? alike.set(look, []).get(look);
    item.group.push(item);
  }
  // Within a rank: each number before any repeat, the rare before the common, and names last.
  // The names in a sentence go first of all, since a long one has the fewest places.
  const kindOf = ({ kind, tone, rank }) =>
    kind === "token" || (kind === "note" && rank === NAMED) ? 0 : kind === "pill" || tone ? 1 : 2;
  const rarity = (item) => (item === item.group[0] ? 0 : item.group.length);
  labels.sort((a, b) => a.rank - b.rank || kindOf(a) - kindOf(b) || rarity(a) - rarity(b));
  const newRoom = () => createRoom(width, height, view.points, view.r);
  const lost = settle(labels, newRoom());
  if (!lost.length) return { labels, lost };

  const crowded = new Set(lost.filter(({ kind }) => kind === "pill").map(({ group }) => group));
  const speakers = new Set([...crowded].map((group) => group.find(({ at }) => at) ?? group[0]));
  // A number that fits on most of its edges stays on those. Any other speaks once.
  const mostlyLost = (group) => 2 * group.filter(({ at }) => !at).length > group.length;
  const once = new Set([...crowded].filter(mostlyLost));
  const speaks = (item) => item.rank <= MARKED || !once.has(item.group) || speakers.has(item);
  const [only] = crowded.size === 1 ? speakers : [];
  const bare = only && state.edge_text.every((text) => text !== "");
  const [room, more] = [newRoom(), "Point or tap for more."];
  const corners = [...[width, 0, width / 2].map((x) => [x, height]), [width, 0]];
  const say = (words) => room.write(words, corners, { class: "slp-omitted" });
  const omitted = (bare && say(`Unmarked edges have ${only.rows}. Tap for more.`)) || say(more);
  for (const item of labels) item.at = null;
  const late = settle(labels.filter(speaks), room, speakers);
  // The unmarked edges are no longer all alike if another number has now lost its place.
  if (omitted && late.some((item) => item.kind === "pill" && item.group !== only?.group))
    omitted.textContent = more;
  return { labels: labels.filter(({ at }) => at), lost: labels.filter(({ at }) => !at), omitted };
}
