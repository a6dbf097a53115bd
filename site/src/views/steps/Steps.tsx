/** The method's steps on the loaded data. Only the open step is fetched and drawn. */
import { useEffect } from "preact/hooks";
import type { Grid } from "../../drawings";
import type { Result } from "../../engine/result";
import { percent, plain, signed } from "../../format";
import { isEmbedded } from "../../host/links";
import { current, update, useStore } from "../../state/store";
import { SelectionTable } from "../answer/more/Selection";
import { Drawn } from "../shared/Drawn";
import { useAnswer, useWidth } from "../shared/hooks";
import { Matrix } from "../shared/Matrix";
import { Waiting } from "../shared/parts";
import { HeatMap } from "./HeatMap";
import { TurningPlane } from "./TurningPlane";

const WIDEST_PICTURE = 720;

interface TableProps {
  grid: Grid;
  values: Float64Array;
  originals: string[][] | null;
  /** The step has no picture, so a square table is drawn as one. */
  mapped: boolean;
}

function StepTable({ grid, values, originals, mapped }: TableProps) {
  const { kind, columns, rows, corner, attributes } = grid;
  const square = attributes !== null && columns[0] === rows[0];
  return (
    <>
      <h3>{grid.title}</h3>
      {mapped && square && <HeatMap title={grid.title} names={rows} values={values} signed={kind === "signed"} />}
      <Matrix
        {...grid}
        attributes={attributes ?? undefined}
        cellWidth={originals ? 150 : undefined}
        cell={(row, column) => {
          const value = values[row * columns.length + column] ?? 0;
          const original = originals?.[row]?.[column];
          if (original !== undefined && (original === "" ? !Number.isNaN(value) : Number(original) !== value)) {
            return { text: plain(value) || "missing", before: original || "blank" };
          }
          if (kind === "plain")
            return { text: corner === "factor" ? (column > 1 ? percent : signed)(value) : plain(value) };
          return { text: kind === "share" ? percent(value) : signed(value), heat: value };
        }}
      />
    </>
  );
}

/** A link to a step, or Next, leads there once the step is drawn, and only once. */
let followed = false;

interface StepProps {
  step: string;
  result: Result;
  width: number;
  /** The name and the title of the step after it. */
  next?: [string, string];
}

/** In a frame, scrollIntoView would move the host as well. */
function scrollToStep(step: string): void {
  const fold = document.querySelector(`[data-step=${step}]`);
  if (isEmbedded) scrollBy(0, (fold?.getBoundingClientRect().top ?? 0) - 60);
  else fold?.scrollIntoView();
}

function goTo(step: string): void {
  document.querySelector<HTMLElement>(`[data-step=${step}] summary`)?.focus({ preventScroll: true });
  followed = false;
  update({ step });
}

function Step({ step, result, width, next }: StepProps) {
  const short = useStore((state) => state.short);
  const { answer, ...waiting } = useAnswer(
    "step",
    { step, short, width },
    { withChecks: step === "checks", steady: true },
  );
  useEffect(() => {
    if (followed || !answer) return;
    followed = true;
    scrollToStep(step);
  }, [answer, step]);
  if (!answer) return <Waiting {...waiting} />;
  const full = new Map(
    result.attributes.map((attribute) => [short ? attribute.short : attribute.name, attribute.name]),
  );
  const numbers = new Float64Array(answer.bytes.buffer);
  let end = 0;
  return (
    <div class="unfolded">
      <p>{answer.sentences.join(" ")}</p>
      {answer.plane && <TurningPlane plane={answer.plane} full={full} />}
      {answer.svg && (
        <figure>
          <Drawn svg={answer.svg} />
          {answer.caption && <figcaption class="note">{answer.caption}</figcaption>}
        </figure>
      )}
      {step === "selection" && <SelectionTable result={result} title="Choice of factors" />}
      {answer.grids.map((grid) => {
        const start = end;
        end += grid.rows.length * grid.columns.length;
        return (
          <StepTable
            key={grid.title}
            grid={grid}
            values={numbers.subarray(start, end)}
            mapped={!answer.svg}
            originals={answer.originals}
          />
        );
      })}
      {next && (
        <button type="button" class="primary next" onClick={() => goTo(next[0])}>
          Next: {next[1]}
        </button>
      )}
    </div>
  );
}

export function Steps({ result }: { result: Result }) {
  const open = useStore((state) => state.step);
  const short = useStore((state) => state.short);
  const steps = useStore((state) => state.picture?.steps) ?? {};
  const entries = Object.entries(steps);
  const [holder, width] = useWidth<HTMLDivElement>();
  useEffect(() => {
    followed ||= !Object.hasOwn(steps, current().step ?? "");
  }, []);
  return (
    <>
      {(!result.tree || short) && (
        <label class="tick">
          <input
            type="checkbox"
            role="switch"
            aria-checked={short}
            checked={short}
            onChange={() => update({ short: !short })}
          />
          Short names, as in the paper (A1, A2&gt;1)
        </label>
      )}
      <div class="steps" ref={holder}>
        {entries.map(([step, title], i) => (
          <details
            key={step}
            data-step={step}
            open={open === step}
            onToggle={({ currentTarget: fold }) => {
              if (fold.open === (current().step === step)) return;
              update({ step: fold.open ? step : null });
              // The step that closes above would pull this one out of view.
              requestAnimationFrame(() => fold.firstElementChild?.scrollIntoView({ block: "nearest" }));
            }}
          >
            <summary>
              {i + 1}. {title}
            </summary>
            {open === step && width > 0 && (
              <Step step={step} result={result} width={Math.min(width, WIDEST_PICTURE)} next={entries[i + 1]} />
            )}
          </details>
        ))}
      </div>
    </>
  );
}
