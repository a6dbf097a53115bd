/** An attribute in a picture. Pressing two of them shows how they relate. */
import type { ComponentChildren } from "preact";
import type { Member as Facts } from "../../../engine/result";
import { percent } from "../../../format";
import { current, update, useStore } from "../../../state/store";
import { useHighlight } from "../../shared/hooks";

interface Props {
  name: string;
  label: string;
  /** Of a nominal column: those that count as high in the picture. */
  classes?: string;
  member?: Facts;
  first: boolean;
  matched: boolean;
  children?: ComponentChildren;
}

function choose(name: string): void {
  const { pair } = current();
  update({ pair: pair.includes(name) ? pair.filter((other) => other !== name) : [...pair.slice(0, 1), name] });
}

export function Member({ name, label, classes, member, first, matched, children }: Props) {
  const chosen = useStore((state) => state.pair.includes(name));
  const mark = useStore((state) => state.picture?.reversed);
  const whole = useStore((state) => (state.picture?.outline ? "cluster's score" : "factor"));
  const facts = [
    member?.label ? `${name}: ${member.label}` : name,
    member && `${percent(member.variance)} of its variance is in the ${whole}`,
    member && `when that is high: ${member.high}`,
    member?.absolute === false && "relative rule only",
  ];
  return (
    <li
      data-attribute={member && name}
      data-relative-only={member?.absolute === false ? "" : undefined}
      data-found={matched ? "" : undefined}
    >
      {children}
      <button
        type="button"
        aria-pressed={chosen}
        title={facts.filter(Boolean).join("; ")}
        onClick={() => choose(name)}
        {...useHighlight(name, first)}
      >
        <bdi>{label}</bdi>
        {classes && <small>{classes}</small>}
        {member?.reversed && (
          <span data-falls="" role="img" aria-label="runs in reverse">
            {mark}
          </span>
        )}
      </button>
    </li>
  );
}
