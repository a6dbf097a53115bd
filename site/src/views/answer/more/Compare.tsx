/** The run on show beside one that differs in a single setting, with the attributes that moved marked. */
import { useState } from "preact/hooks";
import type { Side } from "../../../engine/protocol";
import type { Result, Settings } from "../../../engine/result";
import { counted, percent } from "../../../format";
import { merge, underOtherMethod } from "../../../state/settings";
import { clustersOf, ruleOf, useStore } from "../../../state/store";
import { useAnswer } from "../../shared/hooks";
import { FactorChip, Name, Waiting } from "../../shared/parts";

type Pair = [Side | null, Side | null];

interface Variant {
  shown: string;
  other: string;
  /** With none, the method changes. */
  change?: Settings;
}

function Members({ side, result }: { side: Side | null; result?: Result }) {
  const cluster = useStore(clustersOf).find(({ factor }) => result && factor === side?.factor);
  if (!side) return <td class="muted">No such cluster</td>;
  return (
    <td>
      {cluster ? <FactorChip cluster={cluster} /> : <span class="chip">F{side.factor}</span>}
      <ul>
        {side.members.map(({ attribute, variance, moved }) => (
          <li key={attribute} data-moved={moved ? "" : undefined}>
            <Name attribute={attribute} /> <span class="muted">{percent(variance)}</span>{" "}
            {moved && <mark>{result ? "moved out" : "moved in"}</mark>}
          </li>
        ))}
      </ul>
    </td>
  );
}

function OtherRun({ result, variant }: { result: Result; variant: Variant }) {
  const rule = useStore(ruleOf);
  const analysed = useStore((state) => state.analysed);
  const { answer, ...waiting } = useAnswer("compare", {
    other: variant.change ? merge(analysed ?? {}, variant.change) : underOtherMethod(analysed ?? {}),
  });
  if (!answer) return <Waiting {...waiting} />;
  const titles = [variant.shown, variant.other].map(
    (title, i) => `${title}, ${counted(answer.factors[i] ?? 0, result.tree ? "cluster" : "factor")}`,
  );
  return (
    <>
      <Pairs result={result} titles={titles} pairs={answer.pairs[rule]} />
      <p class="note">The run on the right is not checked for chance.</p>
    </>
  );
}

/** Both rules come from one run, and the relative rule only ever adds members. */
function OtherRule({ result }: { result: Result }) {
  const pairs = result.clusters.relative.map(({ factor, members }): Pair => {
    const strict = result.clusters.absolute.find((cluster) => cluster.factor === factor);
    const marked = members.map((member) => ({ ...member, moved: !(strict && member.absolute) }));
    return [strict ? { factor, members: marked.filter(({ moved }) => !moved) } : null, { factor, members: marked }];
  });
  return <Pairs result={result} titles={["Absolute rule", "Relative rule"]} pairs={pairs} />;
}

function Pairs({ result, titles, pairs }: { result: Result; titles: string[]; pairs: Pair[] }) {
  const noun = result.tree ? "column" : "attribute";
  const moved = new Set(
    pairs.flat().flatMap((side) => side?.members.filter((m) => m.moved).map((m) => m.attribute) ?? []),
  );
  return (
    <>
      <p role="status">{moved.size ? `${counted(moved.size, noun)} moved.` : `No ${noun} moved.`}</p>
      <table class="plain pairs">
        <thead>
          <tr>
            {titles.map((title) => (
              <th key={title}>{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {pairs.map(([left, right]) => (
            <tr key={`${left?.factor} ${right?.factor}`}>
              <Members side={left} result={result} />
              <Members side={right} />
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

export function Compare({ result }: { result: Result }) {
  const codings = useStore((state) => state.options?.table.nominal?.choices) ?? {};
  const [chosen, setChosen] = useState("method");
  const methods = useStore((state) => state.options?.table.method?.choices) ?? {};
  const [shown = "", other = ""] = result.tree
    ? [methods.hierarchical, methods.paper]
    : [methods.paper, methods.hierarchical];
  const { rank, nominal } = result.settings;
  const ranked = (on: unknown) => (on ? "Ranked" : "Not ranked");
  const coded = (coding: string) => `Coding: ${codings[coding]?.toLowerCase()}`;
  const variants = new Map<string, Variant>([
    ["method", { shown, other }],
    ["rank", { shown: ranked(rank), other: ranked(!rank), change: { rank: !rank } }],
  ]);
  for (const coding of Object.keys(codings).filter((coding) => coding !== nominal)) {
    variants.set(coding, { shown: coded(String(nominal)), other: coded(coding), change: { nominal: coding } });
  }
  const byRule = chosen === "rule" && !result.tree;
  const picked = byRule || variants.has(chosen) ? chosen : "method";
  const variant = variants.get(picked);
  return (
    <div id="compare">
      <div class="field inline">
        <label for="variant">Compare this run with</label>
        <select id="variant" value={picked} onChange={(event) => setChosen(event.currentTarget.value)}>
          {!result.tree && <option value="rule">The other rule</option>}
          {[...variants].map(([key, { other }]) => (
            <option key={key} value={key}>
              {other}
            </option>
          ))}
        </select>
      </div>
      {variant && <OtherRun result={result} variant={variant} />}
      {byRule && <OtherRule result={result} />}
    </div>
  );
}
