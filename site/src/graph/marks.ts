/** How a cluster is marked in every view: its colour, its caveat, and its members' directions. */
import palette from "../../../py_src/attrclust/exports/palette.json";
import type { Cluster, Member, Result } from "../engine/result";

/** Every absolute cluster is also a relative one, so a factor keeps its colour under both rules. */
export function colourOf({ clusters }: Result, factor: number): string {
  return palette[clusters.relative.findIndex((cluster) => cluster.factor === factor) % palette.length] ?? "#6b7480";
}

export const isUnstable = ({ stability = 1 }: Cluster): boolean => stability < 0.6;

export function caveat(cluster: Cluster): string {
  const doubt = cluster.could_be_chance ? "could be chance" : isUnstable(cluster) && "unstable";
  return [cluster.single_column && "one column only", doubt].filter(Boolean).join(", ");
}

/** The members that fall as their factor rises. The sign of coded classes means nothing, so they are never among them. */
export function falling({ attributes }: Result, clusters: Cluster[]): Set<Member> {
  const unsigned = new Set(attributes.filter(({ coding }) => /cardinality|optimal/.test(coding)).map((a) => a.name));
  return new Set(clusters.flatMap((c) => c.members).filter((m) => m.loading < 0 && !unsigned.has(m.attribute)));
}
