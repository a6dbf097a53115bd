/** The table's batteries and other blocks of columns, each with one switch. */
import type { Block } from "../../engine/protocol";
import { counted, whole } from "../../format";
import { changeSettings } from "../../state/actions";
import { current, useStore } from "../../state/store";
import { isSwitchedOff, switched } from "./roles";

/** An outcome stays one when its block is switched off. */
function turn(blocks: Block[], isOn: (block: Block) => boolean): void {
  const { settings } = current();
  const outcomes = Array.isArray(settings.outcomes) ? settings.outcomes : [];
  const edits = blocks.flatMap((block) =>
    block.columns
      .filter((name) => isSwitchedOff(settings, name) === isOn(block) && !outcomes.includes(name))
      .map((name) => [name, switched(name, isOn(block))]),
  );
  changeSettings({ columns: Object.fromEntries(edits) });
}

interface Props {
  blocks: Block[];
  /** The title of the one whose columns are listed. */
  shown: string | null;
  show(title: string | null): void;
}

export function Blocks({ blocks, shown, show }: Props) {
  const settings = useStore((state) => state.settings);
  const outcomes = Array.isArray(settings.outcomes) ? settings.outcomes : [];
  const switchable = ({ columns }: Block) => columns.filter((name) => !outcomes.includes(name));
  const countOn = (block: Block) => switchable(block).filter((name) => !isSwitchedOff(settings, name)).length;
  if (blocks.length < 2) return null;
  return (
    <>
      <p class="note">
        Untick a block to leave it out. To keep just a few, press Only beside one, and tick the others.{" "}
        {blocks.some((block) => countOn(block) < switchable(block).length) && (
          <button type="button" class="link" onClick={() => turn(blocks, () => true)}>
            Use all blocks
          </button>
        )}
      </p>
      <ul class="blocks">
        {blocks.map((block) => {
          const { title, columns, answers } = block;
          const on = countOn(block);
          const isMixed = on > 0 && on < switchable(block).length;
          return (
            <li key={columns[0]} data-block={title} class={on ? "" : "off"}>
              <label class="tick" title={title}>
                <input
                  type="checkbox"
                  checked={on > 0 && !isMixed}
                  indeterminate={isMixed}
                  onChange={({ currentTarget: { checked } }) => turn([block], () => checked)}
                />
                <bdi>{title}</bdi>
              </label>
              <button
                type="button"
                class="link"
                aria-label={`Only ${title}`}
                onClick={() => turn(blocks, (other) => other === block)}
              >
                Only
              </button>
              <small>
                <button
                  type="button"
                  class="link"
                  aria-pressed={shown === title}
                  title="List these columns below"
                  onClick={() => show(shown === title ? null : title)}
                >
                  {isMixed && `${whole(on)} of `}
                  {counted(columns.length, "column")}
                  <span class="unseen"> of {title}</span>
                </button>{" "}
                <bdi title={answers}>{answers}</bdi>
              </small>
            </li>
          );
        })}
      </ul>
    </>
  );
}
