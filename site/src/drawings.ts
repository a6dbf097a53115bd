/** What the engine gives the page to draw. py_src/attrclust/page/picture.py and drawings.py have its side. */
import type { ByRule } from "./engine/protocol";

export interface Grid {
  title: string;
  corner: string;
  rows: string[];
  /** Where the rows are attributes: their full names. */
  attributes: string[] | null;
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
  /** Across, a path runs from 0 to 1 in mean correlation; and down, in rows. */
  forks: { path: string; colour: number | null }[];
  /** By a nominal column's place: the classes that count as high. */
  classes: Record<number, string>;
  key: { plain: string[]; turned: string[] };
}

export interface Picture {
  labels: string[];
  brief: string[];
  briefest: string[];
  reversed: string;
  /** Of the cluster graph. */
  key?: ByRule<string[]>;
  steps: Record<string, string>;
  outline?: Outline;
  /** Attributes x attributes, in hundredths. */
  correlations: Int8Array;
}

/** For each drawing: what is asked beside the source and settings, and what comes back. */
export interface Drawings {
  step: [
    { step: string; short: boolean; width: number },
    {
      sentences: string[];
      svg: string | null;
      caption: string;
      grids: Grid[];
      plane: Plane | null;
      originals: string[][] | null;
    },
  ];
  chart: [{ width: number }, { svg: string }];
  figure: [{ millimetres: number | null; turned: boolean; verdicts: boolean }, { svg: string; size: string }];
  relation: [
    { first: string; second: string; width: number },
    { correlation: number; figure?: string; text: string; svg: string | null },
  ];
  /** The bytes are as `Picture.correlations`, of links of any shape. There are none before the checks are done. */
  strengths: [object, object];
}
