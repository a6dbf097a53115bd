/** The figure as it will be saved, with its width and its labels. */
import type { Result } from "../../engine/result";
import { changeSettings } from "../../state/actions";
import { figureFile } from "../../state/downloads";
import { rename } from "../../state/edits";
import { clustersOf, update, useStore } from "../../state/store";
import { isInDoubt } from "../answer/firm";
import { Turn } from "../answer/picture/Turn";
import { Drawn } from "../shared/Drawn";
import { TypedInput } from "../shared/Field";
import { useAnswer } from "../shared/hooks";
import { FactorChip, Fold, useFirst, Waiting } from "../shared/parts";
import { SaveButton } from "./SaveButton";

/** In millimetres. Most journals' columns are within a few of these. */
const WIDTHS = { 85: "One column", 120: "One and a half", 175: "Two columns" };
const FORMATS = { "graph.svg": "SVG", "graph.png": "PNG" };

function Labels({ result }: { result: Result }) {
  const clusters = useStore(clustersOf);
  const labels = useStore((state) => state.settings.labels) as Record<string, string | null> | null | undefined;
  const given = new Map(Object.entries(labels ?? {}));
  const [attributes, more] = useFirst(result.attributes, 60);
  const relabel = (name: string, typed: string) => {
    if (typed.trim()) given.set(name, typed.trim());
    else given.delete(name);
    changeSettings({ labels: given.size ? Object.fromEntries(given) : undefined });
  };
  return (
    <div class="labels">
      {clusters.map((cluster) => (
        <div key={cluster.colour}>
          <span>
            <FactorChip cluster={cluster} />
          </span>
          <TypedInput
            aria-label={`Label of F${cluster.factor}`}
            maxLength={80}
            readOnly={result.given !== undefined}
            text={cluster.name ?? ""}
            commit={(name) => rename(cluster, name)}
          />
        </div>
      ))}
      {attributes.map(({ name, label }) => (
        <div key={name}>
          <bdi title={name}>{name}</bdi>
          <TypedInput
            aria-label={`Label of ${name}`}
            placeholder={label}
            maxLength={56}
            text={given.get(name) ?? ""}
            commit={(typed) => relabel(name, typed)}
          />
        </div>
      ))}
      {more}
    </div>
  );
}

export function FigureExport({ result }: { result: Result }) {
  const figure = useStore((state) => state.figure);
  const { millimetres, verdicts } = figure;
  const hasVerdicts = useStore(clustersOf).some(isInDoubt);
  const look = { ...figure, turned: useStore((state) => state.turned) };
  const { answer, ...waiting } = useAnswer("figure", look, { withChecks: true, steady: true });
  return (
    <div class="figure-export">
      <div class="preview">{answer ? <Drawn svg={answer.svg} /> : <Waiting {...waiting} />}</div>
      <div class="choices">
        <div class="row">
          {Object.entries(FORMATS).map(([name, label]) => (
            <SaveButton key={name} name={name} title="Figure" label={label} make={() => figureFile(name, look)} />
          ))}
        </div>
        <label class="row">
          Width
          <select
            value={millimetres ?? ""}
            onChange={(e) => update({ figure: { ...figure, millimetres: Number(e.currentTarget.value) || null } })}
          >
            <option value="">For a screen</option>
            {Object.entries(WIDTHS).map(([width, name]) => (
              <option key={width} value={width}>
                {name}, {width} mm
              </option>
            ))}
          </select>
        </label>
        <small role="status">{answer?.size}</small>
        <Turn />
        {hasVerdicts && (
          <label class="tick">
            <input
              type="checkbox"
              checked={verdicts}
              onChange={() => update({ figure: { ...figure, verdicts: !verdicts } })}
            />
            Show the verdicts
          </label>
        )}
        <Fold title="Edit the labels">
          <Labels result={result} />
        </Fold>
      </div>
    </div>
  );
}
