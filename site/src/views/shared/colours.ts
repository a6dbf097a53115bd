import palette from "../../../../py_src/attrclust/exports/pictures/palette.json";

export const colourOf = (place: number): string => palette.clusters[place % palette.clusters.length] ?? "";

/** A style that gives an element its cluster's colour. */
export const inked = (cluster?: { colour: number }) => (cluster ? { "--cluster": colourOf(cluster.colour) } : {});

/** Red, green and blue for a correlation: the page's own colour at zero. */
export function tint(link: number, dark = false): number[] {
  const { negative, zero, positive } = dark ? palette.dark : palette.light;
  const end = link < 0 ? negative : positive;
  return zero.map((start, i) => Math.round(start + ((end[i] ?? start) - start) * Math.abs(link)));
}

/** One pixel a cell. */
export function paint(
  canvas: HTMLCanvasElement | null,
  hundredths: (row: number, column: number) => number,
  dark: boolean,
): void {
  if (!canvas) return;
  const { width, height } = canvas;
  const bytes = Array.from({ length: 201 }, (_, i) => [...tint(i / 100 - 1, dark), 255]).flat();
  const colours = new Uint32Array(new Uint8Array(bytes).buffer);
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      pixels[row * width + column] = colours[hundredths(row, column) + 100] ?? 0;
    }
  }
  canvas.getContext("2d")?.putImageData(image, 0, 0);
}
