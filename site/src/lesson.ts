/** The example lesson's own script: it hands a frame a table, and uses the answer. */
import type { Result } from "./engine/result";

const frames = [...document.querySelectorAll("iframe")];
const tableFrame = document.getElementById("table-frame") as HTMLIFrameElement;
const table = document.getElementById("csv") as HTMLTextAreaElement;
const verdict = document.getElementById("verdict") as HTMLElement;
const site = new URL(tableFrame.src).origin;

function send(): void {
  tableFrame.contentWindow?.postMessage({ type: "attrclust:analyze", name: "class.csv", csv: table.value }, site);
}

function describe({ clusters }: Result): string {
  const groups = clusters.absolute.map(({ members }) => members.map(({ attribute }) => attribute).join(" + "));
  return `The lesson page received ${groups.length} cluster(s): ${groups.join("; ")}`;
}

let sent = false;
addEventListener("message", ({ source, origin, data }) => {
  const frame = frames.find(({ contentWindow }) => contentWindow === source);
  if (!frame || origin !== site) return;
  if (data.type === "attrclust:height") frame.height = String(data.height);
  if (data.type === "attrclust:result") verdict.textContent = describe(data.result);
  if (data.type === "attrclust:error") verdict.textContent = data.error.message;
  if (data.type === "attrclust:ready" && frame === tableFrame && !sent) {
    sent = true;
    send();
  }
});

for (const frame of frames) {
  const greet = () => frame.contentWindow?.postMessage({ type: "attrclust:hello" }, site);
  frame.addEventListener("load", greet);
  greet();
}
document.getElementById("send")?.addEventListener("click", send);
