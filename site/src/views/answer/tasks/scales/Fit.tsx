/** The confirmatory model: whether the scales fit, and where they fail. */
import type { Fit, Result } from "../../../../engine/result";
import { changeSettings } from "../../../../state/actions";
import { Fold } from "../../../shared/parts";
import { figure } from "./items";

// The usual rules of thumb.
const INDICES = [
  ["cfi", "CFI", "good from 0.95"],
  ["tli", "TLI", "good from 0.95"],
  ["rmsea", "RMSEA", "good up to 0.06"],
  ["srmr", "SRMR", "good up to 0.08"],
] as const;

function Distinctness({ fit }: { fit: Fit }) {
  return (
    <>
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
    </>
  );
}

export function FitStep({ result }: { result: Result }) {
  const { fit, given, settings } = result;
  const which = result.clusters.absolute.some(({ name }) => name) ? "named clusters" : "clusters";
  // Held-back rows are a fair test only if they are not watched while the items are weeded.
  const isWithheld = settings.hold_back && !settings.confirm && !given?.saved;
  if (!fit || isWithheld) {
    return (
      <button type="button" onClick={() => changeSettings({ confirm: true })}>
        Test the fit of the {given ? "scales" : which}
      </button>
    );
  }
  const [low, high] = fit.rmsea_interval ?? [];
  const failures = fit.misfit?.filter(({ text }) => text) ?? [];
  return (
    <div id="fit">
      <p role="status">
        {fit.summary} {!given && which !== "clusters" && "Only the named clusters are in the model."}
      </p>
      {fit.cfi !== null && (
        <dl class="indices">
          {INDICES.map(([key, title, rule]) => (
            <div key={key}>
              <dt>{title}</dt>
              <dd>
                {figure(fit[key], 3)} <small>{rule}</small>
                {key === "rmsea" && (
                  <small>
                    90%: {figure(low, 3)} to {figure(high, 3)}
                  </small>
                )}
              </dd>
            </div>
          ))}
        </dl>
      )}
      {failures.length > 0 && (
        <ul id="misfit" aria-label="Where the fit fails most">
          {failures.map(({ text, index }) => (
            <li key={text}>
              {text} <small>Modification index {figure(index, 0)}</small>
            </li>
          ))}
        </ul>
      )}
      {Boolean(settings.hold_back) && !given?.saved && (
        <p class="note">If you change the scales because of this test, they need new rows to be confirmed.</p>
      )}
      <Fold title="Are the scales distinct?">
        <Distinctness fit={fit} />
      </Fold>
      {Boolean(settings.confirm) && !given && (
        <button type="button" class="link" onClick={() => changeSettings({ confirm: undefined })}>
          Stop testing the fit
        </button>
      )}
    </div>
  );
}
