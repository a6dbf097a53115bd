/** A menu whose choice does something. The arrows and letters only look through it, and Enter chooses. */
import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";

interface Props extends Record<string, unknown> {
  value: string;
  choose(value: string): void;
  children: ComponentChildren;
}

export function Menu({ value, choose, children, ...rest }: Props) {
  const [lookedAt, setLookedAt] = useState<string | null>(null);
  // A closed menu changes as part of the key's press. An open one keeps its keys to itself.
  const isKeyDown = useRef(false);
  const forget = () => setLookedAt(null);
  const onKey = (event: KeyboardEvent) => {
    if (event.key === "Enter" && lookedAt !== null) {
      event.preventDefault();
      forget();
      if (lookedAt !== value) choose(lookedAt);
    } else if (["Enter", "Escape", " "].includes(event.key) || event.altKey) {
      isKeyDown.current = false;
      forget();
    } else {
      isKeyDown.current = true;
      setTimeout(() => (isKeyDown.current = false));
    }
  };
  const onChange = ({ currentTarget: menu }: { currentTarget: HTMLSelectElement }) => {
    const chosen = menu.value;
    if (isKeyDown.current) return setLookedAt(chosen);
    // The choice may yet be refused.
    menu.value = value;
    forget();
    choose(chosen);
  };
  return (
    <select
      {...rest}
      value={lookedAt ?? value}
      onKeyDown={onKey}
      onKeyPress={onKey}
      onChange={onChange}
      onPointerDown={forget}
      onBlur={forget}
    >
      {children}
    </select>
  );
}
