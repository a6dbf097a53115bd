/** Naming clusters, turning them and moving their members. These are settings, so they are saved and reach every export. */
import type { Total } from "../engine/protocol";
import type { Cluster, Settings } from "../engine/result";
import { changeSettings } from "./actions";
import { clustersOf, current, type State } from "./store";

type Names = Record<string, string[]>;

export interface Scoring {
  sum?: boolean;
  answers?: number[];
}

const membersOf = ({ members }: Cluster): string[] => members.map(({ attribute }) => attribute);
const orNothing = <T>(entries: [string, T][]) => (entries.length ? Object.fromEntries(entries) : undefined);
const names = () => Object.entries((current().settings.names ?? {}) as Names);
const scoring = () => Object.entries((current().settings.scoring ?? {}) as Record<string, Scoring>);

/** The setting that keeps a cluster's direction (1) or turns it round (-1). */
function rising(cluster: Cluster, sign: number): string[] {
  const others = ((current().settings.rising ?? []) as string[]).filter((name) => !membersOf(cluster).includes(name));
  const withScore = cluster.members.filter(({ loading }) => sign * loading > 0).map(({ attribute }) => attribute);
  return [...others, ...withScore];
}

export const turn = (cluster: Cluster): void => changeSettings({ rising: rising(cluster, -1) }, "Turn the score round");

/** Another cluster may have the name at this level or at another. A name that fits none passes to much the same columns. */
function isTaken(name: string, cluster: Cluster): boolean {
  const same = (other: string) => other.toLowerCase() === name.toLowerCase();
  const isElsewhere = ([other, meant]: [string, string[]]) =>
    same(other) && other !== cluster.name && !meant.some((attribute) => membersOf(cluster).includes(attribute));
  const onShow = clustersOf(current()).filter(({ factor }) => factor !== cluster.factor);
  return onShow.some(({ title }) => same(title)) || names().some(isElsewhere);
}

function renamed(cluster: Cluster, typed: string): { name: string; change: Settings } {
  let name = typed.trim();
  for (let number = 2; name && isTaken(name, cluster); number++) name = `${typed.trim()} (${number})`;
  const others = names().filter(([other]) => other !== cluster.name && other !== name);
  const stated = scoring().flatMap(([other, how]): [string, Scoring][] => {
    if (other !== cluster.title) return [[other, how]];
    return name ? [[name, how]] : [];
  });
  const named = orNothing(name ? [...others, [name, membersOf(cluster)]] : others);
  return { name, change: { names: named, rising: rising(cluster, 1), scoring: orNothing(stated) } };
}

export const rename = (cluster: Cluster, typed: string): void => changeSettings(renamed(cluster, typed).change);

export const scoringOf = ({ settings }: State, title: string): Scoring | undefined =>
  Object.entries((settings.scoring ?? {}) as Record<string, Scoring>).find(([name]) => name === title)?.[1];

/** An unnamed cluster gets a name, since F2 is another cluster at another level. */
export function setScoring(cluster: Cluster | Total, how: Scoring): void {
  const { name, change } =
    "members" in cluster && !cluster.name
      ? renamed(cluster, `${cluster.representative} and others`)
      : { name: cluster.title, change: {} };
  const others = scoring().filter(([other]) => other !== name);
  changeSettings({ ...change, scoring: orNothing(how.sum || how.answers ? [...others, [name, how]] : others) });
}

/** Into a cluster, or into none. The names on show follow, and those of other levels stay as they are. */
export function move(attribute: string, to: Cluster | undefined): void {
  const onShow = clustersOf(current()).map(({ name }) => name);
  const followed = names().map(([name, meant]): [string, string[]] => {
    const rest = meant.filter((other) => other !== attribute);
    if (!onShow.includes(name)) return [name, meant];
    return [name, name === to?.name ? [...rest, attribute] : rest];
  });
  const moves = { ...(current().settings.moves as object), [attribute]: to?.anchor ?? null };
  changeSettings({ moves, names: orNothing(followed) }, `Move ${attribute}`);
}
