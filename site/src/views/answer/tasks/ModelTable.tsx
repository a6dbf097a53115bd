/** One file for a model: identifiers, outcomes, and fewer predictors than the table has columns. */
import { useRef } from "preact/hooks";
import type { ModelView } from "../../../engine/protocol";
import type { Result } from "../../../engine/result";
import { listing, percent } from "../../../format";
import { changeSettings } from "../../../state/actions";
import { download } from "../../../state/downloads";
import { clustersOf, current, useStore } from "../../../state/store";
import { ColumnPicker } from "../../shared/ColumnPicker";
import { useAnswer } from "../../shared/hooks";
import { FactorChip, FixButton, Names, useFirst, Waiting } from "../../shared/parts";
import { Switch } from "../../shared/Switch";
import { keep, Shortlist } from "./Shortlist";

type Plan = ModelView["clusters"][number];

const MOST_NAMED = 6;

function StandIn({ plan }: { plan: Plan }) {
  const cluster = useStore(clustersOf).find(({ factor }) => factor === plan.factor);
  const columns = plan.alone.map(({ column }) => column);
  const options = [
    { choice: "score", column: columns[0] ?? "", label: "Its score", share: plan.score },
    ...plan.alone.map(({ column, share }) => ({ choice: "alone", column, label: `${column} alone`, share })),
    { choice: "all", column: columns[0] ?? "", label: `All ${columns.length} columns`, share: 1 },
  ];
  const choose = (place: number) => {
    const { choice = "score", column = "" } = options[place] ?? {};
    const others = Object.entries(current().settings.represent ?? {}).filter(([name]) => !columns.includes(name));
    changeSettings({ represent: Object.fromEntries(choice === "score" ? others : [...others, [column, choice]]) });
  };
  if (!cluster) return null;
  return (
    <li>
      <span>
        <FactorChip cluster={cluster} /> <Names names={columns} most={6} />
      </span>
      <select
        aria-label={`What stands for ${cluster.title}`}
        value={options.findIndex(
          ({ choice, column }) => choice === plan.choice && (choice !== "alone" || column === plan.column),
        )}
        onChange={(event) => choose(Number(event.currentTarget.value))}
      >
        {options.map(({ label, share }, place) => (
          <option key={label} value={place}>
            {label}: keeps {percent(share, 0)}
          </option>
        ))}
      </select>
      {plan.poor.length > 0 && (
        <small>
          Little is kept of{" "}
          {plan.poor.slice(0, MOST_NAMED).map(({ column, share }) => (
            <button key={column} type="button" class="link" title="Keep it as it is" onClick={() => keep(column)}>
              <bdi>{column}</bdi> ({percent(share, 0)})
            </button>
          ))}
          {plan.poor.length > MOST_NAMED && "and others"}. Choose one to keep it as it is.
        </small>
      )}
    </li>
  );
}

function StandIns({ plans }: { plans: Plan[] }) {
  const [shown, more] = useFirst(plans, 20);
  if (!plans.length) return <p>No cluster has two columns to stand for, so each column is given as it is.</p>;
  return (
    <>
      <ul class="stand-ins" aria-label="What stands for each cluster">
        {shown.map((plan) => (
          <StandIn key={plan.factor} plan={plan} />
        ))}
      </ul>
      {more}
    </>
  );
}

/** In words, how the predictors differ from those that were on show before. */
function useChange(view: ModelView | undefined): string {
  const seen = useRef({ view, words: "" });
  const before = seen.current.view;
  if (view && before && view !== before) {
    const namesOf = ({ scores, columns }: ModelView) => [...scores.map((name) => `the score ${name}`), ...columns];
    const beyond = (one: ModelView, other: ModelView, verb: string) => {
      const names = namesOf(one).filter((name) => !namesOf(other).includes(name));
      return names.length ? `${verb} ${listing(names, MOST_NAMED)}. ` : "";
    };
    seen.current.words = beyond(view, before, "Added") + beyond(before, view, "Took out");
  }
  seen.current.view = view ?? before;
  return seen.current.words;
}

/** Saved work holds the table's recipe once something is set for it. */
function save(file: string): void {
  const { settings, result } = current();
  if (!result?.settings.saved_model) changeSettings({ predictors: settings.predictors ?? "clusters" });
  void download(file);
}

function OfRows({ result }: { result: Result }) {
  const { answer, ...waiting } = useAnswer("model", {}, { steady: true });
  const change = useChange(answer);
  const isShortlist = useStore((state) => state.settings.predictors === "shortlist");
  if (!answer) return <Waiting {...waiting} />;
  const taken = [result.settings.outcomes, result.settings.must_keep].flat();
  const free = result.columns.map(({ name }) => name).filter((name) => !taken.includes(name));
  const saved = result.notices.find(({ code }) => code === "saved-model");
  return (
    <>
      {saved ? (
        <p>
          {saved.message} <FixButton fix={saved.fix} />
        </p>
      ) : (
        <>
          <div class="fields">
            <ColumnPicker name="outcomes" among={free} />
            <ColumnPicker name="must_keep" among={free} />
          </div>
          <Switch name="predictors" value={isShortlist ? "shortlist" : "clusters"} order={["clusters", "shortlist"]} />
          {isShortlist ? <Shortlist result={result} /> : <StandIns plans={answer.clusters} />}
        </>
      )}
      <p role="status">
        <strong>{answer.summary}</strong> {change}
      </p>
      {answer.columns.length > 0 && (
        <p class="kept">
          <span class="muted">As they are:</span> <Names names={answer.columns} />
        </p>
      )}
      <div class="row">
        <button type="button" class="primary" onClick={() => save("model.rows-of-data.csv")}>
          Save the table
        </button>
        <button type="button" onClick={() => save("model.R")}>
          Save the R lines
        </button>
      </div>
      <p class="note">
        The table holds your rows.{" "}
        {answer.scores.length > 0 && "Every row gets its scores: a gap is predicted from the rest of its cluster. "}
        {!saved && "For a validation file, save your work and continue it with that file."}
      </p>
    </>
  );
}

export function ModelTable({ result }: { result: Result }) {
  if (result.source.kind !== "correlation") return <OfRows result={result} />;
  return (
    <>
      <p>A correlation matrix has no rows to score, but it gives a shortlist of its columns.</p>
      <ColumnPicker name="must_keep" among={result.columns.map(({ name }) => name)} />
      <Shortlist result={result} />
    </>
  );
}
