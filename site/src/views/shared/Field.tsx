/** One setting's control, made from the engine's own declaration of it. */
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { Option } from "../../engine/protocol";
import { changeSettings } from "../../state/actions";
import { current, methodOf, type State, useStore } from "../../state/store";
import { PRIVATE } from "./parts";

interface Props {
  name: string;
  /** What the engine does when the setting is left empty. */
  automatic?: string;
  choices?: Record<string, string>;
}

export const hasDecimalCommas = ({ editor }: State): boolean => editor?.source.decimal === ",";

/** With decimal commas, 9,9 is one number, and "9, 9" is two. */
export const splitList = (text: string, decimalComma: boolean): string[] =>
  text
    .split(decimalComma ? /(?<!\d),|,(?!\d)/ : ",")
    .map((item) => item.trim())
    .filter(Boolean);

function parse(option: Option, text: string): unknown {
  if (option.kind === "texts") return splitList(text, hasDecimalCommas(current()));
  if (text === "") return undefined;
  if (option.kind === "flag") return text === "true";
  return option.kind === "integer" || option.kind === "number" ? Number(text) : text;
}

export function Field({ name, automatic = "automatic", choices }: Props) {
  const option = useStore((state) => state.options?.table[name]);
  const stored = useStore((state) => state.settings[name]);
  const method = useStore(methodOf);
  const id = useId();
  if (!option) return null;
  const value = stored ?? option.defaults[method] ?? option.default;
  const text = Array.isArray(value) ? value.join(", ") : String(value ?? "");
  const change = (to: unknown) => changeSettings({ [name]: to });
  const shared = { id, name, "aria-describedby": `${id}-help` };
  const help = <small id={`${id}-help`}>{option.help}</small>;
  if (option.kind === "flag" && option.default !== null) {
    return (
      <div class="field">
        <label class="tick">
          <input
            type="checkbox"
            {...shared}
            checked={value === true}
            onChange={(e) => change(e.currentTarget.checked)}
          />
          {option.label}
        </label>
        {help}
      </div>
    );
  }
  const listed = Object.entries(choices ?? (option.kind === "flag" ? { true: "Yes", false: "No" } : option.choices));
  return (
    <div class="field">
      <label for={id}>{option.label}</label>
      {listed.length ? (
        <select {...shared} value={text} onChange={(e) => change(parse(option, e.currentTarget.value))}>
          {option.default === null && <option value="">{automatic}</option>}
          {listed.map(([key, label]) => (
            <option key={key} value={key}>
              {label}
            </option>
          ))}
        </select>
      ) : (
        <TypedInput
          {...shared}
          type={option.bounds ? "number" : "text"}
          min={option.bounds?.[0]}
          max={option.bounds?.[1]}
          aria-invalid={
            typeof value === "number" && !!option.bounds && (value < option.bounds[0] || value > option.bounds[1])
          }
          step={option.kind === "number" ? 0.01 : undefined}
          placeholder={option.default === null ? automatic : undefined}
          text={text}
          commit={(typed) => change(parse(option, typed))}
        />
      )}
      {help}
    </div>
  );
}

/** An input that keeps what is being typed while the page is redrawn round it. */
export function TypedInput({
  text,
  commit,
  ...rest
}: { text: string; commit(text: string): void } & Record<string, unknown>) {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.value = text;
  }, [text]);
  return <input ref={input} {...PRIVATE} {...rest} onChange={(e) => commit(e.currentTarget.value)} />;
}
