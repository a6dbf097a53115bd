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
// What a name's row takes beside its letters.
const BAND = 34;
// As pictures.css sets the names under the matrix.
const FOOT_FONT = "11.5px system-ui, sans-serif";
const FOOT_LETTERS = 12;
const TALLEST_FOOT = 112;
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
  /** Those under the matrix. */
  feet: string[];
  /** A row's height with no zoom. */
  fitting: number;
  /** Each cell has its figure. */
  valued: boolean;
}

const longest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, text.length), 0);

/** The fullest labels that still differ when their ends are cut off after so many letters. */
function telling(choices: string[][], letters: number): string[] {
  const differ = (labels: string[]) =>
    new Set(labels.map((label) => label.slice(0, letters - 1))).size === labels.length;
  return choices.find((labels) => longest(labels) <= letters || differ(labels)) ?? choices.at(-1) ?? [];
}

const ruler = document.createElement("canvas").getContext("2d");

function footHeight(labels: string[]): number {
  if (!ruler) return TALLEST_FOOT;
  ruler.font = FOOT_FONT;
  return Math.min(Math.ceil(Math.max(...labels.map((label) => ruler.measureText(label).width))) + 10, TALLEST_FOOT);
}

export function layOut(picture: Picture, outline: Outline, width: number, height: number, zoom: number): Layout {
  const count = outline.slots.length;
  const [phone, many, small] = [width < PHONE, count > MANY, count <= SMALL_TABLE];
  const choices = [...(phone ? [] : [picture.labels]), picture.brief, picture.briefest];
  const tree = outline.forks.length ? Math.min(150, Math.round(width * 0.16)) : 0;
  const letters = longest(
    (phone ? picture.brief : picture.labels).map(
      (label, place) => label + (outline.classes[place]?.slice(0, 16) ?? ""),
    ),
  );
  const names = Math.min(
    Math.max(LETTER * letters + 60, many ? width * 0.3 : phone ? 0 : 112),
    width * (phone ? 0.42 : 0.45),
  );
  const labels = telling(choices, Math.floor((names - BAND) / LETTER));
  const feet = telling([picture.brief, picture.briefest], FOOT_LETTERS);
  const widest = (width - tree - names - (many ? 18 : 4)) / count;

  const withFeet = (foot: number): Layout => {
    const fitting = Math.min(phone ? 19 : 44, (height - foot) / count);
    const row = (many ? fitting : Math.max(15, Math.floor(fitting))) * zoom;
    const column = Math.min(row * (small ? 1.6 : 1.25), widest * zoom, WIDEST_CELL);
    return {
      size: { row, column, tree, names, feet: foot },
      labels,
      feet,
      fitting,
      valued: small && column >= NARROWEST_VALUE,
    };
  };
  const bare = withFeet(0);
  if (bare.size.column < NARROWEST_LABELLED) return bare;
  const labelled = withFeet(footHeight(feet));
  return labelled.size.column >= NARROWEST_LABELLED ? labelled : bare;
}
