/** A column's part in the analysis, and the settings that give it another. */
import type { EditorColumn } from "../../engine/protocol";
import type { ColumnSettings, Settings } from "../../engine/result";
import { changeSettings } from "../../state/actions";
import { columnOf } from "../../state/settings";
import { current } from "../../state/store";

export const ROLES = { analysed: "Analysed", outcome: "Outcome", identifier: "Identifier", out: "Left out" };
export type Role = keyof typeof ROLES;

// Leaving a column out takes the place of the type that was set, which comes back with the column.
const typesBefore = new WeakMap<object, Map<string, string>>();

const outcomesOf = ({ outcomes }: Settings): string[] => (Array.isArray(outcomes) ? outcomes : []);

/** Whether the user, and no guess, left it out. */
export const isSwitchedOff = (settings: Settings, name: string): boolean =>
  columnOf(settings, name).type === "excluded";

export function roleOf(settings: Settings, { name, type, identifies }: EditorColumn): Role {
  const chosen = columnOf(settings, name);
  if (outcomesOf(settings).includes(name)) return "outcome";
  if (type !== "excluded" && chosen.type !== "excluded") return "analysed";
  return (chosen.identifier ?? identifies) ? "identifier" : "out";
}

/** The edit that leaves a column out, or takes back the user's leaving it out. */
export function switched(name: string, on: boolean): ColumnSettings {
  const { data, settings } = current();
  const before = (data && typesBefore.get(data)) ?? new Map<string, string>();
  if (data) typesBefore.set(data, before);
  const { type } = columnOf(settings, name);
  if (on) return { type: before.get(name), identifier: undefined };
  if (!type) before.delete(name);
  else if (type !== "excluded") before.set(name, type);
  return { type: "excluded" };
}

function editFor(column: EditorColumn, role: Role): ColumnSettings | null {
  const { settings } = current();
  if (role === "identifier") return { ...switched(column.name, false), identifier: true };
  if (role === "out") return { ...switched(column.name, false), identifier: column.identifies ? false : undefined };
  const back = isSwitchedOff(settings, column.name) ? switched(column.name, true) : null;
  return column.use_as ? { identifier: undefined, type: back?.type ?? column.use_as } : back;
}

export function setRole(columns: EditorColumn[], role: Role): void {
  const names = columns.map(({ name }) => name);
  const before = outcomesOf(current().settings);
  const outcomes = [...before.filter((name) => !names.includes(name)), ...(role === "outcome" ? names : [])];
  const edits = columns.map((column) => [column.name, editFor(column, role)]).filter(([, edit]) => edit);
  changeSettings({ columns: Object.fromEntries(edits), outcomes: outcomes.length ? outcomes : undefined });
}
