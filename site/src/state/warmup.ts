/** Work that is done ahead of need. It gives way to a visitor's file, with which it would share the processor. */
import type { Engine } from "../engine/client";
import { current, type State, subscribe } from "./store";

export function when(holds: (state: State) => boolean): Promise<void> {
  return new Promise((resolve) => {
    if (holds(current())) return resolve();
    const unsubscribe = subscribe(() => {
      if (!holds(current())) return;
      unsubscribe();
      resolve();
    });
  });
}

/** Once nobody is waiting for a picture. */
export const whenIdle = (): Promise<void> => when(({ running }) => !running);

/** Once the result has taken in every edit, also the one in a box that is still being typed in. */
export function whenSettled(): Promise<void> {
  const { activeElement } = document;
  // Safari leaves the focus in the box when a button is tapped.
  if (activeElement instanceof HTMLInputElement && activeElement.type !== "file") activeElement.blur();
  return whenIdle();
}

async function rehearse(worker: Engine, checks: boolean): Promise<void> {
  while (!current().data) {
    const { more } = await worker.ask("rehearse", {}, { checks });
    if (!more) return;
  }
}

/** Resolves when the engine is warm, or has a file. The checker gets ready in the background. */
export async function warmUp(engine: Engine, checker: Engine): Promise<void> {
  if (current().data) return;
  // The checks will start it again, and report what goes wrong.
  void rehearse(checker, true).catch(() => undefined);
  await rehearse(engine, false);
}
