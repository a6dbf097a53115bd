/** The settings of the analysis. Those that do not apply to the method are not shown. */
import { changeSettings } from "../../state/actions";
import { methodOf, useStore } from "../../state/store";
import { ColumnPicker } from "../shared/ColumnPicker";
import { Field } from "../shared/Field";
import { Fold } from "../shared/parts";

const MAIN = ["min_variance", "factors", "rank", "nominal", "correlation", "adjust_for"];
const MORE = [
  "weights",
  "factor_rule",
  "missing",
  "rank_pairs",
  "normal_scores",
  "skip_straight_lines",
  "adjust_yea_saying",
  "min_answered",
  "skip_faint_scores",
  "restarts",
  "seed",
];

/** Only what this panel shows: corrections to the columns stay. */
const reset = () =>
  changeSettings(Object.fromEntries(["rule", ...MAIN, ...MORE].map((name) => [name, undefined])), "Reset");

export function Controls({ open }: { open: boolean }) {
  const options = useStore((state) => state.options?.table);
  const [method, settings] = [useStore(methodOf), useStore((state) => state.settings)];
  const [result, editor] = [useStore((state) => state.result), useStore((state) => state.editor)];
  const numeric = editor?.columns.filter(({ type, name }) => type === "numeric" || name === settings.weights) ?? [];
  const shown = (name: string) => {
    const { method: only, stage = "" } = options?.[name] ?? {};
    if (result?.source.kind === "correlation" && (stage !== "factors" || name === "seed")) return false;
    if (name === "weights") return numeric.length > 0;
    if (name === "rank_pairs") return settings.rank === true;
    // Under the hierarchical method, Broader and Finer set the count.
    return name === "factors" ? method === "paper" || !result : (only ?? method) === method;
  };
  const field = (name: string) => {
    if (name === "adjust_for") {
      const usable = editor?.columns.filter(({ type }) => type !== "excluded") ?? [];
      return <ColumnPicker key={name} name={name} among={usable.map((column) => column.name)} />;
    }
    if (name === "weights") {
      const choices = Object.fromEntries(numeric.map((column) => [column.name, column.name]));
      return <Field key={name} name={name} automatic="none" choices={choices} />;
    }
    if (name === "min_variance") {
      const overruling = settings.factors ? "factors" : settings.factor_rule === "parallel" && "factor_rule";
      return (
        <fieldset key={name} class="field" disabled={Boolean(overruling)}>
          <Field name={name} />
          {overruling && <small>Not used while “{options?.[overruling]?.label}” decides.</small>}
        </fieldset>
      );
    }
    const automatic = name === "factors" && result ? `automatic: ${result.factors}` : undefined;
    return <Field key={name} name={name} automatic={automatic} />;
  };
  // The button that opens the panel refers to it by its id.
  if (!open) return <section id="settings" hidden />;
  return (
    <section id="settings" class="controls" aria-label="Settings">
      <div class="fields">{MAIN.filter(shown).map(field)}</div>
      <Fold title="More settings">
        <div class="fields">{MORE.filter(shown).map(field)}</div>
      </Fold>
      <div class="row">
        <button type="button" class="link" onClick={reset}>
          Reset
        </button>
      </div>
    </section>
  );
}
