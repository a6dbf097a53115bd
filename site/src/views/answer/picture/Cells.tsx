/** The reordered correlation matrix: its colours, its figures, and what the pointer is on. */
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Outline, Picture } from "../../../drawings";
import type { Cluster, Result } from "../../../engine/result";
import { counted, signed } from "../../../format";
import { showsAnyShape, update, useStore } from "../../../state/store";
import { colourOf, paint } from "../../shared/colours";
import { useDark } from "../../shared/hooks";
import { firmGroups, runsOf } from "../firm";
import { HiddenMarks, Strengths } from "./HiddenLinks";

export const GAP = -1;
// In hundredths: a cell that is tinted more strongly needs the opposite ink.
const STRONG = 66;

/** A cluster, and its first row. */
export type Span = [Cluster, number];

interface Props {
  result: Result;
  picture: Picture;
  outline: Outline;
  spans: Span[];
  valued: boolean;
}

interface Pointed {
  row: number;
  column: number;
  /** In the window. */
  x: number;
  y: number;
}

/** The highlighted row with the column that the pointer is on, or else its own; and the chosen cell. */
function Marks({ names, pointed }: { names: (string | undefined)[]; pointed: Pointed | null }) {
  const highlighted = useStore((state) => names.indexOf(state.highlighted ?? ""));
  const [row = -1, column = -1] = useStore((state) => state.pair).map((name) => names.indexOf(name));
  const all = names.length;
  return (
    <>
      {highlighted >= 0 && (
        <path class="highlighted" d={`M0 ${highlighted}h${all}v1H0zM${pointed?.column ?? highlighted} 0v${all}h1V0z`} />
      )}
      {row >= 0 && column >= 0 && <rect class="chosen" x={column} y={row} width="1" height="1" />}
    </>
  );
}

/** A solid frame round each firm group, and a dashed one round the cluster. */
function Frames({ span, groups, names }: { span: Span; groups: string[][] | null; names: (string | undefined)[] }) {
  const [{ colour, members }, start] = span;
  const blocks = (groups ?? []).flatMap((group) => {
    const runs = runsOf(group, names.slice(start, start + members.length));
    return runs.flatMap(([y, height]) => runs.map(([x, width]) => ({ x: start + x, y: start + y, width, height })));
  });
  return (
    <g stroke={colourOf(colour)}>
      <rect class={groups ? "loose" : ""} x={start} y={start} width={members.length} height={members.length} />
      {blocks.map((block) => (
        <rect key={`${block.x} ${block.y}`} class="firm" {...block} />
      ))}
    </g>
  );
}

function Values({ slots, hundredths }: { slots: number[]; hundredths(row: number, column: number): number }) {
  const cell = (row: number, column: number) => {
    if (row === column || slots[row] === GAP || slots[column] === GAP) return <span />;
    const value = hundredths(row, column);
    return <span class={Math.abs(value) > STRONG ? "strong" : ""}>{signed(value / 100, 2).replace("0.", ".")}</span>;
  };
  return (
    <div class="values" aria-hidden="true">
      {slots.flatMap((_, row) => slots.map((_, column) => cell(row, column)))}
    </div>
  );
}

export function Cells({ result, picture, outline: { slots, classes }, spans, valued }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [pointed, setPointed] = useState<Pointed | null>(null);
  const turned = useStore((state) => state.turned);
  const anyShape = useStore(showsAnyShape);
  const [strengths, setStrengths] = useState<Int8Array | null>(null);
  const dark = useDark();
  const count = result.attributes.length;
  const names = useMemo(() => slots.map((slot) => result.attributes[slot]?.name), [slots, result.attributes]);
  const signs = useMemo(() => {
    const members = turned ? spans.flatMap(([cluster]) => cluster.members) : [];
    const reversed = new Set(members.filter((member) => member.reversed).map((member) => member.attribute));
    return Int8Array.from(names, (name) => (name === undefined ? 0 : reversed.has(name) ? -1 : 1));
  }, [picture, turned]);
  const hundredths = (row: number, column: number) => {
    const sign = (signs[row] ?? 0) * (signs[column] ?? 0);
    const place = (slots[row] ?? 0) * count + (slots[column] ?? 0);
    return sign && (strengths?.[place] ?? sign * (picture.correlations[place] ?? 0));
  };
  useLayoutEffect(() => paint(canvas.current, hundredths, dark), [signs, strengths, dark]);

  const cellAt = ({ clientX: x, clientY: y, currentTarget }: MouseEvent): Pointed | null => {
    const { left, top, width, height } = (currentTarget as Element).getBoundingClientRect();
    const row = Math.floor(((y - top) / height) * slots.length);
    const column = Math.floor(((x - left) / width) * slots.length);
    return names[row] === undefined || names[column] === undefined ? null : { row, column, x, y };
  };
  const point = (cell: Pointed | null) => {
    setPointed(cell);
    update({ highlighted: (cell && names[cell.row]) ?? null });
  };
  const choose = (cell: Pointed | null) => {
    if (cell && cell.row !== cell.column) update({ pair: [names[cell.row] ?? "", names[cell.column] ?? ""] });
  };
  const told = (place: number) => {
    const slot = slots[place] ?? GAP;
    const aside = signs[place] === -1 ? "turned" : classes[slot];
    return aside ? `${picture.labels[slot]} (${aside})` : picture.labels[slot];
  };
  return (
    <div class="cells">
      <canvas
        ref={canvas}
        width={slots.length}
        height={slots.length}
        role="img"
        aria-label={`The correlations of ${counted(count, "column")}, in the order of the names beside them, with ${counted(spans.length, "cluster")} outlined. Choose two names to read theirs.`}
        onPointerMove={(event) => point(cellAt(event))}
        onPointerLeave={() => point(null)}
        onClick={(event) => choose(cellAt(event))}
      />
      {anyShape && <Strengths give={setStrengths} />}
      {valued && <Values slots={slots} hundredths={hundredths} />}
      <svg viewBox={`0 0 ${slots.length} ${slots.length}`} preserveAspectRatio="none" aria-hidden="true">
        {spans.map((span) => (
          <Frames key={span[0].colour} span={span} groups={firmGroups(span[0], result)} names={names} />
        ))}
        {!strengths && <HiddenMarks result={result} names={names} />}
        <Marks names={names} pointed={pointed} />
      </svg>
      {pointed && (
        <span
          class="tip"
          style={{ right: `${Math.max(4, innerWidth - pointed.x - 40)}px`, top: `${pointed.y + 18}px` }}
        >
          <bdi>{told(pointed.row)}</bdi> with <bdi>{told(pointed.column)}</bdi>:{" "}
          <strong>{signed(hundredths(pointed.row, pointed.column) / 100, 2)}</strong>
        </span>
      )}
    </div>
  );
}
