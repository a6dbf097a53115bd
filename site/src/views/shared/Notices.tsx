/** The engine's notices: cautions beside the answer, and notes on what was done to the data. */
import type { Notice, Result } from "../../engine/result";
import { isPapersSample } from "../../state/samples";
import { useStore } from "../../state/store";
import { QuestionsLine, questionsOf } from "../columns/Questions";
import { Visit } from "../columns/Visit";
import { Field } from "./Field";
import { FixButton, Fold, useFirst } from "./parts";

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
];

/** Whoever opens the paper's sample asked for the paper's method, and the switch shows the other's count. */
const standsBeside = ({ level, code }: Notice, ofPaper: boolean): boolean =>
  level === "warning" ? !(ofPaper && code === "methods-differ") : BESIDE_THE_ANSWER.includes(code);

// What these say of a column, a question about one of its values says better.
const ABOUT_A_VALUE = ["almost-ordinal", "mixed-column"];

function notAsked(result: Result): Notice[] {
  const asked = new Set(questionsOf(result).flatMap(({ columns }) => columns));
  const isAsked = ({ code, columns }: Notice) =>
    ABOUT_A_VALUE.includes(code) && columns.every((name) => asked.has(name));
  return result.notices.filter((notice) => !notice.dismiss && !isAsked(notice));
}

export function Cautions({ result }: { result: Result }) {
  const ofPaper = useStore(isPapersSample);
  // The checks try each warning's remedy, and most warnings then turn out not to matter.
  const trying = useStore(({ checks }) => checks.phase === "running") && result.tree !== undefined;
  const waits = ({ level, fix }: Notice) => trying && level === "warning" && fix !== undefined;
  const notices = notAsked(result).filter((notice) => standsBeside(notice, ofPaper) && !waits(notice));
  return (
    <>
      <QuestionsLine result={result} />
      <List id="cautions" notices={notices} />
    </>
  );
}

/** `told` has the codes of those that are listed as changes. */
export function Notes({ result, told }: { result: Result; told: string[] }) {
  const ofPaper = useStore(isPapersSample);
  const notes = notAsked(result).filter((notice) => !standsBeside(notice, ofPaper) && !told.includes(notice.code));
  if (!notes.length) return null;
  return (
    <Fold title={`Also noticed (${notes.length})`}>
      <List id="notes" notices={notes.map((notice) => ({ ...notice, level: "info" }))} />
    </Fold>
  );
}
