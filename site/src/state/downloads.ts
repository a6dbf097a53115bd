/** Saving files. They are made in the page and handed to the browser; nothing is sent anywhere. */
import type { Drawings } from "../drawings";
import { engine, faultOf, subject } from "./analysis";
import { toPng } from "./png";
import { current, update } from "./store";
import { whenSettled } from "./warmup";

// Dots an inch. Journals ask for 600 in a figure with both tints and type.
const SCREEN_DPI = 288;
const PRINT_DPI = 600;

export function saveAs(content: Blob, fileName: string): void {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(content),
    download: fileName,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

/** Under the name of the data. */
function save(content: Blob, name: string): void {
  const stem = current().data?.name.replace(/\.\w+$/, "") ?? "attrclust";
  saveAs(content, `${stem}-${name}`);
}

/** The main picture as SVG or PNG, by the end of its name. */
export async function figureFile(name: string, look: Drawings["figure"][0]): Promise<Blob> {
  const { svg } = await engine.ask("figure", subject(), look, name);
  const file = new Blob([svg], { type: "application/octet-stream" });
  return name.endsWith(".png") ? toPng(file, look.millimetres ? PRINT_DPI : SCREEN_DPI) : file;
}

export async function contentOf(name: string): Promise<Blob> {
  await whenSettled();
  const state = current();
  if (name.endsWith(".png")) return toPng(await contentOf(name.replace(".png", ".svg")), SCREEN_DPI);
  // Settings are worth saving also when they give no result yet.
  if (name === "settings.json" && !state.result) {
    return new Blob([JSON.stringify({ format: 1, ...state.settings }, null, 2)]);
  }
  const { bytes } = await engine.ask("export", subject(), { name }, name);
  return new Blob([bytes], { type: "application/octet-stream" });
}

let underWay = 0;

/** Whether the file was handed to the browser. */
export async function download(name: string, make = () => contentOf(name)): Promise<boolean> {
  const { data } = current();
  underWay++;
  update({ writing: true, sideError: null });
  try {
    await whenSettled();
    if (current().data !== data) return false;
    save(await make(), name);
    return true;
  } catch (error) {
    update({ sideError: faultOf(error)?.message ?? null });
    return false;
  } finally {
    update({ writing: --underWay > 0 });
  }
}
