/** Changing settings without touching the old ones. */
import type { ColumnSettings, Settings } from "../engine/result";

const KEYS_OF_TYPE: Record<string, string> = {
  coding: "nominal",
  order: "ordinal",
  values: "numeric",
  separator: "multi-choice",
};
// These suit any table. The rest were chosen for one, and would silently misread the next.
const GENERAL = [
  "method",
  "rule",
  "correlation",
  "rank",
  "nominal",
  "factor_rule",
  "min_variance",
  "missing",
  "max_missing",
  "seed",
  "restarts",
];

const UNDECIDED: ColumnSettings = {};

export const isObject = (value: unknown): value is Settings =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const only = <T extends object>(values: T, keep: (key: string, value: unknown) => boolean): T =>
  Object.fromEntries(Object.entries(values).filter(([key, value]) => keep(key, value))) as T;

/** A column may well be called "constructor", so only own keys count. */
export function columnOf({ columns }: Settings, name: string): ColumnSettings {
  return (columns && Object.hasOwn(columns, name) && columns[name]) || UNDECIDED;
}

/** `undefined` removes a setting. Columns are merged one by one, and a new type drops what belonged to the old. */
export function merge(settings: Settings, change: Settings): Settings {
  const edited = Object.entries(change.columns ?? {}).map(([name, edit]): [string, ColumnSettings] => {
    const fits = (key: string) =>
      !("type" in edit) || edit.type === "excluded" || (KEYS_OF_TYPE[key] ?? edit.type) === edit.type;
    return [name, only({ ...columnOf(settings, name), ...edit }, (key, value) => value !== undefined && fits(key))];
  });
  const columns = only(
    { ...settings.columns, ...Object.fromEntries(edited) },
    (_, column) => JSON.stringify(column) !== "{}",
  );
  return only({ ...settings, ...change, columns }, (_, value) => value !== undefined);
}

export const general = (settings: Settings): Settings => only(settings, (key) => GENERAL.includes(key));

/** The same settings under the other method, which chooses its own number of clusters. */
export const underOtherMethod = (settings: Settings): Settings =>
  merge(settings, { method: settings.method === "hierarchical" ? "paper" : "hierarchical", factors: undefined });
