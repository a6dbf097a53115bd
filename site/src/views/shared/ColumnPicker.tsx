/** A setting that lists columns: those chosen, each with a button to remove it, and a menu to add one. */
import { useId } from "preact/hooks";
import { changeSettings } from "../../state/actions";
import { useStore } from "../../state/store";
import { Menu } from "./Menu";

export function ColumnPicker({ name, among }: { name: string; among: string[] }) {
  const option = useStore((state) => state.options?.table[name]);
  const chosen = useStore((state) => state.settings[name] as string[] | null | undefined) ?? [];
  const id = useId();
  const choose = (columns: string[]) => changeSettings({ [name]: columns.length ? columns : undefined });
  return (
    <div class="field picked">
      <label for={id}>{option?.label}</label>
      {chosen.map((column) => (
        <button
          key={column}
          type="button"
          aria-label={`Remove ${column}`}
          onClick={() => choose(chosen.filter((other) => other !== column))}
        >
          <bdi>{column}</bdi> ×
        </button>
      ))}
      <Menu
        id={id}
        name={name}
        value=""
        aria-describedby={`${id}-help`}
        choose={(column) => choose([...chosen, column])}
      >
        <option value="" disabled>
          Add a column…
        </option>
        {among
          .filter((column) => !chosen.includes(column))
          .map((column) => (
            <option key={column} value={column}>
              {column}
            </option>
          ))}
      </Menu>
      <small id={`${id}-help`}>{option?.help}</small>
    </div>
  );
}
