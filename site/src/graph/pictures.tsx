/** The graph and the chart as files: dark on white, whatever the page's theme and width. */
import { render } from "preact";
import type { Result, Rule } from "../engine/result";
import { selectionChart } from "./chart";
import { Drawing } from "./Drawing";
import { LINE, layOut } from "./layout";
import { falling } from "./marks";

const NOT_IN_XML = /[^\t\n\r -\ufffd]/g;
const SCALE = 3;
// Within the canvas limits of current browsers.
const MOST_PIXELS = 16_000_000;
const LONGEST_SIDE = 16_000;

function draw(picture: "graph" | "factors", result: Result, rule: Rule): SVGSVGElement {
  if (picture === "factors") return selectionChart(result, 720);
  const holder = document.createElement("div");
  const clusters = result.clusters[rule];
  const key = [
    clusters.length ? "Arrows: the share of variance in the factor." : "No clusters.",
    falling(result, clusters).size > 0 && "↓ falls as the factor rises.",
    clusters.some(({ members }) => members.some((m) => !m.absolute)) && "Dashed: under the relative rule only.",
  ].filter(Boolean);
  const { width, height, ...placed } = layOut(clusters, 900);
  const layout = { ...placed, width: Math.max(width, 300), height: height + LINE * key.length + 8 };
  render(
    <Drawing result={result} layout={layout}>
      {key.map((line, i) => (
        <text key={i} x="4" y={height + LINE * (i + 1)} font-size="12">
          {line}
        </text>
      ))}
    </Drawing>,
    holder,
  );
  const copy = holder.firstChild?.cloneNode(true) as SVGSVGElement;
  render(null, holder);
  return copy;
}

export async function pictureFile(picture: "graph" | "factors", format: "svg" | "png", result: Result, rule: Rule) {
  const svg = draw(picture, result, rule);
  const paper = document.createElementNS("http://www.w3.org/2000/svg", "rect");
  for (const [name, value] of Object.entries({ width: "100%", height: "100%", fill: "#fff" })) {
    paper.setAttribute(name, value);
  }
  svg.prepend(paper);
  svg.setAttribute("color", "#1b2430");
  const text = new XMLSerializer().serializeToString(svg).replace(NOT_IN_XML, "\ufffd");
  const file = new Blob([text], { type: "image/svg+xml" });
  return format === "svg" ? file : toPng(file);
}

async function toPng(svg: Blob): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const { width, height } = image;
  const scale = Math.min(SCALE, Math.sqrt(MOST_PIXELS / width / height), LONGEST_SIDE / Math.max(width, height));
  const canvas = Object.assign(document.createElement("canvas"), { width: width * scale, height: height * scale });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) => canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("png")))));
}
