/** Which members of a cluster are firm, for the cards and the picture alike. */
import type { Cluster, Result } from "../../engine/result";

/** Each firm group's attributes. Null until the checks have told, and where they have nothing to tell. */
export function firmGroups({ factor, single_column }: Cluster, { cores }: Result): string[][] | null {
  if (!cores || single_column) return null;
  return cores.filter((core) => core.factor === factor).map(({ attributes }) => attributes);
}

export const isPartlyLoose = (cluster: Cluster, result: Result): boolean =>
  firmGroups(cluster, result)?.every((group) => group.length < cluster.members.length) ?? false;

/** Neighbouring rows: the first, and how many. */
export type Run = [number, number];

/** The picture's order comes before the checks, so a firm group may lie in several runs of rows. */
export function runsOf(group: string[], rows: (string | undefined)[]): Run[] {
  const members = new Set<string | undefined>(group);
  const runs: Run[] = [];
  rows.forEach((name, row) => {
    if (!members.has(name)) return;
    const last = runs.at(-1);
    if (last && last[0] + last[1] === row) last[1]++;
    else runs.push([row, 1]);
  });
  return runs;
}

/** That a cluster was edited is no doubt. */
export const isInDoubt = ({ caveat }: Cluster): boolean => caveat !== "" && caveat !== "edited";
