/** Places the cluster graph. Each label has a box of its own, so none can overlap another. */
import type { Cluster, Member } from "../engine/result";

export const FONT = "system-ui, sans-serif";
export const FONT_SIZE = 14;
export const LINE = 18;
export const RADIUS = 19;
const PADDING = 10;
const DIRECTION = 10;
const MARGIN = 4;
const GAP = 20;
const NOTE = 22;
const NOTE_WIDTH = 230;

export interface Box {
  member: Member;
  lines: string[];
  /** Of the middle of its left side. */
  y: number;
  height: number;
}

export interface Star {
  cluster: Cluster;
  left: number;
  top: number;
  /** Of the factor's centre, from `top`. */
  y: number;
  boxes: Box[];
}

export interface Layout {
  stars: Star[];
  width: number;
  height: number;
  /** From a star's left edge to its boxes. */
  reach: number;
  boxWidth: number;
}

const context = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
context.font = `${FONT_SIZE}px ${FONT}`;
const measure = (text: string): number => context.measureText(text).width;

/** Breaks after spaces and joiners where it can, and inside a word where it must. */
function wrap(text: string, width: number): string[] {
  const lines = [""];
  for (const word of text.match(/[^\s>_/-]*[\s>_/-]|[^\s>_/-]+/g) ?? []) {
    for (const piece of measure(word) > width ? (word.match(/\P{M}\p{M}*/gu) ?? []) : [word]) {
      const last = lines.pop() ?? "";
      lines.push(...(last && measure((last + piece).trimEnd()) > width ? [last, piece] : [last + piece]));
    }
  }
  return lines;
}

/** Each cluster goes into the shortest column so far. Room for a note is always kept, so the checks move nothing. */
export function layOut(clusters: Cluster[], available: number): Layout {
  const reach = available < 420 ? 134 : 156;
  const room = Math.max(90, Math.min(250, available - reach - DIRECTION - 2 * PADDING - 2 * MARGIN));
  const labels = new Map(clusters.flatMap((c) => c.members.map((m) => [m, wrap(m.attribute, room)] as const)));
  const widest = [...labels.values()].flat().reduce((most, line) => Math.max(most, measure(line.trimEnd())), 40);
  const boxWidth = Math.ceil(widest) + 2 * PADDING + DIRECTION;
  const pitch = Math.max(reach + boxWidth, NOTE_WIDTH) + GAP;
  const fitting = Math.floor((available - 2 * MARGIN + GAP) / pitch);
  // A very large graph is panned anyway, and is easier to survey when it is about as wide as it is tall.
  const square = labels.size > 150 ? Math.round(Math.sqrt((labels.size * 45) / pitch)) : 1;
  const bottoms = new Array<number>(Math.max(1, Math.min(clusters.length, Math.max(fitting, square)))).fill(MARGIN);
  const stars = clusters.map((cluster) => {
    const top = Math.min(...bottoms);
    const column = bottoms.indexOf(top);
    let y = NOTE;
    const boxes = cluster.members.map((member) => {
      const lines = labels.get(member) ?? [];
      const height = LINE * lines.length + 12;
      y += height + 8;
      return { member, lines, height, y: y - 8 - height / 2 };
    });
    bottoms[column] = top + y + 6;
    // A tall cluster's factor stays near its top, where the reader starts.
    return { cluster, left: MARGIN + column * pitch, top, y: Math.min((NOTE + y - 8) / 2, 260), boxes };
  });
  return { stars, reach, boxWidth, width: pitch * bottoms.length - GAP + 2 * MARGIN, height: Math.max(...bottoms) };
}
