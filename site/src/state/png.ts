/** Turns an SVG into a PNG that knows its printed size. */

// Within the canvas limits of current browsers.
const MOST_PIXELS = 16_000_000;
const LONGEST_SIDE = 16_000;
const CSS_DPI = 96;
const INCHES_A_METRE = 1 / 0.0254;
// The signature and the IHDR chunk, which come first in every PNG.
const HEAD = 33;

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
  }
  return ~crc >>> 0;
}

/** A pHYs chunk, which a canvas does not write. Without it, a journal's check reads 72 dots an inch. */
function resolution(dpi: number): Uint8Array<ArrayBuffer> {
  const chunk = new Uint8Array(21);
  const fields = new DataView(chunk.buffer);
  fields.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  fields.setUint32(8, Math.round(dpi * INCHES_A_METRE));
  fields.setUint32(12, Math.round(dpi * INCHES_A_METRE));
  fields.setUint8(16, 1);
  fields.setUint32(17, crc32(chunk.subarray(4, 17)));
  return chunk;
}

/** At `dpi`, or as near to it as a canvas allows. */
export async function toPng(svg: Blob, dpi: number): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const { width, height } = image;
  const scale = Math.min(
    dpi / CSS_DPI,
    Math.sqrt(MOST_PIXELS / width / height),
    LONGEST_SIDE / Math.max(width, height),
  );
  const canvas = Object.assign(document.createElement("canvas"), { width: width * scale, height: height * scale });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("The canvas gave no PNG.");
  return new Blob([png.slice(0, HEAD), resolution(scale * CSS_DPI), png.slice(HEAD)], { type: "image/png" });
}
