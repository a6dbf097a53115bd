/** What a user can do with data and settings. */
import type { Data } from "../engine/protocol";
import type { Settings } from "../engine/result";
import { analyse, engine, forget, start, stopChecks } from "./analysis";
import { SAMPLES } from "./samples";
import { general, isObject, merge } from "./settings";
import { current, NO_DATA, type State, update } from "./store";

const VISITOR_DEFAULTS: Settings = { method: "hierarchical" };
const SETTINGS_BYTES = 20_000_000;
let files = 0;

function open(data: Data, owner: State["owner"], settings: Settings, settingsFile: string | null = null): void {
  const before = current();
  stopChecks();
  if ((before.running || before.writing) && before.started) engine.stop();
  const remembered = new Map(before.remembered);
  if (before.data && before.owner === "visitor") remembered.set(before.data.name, before.settings);
  const tab = before.data ? "clusters" : before.tab;
  update({ ...NO_DATA, data, owner, settings, settingsFile, remembered, tab });
  void analyse();
}

/** What a person's next table starts with. A sample's or a host's settings were not their choice. */
function carried(): Settings {
  const { owner, settings } = current();
  return { ...VISITOR_DEFAULTS, ...(owner === "visitor" ? general(settings) : {}) };
}

export function openFile(file: File): void {
  if (/\.json$/i.test(file.name)) return void openSettings(file);
  const { data, owner, settings, settingsFile, remembered } = current();
  const again = owner === "visitor" && data?.name === file.name;
  const kept = settingsFile || again ? settings : (remembered.get(file.name) ?? carried());
  open({ name: file.name, key: ++files, file }, "visitor", kept, settingsFile);
}

export function openPasted(text: string): void {
  const { settings, settingsFile } = current();
  const data = { name: "pasted cells", key: ++files, file: new Blob([text]) };
  open(data, "visitor", settingsFile ? settings : carried(), settingsFile);
}

export function openSample(name: string, given?: Settings): void {
  // Each sample opens in the method that it is meant to show.
  const { method: _, ...fromLastSample } =
    current().owner === "sample" ? general(current().settings) : ({} as Settings);
  const settings = given ?? fromLastSample;
  open({ name: `${name}.csv`, sample: name }, "sample", merge(SAMPLES.get(name)?.settings ?? {}, settings));
}

/** Nothing of the visitor's is carried over, since the host will see the result. */
export function openFromHost(name: string, csv: string, settings: Settings): void {
  open({ name, key: ++files, file: new Blob([csv]) }, "host", settings);
}

function replaceSettings(settings: Settings): void {
  update({ settings, undo: current().settings });
  void analyse();
}

export function changeSettings(change: Settings): void {
  const settings = merge(current().settings, change);
  // A result holds the clusters under both rules.
  if (Object.keys(change).join() === "rule" && !current().fault) update({ settings });
  else replaceSettings(settings);
}

export function undoSettings(): void {
  replaceSettings(current().undo ?? {});
}

export function resetSettings(): void {
  const { data, owner } = current();
  update({ settingsFile: null });
  const defaults = owner === "visitor" ? VISITOR_DEFAULTS : {};
  replaceSettings((data && "sample" in data && SAMPLES.get(data.sample)?.settings) || defaults);
}

export async function openSettings(file: File): Promise<void> {
  const saved: unknown =
    file.size < SETTINGS_BYTES &&
    (await file
      .text()
      .then(JSON.parse)
      .catch(() => null));
  // A saved result holds its settings.
  const settings = isObject(saved) && isObject(saved.settings) ? saved.settings : saved;
  if (!isObject(settings) || !("format" in settings || "columns" in settings)) {
    const remedy = "Choose a file made by “Save settings”, or a table in another format than JSON.";
    return update({ sideError: `“${file.name}” is not a settings file. ${remedy}` });
  }
  update({ settingsFile: file.name });
  replaceSettings({ ...settings, skip_absent: true });
}

export function clearData(): void {
  forget();
  update({ ...NO_DATA, settings: {}, settingsFile: null, remembered: new Map(), tab: "clusters" });
  void start();
}
