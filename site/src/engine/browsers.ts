/** Which browsers can run the engine. */

/** What Pyodide and the styles need. index.html names them too, for a browser that cannot read this script. */
export const BROWSERS = "Chrome or Edge 112, Firefox 121, Safari 16.4, or a later one";

/** An empty WebAssembly module with one exception tag: the newest feature that Pyodide cannot do without. */
const WITH_EXCEPTIONS = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 4, 1, 0x60, 0, 0, 13, 3, 1, 0, 0];

export function isTooOld(): boolean {
  if (typeof WebAssembly !== "object" || !("Exception" in WebAssembly)) return true;
  return !WebAssembly.validate(new Uint8Array(WITH_EXCEPTIONS));
}
