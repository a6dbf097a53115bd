/** The page's outline. */
import type { ComponentChildren } from "preact";
import { isEmbedded } from "../host/links";
import { departsFromPaper, sampleOf } from "../state/samples";
import { useStore } from "../state/store";
import { Answer } from "./answer/Answer";
import { Columns } from "./columns/Columns";
import { Exports } from "./export/Exports";
import { useDropAndPaste } from "./frame/choosing";
import { Footer } from "./frame/Footer";
import { UnsavedQuestion } from "./frame/Saving";
import { HelpLink } from "./frame/SiteLinks";
import { Status } from "./frame/Status";
import { Panel } from "./frame/Tabs";
import { Toolbar } from "./frame/Toolbar";
import { Welcome } from "./frame/Welcome";
import { Steps } from "./steps/Steps";

function Masthead({ isWelcome }: { isWelcome: boolean }) {
  return (
    <header class="masthead">
      <h1 class={isEmbedded ? "unseen" : undefined}>attrclust</h1>
      {isWelcome ? (
        <>
          <p class="motto">Which columns tell the same story?</p>
          <p class="asides">
            <HelpLink />
          </p>
        </>
      ) : (
        <Toolbar />
      )}
    </header>
  );
}

/** What a sample is, and what to try with it. A page that embeds the sample says that in its own words. */
function SampleLesson() {
  const sample = useStore(sampleOf);
  const departs = useStore(departsFromPaper);
  if (!sample || isEmbedded) return null;
  return <p class="sample-lesson">{departs ? "One of the paper's examples, with other settings." : sample.lesson}</p>;
}

// An element that stays the same object is drawn again only when its own part of the state changes.
const [ANSWER, COLUMNS] = [<Answer key="answer" />, <Columns key="columns" />];

function Busy({ children }: { children: ComponentChildren }) {
  const running = useStore((state) => state.running);
  return (
    <div class="workbench" aria-busy={running}>
      {children}
    </div>
  );
}

function Workbench() {
  const result = useStore((state) => state.result);
  const waiting = <p class="muted">This needs a result.</p>;
  return (
    <Busy>
      <Panel tab="clusters">
        <SampleLesson />
        {ANSWER}
      </Panel>
      <Panel tab="columns">{COLUMNS}</Panel>
      <Panel tab="steps">{result ? <Steps result={result} /> : waiting}</Panel>
      <Panel tab="export">{result ? <Exports result={result} /> : waiting}</Panel>
    </Busy>
  );
}

export function App() {
  const data = useStore((state) => state.data);
  const isDragging = useDropAndPaste();
  const isWelcome = !data && !isEmbedded;
  return (
    <div class="app" data-dragging={isDragging || undefined}>
      <Masthead isWelcome={isWelcome} />
      <main>
        {isWelcome ? (
          <Welcome />
        ) : (
          // A browser's translation sends text to a server, and nearly every sentence here can hold a user's names.
          <div class="notranslate" translate={false}>
            <Status />
            {data && <Workbench key={"key" in data ? data.key : data.name} />}
          </div>
        )}
      </main>
      <Footer />
      <UnsavedQuestion />
    </div>
  );
}
