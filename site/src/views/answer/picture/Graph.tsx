/** The paper's cluster graph: an arrow from each factor to each of its attributes. The browser lays it out. */
import type { Result } from "../../../engine/result";
import { percent } from "../../../format";
import { clustersOf, useStore } from "../../../state/store";
import { inked } from "../../shared/colours";
import { moveFocus } from "../../shared/hooks";
import { Member } from "./Member";

interface Props {
  result: Result;
  labels: string[];
  zoom: number;
  matches: ReadonlySet<string>;
}

export function Graph({ result, labels, zoom, matches }: Props) {
  const clusters = useStore(clustersOf);
  const short = new Map(result.attributes.map(({ name }, place) => [name, labels[place] ?? name]));
  const shown = clusters.flatMap(({ members }) => members.map(({ attribute }) => short.get(attribute) ?? ""));
  const letters = shown.reduce((most, label) => Math.max(most, Math.min(label.length, 28)), 8);
  const size = (shown.length <= 12 ? 17 : shown.length <= 30 ? 15 : 13) * zoom;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keys act on the buttons inside
    <div class="stars" style={{ fontSize: `${size}px`, "--letters": letters }} onKeyDown={moveFocus}>
      {clusters.map((cluster) => (
        <div
          key={cluster.factor}
          class={cluster.could_be_chance ? "star doubtful" : "star"}
          data-factor={cluster.factor}
          style={inked(cluster)}
        >
          <p>
            <strong>{cluster.name}</strong> <em>{cluster.caveat}</em>
          </p>
          <span class="hub">F{cluster.factor}</span>
          <ul aria-label={`F${cluster.factor}`}>
            {cluster.members.map((member) => (
              <Member
                key={member.attribute}
                name={member.attribute}
                label={short.get(member.attribute) ?? ""}
                member={member}
                first={member === clusters[0]?.members[0]}
                matched={matches.has(member.attribute)}
              >
                <span class="arrow">{percent(member.variance)}</span>
              </Member>
            ))}
          </ul>
        </div>
      ))}
    </div>
  );
}
