/** From the clusters on show, or from a key, to the tables of a paper. */
import { useState } from "preact/hooks";
import type { Result } from "../../../../engine/result";
import { listing } from "../../../../format";
import { changeSettings } from "../../../../state/actions";
import { download } from "../../../../state/downloads";
import { clustersOf, useStore } from "../../../../state/store";
import { Copy } from "../../../export/Copy";
import { useAnswer } from "../../../shared/hooks";
import { Fold, Waiting } from "../../../shared/parts";
import { ScoreChoice } from "../../cards/ScoreChoice";
import { FitStep } from "./Fit";
import { Elsewhere, KnownScales } from "./KnownScales";
import { ShortForms } from "./ShortForms";
import { Weeding } from "./Weeding";

const MOST_NAMED = 8;

function HoldBack() {
  const isOn = useStore((state) => Boolean(state.settings.hold_back));
  return (
    <label class="hold-back">
      <input
        type="checkbox"
        checked={isOn}
        onChange={() => changeSettings({ hold_back: !isOn || undefined, confirm: undefined })}
      />
      Hold back half of the people, to confirm the scales on. Tick it before you weed.
    </label>
  );
}

export function BuildScales({ result }: { result: Result }) {
  const [pinned, setPinned] = useState<string[]>([]);
  const { answer: view, fault, retry } = useAnswer("scales", { pinned }, { withChecks: true, steady: true });
  const clusters = useStore(clustersOf).filter((cluster) => !cluster.single_column);
  const { given, key } = result;
  const hasRows = result.source.kind !== "correlation";
  const titles = listing(
    clusters.map(({ title }) => title),
    MOST_NAMED,
  );
  return (
    <ol id="build-scales">
      <li>
        <h3>Choose the scales</h3>
        {given && <p>You are scoring {titles}.</p>}
        {given && <Elsewhere given={given} />}
        {!given && (
          <p>{clusters.length ? `The clusters on show are ${titles}.` : "No cluster was found to start from."}</p>
        )}
        {hasRows && !given?.saved && <HoldBack />}
        <Fold title="Known scales: enter a key" open={Boolean(key || result.settings.scales || !clusters.length)}>
          <KnownScales result={result} />
        </Fold>
      </li>
      {clusters.length > 0 && (
        <>
          <li>
            <h3>Weed the items</h3>
            {view ? <Weeding view={view} /> : <Waiting fault={fault} retry={retry} />}
            <Fold title="Make a short form">
              {view && <ShortForms scales={view.scales} pinned={pinned} setPinned={setPinned} />}
            </Fold>
          </li>
          <li>
            <h3>Confirm them</h3>
            <FitStep result={result} />
          </li>
          <li>
            <h3>Take the tables and the scores</h3>
            {given && hasRows && (
              <dl class="scorings">
                {[...clusters, ...(view?.totals ?? [])].map((cluster) => (
                  <div key={cluster.title}>
                    <dt>{cluster.title}</dt>
                    <dd>
                      <ScoreChoice cluster={cluster} />
                    </dd>
                  </div>
                ))}
              </dl>
            )}
            <div class="row">
              <Copy
                label="Copy the tables for Word"
                file="scales.html"
                type="text/html"
                otherwise="Save the tables, and open that file in Word."
              />
              <button type="button" onClick={() => download("scales.html")}>
                Save the tables
              </button>
              <button type="button" onClick={() => download("methods.txt")}>
                Save the methods paragraph
              </button>
              {hasRows && (
                <button type="button" onClick={() => download("scales.rows-of-data.csv")}>
                  Save the scores
                </button>
              )}
            </div>
          </li>
        </>
      )}
    </ol>
  );
}
