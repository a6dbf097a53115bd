/** The tree beside the reordered correlation matrix. */
import type { Outline, Picture } from "../../../drawings";
import type { Cluster, Result } from "../../../engine/result";
import { listing } from "../../../format";
import { colourOf, inked } from "../../shared/colours";
import { moveFocus } from "../../shared/hooks";
import { titleOf } from "../../shared/parts";
import { firmGroups, isInDoubt, runsOf } from "../firm";
import { Cells, GAP, type Span } from "./Cells";
import { Member } from "./Member";
import { type Layout, READABLE } from "./sizes";

// The least length, in pixels, on which a cluster's title is written.
const TITLED = 20;
const AXIS_TITLE = 110;
const TITLE_LETTER = 8;

/** A name may be cut short, but a number may not. */
const titleRoom = ({ name, title }: Cluster): number => Math.max(TITLED, name ? 0 : TITLE_LETTER * title.length);

interface Props {
  result: Result;
  picture: Picture;
  outline: Outline;
  layout: Layout;
  matches: ReadonlySet<string>;
}

function Branches({ outline: { forks, slots } }: { outline: Outline }) {
  const paths = new Map<number | null, string>();
  for (const { path, colour } of forks) paths.set(colour, (paths.get(colour) ?? "") + path);
  const rows = forks.length && forks.length + 1;
  return (
    <svg class="branches" viewBox={`0 0 1 ${slots.length}`} preserveAspectRatio="none" aria-hidden="true">
      <path class="grid" d={[0, 0.25, 0.5, 0.75].map((tick) => `M${tick} 0V${rows}`).join("")} />
      {[...paths].map(([colour, d]) => (
        <path key={colour} d={d} stroke={colour === null ? "currentColor" : colourOf(colour)} />
      ))}
    </svg>
  );
}

function Axis({ drawn, room }: { drawn: boolean; room: number }) {
  if (!drawn) return <div class="axis" />;
  return (
    <div class="axis" aria-hidden="true">
      <span class="axis-numbers">
        <span>0</span>
        <span>0.5</span>
        <span>1</span>
      </span>
      <span>{room >= AXIS_TITLE ? "Mean correlation" : "Mean |r|"}</span>
    </div>
  );
}

/** The rows of one cluster, or those in none. */
function Group({
  result,
  picture,
  outline,
  layout,
  matches,
  slots,
  cluster,
}: Props & { slots: number[]; cluster?: Cluster }) {
  const members = new Map(cluster?.members.map((member) => [member.attribute, member]));
  const named = layout.size.row >= READABLE;
  const height = slots.length * layout.size.row;
  const row = (slot: number) => {
    const name = result.attributes[slot]?.name ?? "";
    if (!named) {
      return (
        <li key={name} data-attribute={cluster && name} data-found={matches.has(name) ? "" : undefined}>
          {name}
        </li>
      );
    }
    return (
      <Member
        key={name}
        name={name}
        label={layout.labels[slot] ?? name}
        classes={outline.classes[slot]}
        member={members.get(name)}
        matched={matches.has(name)}
        first={slot === outline.slots[0]}
      />
    );
  };
  const groups = cluster && firmGroups(cluster, result);
  const names = slots.map((slot) => result.attributes[slot]?.name);
  const firm = groups?.flatMap((group) => runsOf(group, names)) ?? [];
  return (
    <div
      class={groups || (cluster && isInDoubt(cluster)) ? "group doubtful" : "group"}
      data-factor={cluster?.factor}
      style={inked(cluster)}
    >
      <span class="band" aria-hidden="true" title={cluster?.name}>
        {cluster && named && height >= TITLED && titleOf(cluster)}
      </span>
      {firm.map(([start, length]) => (
        <span key={start} class="firm" style={{ "--start": start, "--length": length }} />
      ))}
      {!named && height >= READABLE && (
        <span class="gist" aria-hidden="true" style={{ "--lines": Math.floor(height / READABLE) }}>
          {cluster && <strong>{titleOf(cluster)} </strong>}
          {listing(
            slots.map((slot) => picture.brief[slot] ?? ""),
            12,
          )}
        </span>
      )}
      <ul aria-label={cluster ? titleOf(cluster) : "In no cluster"}>{slots.map(row)}</ul>
    </div>
  );
}

export function Tree(props: Props) {
  const { result, picture, outline, layout } = props;
  const { size } = layout;
  const clusters = result.clusters.absolute;
  const spans: Span[] = [];
  let rows = 0;
  for (const cluster of clusters) {
    spans.push([cluster, rows]);
    rows += cluster.members.length;
  }
  const rest = outline.slots.slice(rows).filter((slot) => slot !== GAP);
  const style = {
    ...Object.fromEntries(Object.entries(size).map(([key, length]) => [`--${key}`, `${length}px`])),
    "--count": outline.slots.length,
  };
  return (
    <div class={size.row >= READABLE ? "tree" : "tree overview"} style={style}>
      <Axis drawn={rows > 0} room={size.names} />
      <div class="heads" aria-hidden="true">
        {clusters.map((cluster) => (
          <span
            key={cluster.colour}
            title={cluster.name}
            style={{ ...inked(cluster), "--span": cluster.members.length }}
          >
            {cluster.members.length * size.column >= titleRoom(cluster) && titleOf(cluster)}
          </span>
        ))}
      </div>
      <Branches outline={outline} />
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the keys act on the buttons inside */}
      <div class="groups" onKeyDown={moveFocus}>
        {spans.map(([cluster, start]) => (
          <Group
            key={cluster.colour}
            {...props}
            cluster={cluster}
            slots={outline.slots.slice(start, start + cluster.members.length)}
          />
        ))}
        {rest.length > 0 && rows > 0 && <p class="apart">{size.row >= 9 && "In no cluster"}</p>}
        {rest.length > 0 && <Group {...props} slots={rest} />}
      </div>
      <Cells {...{ result, picture, outline, spans }} valued={layout.valued} />
      {size.feet > 0 && (
        <div class="feet" aria-hidden="true">
          {outline.slots.map((slot) => (
            <span key={slot}>
              <bdi>{layout.feet[slot]}</bdi>
            </span>
          ))}
        </div>
      )}
    </div>
  );
}
