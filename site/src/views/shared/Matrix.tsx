/** A table of numbers. A large one draws only the cells in view. */
import { useState } from "preact/hooks";
import { useStore } from "../../state/store";
import { tint } from "./colours";
import { moveFocus, useHighlight } from "./hooks";
import { wordingOf } from "./parts";

export interface Cell {
  text: string;
  /** What the text is the code of. */
  before?: string;
  /** The colour of the cluster whose majority this is. */
  mark?: string;
  /** The majority holds under the relative rule only. */
  weak?: boolean;
  /** From -1 to 1, for a heat map. */
  heat?: number;
}

interface Props {
  title: string;
  corner: string;
  rows: string[];
  columns: string[];
  /** Each row's attribute by its full name, where rows are attributes. */
  attributes?: string[];
  cellWidth?: number;
  cell(row: number, column: number): Cell;
}

const ROW = 28;
const DIGIT = 9.3;
const PADDING = 18;
const ALL_CELLS = 3000;
const ROWS_IN_VIEW = 30;
const WIDEST_VIEW = 1100;
const range = (from: number, to: number) => Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);

function Value({ cell: { text, before, mark, weak, heat } }: { cell: Cell }) {
  if (before) {
    return (
      <td title={before}>
        <span class="halves coded">
          <bdi>{before}</bdi> <span> → {text}</span>
        </span>
      </td>
    );
  }
  if (mark) {
    return (
      <td class={weak ? "majority weak" : "majority"} style={{ "--cluster": mark }}>
        <strong>{text}</strong>
      </td>
    );
  }
  const ink = heat && `rgb(${tint(Math.sign(heat)).join(" ")} / ${(0.42 * Math.abs(heat)).toFixed(2)})`;
  return <td style={ink ? { backgroundColor: ink } : undefined}>{text}</td>;
}

/** Long names often differ only at their ends, so the start gives way first. */
function Label({ text }: { text: string }) {
  const letters = [...text];
  if (letters.length <= 16 || /[\p{Script=Arabic}\p{Script=Hebrew}]/u.test(text)) return text;
  return (
    <span class="halves">
      <span>{letters.slice(0, -11).join("")}</span>
      <span>{letters.slice(-11).join("")}</span>
    </span>
  );
}

function Row({ matrix, row, columns, first }: { matrix: Props; row: number; columns: number[]; first: boolean }) {
  const attribute = matrix.attributes?.[row];
  const highlighted = useHighlight(attribute ?? "", first);
  const wording = useStore(({ result }) => (attribute === matrix.rows[row] ? wordingOf(result, attribute) : undefined));
  const label = wording ? `${attribute}: ${wording}` : matrix.rows[row];
  return (
    <tr aria-rowindex={row + 2} data-name={attribute} {...(attribute === undefined ? {} : highlighted)}>
      <th scope="row" title={label}>
        {wording ? label : <Label text={label ?? ""} />}
      </th>
      {columns[0] ? <td /> : null}
      {columns.map((column) => (
        <Value key={column} cell={matrix.cell(row, column)} />
      ))}
    </tr>
  );
}

export function Matrix(matrix: Props) {
  const { title, corner, rows, columns } = matrix;
  const worded = useStore(({ result }) => matrix.attributes?.some((name) => wordingOf(result, name)));
  const [scrolled, setScrolled] = useState({ row: 0, column: 0 });
  const longest = (labels: string[]) => labels.reduce((most, label) => Math.max(most, label.length), 0);
  const sampled = range(0, Math.min(rows.length, ROWS_IN_VIEW)).flatMap((row) =>
    range(0, Math.min(columns.length, ROWS_IN_VIEW)).map((column) => matrix.cell(row, column).text),
  );
  // A heading can wrap, but a figure must be seen whole, in bold too.
  const figures = DIGIT * Math.max(longest(sampled), "−0.000".length) + PADDING;
  const width = matrix.cellWidth ?? Math.max(figures, Math.min(104, 8.2 * longest(columns) + PADDING));
  const labelWidth = Math.min(innerWidth < 600 ? 140 : 260, worded ? 260 : 7.8 * longest([corner, ...rows]) + 24);
  const whole = rows.length * columns.length <= ALL_CELLS;
  const top = whole ? 0 : Math.max(0, Math.min(scrolled.row - 4, rows.length - ROWS_IN_VIEW));
  const left = whole ? 0 : Math.max(0, Math.min(scrolled.column - 2, columns.length - 1));
  const shownRows = range(top, whole ? rows.length : Math.min(rows.length, top + ROWS_IN_VIEW));
  const shown = range(
    left,
    whole ? columns.length : Math.min(columns.length, left + Math.ceil(WIDEST_VIEW / width) + 4),
  );
  const px = (size: number) => `${size}px`;
  return (
    <section
      class="matrix"
      aria-label={title}
      tabindex={0}
      onKeyDown={moveFocus}
      onScroll={({ currentTarget: { scrollTop, scrollLeft } }) => {
        if (!whole) setScrolled({ row: Math.floor(scrollTop / ROW), column: Math.floor(scrollLeft / width) });
      }}
    >
      <div style={{ width: px(labelWidth + columns.length * width), minHeight: px((rows.length + 1) * ROW) }}>
        <table aria-rowcount={rows.length + 1} style={{ width: px(labelWidth + (left + shown.length) * width) }}>
          <thead>
            <tr aria-rowindex={1}>
              <th style={{ width: px(labelWidth) }}>{corner}</th>
              {left ? <td style={{ width: px(left * width) }} /> : null}
              {shown.map((column) => (
                <th key={column} scope="col" title={columns[column]} style={{ width: px(width) }}>
                  {columns[column]?.replace(/>/g, ">\u200b")}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {top ? <tr style={{ height: px(top * ROW) }} /> : null}
            {shownRows.map((row) => (
              <Row key={row} matrix={matrix} row={row} columns={shown} first={row === top} />
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
