/** The Columns tab: the place to check the data. */
import { useEffect, useRef, useState } from "preact/hooks";
import type { Editor } from "../../engine/protocol";
import { profileColumns } from "../../state/analysis";
import { SAMPLES } from "../../state/samples";
import { useStore } from "../../state/store";
import { Fold } from "../shared/parts";
import { Blocks } from "./Blocks";
import { Changes } from "./Changes";
import { List } from "./List";
import { NonAnswers, Questions } from "./Questions";
import { Reading } from "./Reading";
import { Sheet } from "./Sheet";

function WhichColumns({ columns, blocks = [] }: Editor) {
  const [shown, show] = useState<string | null>(null);
  const block = blocks.find(({ title }) => title === shown);
  const names = new Set(block?.columns);
  return (
    <section id="which-columns" aria-labelledby="which-columns-title">
      <h3 id="which-columns-title">Which columns?</h3>
      <Blocks blocks={blocks} shown={shown} show={show} />
      {block && (
        <p class="note">
          Listing the columns of “{block.title}”.{" "}
          <button type="button" class="link" onClick={() => show(null)}>
            List all
          </button>
        </p>
      )}
      <List key={block?.title} columns={block ? columns.filter(({ name }) => names.has(name)) : columns} />
    </section>
  );
}

export function Columns() {
  const editor = useStore((state) => state.editor);
  const sample = useStore(({ data }) => (data && "sample" in data ? SAMPLES.get(data.sample) : undefined));
  useEffect(() => {
    if (editor?.profiled === false) void profileColumns();
  }, [editor]);
  const { columns = [], source = { kind: "text" }, values = [], changes } = editor ?? {};
  // An answer or an undo takes its own button away, and the keyboard's place with it.
  const focused = useRef<Element | null>(null);
  useEffect(() => {
    const pressed = focused.current;
    if (pressed && !pressed.isConnected && document.activeElement === document.body) {
      (document.getElementById("questions") ?? document.getElementById("column-editor"))?.focus({
        preventScroll: true,
      });
      focused.current = null;
    }
  });
  return (
    <div
      id="column-editor"
      tabindex={-1}
      onFocusIn={({ target }) => {
        focused.current = target as Element;
      }}
    >
      <Questions />
      {editor && (
        <Fold title="See the rows">
          <Sheet />
        </Fold>
      )}
      <div class="checks">
        <div class="found">
          <NonAnswers values={values} />
          {changes && <Changes changes={changes} />}
          <Reading source={source} columns={columns} />
        </div>
        {editor && columns.length > 0 && <WhichColumns {...editor} />}
      </div>
      {sample && (
        <p class="note">
          Data: {sample.credit} {sample.terms}
        </p>
      )}
    </div>
  );
}
