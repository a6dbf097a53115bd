/** A scale's short forms: what each length keeps of its reliability and of its score. */
import { useState } from "preact/hooks";
import type { ScalesView } from "../../../../engine/protocol";
import { Name, Names } from "../../../shared/parts";
import { drop, figure } from "./items";

const FEWEST_ITEMS = 2;

interface Props {
  scales: ScalesView["scales"];
  pinned: string[];
  setPinned(pinned: string[]): void;
}

export function ShortForms({ scales, pinned, setPinned }: Props) {
  const [chosen, setChosen] = useState("");
  const scale = scales.find(({ name }) => name === chosen) ?? scales[0];
  if (!scale) return null;
  const shortest = Math.max(FEWEST_ITEMS, scale.items.filter((item) => pinned.includes(item)).length);
  const toggle = (item: string) =>
    setPinned(pinned.includes(item) ? pinned.filter((other) => other !== item) : [...pinned, item]);
  return (
    <div id="short-forms">
      <label>
        Scale{" "}
        <select value={scale.name} onChange={(event) => setChosen(event.currentTarget.value)}>
          {scales.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <fieldset class="ticks">
        <legend>Items that must stay</legend>
        {scale.items.map((item) => (
          <label key={item}>
            <input type="checkbox" checked={pinned.includes(item)} onChange={() => toggle(item)} />
            <Name attribute={item} />
          </label>
        ))}
      </fieldset>
      <table class="plain">
        <thead>
          <tr>
            <th>Length</th>
            <th class="number">Alpha</th>
            <th class="number">With the long score</th>
            <th>Items</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {scale.forms.slice(shortest - 1).map(({ items, alpha, correlation }, row, forms) => (
            <tr key={items.length}>
              <th scope="row">{items.length}</th>
              <td class="number">{figure(alpha)}</td>
              <td class="number">{figure(correlation)}</td>
              <td>
                {row > 0 && "+ "}
                <Names names={items.filter((item) => !forms[row - 1]?.items.includes(item))} />
              </td>
              <td>
                {items.length < scale.items.length && (
                  <button
                    type="button"
                    aria-label={`Use ${items.length} items`}
                    onClick={() => drop(scale.items.filter((item) => !items.includes(item)))}
                  >
                    Use
                  </button>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="note">
        The items are chosen to correlate with the long score, so they cover its different parts and have a modest
        alpha. The correlation is a little lower in new rows.
      </p>
    </div>
  );
}
