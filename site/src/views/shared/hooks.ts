/** Behaviour that several views share. */
import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Bytes, Operations } from "../../engine/protocol";
import { engine, faultOf, subject } from "../../state/analysis";
import { update, useStore } from "../../state/store";

/** Props that light an attribute everywhere while it is hovered or focused. Only the `first` of a group is a tab stop. */
export function useHighlight(attribute: string, first?: boolean) {
  const highlighted = useStore((state) => state.highlighted === attribute);
  const on = () => update({ highlighted: attribute });
  const off = () => update({ highlighted: null });
  const focus = first === undefined ? {} : { tabindex: first ? 0 : -1, "data-stop": "", onFocus: on, onBlur: off };
  return { "data-highlighted": highlighted ? "" : undefined, onPointerEnter: on, onPointerLeave: off, ...focus };
}

/** The up and down arrows move among a group's attributes. */
export function moveFocus(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const stops = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>("[data-stop]")];
  const at = stops.indexOf(event.target as HTMLElement);
  if (!step || at < 0) return;
  event.preventDefault();
  stops[at + step]?.focus();
}

export function useWidth<T extends HTMLElement>() {
  const ref = useRef<T>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    // In a hidden tab it keeps the width that it had.
    const measure = () => setWidth((known) => Math.floor(ref.current?.offsetWidth || known));
    // A frame later, since drawing inside the observer could resize what it observes.
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    if (ref.current) observer.observe(ref.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return [ref, width] as const;
}

interface Asking {
  /** The answer tells what the checks found, so it is asked again as they come in. */
  withChecks?: boolean;
  /** The last answer stays on show until the next one comes. */
  steady?: boolean;
}

/** The engine's answer about the result on show, asked again whenever that or the question changes. */
export function useAnswer<Op extends keyof Operations>(op: Op, details: Operations[Op][0], asking: Asking = {}) {
  const analysed = useStore((state) => state.analysed);
  const checks = useStore((state) => (asking.withChecks ? state.checks.bytes : undefined));
  const [attempt, setAttempt] = useState(0);
  const [outcome, setOutcome] = useState<{ answer?: Operations[Op][1] & { bytes: Bytes }; fault?: string }>({});
  const lane = useId();
  const question = JSON.stringify(details);
  useEffect(() => {
    let wanted = analysed !== null;
    if (!asking.steady) setOutcome({});
    engine.ask(op, { ...subject(), bytes: checks }, JSON.parse(question), lane).then(
      (answer) => wanted && setOutcome({ answer }),
      (error) => wanted && setOutcome({ fault: faultOf(error)?.message ?? "Cancelled." }),
    );
    return () => {
      wanted = false;
    };
  }, [op, question, analysed, checks, attempt]);
  return { ...outcome, retry: () => setAttempt(attempt + 1) };
}

const DARK = matchMedia("(prefers-color-scheme: dark)");

/** For what is painted on a canvas, where the style sheet does not reach. */
export function useDark(): boolean {
  const [dark, setDark] = useState(DARK.matches);
  useEffect(() => {
    const follow = () => setDark(DARK.matches);
    DARK.addEventListener("change", follow);
    return () => DARK.removeEventListener("change", follow);
  }, []);
  return dark;
}
