/** Which of a person's results a long table gives: those of one visit, or the first, last or mean of all. */
import { useId } from "preact/hooks";
import { changeSettings } from "../../state/actions";
import { useStore } from "../../state/store";

const OF_ALL = { first: "The first result", last: "The last result", mean: "The mean of the results" };

export function Visit({ inline = false }: { inline?: boolean }) {
  const source = useStore((state) => state.editor?.source);
  const settings = useStore((state) => state.settings);
  const id = useId();
  if (!source?.repeated_results) return null;
  const visits = (source.visits ?? []) as string[];
  const used = visits.indexOf(String(settings.visit ?? (settings.repeats ? undefined : source.visit)));
  // A visit goes by its place, since one may well be called "first".
  const choose = (value: string) =>
    changeSettings(
      Object.hasOwn(OF_ALL, value)
        ? { visit: undefined, repeats: value }
        : { visit: visits[Number(value)], repeats: undefined },
    );
  const ofAll = Object.entries(OF_ALL).map(([key, text]) => (
    <option key={key} value={key}>
      {text}
    </option>
  ));
  return (
    <div class={inline ? "field inline" : "field"}>
      <label for={id}>{visits.length ? "Visit" : "Repeated results"}</label>
      <select
        id={id}
        name="visit"
        value={used < 0 ? String(settings.repeats ?? "first") : used}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        {visits.map((name, place) => (
          <option key={name} value={place}>
            {name}
          </option>
        ))}
        {visits.length ? <optgroup label="Over all visits">{ofAll}</optgroup> : ofAll}
      </select>
    </div>
  );
}
