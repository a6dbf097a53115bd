/** The clusters beside the scales that the columns were meant to form. */
import type { Result } from "../../../../engine/result";
import { counted, signed } from "../../../../format";
import { changeSettings } from "../../../../state/actions";
import { clustersOf, ruleOf, useStore } from "../../../../state/store";
import { FactorChip, Name, titleOf } from "../../../shared/parts";

export function KeyAgreement({ result }: { result: Result }) {
  const [rule, clusters] = [useStore(ruleOf), useStore(clustersOf)];
  const comparison = result.key?.[rule];
  const at = (factor: number | null) => clusters.find((cluster) => cluster.factor === factor);
  const place = (factor: number | null) => {
    const cluster = at(factor);
    return cluster ? titleOf(cluster) : "no cluster";
  };
  const names = () =>
    Object.fromEntries(
      comparison?.scales.flatMap(({ name, factor }) => {
        const cluster = at(factor);
        return cluster ? [[name, cluster.members.map(({ attribute }) => attribute)]] : [];
      }) ?? [],
    );
  return (
    <>
      {comparison && (
        <button type="button" class="link" onClick={() => changeSettings({ key: undefined })}>
          Stop comparing
        </button>
      )}
      {comparison && !comparison.items && (
        <p role="status">No columns fit this key. Names start alike as sleep1 and sleep2 do.</p>
      )}
      {comparison && comparison.items > 0 && (
        <>
          <p role="status">
            <strong>
              {comparison.placed} of {counted(comparison.items, "column")} sit with their scale.
            </strong>{" "}
            The agreement is {signed(comparison.agreement, 2)} (adjusted Rand index: 1 is complete, 0 is chance).{" "}
            <button type="button" class="link" onClick={() => changeSettings({ names: names() })}>
              Name the clusters after the key
            </button>
          </p>
          <table class="plain">
            <thead>
              <tr>
                <th>Scale</th>
                <th>Cluster</th>
                <th>Columns that sit elsewhere</th>
              </tr>
            </thead>
            <tbody>
              {comparison.scales.map(({ name, factor, elsewhere }) => {
                const cluster = at(factor);
                return (
                  <tr key={name}>
                    <td>{name}</td>
                    <td>{cluster ? <FactorChip cluster={cluster} /> : "none"}</td>
                    <td>
                      {elsewhere.map((item) => (
                        <span key={item.attribute} class="stray">
                          <Name attribute={item.attribute} /> in {place(item.factor)}
                        </span>
                      ))}
                    </td>
                  </tr>
                );
              })}
            </tbody>
          </table>
        </>
      )}
    </>
  );
}
