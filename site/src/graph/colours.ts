import palette from "../../../py_src/attrclust/exports/palette.json";
import type { Cluster, Result } from "../engine/result";

/** Every absolute cluster is also a relative one, so a factor keeps its colour under both rules. */
export function colourOf({ clusters }: Result, factor: number): string {
  return palette[clusters.relative.findIndex((cluster) => cluster.factor === factor) % palette.length] ?? "#6b7480";
}

export function caveat({ single_column, could_be_chance }: Cluster): string {
  return [single_column && "one column only", could_be_chance && "could be chance"].filter(Boolean).join(", ");
}
