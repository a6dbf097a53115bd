/** Each cluster in brief: its name, its members, and whether to trust it. */
import { useState } from "preact/hooks";
import type { Cluster, Member, Result } from "../../../engine/result";
import { listing, signed } from "../../../format";
import { changeSettings } from "../../../state/actions";
import { rename } from "../../../state/edits";
import { clustersOf, useStore } from "../../../state/store";
import { inked } from "../../shared/colours";
import { TypedInput } from "../../shared/Field";
import { FactorChip, Name, useFirst } from "../../shared/parts";
import { firmGroups } from "../firm";
import { Figures } from "./Figures";

const VERDICTS = {
  holds: "Holds up",
  "one-column": "One column only",
  edited: "Edited, not checked",
  chance: "Could be chance",
  recoding: "A recoding",
  rival: "Explained by another cause",
  faint: "Too faint to rely on",
  unstable: "Unstable",
  level: "Depends on the level",
};
// Cohen's bounds of a large and a medium correlation.
const STRONG = 0.5;
const MODERATE = 0.3;
// Beside the tree, so many cards stand open, and the others are folded to a line each.
const FEWEST_OPEN = 3;
const MOST_OPEN = 6;
const WORTH_A_CARD: Cluster["verdict"][] = [undefined, "holds", "edited", "level"];
const MOST_NAMED = 6;

/** Some doubts are known before the checks are done. */
function verdictOf({ verdict, single_column, edited, could_be_chance }: Cluster): Cluster["verdict"] {
  if (verdict) return verdict;
  if (single_column) return "one-column";
  if (edited) return "edited";
  return could_be_chance ? "chance" : undefined;
}

function strengthOf({ strength }: Cluster): string {
  if (strength >= STRONG) return "Strong";
  return strength >= MODERATE ? "Moderate" : "Weak";
}

function Members({ members, result, kind }: { members: Member[]; result: Result; kind?: "firm" | "loose" }) {
  const mark = useStore((state) => state.picture?.reversed);
  const [shown, more] = useFirst(members, 8);
  const coded = new Set(result.attributes.filter((a) => a.classes && a.coding !== "ordinal").map((a) => a.name));
  return (
    <p class="names" data-part={kind}>
      {kind && <span class="part">{kind === "firm" ? "Firm" : "Loose"}</span>}
      {shown.map(({ attribute, reversed, high }) => (
        <Name key={attribute} attribute={attribute}>
          {reversed && (
            <span role="img" aria-label="runs in reverse">
              {mark}
            </span>
          )}
          {coded.has(attribute) && high.toLowerCase() !== attribute.toLowerCase() && <small>{high}</small>}
        </Name>
      ))}
      {more}
    </p>
  );
}

/** Once checked: each firm group on a line of its own, and then the members that resamples often put elsewhere. */
function Parts({ cluster, result }: { cluster: Cluster; result: Result }) {
  const groups = firmGroups(cluster, result);
  if (!groups) return <Members members={cluster.members} result={result} />;
  const among = (names: string[]) => cluster.members.filter(({ attribute }) => names.includes(attribute));
  const loose = cluster.members.filter(({ attribute }) => !groups.some((names) => names.includes(attribute)));
  return (
    <>
      {groups.map((names) => (
        <Members key={names[0]} members={among(names)} result={result} kind="firm" />
      ))}
      {loose.length > 0 && <Members members={loose} result={result} kind="loose" />}
    </>
  );
}

function verdictText(cluster: Cluster): string | undefined {
  const verdict = verdictOf(cluster);
  return cluster.cause ? `Mostly explained by ${cluster.cause}` : verdict && VERDICTS[verdict];
}

function Folded({ cluster, unfold }: { cluster: Cluster; unfold(): void }) {
  const names = cluster.members.map(({ attribute }) => attribute);
  return (
    <button type="button" class="folded-card" aria-expanded={false} onClick={unfold}>
      <FactorChip cluster={cluster} /> <bdi>{cluster.name ?? listing(names, MOST_NAMED)}</bdi>{" "}
      <span class="verdict">{verdictText(cluster)}</span>
    </button>
  );
}

function Card({ cluster, result, folds }: { cluster: Cluster; result: Result; folds: boolean }) {
  const [open, setOpen] = useState(false);
  // A card that has been worked in stays open, wherever the checks or an edit then put it.
  const [wanted, setWanted] = useState(false);
  const [sideLinks, moreLinks] = useFirst(
    (result.side_links ?? []).filter(({ factor }) => factor === cluster.factor),
    2,
  );
  const verdict = verdictOf(cluster);
  const doubtful = verdict !== undefined && verdict !== "holds";
  const shared = { class: doubtful ? "card doubtful" : "card", "data-card": cluster.factor, style: inked(cluster) };
  if (folds && !wanted && !open) {
    return (
      <li {...shared}>
        <Folded cluster={cluster} unfold={() => setWanted(true)} />
      </li>
    );
  }
  return (
    <li {...shared} onFocusIn={() => setWanted(true)}>
      <header class={cluster.name ? "named" : undefined}>
        <FactorChip cluster={cluster} />
        <TypedInput
          aria-label={`Name of F${cluster.factor}`}
          placeholder="Name it"
          maxLength={80}
          readOnly={result.given !== undefined}
          text={cluster.name ?? ""}
          commit={(name) => rename(cluster, name)}
        />
        <span class="verdict">{verdictText(cluster)}</span>
        <button
          type="button"
          class="link"
          aria-expanded={open}
          aria-label={`Details of F${cluster.factor}`}
          onClick={() => setOpen(!open)}
        >
          Details
        </button>
      </header>
      {open ? (
        <Figures cluster={cluster} result={result} />
      ) : (
        <>
          <Parts cluster={cluster} result={result} />
          {!cluster.single_column && (
            <p class="note">
              {strengthOf(cluster)} links (mean r {signed(cluster.strength, 2)}).{" "}
              {doubtful && !cluster.cause && cluster.reason}
            </p>
          )}
          {sideLinks.map(({ text }) => (
            <p key={text} class="note side-link">
              {text}
            </p>
          ))}
          {moreLinks}
        </>
      )}
    </li>
  );
}

/** How many of the firmest are open. The user's own scales all are, and so are the cards under the paper's graph. */
function openCount(clusters: Cluster[], { tree, given }: Result): number {
  if (!tree || given || clusters.length <= MOST_OPEN) return clusters.length;
  const worthy = clusters.filter((cluster) => WORTH_A_CARD.includes(verdictOf(cluster))).length;
  return Math.min(MOST_OPEN, Math.max(FEWEST_OPEN, worthy));
}

export function Cards({ result }: { result: Result }) {
  const place = ({ factor }: Cluster) => result.overview?.order.indexOf(factor) ?? 0;
  const firmestFirst = [...useStore(clustersOf)].sort((a, b) => place(a) - place(b));
  const [clusters, more] = useFirst(firmestFirst, 16);
  const unfolded = openCount(firmestFirst, result);
  const edited = useStore((state) => Boolean(state.settings.moves));
  return (
    <>
      <ul class="cards" aria-label="The clusters">
        {clusters.map((cluster, rank) => (
          <Card key={cluster.colour} cluster={cluster} result={result} folds={rank >= unfolded} />
        ))}
      </ul>
      {more}
      {edited && !result.given && (
        <button type="button" class="link" onClick={() => changeSettings({ moves: undefined })}>
          Undo all moves
        </button>
      )}
    </>
  );
}
