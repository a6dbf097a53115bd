/** Few columns from which the others can be predicted, and what is lost with each one that is dropped. */
import type { Result } from "../../../engine/result";
import { percent } from "../../../format";
import { changeSettings } from "../../../state/actions";
import { current } from "../../../state/store";
import { useAnswer } from "../../shared/hooks";
import { Names, useFirst, Waiting } from "../../shared/parts";

const LIMITS = [0.4, 0.55, 0.7, 0.8, 0.9, 0.95];

export function keep(column: string): void {
  const kept = (current().settings.must_keep ?? []) as string[];
  changeSettings({ must_keep: [...new Set([...kept, column])] });
}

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
  const leastPredictedFirst = Object.entries(shortlist.dropped).sort(([, a], [, b]) => a - b);
  const [shown, more] = useFirst(leastPredictedFirst, 20);
  return (
    <>
      <table class="plain dropped">
        <thead>
          <tr>
            <th>Dropped column</th>
            <th class="number">Predicted in new rows</th>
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
                <button type="button" class="link" aria-label={`Keep ${name}`} onClick={() => keep(name)}>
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
  const droppedCount = Object.keys(answer.shortlist.dropped).length;
  return (
    <>
      <div class="fields">
        <Limit limit={Number(result.settings.min_predicted)} />
      </div>
      {droppedCount ? (
        <Dropped shortlist={answer.shortlist} />
      ) : (
        <p>No column is predicted well enough to be dropped.</p>
      )}
      <p class="note">The shortlist never looks at the outcome. What a dropped column alone tells of it is lost.</p>
    </>
  );
}
