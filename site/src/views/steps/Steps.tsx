/** The method's steps on the loaded data. Only the open step is fetched and drawn. */
import { useEffect } from "preact/hooks";
import type { Grid } from "../../drawings";
import type { Result } from "../../engine/result";
import { percent, plain, signed } from "../../format";
import { isEmbedded } from "../../host/links";
import { current, update, useStore } from "../../state/store";
import { SelectionTable } from "../answer/more/Selection";
import { Chart } from "../shared/Drawn";
import { useAnswer } from "../shared/hooks";
import { Matrix } from "../shared/Matrix";
import { Waiting } from "../shared/parts";
import { HeatMap } from "./HeatMap";
import { TurningPlane } from "./TurningPlane";

// Beyond this, a table no longer shows a whole matrix at a glance.
const GLANCE = 12;

interface TableProps {
  grid: Grid;
  values: Float64Array;
  full: Map<string, string>;
  originals: string[][] | null;
}

function StepTable({ grid, values, full, originals }: TableProps) {
  const { kind, columns, rows, corner } = grid;
  const square = corner === "attribute" && rows.length > GLANCE && columns[0] === rows[0];
  return (
    <>
      <h3>{grid.title}</h3>
      {square && <HeatMap title={grid.title} names={rows} values={values} signed={kind === "signed"} />}
      <Matrix
        {...grid}
        attributes={corner === "attribute" ? rows.map((name) => full.get(name) ?? name) : undefined}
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

let followed = false;

function Step({ step, result }: { step: string; result: Result }) {
  const short = useStore((state) => state.short);
  const { answer, ...waiting } = useAnswer("step", { step, short });
  useEffect(() => {
    if (followed || !answer) return;
    // A link to a step leads there, once. In a frame, scrollIntoView would move the host as well.
    followed = true;
    const fold = document.querySelector(`[data-step=${step}]`);
    if (isEmbedded) scrollBy(0, (fold?.getBoundingClientRect().top ?? 0) - 60);
    else fold?.scrollIntoView();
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
      {step === "selection" && <Chart />}
      {step === "selection" && <SelectionTable result={result} title="Choice of factors" />}
      {answer.grids.map((grid) => {
        const start = end;
        end += grid.rows.length * grid.columns.length;
        return (
          <StepTable
            key={grid.title}
            grid={grid}
            values={numbers.subarray(start, end)}
            full={full}
            originals={answer.originals}
          />
        );
      })}
    </div>
  );
}

export function Steps({ result }: { result: Result }) {
  const open = useStore((state) => state.step);
  const short = useStore((state) => state.short);
  const steps = useStore((state) => state.picture?.steps) ?? {};
  useEffect(() => {
    followed ||= !Object.hasOwn(steps, current().step ?? "");
  }, []);
  return (
    <>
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
      <div class="steps">
        {Object.entries(steps).map(([step, title], i) => (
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
            {open === step && <Step step={step} result={result} />}
          </details>
        ))}
      </div>
    </>
  );
}
