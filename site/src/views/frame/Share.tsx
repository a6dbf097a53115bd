/** For teachers: a link or a frame for a sample, and a lesson page for their own table. */
import { useState } from "preact/hooks";
import { LESSON_FILE, LESSON_MEGABYTES, lessonPage } from "../../host/lessonPage";
import { frameLine, linkTo } from "../../host/links";
import { saveAs } from "../../state/downloads";
import { current, update, useStore } from "../../state/store";
import { whenSettled } from "../../state/warmup";
import { PRIVATE } from "../shared/parts";
import { HelpLink } from "./SiteLinks";

const isOnThisComputer = /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);

/** Copies a line, and shows it too, since a browser may refuse. */
function useCopy() {
  const [shared, setShared] = useState<{ text: string; copied: boolean } | null>(null);
  const copy = async (text: string) => {
    try {
      await navigator.clipboard.writeText(text);
      setShared({ text, copied: true });
    } catch {
      setShared({ text, copied: false });
    }
  };
  const status = <span role="status">{shared && (shared.copied ? "Copied." : "Copy it from the box below.")}</span>;
  return { copy, status, line: shared?.text };
}

function Line({ text }: { text: string }) {
  return (
    <textarea
      readOnly
      {...PRIVATE}
      rows={3}
      aria-label="The line to paste"
      value={text}
      onFocus={(event) => event.currentTarget.select()}
    />
  );
}

function ShareSample() {
  const { copy, status, line } = useCopy();
  return (
    <>
      <div class="row">
        <button type="button" onClick={() => copy(linkTo(current(), false))}>
          Copy link
        </button>
        <button type="button" onClick={() => copy(frameLine(linkTo(current(), true)))}>
          Embed
        </button>
        {status}
      </div>
      {line && <Line text={line} />}
      <small>
        Holds this sample, its settings, your moves and the open step, but no name, label or key that you typed.
      </small>
    </>
  );
}

function LessonSteps({ name, file }: { name: string; file: Blob }) {
  const { copy, status } = useCopy();
  const save = async () => {
    await whenSettled();
    const { data, result } = current();
    if (!(result && data && "file" in data && data.file === file)) return;
    await lessonPage(current(), name, file).then(
      (page) => saveAs(page, LESSON_FILE),
      () => update({ sideError: `“${name}” has changed or moved since you chose it. Choose it again.` }),
    );
  };
  if (file.size > LESSON_MEGABYTES * 1e6) {
    return <p>A lesson page holds at most {LESSON_MEGABYTES} MB. Choose a file with fewer rows or columns.</p>;
  }
  return (
    <>
      <p class="notice warning">
        <span>
          <strong>The lesson page holds all of “{name}”</strong>, even the rows, columns and sheets that are left out
          here. Anyone who can open the page can read them. Use only data that may be published.
        </span>
      </p>
      <ol class="lesson-steps">
        <li>
          <button type="button" data-file={LESSON_FILE} onClick={save}>
            Save the lesson page
          </button>
        </li>
        <li>Put that file on your course site, beside the page that is to show it.</li>
        <li>
          Paste this line into that page.{" "}
          <button type="button" onClick={() => copy(frameLine(LESSON_FILE))}>
            Copy the line
          </button>{" "}
          {status}
          <Line text={frameLine(LESSON_FILE)} />
        </li>
      </ol>
    </>
  );
}

function ShareTable(props: { name: string; file: Blob }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <div class="row">
        <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
          Embed
        </button>
      </div>
      <small>Shows this table, with your settings and names, on a course site.</small>
      {open && <LessonSteps {...props} />}
    </>
  );
}

export function Share() {
  const data = useStore((state) => state.data);
  return (
    <>
      <dt>Teach with it</dt>
      <dd>
        {data && "file" in data ? <ShareTable name={data.name} file={data.file} /> : <ShareSample />}{" "}
        <small>
          {isOnThisComputer && "This copy of attrclust runs on your computer, where students cannot reach it. "}
          <HelpLink page="embedding">More on teaching</HelpLink>
        </small>
      </dd>
    </>
  );
}
