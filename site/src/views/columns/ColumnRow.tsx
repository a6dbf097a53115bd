/** One column in the editor: what it looks like, how it was encoded and why, and the controls that change that. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { EditorColumn } from "../../engine/protocol";
import type { Attribute, ColumnSettings } from "../../engine/result";
import { counted, percent, plain, whole } from "../../format";
import { changeSettings } from "../../state/actions";
import { columnOf } from "../../state/settings";
import { methodOf, useStore } from "../../state/store";
import { hasDecimalCommas, splitList, TypedInput } from "../shared/Field";
import { Menu } from "../shared/Menu";
import { useFirst } from "../shared/parts";
import { ROLES, type Role, roleOf, setRole } from "./roles";

const AUTOMATIC = "automatic";
const ENCODED: Record<string, string> = {
  ordinal: "Coded by position.",
  cardinality: "Coded by class size.",
  optimal: "Coded by fitted values.",
};

interface ChoiceProps {
  option: "type" | "coding";
  label: string;
  /** With a prompt in place of a value, the list is a menu of actions. */
  prompt?: string;
  value?: string;
  onChoose(value: string | undefined): void;
}

export function Choice({ option, label, prompt, value, onChoose }: ChoiceProps) {
  const choices = useStore((state) => state.options?.column[option]?.choices) ?? {};
  return (
    <Menu
      aria-label={label}
      value={prompt ? "" : (value ?? AUTOMATIC)}
      choose={(chosen) => onChoose(chosen === AUTOMATIC ? undefined : chosen)}
    >
      {prompt && (
        <option value="" disabled>
          {prompt}
        </option>
      )}
      {Object.entries(choices)
        .filter(([key]) => key !== "excluded")
        .map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      <option value={AUTOMATIC}>{option === "type" ? "As detected" : "Usual coding"}</option>
    </Menu>
  );
}

/** For several columns, it is a menu of actions. */
export function RoleChoice({ label, columns, role }: { label: string; columns: EditorColumn[]; role?: Role }) {
  return (
    <Menu aria-label={label} value={role ?? ""} choose={(chosen) => setRole(columns, chosen as Role)}>
      {!role && (
        <option value="" disabled>
          Set role of {whole(columns.length)}…
        </option>
      )}
      {Object.entries(ROLES).map(([key, text]) => (
        <option key={key} value={key}>
          {text}
        </option>
      ))}
    </Menu>
  );
}

function Bars({ column: { bars, caption } }: { column: EditorColumn }) {
  const width = Math.min(14, 96 / bars.length);
  if (!bars.length) return <span class="bars" />;
  return (
    <svg class="bars" viewBox="0 0 96 28" role="img" aria-label={`Distribution: ${caption}`}>
      {bars.map((share, i) => (
        <rect key={i} x={i * width} y={27 - 27 * share} width={width - 1} height={27 * share + 1} />
      ))}
    </svg>
  );
}

interface OrderProps {
  levels: string[];
  classes: Attribute["classes"];
  onOrder(order: string[]): void;
}

function Order({ levels, classes, onOrder }: OrderProps) {
  const facts = new Map(
    classes?.map(({ name, rows, value }) => [name, `${counted(Math.round(rows), "row")}, coded ${plain(value)}`]),
  );
  const pressed = useRef<HTMLElement | null>(null);
  useLayoutEffect(() => {
    // Moving an element takes its focus away.
    pressed.current?.focus();
    pressed.current = null;
  });
  const mover = (from: number, step: number, word: string, arrow: string) => {
    const other = levels[from + step];
    const move = (event: MouseEvent) => {
      if (other === undefined) return;
      pressed.current = event.currentTarget as HTMLElement;
      onOrder(levels.with(from + step, levels[from] ?? "").with(from, other));
    };
    return (
      <button
        type="button"
        aria-label={`Move ${levels[from]} ${word}`}
        aria-disabled={other === undefined}
        onClick={move}
      >
        {arrow}
      </button>
    );
  };
  return (
    <div class="field">
      <span>Order, lowest first</span>
      <ol class="order" aria-label="Levels, lowest first">
        {levels.map((level, i) => (
          <li key={level}>
            {mover(i, -1, "up", "↑")}
            {mover(i, 1, "down", "↓")}
            <bdi>{level}</bdi> <small>{facts.get(level)}</small>
          </li>
        ))}
      </ol>
    </div>
  );
}

function ClassValues({ classes }: { classes: NonNullable<Attribute["classes"]> }) {
  const [shown, more] = useFirst(
    classes.toSorted((a, b) => a.value - b.value),
    15,
  );
  return (
    <div>
      <table class="plain">
        <thead>
          <tr>
            <th>Class</th>
            <th class="number">Rows</th>
            <th class="number">Coded as</th>
          </tr>
        </thead>
        <tbody>
          {shown.map(({ name, rows, value }) => (
            <tr key={name}>
              <td>{name}</td>
              <td class="number">{whole(Math.round(rows))}</td>
              <td class="number">{plain(value)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </div>
  );
}

function encodedAs(attributes: Attribute[], forced: boolean, noun: string): string {
  const coding = attributes[0]?.coding ?? "";
  if (coding !== "one-hot" && coding !== "multi-choice") return ENCODED[coding] ?? "";
  const why = coding === "one-hot" && !forced ? ", as two classes are of equal size" : "";
  return `Split into ${counted(attributes.length, `yes/no ${noun}`)}${why}.`;
}

interface Props {
  column: EditorColumn;
  attributes: Attribute[];
  ticked: boolean;
  onTick(on: boolean): void;
}

export function ColumnRow({ column, attributes, ticked, onTick }: Props) {
  const { name, type, missing } = column;
  const chosen = useStore(({ settings }) => columnOf(settings, name));
  const role = useStore(({ settings }) => roleOf(settings, column));
  const decimalComma = useStore(hasDecimalCommas);
  const allOneHot = useStore(({ settings }) => settings.nominal === "one-hot");
  const noun = useStore(methodOf) === "paper" ? "attribute" : "column";
  const [open, setOpen] = useState(false);
  const edit = (change: ColumnSettings) => changeSettings({ columns: { [name]: change } });
  const classes = attributes[0]?.classes;
  return (
    <li data-column={name} class={type === "excluded" ? "excluded" : ""}>
      <label class="tick title">
        <input type="checkbox" checked={ticked} onChange={(event) => onTick(event.currentTarget.checked)} />
        <span>
          <bdi>{name}</bdi> {column.question && <small>{column.question}</small>}
        </span>
      </label>
      <Bars column={column} />
      <span class="gaps number">{missing ? `${missing < 0.01 ? "<1%" : percent(missing, 0)} missing` : ""}</span>
      <div class="row choices">
        <RoleChoice label={`Role of ${name}`} columns={[column]} role={role} />
        {role === "analysed" && (
          <Choice
            option="type"
            label={`Type of ${name}`}
            value={chosen.type ?? type}
            onChoose={(to) => edit({ type: to })}
          />
        )}
        <button
          type="button"
          class="link"
          aria-expanded={open}
          aria-label={`Details of ${name}`}
          onClick={() => setOpen(!open)}
        >
          Details
        </button>
      </div>
      <small class="why">
        {column.reason} {encodedAs(attributes, Boolean(chosen.coding) || allOneHot, noun)}{" "}
        {column.caption && <bdi>({column.caption})</bdi>}
      </small>
      {open && (
        <div class="more">
          {type === "ordinal" && (
            <Order
              levels={Array.isArray(chosen.order) ? chosen.order : column.levels}
              classes={classes}
              onOrder={(order) => edit({ type, order })}
            />
          )}
          {classes && type !== "ordinal" && <ClassValues classes={classes} />}
          <div class="fields">
            {type === "nominal" && (
              <div class="field">
                <span>Coding</span>
                <Choice
                  option="coding"
                  label={`Coding of ${name}`}
                  value={chosen.coding}
                  onChoose={(coding) => edit({ coding })}
                />
              </div>
            )}
            {chosen.keep_rare === true && (
              <button type="button" onClick={() => edit({ keep_rare: undefined })}>
                Pool rare answers
              </button>
            )}
            <div class="field">
              <span>Values that mean missing</span>
              <TypedInput
                aria-label={`Values that mean missing in ${name}`}
                placeholder="such as 999, -99"
                text={Array.isArray(chosen.missing) ? chosen.missing.join(", ") : ""}
                commit={(text) => edit({ missing: text.trim() ? splitList(text, decimalComma) : undefined })}
              />
            </div>
          </div>
        </div>
      )}
    </li>
  );
}
