/** What passes between the page and a worker. py_src/attrclust/page/bridge.py has the engine's side. */
import type { Drawings, Picture } from "../drawings";
import type { Change, Cluster, Fix, Result, Settings } from "./result";

export type { Picture };
export type Rule = keyof Result["clusters"];
export type ByRule<T> = Record<Rule, T>;
export type Conclusions = Pick<
  Result,
  "clusters" | "keep" | "notices" | "checks" | "certainty" | "cores" | "overview" | "hidden_links" | "side_links"
>;

export interface Option {
  kind:
    | "flag"
    | "choice"
    | "integer"
    | "number"
    | "text"
    | "texts"
    | "mapping"
    | "lists"
    | "pairs"
    | "key"
    | "filter"
    | "scoring"
    | "record";
  default: unknown;
  label: string;
  help: string;
  stage: string;
  choices: Record<string, string>;
  bounds: [number, number] | null;
  /** The only method that it affects, if not all. */
  method: string | null;
  /** By method, where `default` does not suit it. */
  defaults: Record<string, unknown>;
}

export type Options = Record<"table" | "column", Record<string, Option>>;

export interface Fault {
  code: string;
  message: string;
  /** The message with the settings' names, in place of their labels. */
  for_programs?: string;
  fix?: Fix | null;
}

export interface Progress {
  task: string;
  done: number;
}

export interface EditorColumn {
  name: string;
  type: string;
  reason: string;
  question: string;
  identifies: boolean;
  /** The type that brings it in, if a guess leaves it out. */
  use_as: string | null;
  missing: number;
  bars: number[];
  caption: string;
  levels: string[];
}

export interface Block {
  title: string;
  columns: string[];
  /** The scale that they share, if any. */
  answers: string;
}

export interface NonAnswer {
  value: string;
  columns: string[];
  cells: number;
  reason: string;
  missing: boolean;
}

export interface DoneChange extends Pick<Change, "rule" | "origin" | "undo"> {
  /** Of its notice. */
  code: string;
  text: string;
}

export interface ChangedCell {
  now: string;
  was: string;
  why: string;
}

/** Some rows and columns, from the corner at `row` and `column`. */
export interface Sheet {
  total: number;
  names: string[];
  row: number;
  column: number;
  /** Each row's number in the file. */
  numbers: number[];
  unused: boolean[];
  columns: { cells: (string | ChangedCell)[]; numeric: boolean; used: boolean }[];
}

export interface Editor {
  source: { kind: string; sheets?: string[]; [option: string]: unknown };
  columns: EditorColumn[];
  /** False while the columns lack their gaps, bars and levels, and the lists below are not there. */
  profiled: boolean;
  blocks?: Block[];
  values?: NonAnswer[];
  changes?: DoneChange[];
}

export interface Side {
  factor: number;
  members: { attribute: string; variance: number; moved: boolean }[];
}

export interface Reading {
  name: string;
  kind: "level" | "total" | "remedy" | "key" | "names";
  settings: Settings;
  shown: boolean;
  clusters: number;
  columns: number;
  /** A figure is null where it makes no sense, or cannot be had. */
  misfit: number | null;
  lowest_reliability: number | null;
  variance_kept: number | null;
  closest: { between: [string, string]; correlation: number } | null;
  resamples: number | null;
  /** The figures that speak against it. */
  doubts: string[];
  advice: string;
}

export interface ModelView {
  summary: string;
  /** It was fitted to other rows, and cannot be changed here. */
  saved: boolean;
  scores: string[];
  columns: string[];
  /** Each with the share of its variance that its score keeps, and that each column alone does. */
  clusters: {
    factor: number;
    choice: string;
    column: string;
    score: number;
    alone: { column: string; share: number }[];
    /** The columns of which the choice keeps little. */
    poor: { column: string; share: number }[];
  }[];
}

/** A scale as it stands, and before its items were dropped. */
export interface ScaleFigures {
  name: string;
  items: string[];
  alpha: number | null;
  alpha_before: number | null;
  /** Of its score with the score before. */
  correlation: number;
  dropped: { attribute: string; alpha_with: number | null }[];
}

/** A given scale that holds others, and so is no cluster. */
export type Total = Pick<Cluster, "title" | "scale" | "scoring">;

export interface ScalesView {
  weak: {
    attribute: string;
    scale: string;
    reasons: { code: string; text: string }[];
    alpha: number | null;
    alpha_without: number | null;
  }[];
  /** Each with a form for every length from one item. */
  scales: (ScaleFigures & { forms: { items: string[]; alpha: number | null; correlation: number }[] })[];
  totals: Total[];
}

/** For each operation: what is asked beside the source and settings, and what comes back. */
export interface Operations extends Drawings {
  editor: [object, { editor: Editor }];
  rows: [{ row: number; column: number; rows: number; columns: number }, Sheet];
  analyze: [
    /** `preview` allows a reply that has the clusters without their figures. The reply tells if it is one. */
    { hurried: boolean; shortlist: boolean; preview: boolean },
    { result: Result; editor: Editor; picture: Omit<Picture, "correlations">; preview: boolean },
  ];
  rehearse: [{ checks: boolean }, { more: boolean }];
  job: [{ hurried: true }, object];
  /** With a job, the first step of the checks; without, the next. */
  check: [object, { more: boolean }];
  trials: [{ hurried: true }, object];
  model: [object, ModelView];
  scales: [{ pinned: string[] }, ScalesView];
  /** Fails if the settings have a fault. */
  try: [object, object];
  shortlist: [object, Required<Pick<Result, "shortlist">>];
  /** The values that rows can be filtered by; null for many numbers, and for dates, which have a first and last day. */
  classes: [{ column: string }, { classes: string[] | null; days?: [string, string] }];
  readings: [object, { readings: Reading[]; summary: string; of_scales: boolean }];
  /** Empty unless the scales that the columns' names suggest fit about as well as those found. */
  names: [object, { note?: string; settings?: Settings }];
  conclude: [object, Conclusions];
  compare: [
    { other: Settings },
    { factors: [number, number]; counts: ByRule<number>; pairs: ByRule<[Side | null, Side | null][]> },
  ];
  export: [{ name: string }, object];
}

export type Bytes = Uint8Array<ArrayBuffer>;

/** A sample by its name, or a file that the worker reads in pieces. `key` differs for each choice of a file. */
export type Data = { name: string } & ({ sample: string } | { key: number; file: Blob });
