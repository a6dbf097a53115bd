/** The tree beside the reordered correlation matrix. */
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Outline, Picture } from "../../../drawings";
import type { Cluster, Result } from "../../../engine/result";
import { counted, listing, signed } from "../../../format";
import { update, useStore } from "../../../state/store";
import { colourOf, inked, paint } from "../../shared/colours";
import { moveFocus } from "../../shared/hooks";
import { titleOf } from "../../shared/parts";
import { Member } from "./Member";

/** The least height of a row whose name can be read. */
export const READABLE = 13;
const GAP = -1;

interface Props {
  result: Result;
  picture: Picture;
  outline: Outline;
  /** A row's height, and a column's width. */
  size: { row: number; column: number; tree: number; names: number };
  labels: string[];
  matches: ReadonlySet<string>;
}

function Branches({ outline: { branches, cut, slots }, rows }: { outline: Outline; rows: number }) {
  const paths = new Map<number | null, string>();
  for (const { points, colour } of branches) paths.set(colour, `${paths.get(colour) ?? ""}M${points.join("L")}`);
  return (
    <svg class="branches" viewBox={`0 0 1 ${slots.length}`} preserveAspectRatio="none" aria-hidden="true">
      {[...paths].map(([colour, d]) => (
        <path key={colour} d={d} stroke={colour === null ? "currentColor" : colourOf(colour)} />
      ))}
      {rows > 0 && <path class="cut" d={`M0 0V${rows}`} style={{ transform: `translateX(${cut}px)` }} />}
    </svg>
  );
}

/** The highlighted attribute's row and column, and the chosen cell. */
function Pointer({ names }: { names: (string | undefined)[] }) {
  const highlighted = useStore((state) => names.indexOf(state.highlighted ?? ""));
  const [row = -1, column = -1] = useStore((state) => state.pair).map((name) => names.indexOf(name));
  const all = names.length;
  return (
    <>
      {highlighted >= 0 && (
        <path class="highlighted" d={`M0 ${highlighted}h${all}v1H0zM${highlighted} 0v${all}h1V0z`} />
      )}
      {row >= 0 && column >= 0 && <rect class="chosen" x={column} y={row} width="1" height="1" />}
    </>
  );
}

function Cells({ result, picture, outline: { slots }, spans }: Props & { spans: [Cluster, number][] }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [pointed, setPointed] = useState<{ text: string; x: number; y: number } | null>(null);
  const count = result.attributes.length;
  const names = useMemo(() => slots.map((slot) => result.attributes[slot]?.name), [slots, result.attributes]);
  const hundredths = (row: number, column: number) => {
    const a = slots[row] ?? GAP;
    const b = slots[column] ?? GAP;
    return a === GAP || b === GAP ? 0 : (picture.correlations[a * count + b] ?? 0);
  };
  useLayoutEffect(() => paint(canvas.current, hundredths), [picture]);
  const cellAt = ({ clientX, clientY, currentTarget }: MouseEvent) => {
    const { left, top, width, height } = (currentTarget as Element).getBoundingClientRect();
    const row = Math.floor(((clientY - top) / height) * slots.length);
    const column = Math.floor(((clientX - left) / width) * slots.length);
    const [first, second] = [names[row], names[column]];
    return first === undefined || second === undefined || first === second ? null : { row, column, first, second };
  };
  const point = (event: PointerEvent) => {
    const cell = cellAt(event);
    const [a, b] = [cell?.row, cell?.column].map((place) => picture.labels[slots[place ?? -1] ?? -1]);
    const text = cell && `${a} with ${b}: ${signed(hundredths(cell.row, cell.column) / 100, 2)}`;
    setPointed(text ? { text, x: event.clientX, y: event.clientY } : null);
    update({ highlighted: cell?.first ?? null });
  };
  return (
    <div class="cells">
      <canvas
        ref={canvas}
        width={slots.length}
        height={slots.length}
        role="img"
        aria-label={`The correlations of ${counted(count, "attribute")}, in the order of the names beside them, with ${counted(spans.length, "cluster")} outlined. “How it was computed” has the figures.`}
        onPointerMove={point}
        onPointerLeave={point}
        onClick={(event) => {
          const cell = cellAt(event);
          if (cell) update({ pair: [cell.first, cell.second] });
        }}
      />
      <svg viewBox={`0 0 ${slots.length} ${slots.length}`} preserveAspectRatio="none" aria-hidden="true">
        {spans.map(([{ colour, members }, start]) => (
          <rect
            key={colour}
            x={start}
            y={start}
            width={members.length}
            height={members.length}
            stroke={colourOf(colour)}
          />
        ))}
        <Pointer names={names} />
      </svg>
      {pointed && (
        <span class="tip" style={{ right: `${innerWidth - pointed.x - 40}px`, top: `${pointed.y + 18}px` }}>
          {pointed.text}
        </span>
      )}
    </div>
  );
}

