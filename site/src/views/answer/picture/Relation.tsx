/** How the two chosen columns relate in the rows. */
import { useEffect } from "preact/hooks";
import { signed } from "../../../format";
import { isEmbedded } from "../../../host/links";
import { update, useStore } from "../../../state/store";
import { Drawn } from "../../shared/Drawn";
import { useAnswer, useWidth } from "../../shared/hooks";
import { Name, Waiting } from "../../shared/parts";

function Plot(asked: { first: string; second: string; width: number }) {
  const { answer, ...waiting } = useAnswer("relation", asked);
  if (!answer) return <Waiting {...waiting} />;
  return (
    <>
      {answer.svg && <Drawn svg={answer.svg} />}
      <p class="note">
        <strong>
          Correlation {signed(answer.correlation, 2)}. {answer.figure}
        </strong>{" "}
        {answer.text}
      </p>
    </>
  );
}

function Panel({ first, second }: { first: string; second?: string }) {
  const [holder, width] = useWidth<HTMLDivElement>();
  useEffect(() => {
    if (second !== undefined && !isEmbedded) holder.current?.scrollIntoView({ block: "nearest" });
  }, [first, second]);
  return (
    <section id="relation" aria-label="Two columns in the data" aria-live="polite">
      <header>
        <p>
          <Name attribute={first} /> with {second === undefined ? "… choose a second" : <Name attribute={second} />}
        </p>
        <button type="button" class="link" onClick={() => update({ pair: [] })}>
          Close
        </button>
      </header>
      <div ref={holder} class={second === undefined ? "" : "plot"}>
        {second !== undefined && width > 0 && <Plot first={first} second={second} width={Math.min(width, 520)} />}
      </div>
    </section>
  );
}

export function Relation() {
  const [first, second] = useStore((state) => state.pair);
  return first === undefined ? null : <Panel first={first} second={second} />;
}
