/** The columns one by one, with a search and changes to many at once. */
import { useMemo, useState } from "preact/hooks";
import type { Editor } from "../../engine/protocol";
import type { Attribute, ColumnSettings } from "../../engine/result";
import { counted, whole } from "../../format";
import { changeSettings } from "../../state/actions";
import { useStore } from "../../state/store";
import { PRIVATE } from "../shared/parts";
import { Choice, ColumnRow, RoleChoice } from "./ColumnRow";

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

export function List({ columns }: { columns: Editor["columns"] }) {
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
      <Costs />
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
            <RoleChoice label="Role of the selected columns" columns={chosen} />
            <Choice
              option="type"
              label="Type of the selected columns"
              prompt="Set type…"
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
