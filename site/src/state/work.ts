/** Which changes count as work, so that the page can ask before any is lost. Nothing is kept in browser storage. */
import type { Settings } from "../engine/result";
import { merge } from "./settings";
import { current, type State, update, type Work } from "./store";

// One click brings each of these back, and a needless question teaches people to dismiss the next.
const WAYS_OF_LOOKING = ["method", "rule", "factors"];
// A sample is there to be played with, so only what was typed or arranged by hand counts.
const MADE_BY_HAND = ["names", "moves", "labels", "key", "scales", "scoring"];

function changedNames(work: Work): string[] {
  const [settings, saved] = [merge(work.settings, {}), merge(work.saved, {})];
  const text = (values: Settings, name: string) => JSON.stringify(values[name] ?? {});
  return Object.keys({ ...saved, ...settings }).filter((name) => text(settings, name) !== text(saved, name));
}

const isUnsaved = (work: Work): boolean => changedNames(work).some((name) => !WAYS_OF_LOOKING.includes(name));

/** Whether the open table has unsaved work. */
export function hasUnsavedWork(state: State): boolean {
  if (state.owner === "visitor") return isUnsaved(state);
  return changedNames(state).some((name) => MADE_BY_HAND.includes(name));
}

/** The files that were set aside with unsaved work. Choosing one again brings it back. */
export function unsavedFiles({ remembered }: State): string[] {
  return [...remembered].filter(([, work]) => isUnsaved(work)).map(([name]) => name);
}

/** The open table's name, if it has unsaved work. */
export const unsavedTable = (state: State): string[] => (state.data && hasUnsavedWork(state) ? [state.data.name] : []);

export const allUnsaved = (state: State): string[] => [...unsavedTable(state), ...unsavedFiles(state)];

/** Takes the step at once, or, if it would lose the work on any `tables`, when the user has answered the question. */
export function askIfLosing(tables: string[], take: () => void): void {
  if (tables.length) update({ heldStep: { take, tables } });
  else take();
}

/** The browser asks before a reload, a closed tab or a followed link. */
export function guardAgainstLeaving(): void {
  addEventListener("beforeunload", (event) => {
    if (allUnsaved(current()).length) event.preventDefault();
  });
}
