/** Dropping items from their scales and restoring them, and the figures that follow. */
import { signed } from "../../../../format";
import { changeSettings } from "../../../../state/actions";
import { current } from "../../../../state/store";

const dropped = () => (current().settings.dropped ?? []) as string[];

export const figure = (value?: number | null, digits = 2) => (typeof value === "number" ? signed(value, digits) : "");

export const drop = (items: string[]): void => changeSettings({ dropped: [...new Set([...dropped(), ...items])] });

/** A cluster that was named without these items keeps its name. */
export function restore(items: string[], scale?: string): void {
  const rest = dropped().filter((item) => !items.includes(item));
  const names = Object.entries((current().settings.names ?? {}) as Record<string, string[]>);
  const followed = names.map(([name, meant]) => [name, name === scale ? [...new Set([...meant, ...items])] : meant]);
  changeSettings({
    dropped: rest.length ? rest : undefined,
    names: followed.length ? Object.fromEntries(followed) : undefined,
  });
}
