/** Runs the analysis whenever the data or the settings change, and the checks after it. */
import { Dropped, Engine, EngineError, type Subject } from "../engine/client";
import type { Fault } from "../engine/protocol";
import { selectionChart } from "../graph/chart";
import { current, update } from "./store";

// Lets a result be drawn, and a run of quick changes pass, before the checks take a processor.
const CHECK_DELAY_MS = 250;

export const engine = new Engine({
  progress: (progress) => update({ progress }),
  ready: (options) => update({ options }),
  warning: (warning) => update({ warning }),
});
// A worker of their own, so that the checks never keep a change of settings waiting.
const checker = new Engine({
  progress: (progress) => current().checks.phase === "running" && update({ checks: { phase: "running", progress } }),
});
let round = 0;

export function faultOf(error: unknown): Fault | null {
  if (error instanceof Dropped) return null;
  return error instanceof EngineError ? error.fault : { code: "internal", message: "The page met a fault. Reload it." };
}

/** Start Python. If nothing is waiting by then, a rehearsal makes the first real analysis quicker. */
export async function start(): Promise<void> {
  try {
    await engine.start();
    if (!current().data) selectionChart((await engine.ask("rehearse", {})).result, 700);
    update({ started: true });
  } catch (error) {
    const fault = faultOf(error);
    if (fault && !current().data) update({ fault });
  }
}

/** Views skip what is still the same object. */
const keptIfEqual = <T>(old: T | null | undefined, fresh: T): T =>
  old && JSON.stringify(old) === JSON.stringify(fresh) ? old : fresh;

export async function analyse(): Promise<void> {
  const { data, settings } = current();
  stopChecks();
  update({ running: data !== null, fault: null, mishap: null, warning: null, checks: { phase: "none" } });
  if (!data) return start();
  try {
    const reply = await engine.ask("analyze", { data, settings });
    const attributes = keptIfEqual(current().result?.attributes, reply.result.attributes);
    const [result, editor] = [{ ...reply.result, attributes }, keptIfEqual(current().editor, reply.editor)];
    update({ result, editor, analysed: settings, running: false, started: true, warning: null });
    void check();
  } catch (error) {
    const fault = faultOf(error);
    if (!fault) return;
    const editor = (error instanceof EngineError && error.editor) || current().editor;
    update({ fault, editor, result: null, analysed: null, running: false, warning: null });
  }
}

/** The result on show, as the engine needs it named. */
export function subject(): Subject {
  const { data, analysed, settings, checks } = current();
  return { data: data ?? undefined, settings: { ...analysed, rule: settings.rule }, bytes: checks.bytes };
}

export async function check(): Promise<void> {
  const mine = ++round;
  const asked = subject();
  const stillWanted = async <T>(work: Promise<T>): Promise<T> => {
    const outcome = await work;
    if (mine !== round) throw new Dropped();
    return outcome;
  };
  update({ checks: { phase: "running" } });
  try {
    await stillWanted(new Promise((resolve) => setTimeout(resolve, CHECK_DELAY_MS)));
    const job = await stillWanted(engine.ask("job", asked));
    const { bytes } = await stillWanted(checker.ask("check", { bytes: job.bytes }));
    const { bytes: _, ...conclusions } = await stillWanted(engine.ask("conclude", { ...asked, bytes }));
    const { result } = current();
    update({ result: result && { ...result, ...conclusions }, checks: { phase: "done", bytes } });
  } catch (error) {
    if (mine === round) update({ checks: { phase: "stopped", why: faultOf(error)?.message } });
  }
}

export function stopChecks(): void {
  round++;
  if (checker.busy) checker.stop();
  if (current().checks.phase === "running") update({ checks: { phase: "stopped" } });
}

export function cancel(): void {
  engine.stop();
  if (current().running) {
    const fault = { code: "cancelled", message: "Cancelled. Your file and settings are kept." };
    update({ fault, running: false, warning: null, result: null, analysed: null });
  }
  void start();
}

/** End both workers, which is the only sure way to free what they have read. */
export function forget(): void {
  stopChecks();
  checker.stop();
  engine.stop();
}
