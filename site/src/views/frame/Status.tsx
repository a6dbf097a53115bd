/** What is always in view: the tabs, the rows used, the columns left out, work under way, and anything that went wrong. */
import { useEffect, useRef } from "preact/hooks";
import type { Result } from "../../engine/result";
import { counted, listing, whole } from "../../format";
import { isEmbedded } from "../../host/links";
import { changeSettings, resetSettings, undoSettings } from "../../state/actions";
import { analyse, cancel, PASSING } from "../../state/analysis";
import { sampleOf } from "../../state/samples";
import { isObject } from "../../state/settings";
import { update, useStore } from "../../state/store";
import { FixButton } from "../shared/parts";
import { Tabs } from "./Tabs";

const ABOUT_SETTINGS = ["bad-settings", "bad-option", "unknown-setting", "unknown-column", "unknown-sheet"];

const MOST_NAMED = 3;

/** A column's classes, or its bounds. */
function conditionOf(column: string, wanted: unknown): string {
  if (!isObject(wanted)) return `${column} is ${[wanted].flat().join(" or ")}`;
  const { min, max } = wanted;
  if (/^\d{4}-/.test(String(min ?? max)) && (min == null || max == null))
    return `${column} is ${min ?? max} or ${min == null ? "earlier" : "later"}`;
  if (min == null) return `${column} is at most ${max}`;
  return max == null ? `${column} is at least ${min}` : `${column} is ${min} to ${max}`;
}

function Filter() {
  const where = useStore((state) => (state.analysed ?? state.settings).where);
  const conditions = Object.entries(isObject(where) ? where : {}).map(([column, wanted]) =>
    conditionOf(column, wanted),
  );
  if (!conditions.length) return null;
  return (
    <span class="row-filter">
      Only where <bdi>{conditions.join(" and ")}</bdi>{" "}
      <button type="button" class="link" onClick={() => changeSettings({ where: undefined })}>
        Use all rows
      </button>
    </span>
  );
}

function LeftOut({ result }: { result: Result }) {
  const names = result.columns.filter(({ type }) => type === "excluded").map(({ name }) => name);
  if (!names.length) return null;
  return (
    <button type="button" class="link left-out" onClick={() => update({ tab: "columns" })}>
      {counted(names.length, "column")} left out<span class="if-room">: {listing(names, MOST_NAMED)}</span>
    </button>
  );
}

function Used() {
  const name = useStore((state) => sampleOf(state)?.title ?? state.data?.name);
  const isInvented = useStore((state) => sampleOf(state)?.invented);
  const result = useStore((state) => state.result);
  const absent = result?.source.absent_cases;
  return (
    <div class="used" role="status">
      {name && (
        <span>
          <strong>{name}</strong>
          {isInvented && " (invented)"}
        </span>
      )}
      {result && result.rows.read !== null && (
        <span class="rows-used">
          {whole(result.rows.used ?? 0)} of {counted(result.rows.read, "row")} used
          {typeof absent === "number" && (
            <span id="absent-cases">
              ; {whole(absent)} more had no results{result.source.visit ? " at this visit" : ""}
            </span>
          )}
        </span>
      )}
      {name && <Filter />}
      {result && <LeftOut result={result} />}
    </div>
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

function UndoButton() {
  const last = useStore((state) => state.undo.at(-1));
  const label = last ? `Undo: ${last.label}` : "Undo";
  // It keeps its place and the focus when the last change is undone.
  return (
    <button type="button" id="undo" aria-label={label} title={label} aria-disabled={!last} onClick={undoSettings}>
      Undo
    </button>
  );
}

/** Settings that give no result, while the last one stays on show. */
function Refusal() {
  const fault = useStore((state) => state.result && state.fault);
  if (!fault) return null;
  return (
    <p class="notice warning refusal" role="alert" data-error={fault.code}>
      <span>
        <strong>Not applied yet.</strong> {fault.message} The answer is still the one from before.
      </span>
      <FixButton fix={fault.fix} />
    </p>
  );
}

function Line() {
  const data = useStore((state) => state.data);
  const warning = useStore((state) => state.warning);
  const sideError = useStore((state) => state.sideError);
  return (
    <div class={data ? "status pinned" : "status"}>
      <div class="line">
        {data && <Tabs />}
        <Used />
        <Work />
        {data && <UndoButton />}
      </div>
      <Refusal />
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

function Problems() {
  const fault = useStore((state) => (state.result ? null : state.fault));
  const canUndo = useStore((state) => state.undo.length > 0);
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // The change that caused it may have been made far down the page. A frame must not scroll its host.
    if (!isEmbedded) box.current?.scrollIntoView({ block: "nearest" });
  }, [fault]);
  if (!fault) return null;
  const passing = PASSING.includes(fault.code);
  return (
    <div ref={box} class={fault.code === "cancelled" ? "problem calm" : "problem"} role="alert" data-error={fault.code}>
      <p>{fault.message}</p>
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

export function Status() {
  return (
    <>
      <Line />
      <Problems />
    </>
  );
}
