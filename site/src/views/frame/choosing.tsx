/** The ways of choosing data that the empty page and the toolbar share: a drop, pasted cells and saved work. */
import { useEffect, useState } from "preact/hooks";
import { openFile, openPasted, openSettings } from "../../state/actions";
import { FileButton, PRIVATE } from "../shared/parts";

/** Takes a file dropped, or cells pasted, anywhere on the page. Tells whether a file is being dragged over it. */
export function useDropAndPaste(): boolean {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const done = new AbortController();
    const { signal } = done;
    const drag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      const file = event.type === "drop" && event.dataTransfer.files[0];
      if (file) void openFile(file);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, drag, { signal });
    const paste = ({ target, clipboardData }: ClipboardEvent) => {
      const text = clipboardData?.getData("text/plain") ?? "";
      const typing = target instanceof Element && target.matches("textarea, input:not([type=file])");
      if (!typing && /[\t,;].*[\r\n]+./.test(text)) void openPasted(text);
    };
    document.addEventListener("paste", paste, { signal });
    return () => done.abort();
  }, []);
  return over;
}

function PasteBox({ close }: { close(): void }) {
  const [text, setText] = useState("");
  const analyse = () => {
    void openPasted(text);
    close();
  };
  return (
    <div class="paste">
      <label for="pasted">Copy the cells in your spreadsheet, with their header row, and paste them here.</label>
      <textarea id="pasted" rows={6} {...PRIVATE} onInput={(event) => setText(event.currentTarget.value)} />
      <button type="button" class="primary" disabled={!text.trim()} onClick={analyse}>
        Analyse these cells
      </button>
    </div>
  );
}

/** The button, and the box that it opens. */
export function usePasting() {
  const [open, setOpen] = useState(false);
  const button = (
    <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
      Paste cells
    </button>
  );
  return { button, box: open && <PasteBox close={() => setOpen(false)} /> };
}

export function ContinueButton() {
  return <FileButton label="Continue saved work" accept=".json" onFile={openSettings} />;
}
