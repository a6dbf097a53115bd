/** Scales that are known beforehand: scored and tested as they are given, or compared with the clusters. */
import { useState } from "preact/hooks";
import type { Cluster, Fit, Given, Result } from "../../../engine/result";
import { signed } from "../../../format";
import { changeSettings } from "../../../state/actions";
import { download } from "../../../state/downloads";
import { clustersOf, current, subscribe, useStore } from "../../../state/store";
import { Name, PRIVATE } from "../../shared/parts";
import { ScoreChoice } from "../cards/ScoreChoice";
import { KeyAgreement } from "./KeyAgreement";

// The usual rules of thumb.
const INDICES = [
  ["cfi", "CFI", "good from 0.95"],
  ["tli", "TLI", "good from 0.95"],
  ["rmsea", "RMSEA", "good up to 0.06"],
  ["srmr", "SRMR", "good up to 0.08"],
] as const;

/** It outlives the view, since a faulty key takes the result away until it is mended. */
let draft = "";
subscribe(() => {
  if (!current().data) draft = "";
});

const figure = (value?: number | null, digits = 2) => (typeof value === "number" ? signed(value, digits) : "");

const keyOf = (clusters: Cluster[]) =>
  Object.fromEntries(
    clusters.map((cluster) => [
      cluster.name ?? `${cluster.representative} and others`,
      cluster.members.map(({ attribute, direction }) => (direction < 0 ? `-${attribute}` : attribute)),
    ]),
  );

function FitFigures({ fit }: { fit: Fit }) {
  return (
    <div id="fit">
      <p role="status">{fit.summary}</p>
      {fit.cfi !== null && (
        <dl class="indices">
          {INDICES.map(([key, title, rule]) => (
            <div key={key}>
              <dt>{title}</dt>
              <dd>
                {figure(fit[key], 3)} <small>{rule}</small>
              </dd>
            </div>
          ))}
        </dl>
      )}
      <table class="plain">
        <thead>
          <tr>
            <th>Scale</th>
            <th class="number">AVE</th>
            <th class="number">Highest HTMT</th>
            <th>with</th>
          </tr>
        </thead>
        <tbody>
          {fit.scales.map((name, place) => {
            const ratios = (fit.htmt[place] ?? []).map((ratio) => ratio ?? -1);
            const highest = Math.max(...ratios);
            return (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td class="number">{figure(fit.ave?.[place])}</td>
                <td class="number">{highest >= 0 && figure(highest)}</td>
                <td>{highest >= 0 && fit.scales[ratios.indexOf(highest)]}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <p class="note">
        AVE is the share of its columns' variance that a scale holds; 0.5 is the usual aim. Two scales with an HTMT over
        0.85 are hard to tell apart.
      </p>
    </div>
  );
}

function Elsewhere({ given }: { given: Given }) {
  if (!given.change) return <p>Left to itself, this table would give the same clusters.</p>;
  return (
    <div id="elsewhere">
      <p>Left to itself, this table would group otherwise: {given.change}.</p>
      <p>
        {given.elsewhere.map(({ attribute, scale, joins }) => (
          <span key={attribute} class="stray">
            <Name attribute={attribute} /> leaves {scale} {joins && joins !== scale && `for ${joins}`}
          </span>
        ))}
      </p>
    </div>
  );
}

export function GivenScales({ result }: { result: Result }) {
  const { given, fit, settings } = result;
  const typed = [settings.scales, settings.key].find((key) => typeof key === "string" && key !== "stems");
  const [text, setText] = useState(draft || String(typed ?? ""));
  const clusters = useStore(clustersOf).filter((cluster) => !cluster.single_column);
  const named = clusters.filter(({ name }) => name);
  return (
    <div id="key">
      {fit && <FitFigures fit={fit} />}
      {given && <Elsewhere given={given} />}
      {given && result.source.kind !== "correlation" && (
        <>
          <dl class="scorings">
            {clusters.map((cluster) => (
              <div key={cluster.title}>
                <dt>{cluster.title}</dt>
                <dd>
                  <ScoreChoice cluster={cluster} />
                </dd>
              </div>
            ))}
          </dl>
          <p>
            <button type="button" class="primary" onClick={() => download("scales.rows-of-data.csv")}>
              Save the scores
            </button>
          </p>
        </>
      )}
      <label for="pasted-key">
        Write a line for each scale, or paste two columns of questions and scales. A minus reverses a question.
      </label>
      <textarea
        id="pasted-key"
        rows={3}
        placeholder={"Sleep: q1, q2, -q3\nMood: q4, q5, q6"}
        value={text}
        {...PRIVATE}
        onInput={(event) => {
          draft = event.currentTarget.value;
          setText(draft);
        }}
      />
      <div class="row">
        <button type="button" disabled={!text.trim()} onClick={() => changeSettings({ scales: text, key: undefined })}>
          Score these scales
        </button>
        {!given && (
          <button type="button" disabled={!text.trim()} onClick={() => changeSettings({ key: text })}>
            Compare them with the clusters
          </button>
        )}
      </div>
      {!given && (
        <p class="row">
          <button type="button" class="link" onClick={() => changeSettings({ key: "stems" })}>
            Compare with columns whose names start alike
          </button>
          {clusters.length > 0 && (
            <button
              type="button"
              class="link"
              onClick={() => changeSettings({ scales: keyOf(named.length ? named : clusters), key: undefined })}
            >
              Test the fit of the {named.length > 0 && "named"} clusters
            </button>
          )}
        </p>
      )}
      {!given && <KeyAgreement result={result} />}
    </div>
  );
}
