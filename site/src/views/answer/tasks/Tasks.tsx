/** What to do next, in a bar that stays in view: three tasks, and the figures that few need. One is open at a time. */
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Result } from "../../../engine/result";
import { isEmbedded } from "../../../host/links";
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

const isInView = (element: Element | null) => element !== null && element.getBoundingClientRect().top < innerHeight / 2;

export function Tasks({
  result,
  open,
  choose,
}: {
  result: Result;
  open: Task | null;
  choose(task: Task | null): void;
}) {
  const panel = useRef<HTMLDivElement>(null);
  const [visits, setVisits] = useState(0);
  useLayoutEffect(() => {
    // A frame must not scroll its host.
    if (visits && !isEmbedded) panel.current?.scrollIntoView();
  }, [visits]);
  const press = (task: Task) => {
    if (open === task && (isEmbedded || isInView(panel.current))) return choose(null);
    choose(task);
    setVisits(visits + 1);
  };
  const hasRows = result.source.kind !== "correlation";
  const offered = (Object.keys(TASKS) as Task[]).filter((task) => hasRows || task !== "subgroups");
  const View = open && TASKS[open].View;
  return (
    <section id="tasks" aria-label="What next">
      <div class="choices">
        {offered.map((task) => (
          <button key={task} type="button" aria-expanded={open === task} onClick={() => press(task)}>
            <strong>{TASKS[task].title}</strong> <small>{TASKS[task].hint}</small>
          </button>
        ))}
      </div>
      {View && (
        <div ref={panel} class="task" data-task={open}>
          <View result={result} />
        </div>
      )}
    </section>
  );
}
