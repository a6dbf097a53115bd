/** The rows as a spreadsheet shows them. Only the cells in view are asked for and drawn. */
import { useEffect, useState } from "preact/hooks";
import type { ChangedCell, Sheet as Window } from "../../engine/protocol";
import { whole } from "../../format";
import { engine } from "../../state/analysis";
import { current, useStore } from "../../state/store";
import { useWidth } from "../shared/hooks";

// In pixels, as columns.css has them.
const ROW = 28;
const COLUMN = 120;
const NUMBERS = 64;
const ROWS_IN_VIEW = 15;
// Firefox draws nothing taller than 17 million pixels.
const TALLEST = 8_000_000;
// The engine is asked for whole blocks, so that most steps of scrolling need nothing new.
const [BLOCK_ROWS, BLOCK_COLUMNS] = [40, 10];

const blockOf = (place: number, size: number) => Math.max(0, Math.floor(place / size) - 1) * size;

function useWindow(row: number, column: number): Window | null {
  const settings = useStore((state) => state.settings);
  const running = useStore((state) => state.running);
  const [sheet, setSheet] = useState<Window | null>(null);
  useEffect(() => {
    if (running) return;
    let wanted = true;
    const asked = { row, column, rows: 3 * BLOCK_ROWS, columns: 4 * BLOCK_COLUMNS };
    engine.ask("rows", { data: current().data ?? undefined, settings }, asked, "rows").then(
      (answer) => wanted && setSheet(answer),
      () => null,
    );
    return () => {
      wanted = false;
    };
  }, [row, column, settings, running]);
  return sheet;
}

const px = (length: number) => `${length}px`;
const range = (start: number, end: number) => Array.from({ length: Math.max(0, end - start) }, (_, i) => start + i);

export function Sheet() {
  const [frame, width] = useWidth<HTMLElement>();
  const [[top, left], setCorner] = useState([0, 0]);
  const [touched, setTouched] = useState<(ChangedCell & { place: string }) | null>(null);
  const sheet = useWindow(blockOf(top, BLOCK_ROWS), blockOf(left, BLOCK_COLUMNS));
  const { total = 0, names = [] } = sheet ?? {};
  const fitting = Math.max(1, Math.floor((width - NUMBERS - 20) / COLUMN));
  const [lastTop, lastLeft] = [Math.max(0, total - ROWS_IN_VIEW), Math.max(0, names.length - fitting)];
  const rows = range(Math.min(top, lastTop), Math.min(top + ROWS_IN_VIEW, total));
  const columns = range(Math.min(left, lastLeft), Math.min(left + fitting + 1, names.length));
  const onScroll = ({ currentTarget: box }: { currentTarget: HTMLElement }) => {
    const along = (offset: number, most: number) => (most > 0 ? Math.min(1, Math.abs(offset) / most) : 0);
    setCorner([
      Math.round(lastTop * along(box.scrollTop, box.scrollHeight - box.clientHeight)),
      Math.round(lastLeft * along(box.scrollLeft, box.scrollWidth - box.clientWidth)),
    ]);
  };
  const columnAt = (place: number) => sheet?.columns[place - sheet.column];
  const classOf = (place: number) => (columnAt(place)?.numeric ? "number" : columnAt(place)?.used ? "" : "unused");
  const cell = (row: number, place: number) => {
    const at = row - (sheet?.row ?? 0);
    const content = columnAt(place)?.cells[at] ?? "";
    if (typeof content === "string") return <bdi title={content.length > 12 ? content : undefined}>{content}</bdi>;
    const touch = () => setTouched({ ...content, place: `Row ${whole(sheet?.numbers[at] ?? 0)}, ${names[place]}` });
    return (
      <button type="button" class="changed" title={`Was “${content.was}”`} onClick={touch}>
        {content.now || "missing"}
      </button>
    );
  };
  const height = (Math.min(total, ROWS_IN_VIEW) + 1) * ROW;
  return (
    <>
      <section id="sheet" ref={frame} tabindex={0} aria-label="The rows" onScroll={onScroll}>
        {sheet && (
          <div style={{ height: px(height), width: `calc(100% + ${lastLeft * COLUMN}px)` }}>
            <div style={{ height: px(height + Math.min(lastTop * ROW, TALLEST)) }}>
              <div class="view" style={{ width: px(Math.max(0, width - 2)), height: px(height) }}>
                <table aria-rowcount={total + 1} style={{ width: px(NUMBERS + columns.length * COLUMN) }}>
                  <thead>
                    <tr aria-rowindex={1}>
                      <th class="number">Row</th>
                      {columns.map((place) => (
                        <th key={place} class={classOf(place)} title={names[place]}>
                          <bdi>{names[place]}</bdi>
                        </th>
                      ))}
                    </tr>
                  </thead>
                  <tbody>
                    {rows.map((row) => (
                      <tr key={row} aria-rowindex={row + 2} class={sheet.unused[row - sheet.row] ? "unused" : ""}>
                        <th scope="row" class="number">
                          {whole(sheet.numbers[row - sheet.row] ?? row + 1)}
                        </th>
                        {columns.map((place) => (
                          <td key={place} class={classOf(place)}>
                            {cell(row, place)}
                          </td>
                        ))}
                      </tr>
                    ))}
                  </tbody>
                </table>
              </div>
            </div>
          </div>
        )}
      </section>
      <p class="note" id="cell" role="status">
        {touched ? (
          <>
            <strong>
              {touched.place} was “{touched.was}”.
            </strong>{" "}
            {touched.why}
          </>
        ) : (
          "Changed cells are marked: press one to see what it was. Rows and columns in italics are not analysed."
        )}
      </p>
    </>
  );
}
