/** Choosing data: a file, a drop, pasted cells or a sample. */
import { useEffect, useState } from "preact/hooks";
import { isOneFile } from "../../engine/assets";
import { isEmbedded } from "../../host/links";
import { clearData, openFile, openPasted, openSample, openSettings, resetSettings } from "../../state/actions";
import { SAMPLES } from "../../state/samples";
import { useStore } from "../../state/store";
import { FileButton, PRIVATE } from "../shared/parts";

/** Takes a file dropped, or cells pasted, anywhere on the page. Tells whether a file is being dragged over it. */
function useDropAndPaste(): boolean {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const done = new AbortController();
    const { signal } = done;
    const drag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      const file = event.type === "drop" && event.dataTransfer.files[0];
      if (file) openFile(file);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, drag, { signal });
    const paste = ({ target, clipboardData }: ClipboardEvent) => {
      const text = clipboardData?.getData("text/plain") ?? "";
      const typing = target instanceof Element && target.matches("textarea, input:not([type=file])");
      if (!typing && /[\t,;].*[\r\n]+./.test(text)) openPasted(text);
    };
    document.addEventListener("paste", paste, { signal });
    return () => done.abort();
  }, []);
  return over;
}

function PasteBox({ close }: { close(): void }) {
  const [text, setText] = useState("");
  const analyse = () => {
    openPasted(text);
    close();
  };
  return (
    <div class="paste">
      <label for="pasted">Copy the cells in your spreadsheet, with their header row, and paste them here.</label>
      <textarea id="pasted" rows={6} {...PRIVATE} onInput={(e) => setText(e.currentTarget.value)} />
      <button type="button" class="primary" disabled={!text.trim()} onClick={analyse}>
        Analyse these cells
      </button>
    </div>
  );
}

function Samples({ brief }: { brief: boolean }) {
  const open = useStore(({ data }) => (data && "sample" in data ? data.sample : ""));
  if (brief) {
    return (
      <select aria-label="Sample" value={open} onChange={(event) => openSample(event.currentTarget.value)}>
        <option value="" disabled>
          Samples
        </option>
        {[...SAMPLES].map(([name, { title }]) => (
          <option key={name} value={name}>
            {title}
          </option>
        ))}
      </select>
    );
  }
  return (
    <div class="samples">
      <p>Or try a sample</p>
      {[...SAMPLES].map(([name, { title, about }]) => (
        <button key={name} type="button" onClick={() => openSample(name)}>
          <span>{title}</span> <small>{about}</small>
        </button>
      ))}
    </div>
  );
}

export function Picker() {
  const hasData = useStore((state) => state.data !== null);
  const isVisitors = useStore((state) => state.owner === "visitor");
  const settingsFile = useStore((state) => state.settingsFile);
  const [pasting, setPasting] = useState(false);
  const over = useDropAndPaste();
  const brief = hasData || isEmbedded;
  return (
    <section class={brief ? "picker brief" : "picker"} aria-label="Choose data" data-over={over || undefined}>
      {!brief && (
        <div class="pitch">
          <h2>Find the columns of your table that belong together</h2>
          <p>
            Measurements, ratings and categories alike. You get the groups in one picture, a check that they are not
            chance, and scale scores with their reliability.
          </p>
        </div>
      )}
      <div class="drop">
        <div class="row">
          <FileButton label="Choose a file" primary={!hasData} onFile={openFile} />
          <button type="button" aria-expanded={pasting} onClick={() => setPasting(!pasting)}>
            Paste cells
          </button>
          {brief && !(isEmbedded && hasData) && <Samples brief />}
          {!brief && <FileButton label="Open settings" accept=".json" onFile={openSettings} />}
          {hasData && (!isEmbedded || isVisitors) && (
            <button type="button" onClick={clearData}>
              Clear data
            </button>
          )}
        </div>
        {!brief && (
          <p class="muted">
            Or drop it here: CSV, Excel, SPSS, Stata, SAS or a survey export, with one row for each case.
          </p>
        )}
        <p class="promise">
          <strong>Your data never leaves this computer.</strong>{" "}
          <a href={isOneFile ? "#privacy" : "privacy.html"} target={isOneFile ? undefined : "_blank"} rel="noreferrer">
            How to check that
          </a>
        </p>
        {pasting && <PasteBox close={() => setPasting(false)} />}
        {settingsFile && (
          <p class="opened">
            Using the settings from <bdi translate={false}>{settingsFile}</bdi>.{" "}
            <button type="button" class="link" onClick={resetSettings}>
              Stop using them
            </button>
          </p>
        )}
      </div>
      {!brief && <Samples brief={false} />}
    </section>
  );
}
