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

const SWAY_TYPES = [
  "missing_tokens",
  "missing_codes",
  "no_answer",
  "real_values",
  "typed_measurements",
  "decimal",
  "survey",
];
// Earlier releases saved each method's defaults without saying that nobody chose them.
const OLD_DEFAULTS: Record<string, Settings> = {
  paper: { nominal: "paper", missing: "auto", max_missing: 0.25 },
  hierarchical: { nominal: "optimal", missing: "pairwise", max_missing: 0.9 },
};

const UNDECIDED: ColumnSettings = {};

export const isObject = (value: unknown): value is Settings =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const only = <T extends object>(values: T, keep: (key: string, value: unknown) => boolean): T =>
  Object.fromEntries(Object.entries(values).filter(([key, value]) => keep(key, value))) as T;

/** A column may well be called "constructor", so only own keys count. */
export function columnOf({ columns }: Settings, name: string): ColumnSettings {
  return (columns && Object.hasOwn(columns, name) && columns[name]) || UNDECIDED;
}

const without = <T extends object>(values: T, keys: string[]): T => only(values, (key) => !keys.includes(key));
const isSet = (value: unknown) => value !== undefined && value !== null;
const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** The values in saved work that nobody chose. */
function automaticOf(settings: Settings): Settings | undefined {
  if (settings.automatic || !settings.known_columns) return settings.automatic;
  return only(OLD_DEFAULTS[String(settings.method)] ?? {}, (name, value) => settings[name] === value);
}

/** No value removes a key. A new type drops what belonged to the old. */
function edited(column: ColumnSettings, edit: ColumnSettings): ColumnSettings {
  const implied = Object.keys(KEYS_OF_TYPE).find((key) => edit[key]);
  const retypes = implied && !("type" in edit) && column.type && column.type !== "excluded";
  const change = retypes ? { ...edit, type: KEYS_OF_TYPE[implied] } : edit;
  const keepsAll = !("type" in change) || change.type === "excluded";
  const stale = keepsAll ? [] : Object.keys(KEYS_OF_TYPE).filter((key) => KEYS_OF_TYPE[key] !== change.type);
  return only({ ...without(column, stale), ...change }, (_, value) => isSet(value));
}

/** A column was listed to set the direction of the cluster that it leaves, and must not turn the one that it joins. */
function risingAfter(settings: Settings, change: Settings): unknown {
  if ("rising" in change || !Array.isArray(settings.rising))
    return "rising" in change ? change.rising : settings.rising;
  const before = new Map(Object.entries(settings.moves ?? {}));
  const moved = Object.entries(change.moves ?? {}).filter(([name, to]) => before.get(name) !== to);
  return settings.rising.filter((name) => !moved.some(([other]) => other === name));
}

/**
 * As `merged` in py_src/attrclust/base/settings/merging.py, which tests/data/merges.json holds it to.
 * `undefined` removes a setting. So does being automatic, which leaves a control to show the default in force.
 */
export function merge(settings: Settings, change: Settings): Settings {
  if (Array.isArray(settings.exclude))
    return merge(merge(without(settings, ["exclude"]), { exclude: settings.exclude }), change);
  if (Array.isArray(change.exclude)) {
    const excluded = change.exclude.map((name) => [name, { ...columnOf(change, name), type: "excluded" }]);
    const columns = { ...change.columns, ...Object.fromEntries(excluded) };
    return merge(settings, { ...without(change, ["exclude"]), columns });
  }
  const automatic = automaticOf(settings);
  const columns = new Map(Object.entries(settings.columns ?? {}));
  const edits = new Map(Object.entries(change.columns ?? {}));
  const guesses = new Map(Object.entries(automatic?.columns ?? {}));
  const retypesAll = SWAY_TYPES.some((name) => name in change && !same(change[name], settings[name]));
  for (const [name, guess] of guesses) {
    if (!retypesAll && !edits.has(name)) continue;
    const column = columns.get(name);
    if (column && column.type === guess.type) columns.set(name, without(column, ["type"]));
    guesses.set(name, without(guess, ["type", ...Object.keys(edits.get(name) ?? {})]));
  }
  for (const [name, edit] of edits) columns.set(name, edited(columns.get(name) ?? {}, edit));
  const both = {
    ...only(settings, (name, value) => !same(automatic?.[name], value)),
    ...change,
    rising: risingAfter(settings, change),
    columns: only(Object.fromEntries(columns), (_, column) => !same(column, {})),
    automatic: automatic && { ...without(automatic, Object.keys(change)), columns: Object.fromEntries(guesses) },
  };
  return only(both, (_, value) => value !== undefined);
}

export const general = (settings: Settings): Settings => only(merge(settings, {}), (key) => GENERAL.includes(key));

/** The same settings under the other method, which chooses its own number of clusters. */
export const underOtherMethod = (settings: Settings): Settings =>
  merge(settings, { method: settings.method === "hierarchical" ? "paper" : "hierarchical", factors: undefined });
