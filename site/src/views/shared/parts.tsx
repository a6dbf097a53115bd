/** Small pieces that several views share. */
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Cluster, Fix, Result } from "../../engine/result";
import { whole } from "../../format";
import { changeSettings } from "../../state/actions";
import { useStore } from "../../state/store";
import { inked } from "./colours";
import { useHighlight } from "./hooks";

/** For a field that may hold a user's text: spell-checking, autofill and writing aids can send or store it. */
export const PRIVATE = {
  autocomplete: "off",
  autocapitalize: "off",
  spellcheck: false,
  translate: false,
  writingsuggestions: "false",
  "data-gramm": "false",
} as const;

export const titleOf = ({ title }: Cluster): string => title;

/** Its content is drawn only while it is open. */
export function Fold({
  title,
  open = false,
  children,
}: {
  title: string;
  open?: boolean;
  children: ComponentChildren;
}) {
  const [shown, setShown] = useState(open);
  return (
    <details open={shown} onToggle={(event) => setShown(event.currentTarget.open)}>
      <summary>{title}</summary>
      {shown && <div class="unfolded">{children}</div>}
    </details>
  );
}

export function FactorChip({ cluster }: { cluster: Cluster }) {
  return (
    <span class="chip" style={inked(cluster)}>
      F{cluster.factor}
    </span>
  );
}

// Only a word as long as this may be broken, since it could be wider than its place.
const LONG_WORD = /\S{19}/;

/** With the file's wording for it, as far as there is room. */
export function Name({ attribute, children }: { attribute: string; children?: ComponentChildren }) {
  const label = useStore(({ result, picture }) => picture?.labels[placeOf(result, attribute)] ?? attribute);
  return (
    <span
      class={LONG_WORD.test(label) ? "name long" : "name"}
      title={label === attribute ? undefined : attribute}
      {...useHighlight(attribute)}
    >
      <bdi>{label}</bdi>
      {children}
    </span>
  );
}

const places = new WeakMap<object, Map<string, number>>();

function placeOf(result: Result | null, attribute: string): number {
  if (!result) return -1;
  const { attributes } = result;
  if (!places.has(attributes)) places.set(attributes, new Map(attributes.map(({ name }, place) => [name, place])));
  return places.get(attributes)?.get(attribute) ?? -1;
}

/** The first items, and a button for the rest. */
export function useFirst<T>(items: T[], most: number): [T[], ComponentChildren] {
  const [all, setAll] = useState(false);
  if (all || items.length <= most + 2) return [items, null];
  const button = (
    <button type="button" class="link" onClick={() => setAll(true)}>
      Show all {whole(items.length)}
    </button>
  );
  return [items.slice(0, most), button];
}

export function Names({ names, most = 40 }: { names: string[]; most?: number }) {
  const [shown, more] = useFirst(names, most);
  return (
    <span class="names">
      {shown.map((name) => (
        <Name key={name} attribute={name} />
      ))}
      {more}
    </span>
  );
}

export function FixButton({ fix }: { fix?: Fix | null }) {
  if (!fix) return null;
  return (
    <button type="button" onClick={() => changeSettings(fix.settings, fix.label)}>
      {fix.label}
    </button>
  );
}

export function Waiting({ fault, retry }: { fault?: string; retry(): void }) {
  if (!fault) return <p class="muted">Working…</p>;
  return (
    <p role="alert">
      {fault}{" "}
      <button type="button" onClick={retry}>
        Try again
      </button>
    </p>
  );
}

/** A file input that looks like a button. It is emptied after use, so that the same file can be chosen again. */
export function FileButton(props: { label: string; primary?: boolean; accept?: string; onFile(file: File): void }) {
  return (
    <label class={props.primary ? "button primary" : "button"}>
      <input
        type="file"
        class="unseen"
        accept={props.accept}
        onChange={({ currentTarget: input }) => {
          if (input.files?.[0]) props.onFile(input.files[0]);
          input.value = "";
        }}
      />
      {props.label}
    </label>
  );
}

export const wordingOf = (result: Result | null, attribute = ""): string | undefined =>
  result?.attributes[placeOf(result, attribute)]?.label;
