/** The engine's JSON, as docs/formats.md describes it. Only what the page reads is typed. */

export type Rule = "absolute" | "relative";
export type ByRule<T> = Record<Rule, T>;

export interface ColumnSettings {
  type?: string;
  coding?: string;
  order?: string[];
  missing?: string[];
  [option: string]: unknown;
}

export interface Settings {
  columns?: Record<string, ColumnSettings>;
  [option: string]: unknown;
}

export interface Fix {
  label: string;
  settings: Settings;
}

export interface Notice {
  code: string;
  message: string;
  level: "info" | "warning";
  fix?: Fix;
}

export interface Member {
  attribute: string;
  column: string;
  variance: number;
  loading: number;
  absolute: boolean;
  high: string;
  stability?: number;
}

export interface Cluster {
  factor: number;
  members: Member[];
  representative: string;
  single_column: boolean;
  summary: string;
  alpha: number | null;
  chance?: number;
  stability?: number;
  could_be_chance?: boolean;
}

export interface Attribute {
  name: string;
  short: string;
  column: string;
  coding: string;
  classes?: { name: string; rows: number; value: number }[];
}

export interface Conclusions {
  clusters: ByRule<Cluster[]>;
  keep: ByRule<string[]>;
  notices: Notice[];
  checks?: {
    method: string;
    kmo: { value: number | null; reason: string | null };
    bartlett: { chi_square: number | null; df: number | null; p: number | null; reason: string | null };
  };
}

export interface Result extends Conclusions {
  settings: Settings & { min_variance: number };
  rows: { read: number; used: number };
  columns: { name: string; type: string; reason: string; missing: number; cost: number }[];
  attributes: Attribute[];
  selection: { factors: number; scree: number; min_variance: number; average_variance: number; weakest: string }[];
  criteria: { percentage: number; eigenvalue: number; half: number };
  factors: number;
  loadings: number[][];
  reproduced: number[];
}
