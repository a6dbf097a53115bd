/** Naming clusters, turning them and moving their members. These are settings, so they are saved and reach every export. */
import type { Cluster } from "../engine/result";
import { changeSettings } from "./actions";
import { clustersOf, current } from "./store";

type Names = Record<string, string[]>;

const membersOf = ({ members }: Cluster): string[] => members.map(({ attribute }) => attribute);
const orNothing = <T>(entries: [string, T][]) => (entries.length ? Object.fromEntries(entries) : undefined);
const names = () => Object.entries((current().settings.names ?? {}) as Names);
const title = ({ name, factor }: Cluster) => name ?? `F${factor}`;

/** The setting that keeps a cluster's direction (1) or turns it round (-1). */
function rising(cluster: Cluster, sign: number): string[] {
  const others = ((current().settings.rising ?? []) as string[]).filter((name) => !membersOf(cluster).includes(name));
  const withScore = cluster.members.filter(({ loading }) => sign * loading > 0).map(({ attribute }) => attribute);
  return [...others, ...withScore];
}

export const turn = (cluster: Cluster): void => changeSettings({ rising: rising(cluster, -1) });

export function rename(cluster: Cluster, typed: string): void {
  let name = typed.trim();
  while (name && clustersOf(current()).some((other) => other.factor !== cluster.factor && title(other) === name)) {
    name += " (2)";
  }
  const others = names().filter(([other]) => other !== cluster.name && other !== name);
  const named = orNothing(name ? [...others, [name, membersOf(cluster)]] : others);
  changeSettings({ names: named, rising: rising(cluster, 1) });
}

/** Into a cluster, or into none. A name follows its cluster's new members. */
export function move(attribute: string, to: Cluster | undefined): void {
  const followed = names().map(([name, meant]): [string, string[]] => {
    const cluster = clustersOf(current()).find((other) => other.name === name);
    const rest = (cluster ? membersOf(cluster) : meant).filter((other) => other !== attribute);
    return [name, !cluster ? meant : cluster === to ? [...rest, attribute] : rest];
  });
  const moves = { ...(current().settings.moves as object), [attribute]: to?.anchor ?? null };
  changeSettings({ moves, names: orNothing(followed) });
}