export function Tree(props: Props) {
  const { result, picture, outline, size, labels, matches } = props;
  const clusters = result.clusters.absolute;
  const members = new Map(clusters.flatMap((cluster) => cluster.members.map((m) => [m.attribute, m])));
  let rows = 0;
  const spans = clusters.map((cluster): [Cluster, number] => {
    rows += cluster.members.length;
    return [cluster, rows - cluster.members.length];
  });
  const rest = outline.slots.slice(rows).filter((slot) => slot !== GAP);
  const named = size.row >= READABLE;
  const group = (slots: number[], cluster?: Cluster) => (
    <>
      <span class="band" aria-hidden="true">
        {cluster && named && slots.length * size.row >= 24 && `F${cluster.factor}`}
      </span>
      {!named && slots.length * size.row >= 12 && (
        <span class="gist" aria-hidden="true" style={{ "--lines": Math.floor((slots.length * size.row) / 14) || 1 }}>
          {cluster && <strong>{titleOf(cluster)} </strong>}
          {listing(
            slots.map((slot) => picture.brief[slot] ?? ""),
            12,
          )}
        </span>
      )}
      <ul aria-label={cluster ? titleOf(cluster) : "In no cluster"}>
        {slots.map((slot) => {
          const name = result.attributes[slot]?.name ?? "";
          if (!named) {
            return (
              <li key={name} data-attribute={cluster && name} data-found={matches.has(name) ? "" : undefined}>
                {name}
              </li>
            );
          }
          const about = { name, label: labels[slot] ?? name, member: members.get(name), matched: matches.has(name) };
          return <Member key={name} {...about} first={slot === outline.slots[0]} />;
        })}
      </ul>
    </>
  );
  const style = {
    ...Object.fromEntries(Object.entries(size).map(([key, length]) => [`--${key}`, `${length}px`])),
    "--count": outline.slots.length,
  };
  return (
    <div class={named ? "tree" : "tree overview"} style={style}>
      <div class="heads" aria-hidden="true">
        {clusters.map((cluster) => (
          <span key={cluster.colour} style={{ ...inked(cluster), "--span": cluster.members.length }}>
            {cluster.members.length * size.column >= 24 && `F${cluster.factor}`}
          </span>
        ))}
      </div>
      <Branches outline={outline} rows={rows} />
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the keys act on the buttons inside */}
      <div class="groups" onKeyDown={moveFocus}>
        {spans.map(([cluster, start]) => (
          <div
            key={cluster.colour}
            class={cluster.caveat ? "group doubtful" : "group"}
            data-factor={cluster.factor}
            style={inked(cluster)}
          >
            {group(outline.slots.slice(start, start + cluster.members.length), cluster)}
          </div>
        ))}
        {rest.length > 0 && rows > 0 && <p class="apart">{size.row >= 9 && "In no cluster"}</p>}
        {rest.length > 0 && <div class="group">{group(rest)}</div>}
      </div>
      <Cells {...props} spans={spans} />
    </div>
  );
}
