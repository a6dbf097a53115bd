/** The answer in one line, whether it has been checked, and the choices that change it most. */
import type { ComponentChildren } from "preact";
import type { Cluster, Result } from "../../engine/result";
import { counted } from "../../format";
import { clustersOf, methodOf, ruleOf, useStore } from "../../state/store";
import { Switch } from "../shared/Switch";
import { Checking, chooseLevel } from "./Certainty";

function Level({ result }: { result: Result }) {
  const { levels = [], tree, factors } = result;
  const asked = useStore((state) => Number(state.settings.factors ?? tree?.chosen ?? factors));
  const step = (label: string, to: number) => (
    <button
      type="button"
      aria-disabled={!levels.includes(to)}
      onClick={() => levels.includes(to) && chooseLevel(result, to)}
    >
      {label}
    </button>
  );
  if (levels.length < 2) return null;
  return (
    <fieldset class="level">
      <legend class="unseen">Level of the tree</legend>
      {step("Broader", asked - 1)}
      <select
        aria-label="Number of clusters"
        value={asked}
        onChange={(event) => chooseLevel(result, Number(event.currentTarget.value))}
      >
        {levels.map((level) => (
          <option key={level} value={level}>
            {level}
          </option>
        ))}
      </select>
      {step("Finer", asked + 1)}
    </fieldset>
  );
}

function heading(clusters: Cluster[], { overview, given }: Result): string {
  if (!clusters.length) return "No clusters";
  if (given) return counted(clusters.length, given.saved ? "saved scale" : "given scale");
  if (overview) return overview.headline;
  const count = counted(clusters.length, "cluster");
  const doubtful = clusters.filter((cluster) => cluster.could_be_chance).length;
  if (doubtful === clusters.length) return `${count}, ${doubtful > 1 ? "all of which" : "which"} could be chance`;
  return doubtful ? `${count}, ${doubtful} of which could be chance` : count;
}

interface Props {
  result: Result | null;
  /** Whether the settings are. */
  open: boolean;
  toggle(): void;
  children: ComponentChildren;
}

export function Headline({ result, open, toggle, children }: Props) {
  const [method, rule, clusters] = [useStore(methodOf), useStore(ruleOf), useStore(clustersOf)];
  const other = useStore((state) => state.otherCounts?.[rule]);
  const count = (choice: string) => {
    const known = result && (choice === result.settings.method ? clusters.length : other);
    return typeof known === "number" ? counted(known, "cluster") : undefined;
  };
  const none = result?.tree
    ? "No columns are related clearly beyond chance."
    : `No two attributes share most of their variance with one factor.${result?.clusters.relative.length ? " The relative rule finds some." : ""}`;
  return (
    <header class="headline">
      <h2 id="clusters-title" aria-live="polite">
        {result ? heading(clusters, result) : "No result"}
      </h2>
      <div class="verdict">
        {result && (clusters.length ? <Checking result={result} /> : <p class="checking">{none}</p>)}
        {children}
      </div>
      {!result?.given && (
        <>
          {method === "paper" && <Switch name="rule" value={rule} order={["absolute", "relative"]} />}
          {method !== "paper" && result && <Level result={result} />}
          <Switch name="method" value={method} order={["hierarchical", "paper"]} extra={count} />
        </>
      )}
      <button type="button" aria-expanded={open} aria-controls="settings" onClick={toggle}>
        Settings
      </button>
    </header>
  );
}
