/** The methods paragraph, to read and to copy. */
import { useAnswer } from "../shared/hooks";
import { Waiting } from "../shared/parts";
import { Copy } from "./Copy";

const FILE = "methods.txt";

export function Methods() {
  const { answer, ...waiting } = useAnswer("export", { name: FILE }, { withChecks: true, steady: true });
  return (
    <>
      <section class="methods" aria-label="The methods paragraph" tabindex={0}>
        {answer ? new TextDecoder().decode(answer.bytes) : <Waiting {...waiting} />}
      </section>
      <div class="row">
        <Copy
          label="Copy the paragraph"
          file={FILE}
          type="text/plain"
          otherwise="Select the text above, and copy that."
        />
      </div>
    </>
  );
}
