/** The engine's notices: cautions beside the answer, and notes on what was done to the data. */
import type { Notice, Result } from "../../engine/result";
import { isPapersSample } from "../../state/samples";
import { useStore } from "../../state/store";
import { Visit } from "../columns/Visit";
import { Field } from "./Field";
import { FixButton, useFirst } from "./parts";

function List({ id, notices }: { id: string; notices: Notice[] }) {
  const [shown, more] = useFirst(notices, 4);
  if (!notices.length) return null;
  return (
    <div id={id} class="notices">
      <ul>
        {shown.map(({ code, message, level, fix }) => (
          <li key={message} class={`notice ${level}`} data-notice={code}>
            <span>
              {level === "warning" && <strong>Caution. </strong>}
              {message}
            </span>
            {code === "long-table" && <Visit inline />}
            <FixButton fix={fix} />
            {code === "unknown-rows" && <Field name="rows" automatic="such as 250" />}
          </li>
        ))}
      </ul>
      {more}
    </div>
  );
}

// These change what the clusters or their scores mean, so they stand beside them also where they are no caution.
const BESIDE_THE_ANSWER = [
  "adjusted",
  "yea-saying-adjusted",
  "straight-lines-left-out",
  "one-scale",
  "given-scales",
  "unnamed-clusters",
  "standardised-scores",
  "absent-columns",
  "long-table",
  "suspect-missing-code",
];

/** Whoever opens the paper's sample asked for the paper's method, and the switch shows the other's count. */
const standsBeside = ({ level, code }: Notice, ofPaper: boolean): boolean =>
  level === "warning" ? !(ofPaper && code === "methods-differ") : BESIDE_THE_ANSWER.includes(code);

export function Cautions({ result }: { result: Result }) {
  const ofPaper = useStore(isPapersSample);
  // The checks try each warning's remedy, and most warnings then turn out not to matter.
  const trying = useStore(({ checks }) => checks.phase === "running") && result.tree !== undefined;
  const waits = ({ level, fix }: Notice) => trying && level === "warning" && fix !== undefined;
  const notices = result.notices.filter((notice) => standsBeside(notice, ofPaper) && !waits(notice));
  return <List id="cautions" notices={notices} />;
}

export function Notes({ result }: { result: Result }) {
  const ofPaper = useStore(isPapersSample);
  const notes = result.notices.filter((notice) => !standsBeside(notice, ofPaper));
  return <List id="notes" notices={notes.map((notice) => ({ ...notice, level: "info" }))} />;
}
