/** One cluster in full: its checks, its reliability as a scale, and each member's figures and place. */
import type { Cluster, Member, Result } from "../../../engine/result";
import { percent, pValue, signed } from "../../../format";
import { move, turn } from "../../../state/edits";
import { clustersOf, useStore } from "../../../state/store";
import { Menu } from "../../shared/Menu";
import { Name, titleOf, useFirst } from "../../shared/parts";
import { ScoreChoice } from "./ScoreChoice";

const figure = (value?: number) => (value === undefined ? "" : signed(value, 2));
const ranged = (value: number, interval: number[] | null) =>
  `${figure(value)}${interval ? ` (95%: ${interval.map(figure).join(" to ")})` : ""}`;

// The usual lower limit of a scale's reliability.
const RELIABLE = 0.7;

/** No p-value can be below 1 in the number of shuffles, so that one is only a bound. */
function chanceText(chance: number, { checks }: Result): string {
  const atFloor = checks && (checks.shuffles === 0 || Math.round(chance * (checks.shuffles + 1)) <= 1);
  return atFloor ? `p ≤ ${chance.toFixed(3)}` : pValue(chance);
}

function Row({
  member,
  cluster,
  clusters,
  fixed,
}: {
  member: Member;
  cluster: Cluster;
  clusters: Cluster[];
  fixed: boolean;
}) {
  const other = clusters.find(({ factor }) => factor === member.also);
  const remarks = [
    member.reversed ? "in reverse" : !/^(higher$|towards )/.test(member.high) && member.high,
    member.moved && "moved here",
    member.weak && "fits weakly",
    other && `fits ${titleOf(other)} nearly as well`,
    (member.stability ?? 1) < 0.9 && `stays in ${percent(member.stability ?? 1, 0)} of resamples`,
  ].filter(Boolean);
  return (
    <tr>
      <th scope="row">
        <Name attribute={member.attribute} />
        {remarks.length > 0 && <small>{remarks.join("; ")}</small>}
      </th>
      <td class="number">{figure(member.factor_loading)}</td>
      <td class="number">{figure(member.item_rest)}</td>
      <td class="number">{figure(member.alpha_without)}</td>
      <td>
        <Menu
          aria-label={`Cluster of ${member.attribute}`}
          value={String(cluster.factor)}
          disabled={fixed}
          choose={(value) =>
            move(
              member.attribute,
              clusters.find(({ factor }) => factor === Number(value)),
            )
          }
        >
          {clusters.map((other) => (
            <option key={other.factor} value={other.factor}>
              {other.name && other !== cluster ? `F${other.factor} ${other.name}` : `F${other.factor}`}
            </option>
          ))}
          <option value="0">None</option>
        </Menu>
      </td>
    </tr>
  );
}

export function Figures({ cluster, result }: { cluster: Cluster; result: Result }) {
  const clusters = useStore(clustersOf);
  const [members, more] = useFirst(cluster.members, 30);
  // Given scales are changed in their key.
  const fixed = result.given !== undefined;
  const { chance, stability, reliability } = cluster;
  const clustered = new Set(clusters.flatMap((other) => other.members.map(({ attribute }) => attribute)));
  const rest = result.attributes.filter(({ name }) => !clustered.has(name));
  const facts = {
    Chance: chance !== undefined && `${chanceText(chance, result)} in shuffled columns`,
    Stability: stability !== undefined && `${percent(stability, 0)} comes back in resampled rows`,
    Alpha: reliability && ranged(reliability.alpha, reliability.alpha_interval),
    Omega: reliability && ranged(reliability.omega, reliability.omega_interval),
  };
  return (
    <>
      <p class="summary">
        {cluster.summary} {cluster.reason}{" "}
        {!fixed && cluster.members.some(({ loading }) => loading < 0) && (
          <button type="button" class="link" onClick={() => turn(cluster)}>
            Turn the score round
          </button>
        )}
      </p>
      <dl class="figures">
        {Object.entries(facts).map(
          ([term, fact]) =>
            fact && (
              <div key={term}>
                <dt>{term}</dt>
                <dd>{fact}</dd>
              </div>
            ),
        )}
      </dl>
      {reliability && cluster.scored && result.source.kind !== "correlation" && <ScoreChoice cluster={cluster} />}
      {reliability && !cluster.scored && (
        <p class="note">These columns share too little for a scale score. To get one all the same, name the cluster.</p>
      )}
      {reliability && cluster.scored && reliability.omega < RELIABLE && (
        <p class="note">Under {RELIABLE} is low for a scale score.</p>
      )}
      <table class="plain members">
        <thead>
          <tr>
            <th>{result.tree ? "Column" : "Attribute"}</th>
            <th class="number">Factor loading</th>
            <th class="number">r with the others</th>
            <th class="number">Alpha without it</th>
            <th>Move to</th>
          </tr>
        </thead>
        <tbody>
          {members.map((member) => (
            <Row key={member.attribute} member={member} cluster={cluster} clusters={clusters} fixed={fixed} />
          ))}
        </tbody>
      </table>
      {more}
      {rest.length > 0 && !fixed && (
        <Menu aria-label={`Add a column to F${cluster.factor}`} value="" choose={(name) => move(name, cluster)}>
          <option value="" disabled>
            Add a column…
          </option>
          {rest.map(({ name }) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </Menu>
      )}
    </>
  );
}
