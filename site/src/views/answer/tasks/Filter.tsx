/** Chooses the rows to use, by one column at a time. The filter in force stands beside the row count. */
import { useState } from "preact/hooks";
import type { Result } from "../../../engine/result";
import { changeSettings } from "../../../state/actions";
import { useStore } from "../../../state/store";
import { TypedInput } from "../../shared/Field";
import { useAnswer } from "../../shared/hooks";
import { Waiting } from "../../shared/parts";

type Bounds = { min?: number | string; max?: number | string };
type Condition = string[] | Bounds;

function Conditions({ column }: { column: string }) {
  const where = useStore((state) => state.settings.where as Record<string, Condition> | null | undefined) ?? {};
  const { answer, ...waiting } = useAnswer("classes", { column }, { steady: true });
  if (!answer) return <Waiting {...waiting} />;
  const condition = Object.hasOwn(where, column) ? where[column] : undefined;
  const set = (to: Condition) => {
    const others = Object.entries(where).filter(([name]) => name !== column);
    const all = Object.keys(to).length ? [...others, [column, to]] : others;
    changeSettings({ where: all.length ? Object.fromEntries(all) : undefined });
  };
  if (answer.classes) {
    const ticked = Array.isArray(condition) ? condition.map(String) : [];
    const toggle = (name: string, on: boolean) =>
      set(on ? [...ticked, name] : ticked.filter((other) => other !== name));
    return (
      <fieldset class="ticks">
        <legend class="unseen">Values of {column} to use</legend>
        {answer.classes.map((name) => (
          <label key={name} class="tick">
            <input
              type="checkbox"
              checked={ticked.includes(name)}
              onChange={(event) => toggle(name, event.currentTarget.checked)}
            />
            <bdi>{name}</bdi>
          </label>
        ))}
        {!answer.classes.length && <span class="muted">This column has too many different values to filter by.</span>}
      </fieldset>
    );
  }
  const bounds: Bounds = condition && !Array.isArray(condition) ? condition : {};
  const [min, max] = answer.days ?? [];
  const kind = answer.days ? { type: "date", min, max } : { type: "number", step: "any" };
  const bound = (side: keyof Bounds, label: string) => {
    const commit = (text: string) => {
      // A year that is still being typed is a valid date at each digit.
      if (answer.days && text.startsWith("0")) return;
      const { [side]: _, ...other } = bounds;
      set(text === "" ? other : { ...other, [side]: answer.days ? text : Number(text) });
    };
    return (
      <>
        <label for={`filter-${side}`}>{label}</label>
        <TypedInput id={`filter-${side}`} {...kind} text={String(bounds[side] ?? "")} commit={commit} />
      </>
    );
  };
  return (
    <div class="bounds">
      {bound("min", "from")}
      {bound("max", "to")}
    </div>
  );
}

export function Filter({ result }: { result: Result }) {
  const [column, setColumn] = useState(Object.keys(result.settings.where ?? {})[0] ?? "");
  return (
    <div class="field">
      <label for="filter-column">Rows to use, chosen by</label>
      <select id="filter-column" value={column} onChange={(event) => setColumn(event.currentTarget.value)}>
        <option value="">Choose a column…</option>
        {result.columns.map(({ name }) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </select>
      {column && <Conditions key={column} column={column} />}
    </div>
  );
}
