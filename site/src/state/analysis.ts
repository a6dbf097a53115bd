/** Runs the analysis whenever the data or the settings change, and the checks after it. */
import { Dropped, Engine, EngineError, type Subject } from "../engine/client";
import type { Fault } from "../engine/protocol";
import type { Settings } from "../engine/result";
import { underOtherMethod } from "./settings";
import { current, update } from "./store";
import { warmUp, whenIdle } from "./warmup";

// Lets a run of quick changes pass before the checks take a processor.
const CHECK_DELAY_MS = 250;
// Beyond this, the other method takes too long to be run unasked.
const COUNTED_ATTRIBUTES = 300;
/** Faults of the worker, which the same settings may well get past next time. */
export const PASSING = ["load-failed", "crashed", "out-of-memory", "cancelled"];

export const engine = new Engine({
  progress: (progress) => update({ progress }),
  ready: (options) => update({ options }),
  warning: (warning) => update({ warning }),
});
// A worker of their own, so that the checks never keep a change of settings waiting.
const checker = new Engine({
  turn: whenIdle,
  progress: (progress) => current().checks.phase === "running" && update({ checks: { phase: "running", progress } }),
});
let round = 0;
let rehearsed = false;

export function faultOf(error: unknown): Fault | null {
  if (error instanceof Dropped) return null;
  return error instanceof EngineError ? error.fault : { code: "internal", message: "The page met a fault. Reload it." };
}

/** Start Python. If nothing is waiting by then, a rehearsal makes the first real analysis quicker. */
export async function start(): Promise<void> {
  try {
    await engine.start();
    if (!current().data && !rehearsed) {
      rehearsed = true;
      await warmUp(engine, checker);
    }
    update({ started: true });
  } catch (error) {
    const fault = faultOf(error);
    if (fault && !current().data) update({ fault });
  }
}

/** Views skip what is still the same object. */
const keptIfEqual = <T>(old: T | null | undefined, fresh: T): T =>
  old && JSON.stringify(old) === JSON.stringify(fresh) ? old : fresh;

/** Names, moves and a key change only how the clusters are shown, and leave their checks as they are. */
function checksHold(settings: Settings): boolean {
  const { analysed, options, checks } = current();
  const same = (name: string) => JSON.stringify(settings[name] ?? {}) === JSON.stringify(analysed?.[name] ?? {});
  const names = Object.keys({ columns: {}, ...options?.table }).filter(
    (name) => options?.table[name]?.stage !== "view",
  );
  return checks.phase === "done" && analysed !== null && names.every(same);
}

export async function analyse(): Promise<void> {
  const { data, settings, analysed, checks } = current();
  const kept = checksHold(settings) ? checks : null;
  const sameOther = JSON.stringify(underOtherMethod(analysed ?? {})) === JSON.stringify(underOtherMethod(settings));
  stopChecks();
  update({ running: data !== null, fault: null, sideError: null, warning: null, checks: kept ?? { phase: "none" } });
  if (!data) return start();
  try {
    const hurried = current().owner !== "host" && current().tab !== "columns";
    // A host gets the whole result. A person's shortlist waits until it is opened.
    const shortlist = current().owner === "host";
    const ask = (preview: boolean) =>
      engine.ask("analyze", { data, settings, bytes: kept?.bytes }, { hurried, shortlist, preview });
    // With a file's first picture, every figure is still folded away.
    const reply = await ask(hurried && current().editor === null);
    const attributes = keptIfEqual(current().result?.attributes, reply.result.attributes);
    update({
      result: { ...reply.result, attributes },
      editor: keptIfEqual(current().editor, reply.editor),
      picture: { ...reply.picture, correlations: new Int8Array(reply.bytes.buffer) },
      otherCounts: sameOther ? current().otherCounts : null,
      pair: current().pair.filter((name) => attributes.some((attribute) => attribute.name === name)),
      analysed: settings,
      running: false,
      started: true,
      warning: null,
    });
    // Asked for ahead of the checks, whose findings are added to it.
    const whole = reply.preview ? ask(false) : null;
    void (kept ? countOther() : check(analysed ? CHECK_DELAY_MS : 0));
    if (whole) update({ result: { ...(await whole).result, attributes } });
  } catch (error) {
    const fault = faultOf(error);
    if (!fault) return;
    const editor = (error instanceof EngineError && error.editor) || current().editor;
    const onShow = current().analysed;
    if (onShow && onShow !== settings && !PASSING.includes(fault.code)) {
      // A choice may be half made, so the answer stays, with the controls that can complete it.
      update({ fault, editor, running: false, warning: null });
      if (checks.phase === "done" || checks.phase === "stopped") update({ checks });
      else void check(CHECK_DELAY_MS);
      return;
    }
    update({ fault, editor, result: null, analysed: null, running: false, warning: null, checks: { phase: "none" } });
  }
}

export async function profileColumns(): Promise<void> {
  const { editor } = current();
  const reply = await engine.ask("editor", { ...subject(), bytes: undefined }, {}).catch(() => null);
  if (reply && current().editor === editor) update({ editor: reply.editor });
}

async function countOther(): Promise<void> {
  const { analysed, result, otherCounts } = current();
  if (otherCounts || !analysed || !result || result.attributes.length > COUNTED_ATTRIBUTES) return;
  const asked = engine.ask(
    "compare",
    { ...subject(), bytes: undefined },
    { other: underOtherMethod(analysed) },
    "count",
  );
  // Where the other method cannot run, its switch has no count, and choosing it tells why.
  const reply = await asked.catch(() => null);
  if (reply && current().analysed === analysed) update({ otherCounts: reply.counts });
}

/** The result on show, as the engine needs it named. */
export function subject(): Subject {
  const { data, analysed, settings, checks } = current();
  return { data: data ?? undefined, settings: { ...analysed, rule: settings.rule }, bytes: checks.bytes };
}

export async function check(delay = 0): Promise<void> {
  if (current().result?.source.kind === "correlation") {
    update({ checks: { phase: "stopped" } });
    return countOther();
  }
  const mine = ++round;
  const asked = subject();
  const stillWanted = async <T>(work: Promise<T>): Promise<T> => {
    const outcome = await work;
    if (mine !== round) throw new Dropped();
    return outcome;
  };
  update({ checks: { phase: "running" } });
  try {
    await stillWanted(new Promise((resolve) => setTimeout(resolve, delay)));
    const job = await stillWanted(engine.ask("job", asked, { hurried: true }));
    let step = checker.ask("check", job, {});
    // Meanwhile this worker, which has the table, tries the rival explanations. A fault there comes again with "conclude".
    engine.ask("trials", asked, { hurried: true }).catch(() => null);
    void countOther();
    for (let more = true; more; ) {
      const reply = await stillWanted(step);
      const { bytes } = reply;
      more = reply.more;
      // The checker goes on to its next step while this one is put into words.
      if (more) step = checker.ask("check", {}, {});
      step.catch(() => null);
      const { bytes: _, ...conclusions } = await stillWanted(engine.ask("conclude", { ...asked, bytes }, {}));
      const { result, checks } = current();
      update({
        result: result && { ...result, ...conclusions },
        checks: conclusions.checks ? { phase: "done", bytes } : checks,
      });
    }
  } catch (error) {
    if (mine === round) update({ checks: { phase: "stopped", why: faultOf(error)?.message } });
  }
}

export function stopChecks(): void {
  round++;
  if (current().checks.phase !== "running") return;
  checker.abandon();
  update({ checks: { phase: "stopped" } });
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
  rehearsed = false;
  stopChecks();
  checker.stop();
  engine.stop();
}
