/** How the tree's picture shares out its room. Lengths are pixels. */
import type { Outline, Picture } from "../../../drawings";

/** With more rows than this, the picture has a window of its own, with search and zoom. */
export const MANY = 36;
/** The least height of a row whose name can be read. */
export const READABLE = 13;
/** More figures than this table has would hide the pattern. */
const SMALL_TABLE = 20;
const PHONE = 560;
const LETTER = 7.2;
const NARROWEST_LABELLED = 9;
const NARROWEST_VALUE = 25;
const WIDEST_CELL = 55;

export interface Sizes {
  /** A row's height, and a column's width. */
  row: number;
  column: number;
  /** The widths of the tree and of the names beside it. */
  tree: number;
  names: number;
  /** The height of the names under the matrix; 0 if the columns are too narrow for them. */
  feet: number;
}

export interface Layout {
  size: Sizes;
  labels: string[];
  /** A row's height with no zoom. */
  fitting: number;
  /** Each cell has its figure. */
  valued: boolean;
}

const longest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, text.length), 0);

export function layOut(picture: Picture, outline: Outline, width: number, height: number, zoom: number): Layout {
  const count = outline.slots.length;
  const [phone, many, small] = [width < PHONE, count > MANY, count <= SMALL_TABLE];
  const labels = phone ? picture.brief : picture.labels;
  const tree = outline.forks.length ? Math.min(150, Math.round(width * 0.16)) : 0;
  const letters = longest(labels.map((label, place) => label + (outline.classes[place]?.slice(0, 16) ?? "")));
  const names = Math.min(
    Math.max(LETTER * letters + 60, many ? width * 0.3 : phone ? 0 : 112),
    width * (phone ? 0.42 : 0.45),
  );
  const widest = (width - tree - names - (many ? 18 : 4)) / count;

  const withFeet = (feet: number): Layout => {
    const fitting = Math.min(phone ? 19 : 44, (height - feet) / count);
    const row = (many ? fitting : Math.max(15, Math.floor(fitting))) * zoom;
    const column = Math.min(row * (small ? 1.6 : 1.25), widest * zoom, WIDEST_CELL);
    return { size: { row, column, tree, names, feet }, labels, fitting, valued: small && column >= NARROWEST_VALUE };
  };
  const labelled = withFeet(Math.min(6.4 * longest(picture.brief) + 10, 104));
  return labelled.size.column >= NARROWEST_LABELLED ? labelled : withFeet(0);
}
