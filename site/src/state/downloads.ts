/** Saving files. They are made in the page and handed to the browser; nothing is sent anywhere. */
import { pictureFile } from "../graph/pictures";
import { engine, faultOf, subject } from "./analysis";
import { current, ruleOf, update } from "./store";

function save(content: Blob, name: string): void {
  const stem = current().data?.name.replace(/\.\w+$/, "") ?? "attrclust";
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(content),
    download: `${stem}-${name}`,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

async function contentOf(name: string): Promise<Blob> {
  const state = current();
  const picture = /^(graph|factors)\.(svg|png)$/.exec(name) as [string, "graph" | "factors", "svg" | "png"] | null;
  if (picture && state.result) return pictureFile(picture[1], picture[2], state.result, ruleOf(state));
  // Settings are worth saving also when they give no result yet.
  if (!state.result || state.running) return new Blob([JSON.stringify({ format: 1, ...state.settings }, null, 2)]);
  const { bytes } = await engine.ask("export", subject(), { name }, name);
  return new Blob([bytes], { type: "application/octet-stream" });
}

let underWay = 0;

export async function download(name: string): Promise<void> {
  underWay++;
  update({ writing: true, mishap: null });
  try {
    save(await contentOf(name), name);
  } catch (error) {
    update({ mishap: faultOf(error)?.message ?? null });
  } finally {
    update({ writing: --underWay > 0 });
  }
}
