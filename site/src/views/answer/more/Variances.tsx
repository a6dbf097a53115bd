/** Tables of attributes by factors, with each member's own cell marked; and of clusters by clusters. */
import type { Result } from "../../../engine/result";
import { percent, signed } from "../../../format";
import { clustersOf, useStore } from "../../../state/store";
import { colourOf } from "../../shared/colours";
import { Matrix } from "../../shared/Matrix";
import { titleOf } from "../../shared/parts";

interface Props {
  result: Result;
  title: string;
  reduced?: boolean;
  squared?: boolean;
}

function ByFactor({ result, title, reduced, squared }: Props) {
  const clusters = useStore(clustersOf);
  const places = new Map(result.attributes.map(({ name }, place) => [name, place]));
  const members = new Map(clusters.flatMap((cluster) => cluster.members.map((m) => [m.attribute, { ...m, cluster }])));
  const rows = [...(reduced ? members : places).keys()];
  const columns = reduced ? clusters.map((c) => c.factor) : Array.from({ length: result.factors }, (_, i) => i + 1);
  if (!rows.length) return null;
  return (
    <Matrix
      title={title}
      corner={result.tree ? "column" : "attribute"}
      rows={rows}
      attributes={rows}
      columns={[...columns.map((factor) => `F${factor}`), ...(squared && !result.tree ? ["All"] : [])]}
      cell={(row, column) => {
        const name = rows[row] ?? "";
        const [place, factor, member] = [places.get(name) ?? 0, columns[column], members.get(name)];
        if (factor === undefined) return { text: percent(result.reproduced[place] ?? 0) };
        const loading = result.loadings[place]?.[factor - 1] ?? 0;
        const text = squared ? percent(loading * loading) : signed(loading);
        if (member?.cluster.factor !== factor) return { text };
        return { text, mark: colourOf(member.cluster.colour), weak: !member.absolute };
      }}
    />
  );
}

export function Reduced({ result }: { result: Result }) {
  if (!useStore(clustersOf).length) return null;
  return (
    <div id="variances">
      <ByFactor result={result} title="Variances of clustered attributes" reduced squared />
      <p class="note">The share of variance that each factor holds, and that all the kept ones hold together.</p>
    </div>
  );
}

export function AllLoadings({ result }: { result: Result }) {
  if (result.tree) {
    return (
      <>
        <p class="muted">
          A cluster's component includes its own columns, so these run higher than the factor loadings in its Details.
        </p>
        <ByFactor result={result} title="Correlations with each cluster's component" />
      </>
    );
  }
  return (
    <>
      <p class="muted">
        A loading is an attribute's correlation with a factor, and its square the variance that they share. For a
        nominal column the sign depends on the coding: its cluster's card names the classes that are high.
      </p>
      <div class="row tables">
        <ByFactor result={result} title="Loadings of all attributes" />
        <ByFactor result={result} title="Variances of all attributes" squared />
      </div>
    </>
  );
}

export function ClusterLinks({ result }: { result: Result }) {
  const titles = useStore(clustersOf).map(titleOf);
  const table = (title: string, correlations: (number | null)[][] = []) => (
    <Matrix
      title={title}
      corner="cluster"
      rows={titles}
      columns={titles}
      cell={(row, column) => {
        const heat = correlations[row]?.[column] ?? null;
        return row === column || heat === null ? { text: "" } : { text: signed(heat, 2), heat };
      }}
    />
  );
  return (
    <>
      <p class="muted">
        Errors of measurement weaken the correlations of the scale scores. The latent ones are estimated without them.
      </p>
      <div class="row tables">
        {table("Score correlations", result.score_correlations)}
        {table("Latent correlations", result.latent_correlations)}
      </div>
    </>
  );
}
