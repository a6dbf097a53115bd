/** What the engine gives the page to draw. py_src/attrclust/page/picture.py and drawings.py have its side. */
import type { ByRule } from "./engine/protocol";

export interface Grid {
  title: string;
  corner: string;
  rows: string[];
  columns: string[];
  kind: "signed" | "share" | "plain";
}

export interface Plane {
  factors: [number, number];
  angle: number;
  names: string[];
  points: [number, number][];
}

export interface Outline {
  /** Each row's attribute; -1 for the gap before those in no cluster. */
  slots: number[];
  branches: { points: [number, number][]; colour: number | null }[];
  cut: number;
}

export interface Picture {
  labels: string[];
  brief: string[];
  reversed: string;
  key: ByRule<string[]>;
  steps: Record<string, string>;
  outline?: Outline;
  /** Attributes x attributes, in hundredths. */
  correlations: Int8Array;
}

/** For each drawing: what is asked beside the source and settings, and what comes back. */
export interface Drawings {
  step: [
    { step: string; short: boolean },
    { sentences: string[]; grids: Grid[]; plane: Plane | null; originals: string[][] | null },
  ];
  chart: [{ width: number }, { svg: string }];
  relation: [
    { first: string; second: string; width: number },
    { correlation: number; text: string; svg: string | null },
  ];
}
