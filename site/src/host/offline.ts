/** Registers the service worker, once the downloads that the user is waiting for are over. */
import { isOneFile } from "../engine/assets";
import { current, subscribe, update } from "../state/store";

export function keepForOffline(): void {
  if (isOneFile || parent !== window || !("serviceWorker" in navigator)) return;
  let served = navigator.serviceWorker.controller !== null;
  if (served) update({ offline: "ready" });
  navigator.serviceWorker.addEventListener("controllerchange", () => {
    update({ offline: served ? "updated" : "ready" });
    served = true;
  });
  const unsubscribe = subscribe(() => {
    if (!current().started) return;
    unsubscribe();
    register().catch(() => served || update({ offline: "failed" }));
  });
}

async function register(): Promise<void> {
  const { serviceWorker } = navigator;
  if (current().offline === "none") update({ offline: "saving" });
  const registration = await serviceWorker.register("service-worker.js", { updateViaCache: "none" });
  const { installing } = registration;
  installing?.addEventListener("statechange", () => {
    if (installing.state === "redundant" && !registration.active) update({ offline: "failed" });
  });
  await serviceWorker.ready;
  // After a forced reload the page has no controller, though the copy is there.
  if (!installing && current().offline === "saving") update({ offline: "ready" });
}
