import { render } from "preact";
import { build, isOneFile } from "./engine/assets";
import { followLink, isEmbedded } from "./host/links";
import { listenToHost } from "./host/messages";
import { keepForOffline } from "./host/offline";
import { start } from "./state/analysis";
import { current, phaseOf, subscribe } from "./state/store";
import { guardAgainstLeaving } from "./state/work";
import { App } from "./views/App";
import { keepSteady } from "./views/frame/steadiness";

/** A frame sandboxed without allow-same-origin may fetch its own files only from a host that sends CORS headers. */
async function canFetch(): Promise<boolean> {
  if (isOneFile || origin !== "null") return true;
  return fetch(build.assets.engine.path).then(Boolean, () => false);
}

function open(): void {
  const { dataset } = document.documentElement;
  if (isEmbedded) dataset.embed = "";
  // Views are drawn in a microtask, so this follows them: "done" means that the result is on the page.
  subscribe(() =>
    queueMicrotask(() =>
      queueMicrotask(() => {
        dataset.state = phaseOf(current());
        dataset.checks = current().checks.phase;
      }),
    ),
  );
  keepSteady();
  void start();
  followLink();
  render(<App />, document.getElementById("app") as HTMLElement);
  listenToHost();
  // A frame must not hold up the page around it.
  if (!isEmbedded) guardAgainstLeaving();
  if (origin !== "null") keepForOffline();
}

void canFetch().then((can) => (can ? open() : location.replace(build.oneFile + location.search)));
