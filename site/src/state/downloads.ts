/** Saving files. They are made in the page and handed to the browser; nothing is sent anywhere. */
import { engine, faultOf, subject } from "./analysis";
import { current, update } from "./store";

const SCALE = 3;
// Within the canvas limits of current browsers.
const MOST_PIXELS = 16_000_000;
const LONGEST_SIDE = 16_000;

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

async function toPng(svg: Blob): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const { width, height } = image;
  const scale = Math.min(SCALE, Math.sqrt(MOST_PIXELS / width / height), LONGEST_SIDE / Math.max(width, height));
  const canvas = Object.assign(document.createElement("canvas"), { width: width * scale, height: height * scale });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) => canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("png")))));
}

export async function contentOf(name: string): Promise<Blob> {
  const state = current();
  if (name.endsWith(".png")) return toPng(await contentOf(name.replace(".png", ".svg")));
  // Settings are worth saving also when they give no result yet.
  if (name === "settings.json" && (!state.result || state.running)) {
    return new Blob([JSON.stringify({ format: 1, ...state.settings }, null, 2)]);
  }
  const { bytes } = await engine.ask("export", subject(), { name }, name);
  return new Blob([bytes], { type: "application/octet-stream" });
}

let underWay = 0;

/** Whether the file was handed to the browser. */
export async function download(name: string): Promise<boolean> {
  underWay++;
  update({ writing: true, sideError: null });
  try {
    save(await contentOf(name), name);
    return true;
  } catch (error) {
    update({ sideError: faultOf(error)?.message ?? null });
    return false;
  } finally {
    update({ writing: --underWay > 0 });
  }
}
