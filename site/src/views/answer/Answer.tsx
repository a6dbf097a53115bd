/** The Answer tab: one picture, a card for each cluster, and the figures folded away below. */
import { useState } from "preact/hooks";
import type { Picture } from "../../engine/protocol";
import type { Result } from "../../engine/result";
import { clustersOf, useStore } from "../../state/store";
import { Cautions } from "../shared/Notices";
import { Names } from "../shared/parts";
import { Controls } from "./Controls";
import { Cards } from "./cards/Cards";
import { Headline } from "./Headline";
import { Reduced } from "./more/Variances";
import { Figure } from "./picture/Figure";
import { HiddenLinks } from "./picture/HiddenLinks";
import { Relation } from "./picture/Relation";
import { NamesNote, Readings } from "./Readings";
import { type Task, Tasks, taskOf } from "./tasks/Tasks";

function Unclustered({ result }: { result: Result }) {
  const clustered = new Set(useStore(clustersOf).flatMap(({ members }) => members.map(({ attribute }) => attribute)));
  const rest = result.attributes.map(({ name }) => name).filter((name) => !clustered.has(name));
  if (!rest.length) return null;
  return (
    <p class="unclustered">
      <span class="muted">In no cluster:</span> <Names names={rest} />
    </p>
  );
}

function Findings({ result, picture }: { result: Result; picture: Picture }) {
  return (
    <>
      <div class="first">
        <div class="lead">
          <Figure key={result.settings.method} result={result} picture={picture} />
          <HiddenLinks result={result} />
          {!result.tree && <Unclustered result={result} />}
        </div>
        <div class="beside">
          <Relation />
          <Cautions result={result} />
          {result.tree ? <Cards result={result} /> : <Reduced result={result} />}
        </div>
      </div>
      {!result.tree && <Cards result={result} />}
    </>
  );
}

export function Answer() {
  const [result, picture] = [useStore((state) => state.result), useStore((state) => state.picture)];
  const failed = useStore((state) => state.fault !== null && !state.result);
  const checked = useStore((state) => state.checks.phase === "done");
  const [asked, setAsked] = useState(false);
  const [comparing, setComparing] = useState(false);
  // Undefined until the user chooses. It is kept here, since a cancelled run takes the result away for a while.
  const [task, setTask] = useState<Task | null>();
  if (!result && !failed) return null;
  const open = asked || failed;
  const hasReadings = result?.settings.method === "hierarchical" && Boolean(result.levels?.length);
  return (
    <>
      <Headline result={result} open={open} toggle={() => setAsked(!asked)}>
        {hasReadings && (
          <button type="button" class="link" aria-expanded={comparing} onClick={() => setComparing(!comparing)}>
            Compare readings
          </button>
        )}
      </Headline>
      {checked && result?.overview && <NamesNote />}
      <Controls open={open} />
      {hasReadings && comparing && <Readings />}
      {result && picture && <Findings result={result} picture={picture} />}
      {result && <Tasks result={result} open={task === undefined ? taskOf(result) : task} choose={setTask} />}
    </>
  );
}
