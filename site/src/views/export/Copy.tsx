/** A button that puts an export on the clipboard, and tells what went wrong if it cannot. */
import { useState } from "preact/hooks";
import { faultOf } from "../../state/analysis";
import { contentOf } from "../../state/downloads";

interface Props {
  label: string;
  file: string;
  type: "text/html" | "text/plain";
  /** What to do if the browser refuses. */
  otherwise: string;
}

async function copy({ file, type, otherwise }: Props): Promise<string> {
  const content = contentOf(file).then((made) => new Blob([made], { type }));
  // Safari allows writing only during the click, so the clipboard is handed a promise of the content.
  const write = async () => navigator.clipboard.write([new ClipboardItem({ [type]: content })]);
  const [made, written] = await Promise.allSettled([content, write()]);
  if (made.status === "rejected") return `Not copied. ${faultOf(made.reason)?.message ?? "It was cancelled."}`;
  if (written.status === "rejected") return `The browser did not allow copying. ${otherwise}`;
  return "Copied. Paste it into your document.";
}

export function Copy(props: Props) {
  const [told, setTold] = useState("");
  return (
    <>
      <button type="button" onClick={async () => setTold(await copy(props))}>
        {props.label}
      </button>
      <span role="status">{told}</span>
    </>
  );
}
