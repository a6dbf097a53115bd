// The page's own client and workers, without the page. Bytes cross to the test as base64.
import { Engine, EngineError } from "../../site/src/engine/client";

const engine = new Engine({ progress: () => undefined });
const decoded = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
let files = 0;
let data;

function encoded(bytes) {
  const pieces = [];
  for (let at = 0; at < bytes.length; at += 8192) pieces.push(String.fromCharCode(...bytes.subarray(at, at + 8192)));
  return btoa(pieces.join(""));
}

window.door = {
  choose({ name, sample, content }) {
    data = sample ? { name, sample } : { name, key: ++files, file: new Blob([decoded(content)]) };
  },

  async ask([request, payload]) {
    const { op, settings, ...details } = JSON.parse(request);
    try {
      const { bytes, ...reply } = await engine.ask(op, { data, settings, bytes: decoded(payload) }, details);
      return [JSON.stringify(reply), encoded(bytes)];
    } catch (error) {
      if (!(error instanceof EngineError)) throw error;
      return [JSON.stringify({ error: error.fault, editor: error.editor }), ""];
    }
  },
};
