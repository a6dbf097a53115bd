/** The run on show beside one that differs in a single setting, with the attributes that moved marked. */
import { useState } from "preact/hooks";
import type { Side } from "../engine/protocol";
import type { Result, Settings } from "../engine/result";
import { counted, percent } from "../format";
import { merge } from "../state/settings";
import { ruleOf, useStore } from "../state/store";
import { useAnswer } from "./hooks";
import { FactorChip, Name, Section, Waiting } from "./parts";

interface Variant {
  own: string;
  other: string;
  change: Settings;
}

function Members({ side, result }: { side: Side | null; result?: Result }) {
  if (!side) return <td class="muted">No such cluster</td>;
  return (
    <td>
      {result ? <FactorChip result={result} factor={side.factor} /> : <span class="chip">F{side.factor}</span>}
      <ul>
        {side.members.map(({ attribute, variance, moved }) => (
          <li key={attribute} data-moved={moved ? "" : undefined}>
            <Name attribute={attribute} /> <span class="muted">{percent(variance)}</span> {moved && <mark>moved</mark>}
          </li>
        ))}
      </ul>
    </td>
  );
}

function Pairs({ result, variant }: { result: Result; variant: Variant }) {
  const rule = useStore(ruleOf);
  const analysed = useStore((state) => state.analysed);
  const { answer, ...waiting } = useAnswer("compare", { other: merge(analysed ?? {}, variant.change) });
  if (!answer) return <Waiting {...waiting} />;
  const pairs = answer.pairs[rule];
  const moved = new Set(
    pairs.flat().flatMap((side) => side?.members.filter((m) => m.moved).map((m) => m.attribute) ?? []),
  );
  return (
    <>
      <p role="status">
        {moved.size ? `${counted(moved.size, "attribute")} moved.` : "No attribute moved."}{" "}
        <span class="muted">The run on the right is not checked for chance.</span>
      </p>
      <table class="plain pairs">
        <thead>
          <tr>
            {[variant.own, variant.other].map((title, i) => (
              <th key={title}>
                {title}, {counted(answer.factors[i] ?? 0, "factor")}
              </th>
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
  const [chosen, setChosen] = useState("");
  const { rank, nominal } = result.settings;
  const ranked = (on: unknown) => (on ? "Ranked" : "Not ranked");
  const coded = (coding: string) => `Coding: ${codings[coding]?.toLowerCase()}`;
  const variants = new Map<string, Variant>([
    ["rank", { own: ranked(rank), other: ranked(!rank), change: { rank: !rank } }],
  ]);
  for (const coding of Object.keys(codings).filter((coding) => coding !== nominal)) {
    variants.set(coding, { own: coded(String(nominal)), other: coded(coding), change: { nominal: coding } });
  }
  const variant = variants.get(chosen);
  return (
    <Section id="compare" title="Compare two runs">
      <div class="field inline">
        <label for="variant">Compare this run with</label>
        <select id="variant" value={variant ? chosen : ""} onChange={(event) => setChosen(event.currentTarget.value)}>
          <option value="">Choose…</option>
          {[...variants].map(([key, { other }]) => (
            <option key={key} value={key}>
              {other}
            </option>
          ))}
        </select>
      </div>
      {variant && <Pairs result={result} variant={variant} />}
    </Section>
  );
}
