/** Links to a sample with its settings and open step. A link holds nothing of a user's own table. */
import type { Option } from "../engine/protocol";
import type { ColumnSettings, Settings } from "../engine/result";
import { openSample } from "../state/actions";
import { SAMPLES, sampleOf } from "../state/samples";
import { columnOf, isObject } from "../state/settings";
import { type State, update } from "../state/store";

const query = new URLSearchParams(location.search);
export const isEmbedded = query.get("embed") === "1";

function followHash(): void {
  const place = location.hash.slice(1).replace("column-editor", "columns");
  if (place === "clusters" || place === "columns" || place === "steps" || (place === "export" && !isEmbedded)) {
    update({ tab: place });
  }
}

export function followLink(): void {
  const step = query.get("step");
  update({ step, short: query.get("names") === "short", tab: step ? "steps" : "clusters" });
  followHash();
  addEventListener("hashchange", followHash);
  const sample = query.get("sample");
  if (sample === null) return;
  if (!SAMPLES.has(sample)) {
    update({
      sideError: `The link names a sample that does not exist. The samples are ${[...SAMPLES.keys()].join(", ")}.`,
    });
    return;
  }
  let settings: unknown = null;
  try {
    settings = JSON.parse(query.get("settings") ?? "{}");
  } catch {
    // Reported below, like any settings that are not an object.
  }
  const usable = isObject(settings) && Object.values(settings.columns ?? {}).every(isObject);
  openSample(sample, usable ? (settings as Settings) : {});
  if (!usable)
    update({ sideError: "The link's settings are damaged, so the sample's own are used. Ask for a new link." });
}

/** Whether a setting is a switch, a number, a choice from a list or the sample's own columns: no typed text. */
function isShareable(value: unknown, option: Option, columns: string[]): boolean {
  if (option.kind === "choice") return Object.hasOwn(option.choices, String(value));
  if (typeof value === "boolean" || typeof value === "number") return true;
  const moved = option.kind === "pairs" && isObject(value) && Object.entries(value).flat().filter(Boolean);
  const names = moved || (Array.isArray(value) ? value : [value]);
  return names.length > 0 && names.every((name) => columns.includes(name));
}

/** What differs from the sample's own settings, and may go into a link. */
function shareable({ settings, settingsFile, options, editor, result }: State, ofSample: Settings): Settings {
  const columns = (editor?.columns ?? []).map(({ name }) => name);
  const ownNames = [...columns, ...(result?.attributes ?? []).map(({ name }) => name)];
  const kept: Settings = {};
  for (const [name, option] of Object.entries(options?.table ?? {})) {
    const value = settings[name];
    const usual = ofSample[name] ?? option.defaults[String(settings.method)] ?? option.default;
    if (value !== usual && isShareable(value, option, ownNames)) kept[name] = value;
  }
  // Saved work may come from another table, and name its classes.
  if (settingsFile) return kept;
  if (settings.where) kept.where = settings.where;
  const edits = columns.flatMap((name): [string, ColumnSettings][] => {
    const column = columnOf(settings, name);
    const { type, coding, order } = column;
    return JSON.stringify(column) === JSON.stringify(columnOf(ofSample, name)) ? [] : [[name, { type, coding, order }]];
  });
  return edits.length ? { ...kept, columns: Object.fromEntries(edits) } : kept;
}

function viewParameters({ step, short }: State): Record<string, string> {
  return { ...(step ? { step } : {}), ...(short ? { names: "short" } : {}) };
}

function address(parameters: Record<string, string>): string {
  const url = new URL(location.pathname, location.href);
  url.search = new URLSearchParams(parameters).toString();
  return url.href;
}

export function linkTo(state: State, embed: boolean): string {
  const parameters: Record<string, string> = embed ? { embed: "1" } : {};
  if (!state.data || !("sample" in state.data)) return address(parameters);
  parameters.sample = state.data.sample;
  const settings = shareable(state, sampleOf(state)?.settings ?? {});
  if (Object.keys(settings).length) parameters.settings = JSON.stringify(settings);
  return address({ ...parameters, ...viewParameters(state) });
}

/** The compact view at the open step, with no table: a lesson page sends that. */
export const viewLink = (state: State): string => address({ embed: "1", ...viewParameters(state) });

export function frameLine(link: string): string {
  const source = link.replaceAll("&", "&amp;");
  return `<iframe src="${source}" title="attrclust" width="100%" height="900" style="border:0" loading="lazy"></iframe>`;
}
