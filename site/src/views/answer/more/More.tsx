/** The figures that a reviewer or a student may ask for, each folded away. */
import type { Result } from "../../../engine/result";
import { clustersOf, useStore } from "../../../state/store";
import { Fold } from "../../shared/parts";
import { Adequacy } from "./Adequacy";
import { Compare } from "./Compare";
import { Selection } from "./Selection";
import { AllLoadings, ClusterLinks } from "./Variances";

export function More({ result }: { result: Result }) {
  const count = useStore(clustersOf).length;
  // A preview has neither correlations nor loadings.
  return (
    <div class="folds">
      {result.checks && <Adequacy checks={result.checks} />}
      {result.latent_correlations && count > 1 && (
        <Fold title="How the clusters correlate">
          <ClusterLinks result={result} />
        </Fold>
      )}
      {!result.tree && <Selection result={result} />}
      {result.factors > 0 && result.loadings.length > 0 && (
        <Fold title={result.tree ? "How each column correlates with each cluster" : "All loadings and variances"}>
          <AllLoadings result={result} />
        </Fold>
      )}
      {!result.given && (
        <Fold title="What moves under the other method, or other settings">
          <Compare result={result} />
        </Fold>
      )}
    </div>
  );
}
