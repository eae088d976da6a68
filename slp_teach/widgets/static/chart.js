// Curves that are revealed from left to right, beside level lines to aim for.
import { label, set, svg } from "./dom.js";
import { LINE, clamp, linear, spread, ticks, widest } from "./scales.js";

export function chart(box, spec, width, height) {
  const { series, levels = [], x_range, y_range, x_title, log } = spec;
  const yTicks = ticks(...y_range, (height - 2 * LINE) / 30, spec.y_step ?? 1);
  const yTexts = yTicks.map((tick) => (log ? Number(`1e${tick}`).toString().replace("-", "−") : tick));
  const named = [...levels, ...series.filter((curve) => curve.name && curve.points.length)];
  const [left, right] = [widest(yTexts) + 12, width - widest(named.map(({ name }) => name)) * 0.94 - 20];
  const bottom = height - (spec.y_title ? 2 * LINE : LINE) - 4;
  const x = linear(...x_range, left + 8, right - 8);
  const scale = linear(...y_range, bottom - 6, spec.heads ? LINE : 10);
  const y = (value) => scale(clamp(value, ...y_range));
  const level = (item) => y(item.value ?? item.points.at(-1)[1]);
  named.sort((a, b) => level(a) - level(b));
  const places = spread(named.map(level), named.map(() => 18), 0, bottom + 4);
  const names = named.map((item, i) =>
    svg(
      "g",
      { class: "slp-mark", "data-tone": item.tone },
      svg("path", { class: "slp-leader", d: `M${right} ${level(item)}L${right + 10} ${places[i]}` }),
      label(right + 13, places[i], item.name, "start"),
    ),
  );
  const path = ({ points, steps }) =>
    points.map(([a, b], i) => (!i ? `M${x(a)} ${y(b)}` : steps ? `H${x(a)}V${y(b)}` : `L${x(a)} ${y(b)}`)).join("");
  const curves = series.map((curve) =>
    svg(
      "g",
      { class: "slp-curve", "data-tone": curve.tone },
      !curve.scatter && svg("path", { d: path(curve), "stroke-dasharray": curve.dashed ? "7 5" : null }),
      curve.scatter || (curve.points.length <= 16 && !curve.steps)
        ? curve.points.map(([a, b]) => svg("circle", { cx: x(a), cy: y(b), r: 4.5 }))
        : [],
    ),
  );
  const heads = spec.heads ? series.map((curve) => label(0, 0, "", "start", { class: "slp-head", "data-tone": curve.tone })) : [];
  const curtain = svg("rect", { class: "slp-curtain", x: right, y: 0, width: 0, height: bottom - 1 });
  const xTicks = ticks(...x_range, (right - left) / (widest([x_range[1]]) + 40), spec.x_step ?? 1);
  const quiet = { class: "slp-quiet" };
  box.append(
    ...curves,
    curtain,
    ...levels.map(({ value, tone }) => svg("path", { class: "slp-level", "data-tone": tone, d: `M${left} ${y(value)}H${right}` })),
    svg("path", { class: "slp-axis", d: `M${left} 4V${bottom}H${right}` }),
    ...yTicks.map((tick, i) => label(left - 6, y(tick), yTexts[i], "end", quiet)),
    ...xTicks.map((tick) => label(x(tick), bottom + 13, tick, "middle", quiet)),
    spec.y_title
      ? label((left + right) / 2, height - LINE / 2, `across: ${x_title}; up: ${spec.y_title}`, "middle", quiet)
      : label(right + 18, bottom + 13, named.length ? x_title : "", "start", quiet),
    ...names,
    ...heads,
  );

  return {
    update({ upto = x_range[1] }) {
      const edge = upto >= x_range[1] ? right : x(upto) + 5;
      set(curtain, { x: edge, width: right - edge });
      heads.forEach((head, i) => {
        const [a, b] = series[i].points.findLast(([at]) => at <= upto) ?? [];
        if (a === undefined) return set(head, { text: "" });
        const early = x(a) < (left + right) / 2;
        const low = y(b) > bottom - 26;
        const shift = `translate:${x(a) + (early ? 9 : 4)}px ${y(b) + (low ? -6 : 15)}px`;
        set(head, { text: b, style: shift, "text-anchor": early ? "start" : "end" });
      });
    },
  };
}
