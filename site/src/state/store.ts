/** The page's one immutable state. */
import { useLayoutEffect, useReducer, useRef } from "preact/hooks";
import type { ByRule, Bytes, Data, Editor, Fault, Options, Picture, Progress, Rule } from "../engine/protocol";
import type { Cluster, Result, Settings } from "../engine/result";

export type Tab = "clusters" | "columns" | "steps" | "export";

export interface Work {
  settings: Settings;
  /** The settings when the table was opened, or when the work was last saved. */
  saved: Settings;
}

/** A step that would lose the unsaved work on these tables. */
export interface HeldStep {
  tables: string[];
  take(): void;
}

/** How things stood before a change. */
export interface Undo {
  /** The change, in a few words. */
  label: string;
  settings: Settings;
  settingsFile: string | null;
}

export interface State extends Work {
  options: Options | null;
  started: boolean;
  data: Data | null;
  /** Who supplied the data. Only a host's own is ever answered. */
  owner: "visitor" | "sample" | "host" | null;
  /** The settings that "Save my work" last wrote. */
  justSaved: Settings | null;
  /** It waits for the user's answer. */
  heldStep: HeldStep | null;
  /** The file that the settings were opened from, if any. */
  settingsFile: string | null;
  /** The latest change is last. */
  undo: Undo[];
  /** The work on files that were set aside, by their names, so that choosing a wrong file loses no edits. */
  remembered: ReadonlyMap<string, Work>;
  running: boolean;
  /** An export is being written. */
  writing: boolean;
  progress: Progress | null;
  warning: string | null;
  /** Why the settings give no result. The last result may still be on show. */
  fault: Fault | null;
  /** Something beside the analysis failed, and the result stands. */
  sideError: string | null;
  result: Result | null;
  picture: Picture | null;
  /** How many clusters the other method finds. */
  otherCounts: ByRule<number> | null;
  /** The settings that gave the result. */
  analysed: Settings | null;
  editor: Editor | null;
  checks: { phase: "none" | "running" | "stopped" | "done"; progress?: Progress | null; bytes?: Bytes; why?: string };
  step: string | null;
  short: boolean;
  tab: Tab;
  highlighted: string | null;
  /** The picture shows reversed columns turned. */
  turned: boolean;
  /** The matrix shows the strength of links of any shape, in place of correlations. */
  anyShape: boolean;
  /** Up to two attributes, whose relation is shown. */
  pair: string[];
  /** How the saved figure looks. It lasts from one table to the next. */
  figure: { millimetres: number | null; verdicts: boolean };
  offline: "none" | "saving" | "ready" | "updated" | "failed";
}

export const NO_DATA = {
  data: null,
  owner: null,
  undo: [],
  justSaved: null,
  heldStep: null,
  running: false,
  writing: false,
  warning: null,
  fault: null,
  sideError: null,
  result: null,
  analysed: null,
  editor: null,
  checks: { phase: "none" },
  picture: null,
  otherCounts: null,
  highlighted: null,
  turned: false,
  anyShape: false,
  pair: [],
} satisfies Partial<State>;

let state: Readonly<State> = {
  ...NO_DATA,
  options: null,
  started: false,
  settings: {},
  saved: {},
  settingsFile: null,
  remembered: new Map(),
  progress: null,
  step: null,
  short: false,
  tab: "clusters",
  figure: { millimetres: null, verdicts: true },
  offline: "none",
};
const listeners = new Set<() => void>();

export const current = (): Readonly<State> => state;

export function update(change: Partial<State>): void {
  state = { ...state, ...change };
  for (const listener of [...listeners]) listener();
}

export function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** A part of the state. The view is drawn again only when that part changes. */
export function useStore<T>(select: (state: Readonly<State>) => T): T {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  const latest = useRef({ select, value: select(state) });
  latest.current = { select, value: select(state) };
  useLayoutEffect(() => subscribe(() => Object.is(latest.current.select(state), latest.current.value) || redraw()), []);
  return latest.current.value;
}

export const ruleOf = ({ settings }: State): Rule => (settings.rule === "relative" ? "relative" : "absolute");

export const methodOf = ({ settings }: State): string =>
  settings.method === "hierarchical" ? "hierarchical" : "paper";

const NONE: Cluster[] = [];
export const clustersOf = (state: State): Cluster[] => state.result?.clusters[ruleOf(state)] ?? NONE;

export function phaseOf({ fault, started, running, result }: State): string {
  if (fault) return fault.code === "cancelled" ? "ready" : "error";
  if (!started) return "loading";
  if (running) return "running";
  return result ? "done" : "ready";
}

export const showsAnyShape = ({ anyShape, result }: State): boolean =>
  anyShape && Boolean(result?.hidden_links?.length);
