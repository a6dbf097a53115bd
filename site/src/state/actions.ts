/** What a user can do with data and settings. */
import type { Data } from "../engine/protocol";
import type { Settings } from "../engine/result";
import { analyse, engine, forget, start, stopChecks } from "./analysis";
import { contentOf, download } from "./downloads";
import { SAMPLES, sampleOf } from "./samples";
import { general, isObject, merge } from "./settings";
import { current, NO_DATA, type State, update, type Work } from "./store";
import { whenSettled } from "./warmup";
import { allUnsaved, askIfLosing, unsavedTable } from "./work";

const VISITOR_DEFAULTS: Settings = { method: "hierarchical" };
// Far more than the settings of the widest table. A larger file is data, and is not read into memory to find that out.
const SETTINGS_BYTES = 20_000_000;
const MOST_UNDONE = 100;
let files = 0;

const fresh = (settings: Settings): Work => ({ settings, saved: settings });

/** A file can be chosen again by its name. Pasted cells and samples cannot. */
function fileName({ data }: State): string | null {
  return data && "file" in data && data.file instanceof File ? data.name : null;
}

function open(data: Data, owner: State["owner"], work: Work, settingsFile: string | null = null): void {
  const before = current();
  stopChecks();
  if ((before.running || before.writing) && before.started) engine.stop();
  const remembered = new Map(before.remembered);
  const setAside = fileName(before);
  if (setAside !== null) {
    const { settings, saved } = before;
    // Work that goes on with the next table is saved from there.
    remembered.set(setAside, work.settings === settings ? fresh(settings) : { settings, saved });
  }
  if (owner === "visitor") remembered.delete(data.name);
  const tab = before.data ? "clusters" : before.tab;
  // A link's step is meant for its first table, and a host's for all that it sends.
  const step = before.data && owner !== "host" ? null : before.step;
  const { settings, saved } = work;
  update({ ...NO_DATA, data, owner, settings, saved, settingsFile, remembered, tab, step });
  void analyse();
}

/** Opens a table that the user chose, after asking if the work on the last one would be gone for good. */
function openChosen(data: Data, owner: State["owner"], work: Work, settingsFile: string | null = null): void {
  const before = current();
  const isKept = work.settings === before.settings || fileName(before) !== null;
  askIfLosing(isKept ? [] : unsavedTable(before), () => open(data, owner, work, settingsFile));
}

/** What a person's next table starts with. A sample's or a host's settings were not their choice. */
function carried(): Work {
  const { owner, settings } = current();
  return fresh({ ...VISITOR_DEFAULTS, ...(owner === "visitor" ? general(settings) : {}) });
}

/** Saved work goes on to the next table with its scales and its model table as they are now, and not as its file had them. */
async function withScalesOnShow(): Promise<State> {
  if (current().result) await whenSettled();
  const { result, settings, saved } = current();
  if (result) {
    const scales = { saved_scales: result.settings.saved_scales, saved_model: result.settings.saved_model };
    update({ settings: { ...settings, ...scales }, saved: { ...saved, ...scales } });
  }
  return current();
}

export async function openFile(file: File): Promise<void> {
  if (/\.json$/i.test(file.name)) return openSettings(file);
  const state = current().settingsFile ? await withScalesOnShow() : current();
  const goesOn = state.settingsFile !== null || fileName(state) === file.name;
  const work = goesOn ? state : (state.remembered.get(file.name) ?? carried());
  openChosen({ name: file.name, key: ++files, file }, "visitor", work, state.settingsFile);
}

export async function openPasted(text: string): Promise<void> {
  const state = current().settingsFile ? await withScalesOnShow() : current();
  const data = { name: "pasted cells", key: ++files, file: new Blob([text]) };
  openChosen(data, "visitor", state.settingsFile ? state : carried(), state.settingsFile);
}

export function openSample(name: string, given: Settings = {}): void {
  const state = current();
  const data = { name: `${name}.csv`, sample: name };
  if (state.settingsFile && !state.data) {
    open(data, "sample", state, state.settingsFile);
    return;
  }
  openChosen(data, "sample", fresh(merge(SAMPLES.get(name)?.settings ?? {}, given)));
}

/** Nothing of the visitor's is carried over, since the host will see the result. */
export function openFromHost(name: string, file: Blob, settings: Settings): void {
  open({ name, key: ++files, file: new Blob([file]) }, "host", fresh(settings));
}

/** Every change of the settings comes through here, so that each can be undone. */
function record(settings: Settings, label: string, more: Partial<State> = {}): void {
  const { undo, settings: before, settingsFile } = current();
  const isSame = JSON.stringify(merge(before, {})) === JSON.stringify(settings);
  const steps = isSame ? undo : [...undo.slice(1 - MOST_UNDONE), { label, settings: before, settingsFile }];
  update({ ...more, settings, undo: steps });
}

/** Without a `label`, the change goes by the label of its first setting. */
export function changeSettings(change: Settings, label?: string): void {
  const { settings, options, fault } = current();
  const names = Object.keys(change);
  record(merge(settings, change), label ?? options?.table[names[0] ?? ""]?.label ?? "Columns");
  // A result holds the clusters under both rules.
  if (names.join() !== "rule" || fault) void analyse();
}

export function undoSettings(): void {
  const { undo } = current();
  const last = undo.at(-1);
  if (!last) return;
  update({ settings: last.settings, settingsFile: last.settingsFile, undo: undo.slice(0, -1) });
  void analyse();
}

export function resetSettings(): void {
  const state = current();
  const defaults = sampleOf(state)?.settings ?? (state.owner === "visitor" ? VISITOR_DEFAULTS : {});
  askIfLosing(unsavedTable(state), () => {
    record(defaults, "Reset", { settingsFile: null, saved: defaults });
    void analyse();
  });
}

/** Whether the file was handed to the browser. */
export async function saveWork(): Promise<boolean> {
  const { data } = current();
  let { settings } = current();
  const isSaved = await download("settings.json", () => {
    settings = current().settings;
    return contentOf("settings.json");
  });
  if (isSaved && current().data === data) update({ saved: settings, justSaved: settings });
  return isSaved;
}

async function parsed(file: File): Promise<unknown> {
  if (file.size > SETTINGS_BYTES) return null;
  try {
    return JSON.parse(await file.text());
  } catch {
    return null;
  }
}

export async function openSettings(file: File): Promise<void> {
  const content = await parsed(file);
  // A saved result holds its settings.
  const inFile = isObject(content) && isObject(content.settings) ? content.settings : content;
  if (!isObject(inFile) || !("format" in inFile || "columns" in inFile)) {
    const remedy = "Choose a file made by “Save my work”, or a table in another format than JSON.";
    return update({ sideError: `“${file.name}” is not a settings file. ${remedy}` });
  }
  const settings = { ...inFile, skip_absent: true };
  askIfLosing(unsavedTable(current()), () => {
    record(settings, "Continue saved work", { settingsFile: file.name, saved: settings });
    void analyse();
  });
}

export function clearData(): void {
  askIfLosing(allUnsaved(current()), () => {
    forget();
    update({ ...NO_DATA, ...fresh({}), settingsFile: null, remembered: new Map(), tab: "clusters" });
    void start();
  });
}
