/** The script of a saved lesson page: it hands its table to its frame. host/lessonPage.ts writes the page. */
const { name, settings, base64 } = JSON.parse(document.getElementById("lesson")?.textContent ?? "");
const file = new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]);

addEventListener("message", ({ source, origin, data }) => {
  const frame = document.querySelector("iframe")?.contentWindow;
  if (!frame || source !== frame || data?.type !== "attrclust:ready") return;
  // In a sandbox the frame's origin has no name. The page's policy lets it hold only the site.
  frame.postMessage({ type: "attrclust:analyze", name, settings, file }, origin === "null" ? "*" : origin);
});

export {};
