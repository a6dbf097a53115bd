/** Registers the service worker, once nothing that the user is waiting for is under way. */
import { isOneFile } from "../engine/assets";
import { current, update } from "../state/store";
import { when, whenIdle } from "../state/warmup";

// Checking and storing the files takes a processor, which a file that is chosen at once should have first.
const DELAY_MS = 1000;

export function keepForOffline(): void {
  if (isOneFile || parent !== window || !("serviceWorker" in navigator)) return;
  let served = navigator.serviceWorker.controller !== null;
  navigator.serviceWorker.addEventListener("controllerchange", () => {
    if (served) update({ offline: "updated" });
    served = true;
  });
  navigator.serviceWorker.onmessage = ({ data }: MessageEvent<"saving" | "ready" | "failed">) => {
    if (current().offline !== "updated") update({ offline: data });
  };
  void when(({ started }) => started)
    .then(() => new Promise((resolve) => setTimeout(resolve, DELAY_MS)))
    .then(whenIdle)
    .then(() => register(served));
}

/** A browser may empty its cache at any time, so the worker is asked to look, and to refill it. */
async function verify(): Promise<void> {
  (await navigator.serviceWorker.ready).active?.postMessage("verify");
}

async function register(served: boolean): Promise<void> {
  for (const type of ["focus", "online", "offline"]) addEventListener(type, verify);
  document.addEventListener("visibilitychange", verify);
  void verify();
  if (!served) update({ offline: "saving" });
  try {
    const registration = await navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
    const { installing } = registration;
    installing?.addEventListener("statechange", () => {
      if (installing.state === "redundant" && !registration.active) update({ offline: "failed" });
    });
  } catch {
    if (!served) update({ offline: "failed" });
  }
}
