/** ScreePlt, MinVar and AverVar by the number of factors, with the threshold and the count kept. */
import { dot, gridY, line, plot, ruleX, ruleY, text } from "@observablehq/plot";
import type { Result } from "../engine/result";
import { percent } from "../format";
import { FONT } from "./layout";

const ACCENT = "#3a86c0";
const CURVES = [
  { name: "MinVar", y: "min_variance", dash: "none", width: 2.5 },
  { name: "AverVar", y: "average_variance", dash: "7 4", width: 1.5 },
  { name: "ScreePlt", y: "scree", dash: "2 3", width: 1.5 },
];

export function selectionChart({ selection, factors, settings }: Result, width: number): SVGSVGElement {
  const count = selection.length;
  const kept = selection.slice(factors - 1, factors);
  // The key is drawn inside the picture, above the frame, so that a saved copy has it.
  const key = (i: number) => 1 + ((count - 1) * i) / (width - 66);
  const chart = plot({
    width,
    height: 320,
    marginTop: 54,
    marginLeft: 46,
    marginRight: 20,
    marginBottom: 42,
    ariaLabel: `Variance reproduced by the number of factors. ${factors} are kept. The table below has the figures.`,
    x: {
      label: "Number of factors",
      labelAnchor: "center",
      labelArrow: false,
      domain: [1, count],
      ticks: Math.min(count - 1, Math.floor(width / 55)),
      tickFormat: "d",
    },
    y: { label: null, domain: [0, 1], ticks: 5, tickFormat: (share: number) => percent(share, 0) },
    marks: [
      gridY({ ticks: 5 }),
      ruleY([settings.min_variance], { stroke: ACCENT }),
      text([`threshold ${percent(settings.min_variance, 0)}`], {
        x: count,
        y: settings.min_variance,
        dy: 11,
        textAnchor: "end",
      }),
      ruleX(kept, { x: "factors", stroke: ACCENT }),
      text(kept, { x: "factors", y: 1, dy: -11, text: () => `${factors} kept`, fontWeight: 600 }),
      ...CURVES.flatMap(({ name, y, dash, width: strokeWidth }, i) => [
        line(selection, { x: "factors", y, strokeDasharray: dash, strokeWidth }),
        line([key(88 * i), key(88 * i + 22)], { x: (x) => x, y: 1, dy: -42, strokeDasharray: dash, strokeWidth }),
        text([name], { x: key(88 * i + 27), y: 1, dy: -42, textAnchor: "start" }),
      ]),
      dot(kept, { x: "factors", y: "min_variance", r: 5, fill: ACCENT }),
    ],
  }) as SVGSVGElement;
  // The page's policy allows no inline style sheet, and a label needs a role to stand on a group.
  chart.querySelector("style")?.remove();
  for (const group of chart.querySelectorAll("g[aria-label]")) group.removeAttribute("aria-label");
  for (const [name, value] of Object.entries({ role: "img", "font-family": FONT, "font-size": "12" })) {
    chart.setAttribute(name, value);
  }
  return chart;
}
