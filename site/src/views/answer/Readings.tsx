/** The groupings that someone could defend, side by side. One click applies a reading. */
import type { ComponentChildren } from "preact";
import type { Reading } from "../../engine/protocol";
import { counted, percent, signed } from "../../format";
import { changeSettings } from "../../state/actions";
import { useStore } from "../../state/store";
import { useAnswer } from "../shared/hooks";
import { Waiting } from "../shared/parts";

interface Figure {
  key: "misfit" | "lowest_reliability" | "variance_kept" | "closest" | "resamples";
  head: string;
  help: string;
  cell(reading: Reading): ComponentChildren;
}

const FIGURES: Figure[] = [
  {
    key: "misfit",
    head: "Misfit",
    help: "the typical correlation that the scales leave unexplained, allowing for their number; under 0.08 is good",
    cell: ({ misfit }) => misfit?.toFixed(3),
  },
  {
    key: "lowest_reliability",
    head: "Lowest reliability",
    help: "omega of the weakest scale; 0.7 is usually asked for",
    cell: ({ lowest_reliability }) => lowest_reliability?.toFixed(2),
  },
  {
    key: "variance_kept",
    head: "Variance kept",
    help: "what is left of the table if each cluster becomes one score",
    cell: ({ variance_kept }) => percent(variance_kept ?? 0, 0),
  },
  {
    key: "closest",
    head: "Closest pair",
    help: "the highest correlation of two of them; over 0.85 they can hardly be told apart",
    cell: ({ closest }) => (
      <>
        {signed(closest?.correlation ?? 0, 2)}
        <small class="pair" title={closest?.between.join(" and ")}>
          <bdi>{closest?.between[0]}</bdi>, <bdi>{closest?.between[1]}</bdi>
        </small>
      </>
    ),
  },
  {
    key: "resamples",
    head: "Chosen by resamples",
    help: "how often resampled rows came closest to this reading",
    cell: ({ resamples }) => percent(resamples ?? 0, 0),
  },
];

function Row({ reading, figures, unit }: { reading: Reading; figures: Figure[]; unit: string }) {
  const { name, shown, clusters, columns, advice, doubts } = reading;
  return (
    <tr aria-current={shown} data-reading={reading.kind}>
      <th scope="row">
        {name}
        <small>{advice}</small>
      </th>
      <td class="number" data-head={unit}>
        {clusters}
        <small>{counted(columns, "column")}</small>
      </td>
      {figures.map(({ key, head, cell }) => (
        <td key={key} class={doubts.includes(key) ? "number poor" : "number"} data-head={head}>
          {reading[key] === null ? "–" : cell(reading)}
          {doubts.includes(key) && <span class="unseen"> (poor)</span>}
        </td>
      ))}
      <td>
        {/* The reading on show can be chosen too, so that the methods paragraph tells of the comparison. */}
        <Use reading={reading} label={shown ? "Keep" : "Use"} />
      </td>
    </tr>
  );
}

function Use({ reading, label }: { reading: Reading; label: string }) {
  const chosen = useStore(({ settings }) => (settings.reading as { name?: string } | undefined)?.name === reading.name);
  const done = chosen && reading.shown;
  return (
    <button
      type="button"
      aria-label={`${done ? "Chosen" : label}: ${reading.name}`}
      aria-disabled={done}
      onClick={() => done || changeSettings(reading.settings, reading.name)}
    >
      {done ? "Chosen" : label}
    </button>
  );
}

export function Readings() {
  const { answer, ...waiting } = useAnswer("readings", {}, { withChecks: true, steady: true });
  const rows = answer?.readings ?? [];
  const figures = FIGURES.filter(({ key }) => rows.some((reading) => reading[key] !== null));
  const unit = answer?.of_scales ? "Scales" : "Clusters";
  return (
    <section id="readings" class="controls" aria-label="Readings">
      {answer ? (
        <>
          <p role="status">{answer.summary}</p>
          <table class="plain">
            <thead>
              <tr>
                <th>Reading</th>
                <th class="number">{unit}</th>
                {figures.map(({ key, head }) => (
                  <th key={key} class="number">
                    {head}
                  </th>
                ))}
                <td />
              </tr>
            </thead>
            <tbody>
              {rows.map((reading) => (
                <Row key={reading.name} reading={reading} figures={figures} unit={unit} />
              ))}
            </tbody>
          </table>
          <p class="note">{figures.map(({ head, help }) => `${head}: ${help}.`).join(" ")}</p>
        </>
      ) : (
        <Waiting {...waiting} />
      )}
    </section>
  );
}

/** Whoever named the columns after their scales came to ask whether those hold. */
export function NamesNote() {
  const { answer } = useAnswer("names", {}, { withChecks: true });
  const { note, settings } = answer ?? {};
  if (!note || !settings) return null;
  return (
    <p id="names-note" class="checking">
      <span>{note}</span>
      <button type="button" class="link" onClick={() => changeSettings(settings)}>
        Use the named scales
      </button>
    </p>
  );
}
