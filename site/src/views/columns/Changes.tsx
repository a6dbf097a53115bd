/** What was done to the data, each with its undo; and what was undone, with its redo. */
import type { DoneChange } from "../../engine/protocol";
import { useStore } from "../../state/store";
import { Notes } from "../shared/Notices";
import { FixButton, useFirst } from "../shared/parts";

const ORIGINS = { file: "From the file", guess: "Guessed", user: "Your choice" };
const SKIPPED: Record<string, string> = {
  "blank-rows": "Blank rows are kept.",
  "repeated-header": "Rows that repeat the header are kept.",
  "wording-row": "The row of wordings under the header is kept.",
  subtotals: "Rows of subtotals are kept.",
  footer: "Totals and notes under the table are kept.",
};
// These notices only sum up changes that are listed one by one.
const SUMMING_UP = ["excluded-columns", "copied-columns"];

export function Changes({ changes }: { changes: DoneChange[] }) {
  const result = useStore((state) => state.result);
  const skipping = useStore((state) => state.settings.skip_rules);
  const skipped: string[] = Array.isArray(skipping) ? skipping : [];
  const [shown, more] = useFirst(changes, 5);
  return (
    <section id="changes" aria-labelledby="changes-title">
      <h3 id="changes-title">What was done</h3>
      {!changes.length && !skipped.length && <p class="note">Nothing. The table is used as it is.</p>}
      <ul class="checklist">
        {shown.map(({ rule, code, text, origin, undo }) => (
          <li key={text} data-change={rule} data-notice={code}>
            <span>{text}</span>
            <small class="row">
              {ORIGINS[origin]} <FixButton fix={undo} />
            </small>
          </li>
        ))}
        {skipped.map((rule) => (
          <li key={rule} data-undone={rule}>
            <span>{SKIPPED[rule] ?? `The rule “${rule}” is switched off.`}</span>
            <small class="row">
              {ORIGINS.user}{" "}
              <FixButton fix={{ label: "Redo", settings: { skip_rules: skipped.filter((other) => other !== rule) } }} />
            </small>
          </li>
        ))}
      </ul>
      {more}
      {result && <Notes result={result} told={[...SUMMING_UP, ...changes.map(({ code }) => code)]} />}
    </section>
  );
}
