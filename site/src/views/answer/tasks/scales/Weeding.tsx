/** The items that harm their scale, and those that were dropped. */
import type { ScaleFigures, ScalesView } from "../../../../engine/protocol";
import { counted } from "../../../../format";
import { useStore } from "../../../../state/store";
import { Name, Names, useFirst } from "../../../shared/parts";
import { drop, figure, restore } from "./items";

const FIRST_SHOWN = 8;

function Dropped({ scale }: { scale: ScaleFigures }) {
  const items = scale.dropped.map(({ attribute }) => attribute);
  return (
    <li>
      <span>
        <strong>{scale.name}</strong> went from {scale.items.length + items.length} to{" "}
        {counted(scale.items.length, "item")}, and its alpha from {figure(scale.alpha_before)} to {figure(scale.alpha)}.
        The two scores correlate {figure(scale.correlation)}.
      </span>
      <span class="restorable">
        Restore
        {scale.dropped.map(({ attribute, alpha_with }) => (
          <button
            key={attribute}
            type="button"
            aria-label={`Restore ${attribute}`}
            title={`Alpha with it: ${figure(alpha_with)}`}
            onClick={() => restore([attribute], scale.name)}
          >
            <Name attribute={attribute} />
          </button>
        ))}
        {items.length > 1 && (
          <button
            type="button"
            class="link"
            aria-label={`Restore all of ${scale.name}`}
            onClick={() => restore(items, scale.name)}
          >
            all
          </button>
        )}
      </span>
    </li>
  );
}

export function Weeding({ view }: { view: ScalesView }) {
  const [weak, more] = useFirst(view.weak, FIRST_SHOWN);
  const shortened = view.scales.filter(({ dropped }) => dropped.length);
  // At another level, or after a move, a dropped item may have no scale to be listed under.
  const listed = shortened.flatMap(({ dropped }) => dropped.map(({ attribute }) => attribute));
  const dropped = useStore((state) => state.analysed?.dropped as string[] | null | undefined);
  const others = dropped?.filter((item) => !listed.includes(item)) ?? [];
  return (
    <>
      <p>
        {weak.length
          ? "Drop one at a time, since each changes the others' figures. Keep an item that the scale's meaning needs."
          : "No item harms its scale."}
      </p>
      <ul id="weak-items" class="item-list">
        {weak.map(({ attribute, scale, reasons, alpha, alpha_without }) => (
          <li key={attribute}>
            <span>
              <Name attribute={attribute} /> in <strong>{scale}</strong>. {reasons.map(({ text }) => text).join(" ")}
            </span>
            {alpha_without === null ? (
              <small>A scale needs two items.</small>
            ) : (
              <>
                <small>
                  Alpha {figure(alpha)} → {figure(alpha_without)}
                </small>
                <button type="button" aria-label={`Drop ${attribute}`} onClick={() => drop([attribute])}>
                  Drop
                </button>
              </>
            )}
          </li>
        ))}
      </ul>
      {more}
      <ul id="dropped-items" class="item-list">
        {shortened.map((scale) => (
          <Dropped key={scale.name} scale={scale} />
        ))}
        {others.length > 0 && (
          <li>
            <span>
              Also kept out of every scale: <Names names={others} />
            </span>
            <button type="button" onClick={() => restore(others)}>
              Restore
            </button>
          </li>
        )}
      </ul>
    </>
  );
}
