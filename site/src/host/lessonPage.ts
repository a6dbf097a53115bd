/** A page that holds a table and its settings, and hands them to a frame of this site. site/src/lesson-page.ts runs in it. */
import type { State } from "../state/store";
import { viewLink } from "./links";

/** The page's script and style, each with the hash by which its policy allows it. */
declare const LESSON_PAGE: Record<"script" | "style", { text: string; hash: string }>;

export const LESSON_FILE = "lesson.rows-of-data.html";
// Every student downloads the table, and many course sites refuse larger files.
export const LESSON_MEGABYTES = 10;

function base64Of(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^.*,/, ""));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

export async function lessonPage(state: State, name: string, file: Blob): Promise<Blob> {
  const { script, style } = LESSON_PAGE;
  // The settings as the engine resolved them, which give the same table under a later release.
  const settings = { ...state.result?.settings, rule: state.settings.rule ?? "absolute" };
  // With no "<" in it, no name or setting can end the element.
  const lesson = JSON.stringify({ name, settings, base64: await base64Of(file) }).replaceAll("<", "\\u003c");
  const source = viewLink(state).replaceAll("&", "&amp;");
  const policy = `default-src 'none'; script-src ${script.hash}; style-src ${style.hash}; frame-src ${location.origin}`;
  const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<meta name="robots" content="noindex">
<meta name="description" content="This page holds a whole file of data. Anyone who can open it can read every row.">
<title>attrclust lesson</title>
<style>${style.text}</style>
<script type="application/json" id="lesson">${lesson}</script>
<script>${script.text}</script>
<noscript>This lesson computes inside your browser, so it needs JavaScript.</noscript>
<iframe src="${source}" title="attrclust"></iframe>
</html>
`;
  return new Blob([page], { type: "text/html" });
}
