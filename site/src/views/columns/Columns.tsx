/** The column editor. */
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Editor } from "../../engine/protocol";
import type { Attribute, ColumnSettings } from "../../engine/result";
import { counted, whole } from "../../format";
import { changeSettings } from "../../state/actions";
import { profileColumns } from "../../state/analysis";
import { SAMPLES } from "../../state/samples";
import { useStore } from "../../state/store";
import { PRIVATE } from "../shared/parts";
import { Choice, ColumnRow } from "./ColumnRow";
import { Reading } from "./Reading";

const PAGE = 25;

function Costs() {
  const columns = useStore((state) => state.result?.columns) ?? [];
  const dropped = useStore(({ result }) => result?.rows.used !== result?.rows.read);
  const costly = columns
    .map(({ name, cost = 0 }) => ({ name, cost }))
    .filter(({ cost }) => dropped && cost > 0)
    .sort((a, b) => b.cost - a.cost)
    .slice(0, 5);
  if (!costly.length) return null;
  return (
    <p class="note">
      Complete rows gained by excluding a column: {costly.map(({ name, cost }) => `${name} ${whole(cost)}`).join(", ")}.
    </p>
  );
}

function List({ columns }: { columns: Editor["columns"] }) {
  const attributes = useStore((state) => state.result?.attributes);
  const [search, setSearch] = useState("");
  const [page, setPage] = useState(0);
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const encoded = useMemo(() => {
    const byColumn = new Map<string, Attribute[]>();
    for (const item of attributes ?? []) byColumn.set(item.column, [...(byColumn.get(item.column) ?? []), item]);
    return byColumn;
  }, [attributes]);
  const wanted = search.trim().toLowerCase();
  const matching = columns.filter((c) => c.type === wanted || `${c.name} ${c.question}`.toLowerCase().includes(wanted));
  const chosen = matching.filter(({ name }) => ticked.has(name));
  const first = Math.max(0, Math.min(page, Math.ceil(matching.length / PAGE) - 1)) * PAGE;
  const changeAll = (edit: ColumnSettings) =>
    changeSettings({ columns: Object.fromEntries(chosen.map(({ name }) => [name, edit])) });
  const tick = (name: string, on: boolean) =>
    setTicked(new Set(on ? [...ticked, name] : [...ticked].filter((n) => n !== name)));
  return (
    <>
      <div class="row toolbar">
        <input
          type="search"
          aria-label="Search columns"
          placeholder="Search columns"
          {...PRIVATE}
          onInput={(event) => {
            setSearch(event.currentTarget.value);
            setPage(0);
          }}
        />
        <label class="tick">
          <input
            type="checkbox"
            checked={matching.length > 0 && chosen.length === matching.length}
            onChange={(event) =>
              setTicked(new Set(event.currentTarget.checked ? matching.map(({ name }) => name) : []))
            }
          />
          Select all {whole(matching.length)} to change together
        </label>
        {chosen.length > 0 && (
          <>
            <Choice
              option="type"
              label="Type of the selected columns"
              prompt={`Set type of ${chosen.length}…`}
              onChoose={(type) => changeAll({ type })}
            />
            <Choice
              option="coding"
              label="Coding of the selected columns"
              prompt="Make nominal, coded…"
              onChoose={(coding) => changeAll({ type: "nominal", coding })}
            />
          </>
        )}
      </div>
      <ul class="columns">
        {matching.slice(first, first + PAGE).map((column) => (
          <ColumnRow
            key={column.name}
            column={column}
            attributes={encoded.get(column.name) ?? []}
            ticked={ticked.has(column.name)}
            onTick={(on) => tick(column.name, on)}
          />
        ))}
      </ul>
      {!matching.length && <p class="muted">No column matches.</p>}
      {matching.length > PAGE && (
        <div class="row">
          <button type="button" disabled={!first} onClick={() => setPage(first / PAGE - 1)}>
            Previous
          </button>
          <button type="button" disabled={first + PAGE >= matching.length} onClick={() => setPage(first / PAGE + 1)}>
            Next
          </button>
          <span class="muted" role="status">
            {first + 1}–{Math.min(first + PAGE, matching.length)} of {counted(matching.length, "column")}
          </span>
        </div>
      )}
    </>
  );
}

export function Columns() {
  const editor = useStore((state) => state.editor);
  const sample = useStore(({ data }) => (data && "sample" in data ? SAMPLES.get(data.sample) : undefined));
  useEffect(() => {
    if (editor?.profiled === false) void profileColumns();
  }, [editor]);
  const { columns = [], source = { kind: "text" } } = editor ?? {};
  return (
    <div id="column-editor">
      <Costs />
      <Reading source={source} columns={columns} />
      {columns.length > 0 && <List columns={columns} />}
      {sample && (
        <p class="note">
          Data: {sample.credit} {sample.terms}
        </p>
      )}
    </div>
  );
}
