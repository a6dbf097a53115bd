/** What to do next, under the picture: three tasks, and the figures that few need. One is open at a time. */
import type { Result } from "../../../engine/result";
import { More } from "../more/More";
import { ModelTable } from "./ModelTable";
import { Subgroups } from "./Subgroups";
import { BuildScales } from "./scales/BuildScales";

const TASKS = {
  model: { title: "A table for my model", hint: "Fewer predictors, in one file", View: ModelTable },
  subgroups: { title: "Subgroups", hint: "Filter rows, or compare groups", View: Subgroups },
  scales: { title: "Build my scales", hint: "Weed and confirm, or score a key", View: BuildScales },
  more: { title: "More figures", hint: "Correlations, loadings and KMO", View: More },
};

export type Task = keyof typeof TASKS;

/** The task whose result the settings already ask for. */
export function taskOf({ comparison, given, key, settings }: Result): Task | null {
  if (settings.saved_model) return "model";
  if (given || key) return "scales";
  return comparison ? "subgroups" : null;
}

export function Tasks({
  result,
  open,
  choose,
}: {
  result: Result;
  open: Task | null;
  choose(task: Task | null): void;
}) {
  const hasRows = result.source.kind !== "correlation";
  const offered = (Object.keys(TASKS) as Task[]).filter((task) => hasRows || task !== "subgroups");
  const View = open && TASKS[open].View;
  return (
    <section id="tasks" aria-label="What next">
      <div class="choices">
        {offered.map((task) => (
          <button
            key={task}
            type="button"
            aria-expanded={open === task}
            onClick={() => choose(open === task ? null : task)}
          >
            <strong>{TASKS[task].title}</strong> <small>{TASKS[task].hint}</small>
          </button>
        ))}
      </div>
      {View && (
        <div class="task" data-task={open}>
          <View result={result} />
        </div>
      )}
    </section>
  );
}
