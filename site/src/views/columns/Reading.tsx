/** How the file became a table: its format, what a case is, and what else was guessed. */
import type { Editor } from "../../engine/protocol";
import { methodOf, useStore } from "../../state/store";
import { Field } from "../shared/Field";
import { Fold } from "../shared/parts";
import { Visit } from "./Visit";

type Source = Editor["source"];

const SHOWN: Record<string, string> = { ",": "comma", ";": "semicolon", ".": "point", true: "yes", false: "no" };
const OF_CELLS = ["decimal", "skip_rows", "header", "header_rows"];
const OF_FORMAT: Record<string, string[]> = {
  text: ["encoding", "delimiter", ...OF_CELLS],
  workbook: ["skip_hidden", ...OF_CELLS],
};
const OF_LONG_TABLES = ["measure_column", "value_column", "visit_column"];
const GUESSES = [
  "missing_codes",
  "guess_by_structure",
  "not_asked",
  "typed_measurements",
  "split_pairs",
  "merge_copies",
  "guess_layout",
];

const asChoices = (names: string[]) => Object.fromEntries(names.map((name) => [name, name]));
const titled = (title: string, facts: unknown[]) =>
  [title, facts.filter(Boolean).join(", ")].filter(Boolean).join(": ");

function Format({ source, isMatrix }: { source: Source; isMatrix: boolean }) {
  const failed = useStore((state) => state.fault !== null);
  const told = (name: string) => SHOWN[String(source[name])] ?? String(source[name]);
  const names = [
    ...(isMatrix ? ["rows", "covariances"] : []),
    ...(source.sheets ? ["sheet"] : []),
    ...(OF_FORMAT[source.kind] ?? ["encoding"]),
    "survey",
    "as_matrix",
  ];
  const facts = [
    source.sheet && `“${source.sheet}”`,
    source.encoding,
    source.delimiter && `${told("delimiter")}-separated`,
    source.decimal && `decimal ${told("decimal")}`,
  ];
  return (
    <Fold title={titled("How the file was read", facts)} open={failed}>
      <div class="fields">
        {names.map((name) => (
          <Field
            key={name}
            name={name}
            automatic={name in source ? `automatic: ${told(name)}` : undefined}
            choices={name === "sheet" ? asChoices(source.sheets ?? []) : undefined}
          />
        ))}
      </div>
    </Fold>
  );
}

function Cases({ source, columns }: { source: Source; columns: Editor["columns"] }) {
  const choices = asChoices((source.long_columns as string[] | undefined) ?? columns.map(({ name }) => name));
  const facts = [source.case_id && `one case for each “${source.case_id}”`, source.visit && `visit “${source.visit}”`];
  return (
    <Fold title={titled("Several rows for one person", facts)}>
      <div class="fields">
        {["case_id", ...OF_LONG_TABLES].map((name) => (
          <Field
            key={name}
            name={name}
            automatic={name in source ? `automatic: ${source[name]}` : undefined}
            choices={choices}
          />
        ))}
        {source.repeated_results ? <Visit /> : <Field name="repeats" />}
      </div>
    </Fold>
  );
}

function Guesses() {
  const options = useStore((state) => state.options?.table);
  const method = useStore(methodOf);
  const names = GUESSES.filter((name) => (options?.[name]?.method ?? method) === method);
  return (
    <Fold title="Missing values and other guesses">
      <div class="fields">
        {["missing_tokens", "max_missing", ...names].map((name) => (
          <Field key={name} name={name} />
        ))}
      </div>
    </Fold>
  );
}

export function Reading({ source, columns }: { source: Source; columns: Editor["columns"] }) {
  const isMatrix = useStore(
    ({ result, settings }) => result?.source.kind === "correlation" || "rows" in settings || "covariances" in settings,
  );
  return (
    <>
      <Format source={source} isMatrix={isMatrix} />
      {!isMatrix && <Cases source={source} columns={columns} />}
      {!isMatrix && <Guesses />}
    </>
  );
}
