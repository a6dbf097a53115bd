/** Saving work, and the question that comes before any is lost. */
import { useLayoutEffect, useRef } from "preact/hooks";
import { listing } from "../../format";
import { isEmbedded } from "../../host/links";
import { resetSettings, saveWork } from "../../state/actions";
import { current, type HeldStep, update, useStore } from "../../state/store";
import { hasUnsavedWork, unsavedFiles } from "../../state/work";

const MOST_FILES_NAMED = 3;
const quoted = (names: string[]) =>
  listing(
    names.map((name) => `“${name}”`),
    MOST_FILES_NAMED,
  );

export function SaveButton() {
  const isUnsaved = useStore(hasUnsavedWork);
  const title = "Saves your names, edits and settings in a small file. The table itself is not in it.";
  return (
    <button type="button" class={isUnsaved ? "save primary" : "save"} title={title} onClick={saveWork}>
      Save my work
    </button>
  );
}

export function WorkNotes() {
  const hasData = useStore((state) => state.data !== null);
  const settingsFile = useStore((state) => state.settingsFile);
  const isJustSaved = useStore((state) => state.justSaved === state.settings);
  const setAside = useStore((state) => quoted(unsavedFiles(state)));
  return (
    <div class="work-notes" role="status" translate={false}>
      {isJustSaved && (
        <p>Saved among your downloads. Keep the table too: “Continue saved work” will need both files.</p>
      )}
      {settingsFile && (
        <p class="opened">
          Using the work saved in <bdi>{settingsFile}</bdi>. {!hasData && <strong>Now choose its table. </strong>}
          <button type="button" class="link" onClick={resetSettings}>
            Stop using it
          </button>
        </p>
      )}
      {setAside && <p>Your work on {setAside} is not saved. Choose that file again to return to it.</p>}
    </div>
  );
}

function Question({ tables, take }: HeldStep) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  // Only the open table's work can be saved from here.
  const canSave = !isEmbedded && tables.length === 1 && hasUnsavedWork(current());
  const close = () => dialog.current?.close();
  const goOn = () => {
    close();
    take();
  };
  const saveFirst = async () => ((await saveWork()) ? goOn() : close());
  return (
    <dialog ref={dialog} aria-labelledby="unsaved" translate={false} onClose={() => update({ heldStep: null })}>
      <h2 id="unsaved">Your work is not saved</h2>
      <p>If you go on, your names, edits and settings for {quoted(tables)} are lost.</p>
      <div class="row">
        {canSave && (
          <button type="button" class="primary" onClick={saveFirst}>
            Save it and go on
          </button>
        )}
        <button type="button" onClick={close}>
          Go back
        </button>
        <button type="button" onClick={goOn}>
          Discard it
        </button>
      </div>
    </dialog>
  );
}

export function UnsavedQuestion() {
  const step = useStore((state) => state.heldStep);
  return step && <Question {...step} />;
}
