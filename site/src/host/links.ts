/** Links to a sample with its settings and open step. A link holds nothing of a user's own table. */
import type { ColumnSettings, Settings } from "../engine/result";
import { openSample } from "../state/actions";
import { SAMPLES } from "../state/samples";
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

/** Switches, numbers and choices from a list, and edits of the sample's own columns. No typed text. */
function shareable({ settings, settingsFile, options, editor }: State, ofSample: Settings): Settings {
  const kept: Settings = {};
  for (const [name, option] of Object.entries(options?.table ?? {})) {
    const value = settings[name];
    const closed =
      option.kind === "choice" ? Object.hasOwn(option.choices, String(value)) : !/text|key/.test(option.kind);
    const usual = ofSample[name] ?? option.defaults[String(settings.method)] ?? option.default;
    if (closed && value != null && typeof value !== "object" && value !== usual) kept[name] = value;
  }
  const edits = (settingsFile ? [] : (editor?.columns ?? [])).flatMap(({ name }): [string, ColumnSettings][] => {
    const column = columnOf(settings, name);
    const { type, coding, order } = column;
    return JSON.stringify(column) === JSON.stringify(columnOf(ofSample, name)) ? [] : [[name, { type, coding, order }]];
  });
  return edits.length ? { ...kept, columns: Object.fromEntries(edits) } : kept;
}

export function linkTo(state: State, embed: boolean): string {
  const parts = new URLSearchParams(embed ? { embed: "1" } : {});
  if (state.data && "sample" in state.data) {
    const settings = shareable(state, SAMPLES.get(state.data.sample)?.settings ?? {});
    parts.set("sample", state.data.sample);
    if (Object.keys(settings).length) parts.set("settings", JSON.stringify(settings));
    if (state.step) parts.set("step", state.step);
    if (state.short) parts.set("names", "short");
  }
  const url = new URL(location.pathname, location.href);
  url.search = parts.toString();
  return url.href;
}

export function embedSnippet(state: State): string {
  const source = linkTo(state, true).replaceAll("&", "&amp;");
  return `<iframe src="${source}" title="attrclust" width="100%" height="900" style="border:0" loading="lazy"></iframe>`;
}
