/** A key of scales that are known beforehand: scored as it is given, or compared with the clusters. */
import { useState } from "preact/hooks";
import type { Given, Result, Settings } from "../../../../engine/result";
import { changeSettings } from "../../../../state/actions";
import { engine, faultOf } from "../../../../state/analysis";
import { merge } from "../../../../state/settings";
import { current } from "../../../../state/store";
import { Name, PRIVATE } from "../../../shared/parts";
import { KeyAgreement } from "./KeyAgreement";

/** For each table, what was typed, so that it outlives the view. */
const drafts = new WeakMap<object, string>();

export function Elsewhere({ given }: { given: Given }) {
  if (!given.change) return <p>Left to itself, this table would give the same clusters.</p>;
  return (
    <div id="elsewhere">
      <p>Left to itself, this table would group otherwise: {given.change}.</p>
      <p>
        {given.elsewhere.map(({ attribute, scale, joins }) => (
          <span key={attribute} class="stray">
            <Name attribute={attribute} /> leaves {scale} {joins && joins !== scale && `for ${joins}`}
          </span>
        ))}
      </p>
    </div>
  );
}

export function KnownScales({ result }: { result: Result }) {
  const { given, settings } = result;
  const data = current().data ?? undefined;
  const typed = [settings.scales, settings.key].find((key) => typeof key === "string" && key !== "stems");
  const [text, setText] = useState((data && drafts.get(data)) ?? String(typed ?? ""));
  const [fault, setFault] = useState("");
  /** A faulty key is told here, and leaves the answer as it is. */
  const apply = async (change: Settings) => {
    try {
      await engine.ask("try", { data, settings: merge(current().settings, change) }, {});
    } catch (error) {
      return setFault(faultOf(error)?.message ?? "");
    }
    setFault("");
    if (current().data === data) changeSettings(change);
  };
  return (
    <div id="key">
      <label for="pasted-key">
        Write a line for each scale, or paste two columns of questions and scales. A minus or an R reverses a question.
      </label>
      <textarea
        id="pasted-key"
        rows={3}
        placeholder={"Sleep: q1, q2, q3R\nMood: q4-q9"}
        value={text}
        {...PRIVATE}
        onInput={({ currentTarget: { value } }) => {
          if (data) drafts.set(data, value);
          setText(value);
        }}
      />
      {fault && <p role="alert">{fault}</p>}
      <div class="row">
        <button
          type="button"
          disabled={!text.trim()}
          onClick={() => apply({ scales: text, key: undefined, dropped: undefined })}
        >
          Score these scales
        </button>
        {!given && (
          <>
            <button type="button" disabled={!text.trim()} onClick={() => apply({ key: text })}>
              Compare them with the clusters
            </button>
            <button type="button" class="link" onClick={() => changeSettings({ key: "stems" })}>
              Compare with columns whose names start alike
            </button>
          </>
        )}
      </div>
      {!given && <KeyAgreement result={result} />}
    </div>
  );
}
