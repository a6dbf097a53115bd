/** A setting with a few choices, all in sight. */
import { changeSettings } from "../../state/actions";
import { useStore } from "../../state/store";

export function Switch(props: {
  name: string;
  value: string;
  order: string[];
  extra?(value: string): string | undefined;
}) {
  const { name, value, order, extra } = props;
  const option = useStore((state) => state.options?.table[name]);
  // A count of factors chosen under one method means nothing under the other.
  const choose = (to: string) =>
    changeSettings(name === "method" ? { method: to, factors: undefined } : { [name]: to });
  return (
    <fieldset class={`switch ${name}`} title={option?.help}>
      <legend class="unseen">{option?.label}</legend>
      {order.map((choice) => (
        <label key={choice}>
          <input type="radio" name={name} value={choice} checked={value === choice} onChange={() => choose(choice)} />
          {option?.choices[choice]} {extra?.(choice) && <small>{extra(choice)}</small>}
        </label>
      ))}
    </fieldset>
  );
}
