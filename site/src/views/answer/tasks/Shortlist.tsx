/** Few columns from which the others can be predicted, and what is lost with each one that is dropped. */
import type { Result } from "../../../engine/result";
import { counted, percent } from "../../../format";
import { changeSettings } from "../../../state/actions";
import { download } from "../../../state/downloads";
import { useStore } from "../../../state/store";
import { ColumnPicker } from "../../shared/ColumnPicker";
import { useAnswer } from "../../shared/hooks";
import { Names, useFirst, Waiting } from "../../shared/parts";

const LIMITS = [0.4, 0.55, 0.7, 0.8, 0.9, 0.95];

function Limit({ limit }: { limit: number }) {
  const choices = [...new Set([...LIMITS, limit])].sort();
  return (
    <div class="field">
      <label for="min-predicted">Drop what is predicted by</label>
      <select
        id="min-predicted"
        value={limit}
        onChange={(event) => changeSettings({ min_predicted: Number(event.currentTarget.value) })}
      >
        {choices.map((share) => (
          <option key={share} value={share}>
            {percent(share, 0)} or more
          </option>
        ))}
      </select>
      <small>A higher share loses less, and keeps more columns.</small>
    </div>
  );
}

function Dropped({ shortlist }: { shortlist: NonNullable<Result["shortlist"]> }) {
  const insisted = useStore((state) => state.settings.must_keep as string[] | null | undefined) ?? [];
  const leastPredictedFirst = Object.entries(shortlist.dropped).sort(([, a], [, b]) => a - b);
  const [shown, more] = useFirst(leastPredictedFirst, 20);
  return (
    <>
      <table class="plain dropped">
        <thead>
          <tr>
            <th>Dropped column</th>
            <th class="number">Predicted</th>
            <th>Mostly by</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {shown.map(([name, share]) => (
            <tr key={name}>
              <th scope="row">
                <bdi>{name}</bdi>
              </th>
              <td class="number">{percent(share, 0)}</td>
              <td>
                <Names names={shortlist.predicted_by[name] ?? []} />
              </td>
              <td>
                <button
                  type="button"
                  class="link"
                  aria-label={`Keep ${name}`}
                  onClick={() => changeSettings({ must_keep: [...insisted, name] })}
                >
                  Keep
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </>
  );
}

export function Shortlist({ result }: { result: Result }) {
  const { answer, ...waiting } = useAnswer("shortlist", {}, { steady: true });
  if (!answer) return <Waiting {...waiting} />;
  const { kept, dropped, outcomes } = answer.shortlist;
  const droppedCount = Object.keys(dropped).length;
  const hasRows = result.source.kind !== "correlation";
  const insisted = (result.settings.must_keep ?? []) as string[];
  const carriable = result.columns.map(({ name }) => name).filter((name) => !insisted.includes(name));
  return (
    <>
      <p role="status">
        <strong>
          {droppedCount
            ? `Keep ${kept.length} of ${counted(kept.length + droppedCount, "column")}.`
            : `Keep all ${counted(kept.length, "column")}.`}
        </strong>{" "}
        {droppedCount ? "These predict the others:" : "None is predicted well enough by the others."}
      </p>
      {droppedCount > 0 && (
        <p class="kept">
          <Names names={kept} />
        </p>
      )}
      <div class="fields">
        <Limit limit={Number(result.settings.min_predicted)} />
        <ColumnPicker name="outcomes" among={carriable} />
        {insisted.length > 0 && <ColumnPicker name="must_keep" among={Object.keys(dropped)} />}
      </div>
      {droppedCount > 0 && <Dropped shortlist={answer.shortlist} />}
      {hasRows && (
        <p>
          <button type="button" onClick={() => download("shortlist.rows-of-data.csv")}>
            Save the shorter table
          </button>{" "}
          <small>It holds your rows, with {counted(kept.length + outcomes.length, "column")}.</small>
        </p>
      )}
    </>
  );
}
