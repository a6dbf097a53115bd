/** Under the headline: whether the answer has been checked. */
import type { Result } from "../../engine/result";
import { changeSettings } from "../../state/actions";
import { check, stopChecks } from "../../state/analysis";
import { useStore } from "../../state/store";

/** The suggested level is left unset, so that it follows the data. */
export const chooseLevel = ({ tree }: Result, level: number): void =>
  changeSettings({ factors: level === tree?.chosen ? undefined : level });

export function Checking({ result }: { result: Result }) {
  const { phase, progress, why } = useStore((state) => state.checks);
  const chosen = result.tree?.chosen ?? result.factors;
  const back = chosen !== result.factors && (
    <button type="button" class="link" onClick={() => chooseLevel(result, chosen)}>
      Back to the suggested {chosen}
    </button>
  );
  if (phase === "done") {
    const { certainty, checks, overview } = result;
    return (
      <p class="checking muted">
        {back}
        <span title={checks?.method}>
          {overview?.detail} {certainty?.reason ?? checks?.method.replace(/ of .*/, ".")}
        </span>
      </p>
    );
  }
  if (phase === "stopped") {
    return (
      <p class="checking">
        {back}
        <span>Not checked, so any of these could be chance. {why}</span>
        {result.source.kind !== "correlation" && (
          <button type="button" class="link" onClick={() => check()}>
            Check now
          </button>
        )}
      </p>
    );
  }
  return (
    <p class="checking muted">
      {back}
      <span>Checking: {progress?.task.replace("Loading Python", "Starting") ?? "Starting"}…</span>
      <progress aria-label="Checking" value={progress?.done || undefined} />
      <button type="button" class="link" onClick={stopChecks}>
        Stop
      </button>
    </p>
  );
}
