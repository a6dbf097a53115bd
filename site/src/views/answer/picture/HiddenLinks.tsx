/** Strong links that the correlations hide: their list, their marks in the matrix, and the matrix of all strengths. */
import { useEffect } from "preact/hooks";
import type { Result } from "../../../engine/result";
import { counted, signed } from "../../../format";
import { update, useStore } from "../../../state/store";
import { useAnswer } from "../../shared/hooks";
import { Fold, useFirst } from "../../shared/parts";

/** A column of several attributes is shown by its first. */
const pairOf = (columns: string[], { attributes }: Result): string[] =>
  columns.map((name) => attributes.find(({ column }) => column === name)?.name ?? name);

export function HiddenMarks({ result, names }: { result: Result; names: (string | undefined)[] }) {
  const cells = (result.hidden_links ?? []).flatMap(({ columns }) => {
    const [row = -1, column = -1] = pairOf(columns, result).map((name) => names.indexOf(name));
    return [`M${column + 0.5} ${row + 0.2}`, `M${row + 0.5} ${column + 0.2}`];
  });
  return <path class="hidden-link" d={cells.map((top) => `${top}l.3 .3l-.3 .3l-.3 -.3z`).join("")} />;
}

/** It draws nothing, and hands the strengths over for as long as it is there. */
export function Strengths({ give }: { give(strengths: Int8Array | null): void }) {
  const { answer } = useAnswer("strengths", {}, { withChecks: true });
  useEffect(() => {
    give(answer?.bytes.length ? new Int8Array(answer.bytes.buffer) : null);
    return () => give(null);
  }, [answer]);
  return null;
}

export function AnyShape({ result }: { result: Result }) {
  const anyShape = useStore((state) => state.anyShape);
  if (!result.hidden_links?.length) return null;
  return (
    <label class="tick">
      <input type="checkbox" checked={anyShape} onChange={() => update({ anyShape: !anyShape })} />
      Show links of any shape
    </label>
  );
}

export function HiddenLinks({ result }: { result: Result }) {
  const links = result.hidden_links ?? [];
  const [shown, more] = useFirst(links, 8);
  if (!links.length) return null;
  return (
    <div id="hidden-links">
      <Fold title={`◆ ${counted(links.length, "strong link")} that a correlation hides`}>
        <table class="plain">
          <thead>
            <tr>
              <th>Along a curve, or through classes</th>
              <th class="number">Strength</th>
              <th class="number">Correlation</th>
            </tr>
          </thead>
          <tbody>
            {shown.map(({ columns, strength, drawn }) => (
              <tr key={columns.join()}>
                <td>
                  <button type="button" class="link" onClick={() => update({ pair: pairOf(columns, result) })}>
                    <bdi>{columns[0]}</bdi> with <bdi>{columns[1]}</bdi>
                  </button>
                </td>
                <td class="number">{signed(strength, 2)}</td>
                <td class="number">{signed(drawn, 2)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {more}
      </Fold>
    </div>
  );
}
