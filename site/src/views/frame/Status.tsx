/** What is always in view: the tabs, the rows used, the columns left out, work under way, and anything that went wrong. */
import { useEffect, useRef } from "preact/hooks";
import type { Result } from "../../engine/result";
import { counted, listing, whole } from "../../format";
import { isEmbedded } from "../../host/links";
import { resetSettings, undoSettings } from "../../state/actions";
import { analyse, cancel } from "../../state/analysis";
import { SAMPLES } from "../../state/samples";
import { update, useStore } from "../../state/store";
import { FixButton } from "../shared/parts";
import { Tabs } from "./Tabs";

const PASSING = ["load-failed", "crashed", "out-of-memory", "cancelled"];
const ABOUT_SETTINGS = ["bad-settings", "bad-option", "unknown-setting", "unknown-column", "unknown-sheet"];

function Used({ result: { rows, columns } }: { result: Result }) {
  const out = columns.filter(({ type }) => type === "excluded").map(({ name }) => name);
  return (
    <>
      {rows.read !== null && (
        <span>
          {whole(rows.used ?? 0)} of {counted(rows.read, "row")} used
        </span>
      )}
      {out.length > 0 && (
        <button type="button" class="link left-out" onClick={() => update({ tab: "columns" })}>
          {counted(out.length, "column")} left out: {listing(out, 3)}
        </button>
      )}
    </>
  );
}

function Work() {
  const progress = useStore((state) => state.progress);
  const hasWork = useStore((state) => state.data !== null && (state.running || state.writing));
  const loading = useStore((state) => !state.started && !state.fault);
  if (!hasWork && !loading) return null;
  const task = progress?.task ?? (loading ? "Loading Python" : "Working");
  return (
    <span class="work">
      <span>{task}…</span>
      <progress aria-label={task} value={progress?.done || undefined} />
      {hasWork && (
        <button type="button" onClick={cancel}>
          Cancel
        </button>
      )}
    </span>
  );
}

export function Status() {
  const data = useStore((state) => state.data);
  const result = useStore((state) => state.result);
  const warning = useStore((state) => state.warning);
  const sideError = useStore((state) => state.sideError);
  return (
    <div class={data ? "status pinned" : "status"}>
      <div class="line">
        {data && <Tabs />}
        <div class="used" role="status">
          {data && <strong>{("sample" in data && SAMPLES.get(data.sample)?.title) || data.name}</strong>}
          {result && <Used result={result} />}
        </div>
        <Work />
      </div>
      {warning && (
        <p class="notice warning" role="alert">
          {warning}
        </p>
      )}
      {sideError && (
        <p class="notice warning" role="alert">
          <span>{sideError}</span>
          <button type="button" onClick={() => update({ sideError: null })}>
            Dismiss
          </button>
        </p>
      )}
    </div>
  );
}

export function Problems() {
  const fault = useStore((state) => state.fault);
  const canUndo = useStore((state) => state.undo !== null);
  const options = useStore((state) => state.options?.table);
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // The change that caused it may have been made far down the page. A frame must not scroll its host.
    if (!isEmbedded) box.current?.scrollIntoView({ block: "nearest" });
  }, [fault]);
  if (!fault) return null;
  const label = fault.code === "bad-option" && options?.[fault.message.split(" ")[0] ?? ""]?.label;
  const passing = PASSING.includes(fault.code);
  return (
    <div ref={box} class={fault.code === "cancelled" ? "problem calm" : "problem"} role="alert" data-error={fault.code}>
      <p>
        {label && <strong>{label}: </strong>}
        {fault.message}
      </p>
      <div class="row">
        {passing && (
          <button type="button" class="primary" onClick={analyse}>
            {fault.code === "cancelled" ? "Run again" : "Retry"}
          </button>
        )}
        <FixButton fix={fault.fix} />
        {canUndo && !passing && (
          <button type="button" onClick={undoSettings}>
            Undo the last change
          </button>
        )}
        {ABOUT_SETTINGS.includes(fault.code) && (
          <button type="button" onClick={resetSettings}>
            Reset settings and columns
          </button>
        )}
        {fault.code !== "cancelled" && <code>{fault.code}</code>}
      </div>
    </div>
  );
}
