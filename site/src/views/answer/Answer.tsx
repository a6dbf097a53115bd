/** The Answer tab: one picture, a card for each cluster, and the figures folded away below. */
import { useState } from "preact/hooks";
import type { Picture } from "../../engine/protocol";
import type { Result } from "../../engine/result";
import { clustersOf, useStore } from "../../state/store";
import { Cautions } from "../shared/Notices";
import { Fold, Names } from "../shared/parts";
import { OtherReadings } from "./Certainty";
import { Controls } from "./Controls";
import { Cards } from "./cards/Cards";
import { Headline } from "./Headline";
import { Compare } from "./more/Compare";
import { Keep } from "./more/Keep";
import { Key } from "./more/Key";
import { Selection } from "./more/Selection";
import { AllLoadings, ClusterLinks, Reduced } from "./more/Variances";
import { Figure } from "./picture/Figure";
import { Relation } from "./picture/Relation";

function Unclustered({ result }: { result: Result }) {
  const clustered = new Set(useStore(clustersOf).flatMap(({ members }) => members.map(({ attribute }) => attribute)));
  const rest = result.attributes.map(({ name }) => name).filter((name) => !clustered.has(name));
  if (!rest.length) return null;
  return (
    <p class="unclustered">
      <span class="muted">In no cluster:</span> <Names names={rest} />
    </p>
  );
}

function Findings({ result, picture }: { result: Result; picture: Picture }) {
  const hasKey = useStore((state) => Boolean(state.settings.key));
  const count = useStore(clustersOf).length;
  return (
    <>
      <div class="first">
        <div class="lead">
          <Figure key={result.settings.method} result={result} picture={picture} />
          {!result.tree && <Unclustered result={result} />}
        </div>
        <div class="beside">
          <Relation />
          <Cautions result={result} />
          <OtherReadings result={result} />
          {result.tree ? <Cards result={result} /> : <Reduced result={result} />}
        </div>
      </div>
      {!result.tree && <Cards result={result} />}
      <div class="folds">
        {result.tree && count > 1 && (
          <Fold title="How the clusters correlate">
            <ClusterLinks result={result} />
          </Fold>
        )}
        {!result.tree && <Selection result={result} />}
        {result.factors > 0 && (
          <Fold title="All loadings and variances">
            <AllLoadings result={result} />
          </Fold>
        )}
        <Fold title="What moves under the other method, or other settings">
          <Compare result={result} />
        </Fold>
        <Fold title="Compare with the scales that you expected" open={hasKey}>
          <Key result={result} />
        </Fold>
        <Fold title="Columns to keep, KMO and Bartlett's test">
          <Keep result={result} />
        </Fold>
      </div>
    </>
  );
}

export function Answer() {
  const [result, picture] = [useStore((state) => state.result), useStore((state) => state.picture)];
  const failed = useStore((state) => state.fault !== null);
  const [asked, setAsked] = useState(false);
  if (!result && !failed) return null;
  const open = asked || failed;
  return (
    <>
      <Headline result={result} open={open} toggle={() => setAsked(!asked)} />
      <Controls open={open} />
      {result && picture && <Findings result={result} picture={picture} />}
    </>
  );
}
