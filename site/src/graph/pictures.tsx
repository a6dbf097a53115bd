/** The graph and the chart as files: dark on white, whatever the page's theme and width. */
import { render } from "preact";
import type { Result, Rule } from "../engine/result";
import { selectionChart } from "./chart";
import { Drawing } from "./Drawing";
import { layOut } from "./layout";

const NOT_IN_XML = /[^\t\n\r -\ufffd]/g;
const SCALE = 3;
// Within the canvas limits of current browsers.
const MOST_PIXELS = 16_000_000;
const LONGEST_SIDE = 16_000;

function draw(picture: "graph" | "factors", result: Result, rule: Rule): SVGSVGElement {
  if (picture === "factors") return selectionChart(result, 720);
  const holder = document.createElement("div");
  render(<Drawing result={result} layout={layOut(result.clusters[rule], 900)} />, holder);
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
