/** What only the owner of the file knows: the open questions, and which values mean no answer. */
import type { NonAnswer } from "../../engine/protocol";
import type { Notice, Result } from "../../engine/result";
import { counted, listing } from "../../format";
import { changeSettings } from "../../state/actions";
import { current, update, useStore } from "../../state/store";
import { FixButton, useFirst } from "../shared/parts";

export const questionsOf = (result: Result | null): Notice[] => result?.notices.filter(({ dismiss }) => dismiss) ?? [];

/** Beside the answer. */
export function QuestionsLine({ result }: { result: Result }) {
  const count = questionsOf(result).length;
  if (!count) return null;
  const open = () => {
    update({ tab: "columns" });
    scrollTo(0, 0);
    requestAnimationFrame(() => document.getElementById("questions")?.focus());
  };
  return (
    <p class="notice warning" id="questions-line">
      <button type="button" class="link" onClick={open}>
        {counted(count, "question")} about your data
      </button>
    </p>
  );
}

export function Questions() {
  const questions = questionsOf(useStore((state) => state.result));
  if (!questions.length) return null;
  return (
    <section id="questions" class="notices" tabindex={-1} aria-labelledby="questions-title">
      <h3 id="questions-title">{counted(questions.length, "question")} about your data</h3>
      <ul>
        {questions.map(({ code, message, fix, dismiss }) => (
          <li key={fix?.label + message.slice(0, 100)} class="notice warning" data-notice={code}>
            <span>{message}</span>
            <FixButton fix={fix} />
            <FixButton fix={dismiss} />
          </li>
        ))}
      </ul>
    </section>
  );
}

const listed = (setting: unknown): string[] => (Array.isArray(setting) ? setting.map(String) : []);

function mark(value: string, missing: boolean): void {
  const { settings } = current();
  const edited = (name: string, has: boolean) => [
    ...listed(settings[name]).filter((other) => other !== value),
    ...(has ? [value] : []),
  ];
  changeSettings({ no_answer: edited("no_answer", missing), real_values: edited("real_values", !missing) });
}

export function NonAnswers({ values }: { values: NonAnswer[] }) {
  const settings = useStore((state) => state.settings);
  const [shown, more] = useFirst(values, 6);
  if (!values.length) return null;
  const isTicked = ({ value, missing }: NonAnswer) =>
    listed(settings.no_answer).includes(value) || (missing && !listed(settings.real_values).includes(value));
  return (
    <section id="non-answers" aria-labelledby="non-answers-title">
      <h3 id="non-answers-title">Which values mean no answer?</h3>
      <p class="note">A ticked value counts as missing, in the columns named.</p>
      <ul class="checklist">
        {shown.map((item) => (
          <li key={item.value} data-value={item.value}>
            <label class="tick">
              <input
                type="checkbox"
                checked={isTicked(item)}
                onChange={(event) => mark(item.value, event.currentTarget.checked)}
              />
              <bdi>{item.value}</bdi>
            </label>
            <span class="number muted">{counted(item.cells, "cell")}</span>
            <small>
              In <bdi>{listing(item.columns, 3)}</bdi>. {item.reason}
            </small>
          </li>
        ))}
      </ul>
      {more}
    </section>
  );
}
