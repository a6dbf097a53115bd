// Bundles one entry point into one file, and lists what went in beside it.
// Arguments: the entry, the output, and constants as JSON.
import { writeFile } from "node:fs/promises";
import { build } from "esbuild";

const [entry, output, constants] = process.argv.slice(2);
const forNode = entry.startsWith("tools/");
// Pyodide refuses a classic worker, which it tells by importScripts, as it would import its other half by address.
// The bundle holds both halves, so it is told of neither that function nor an address.
const inClassicWorker = { "globalThis.importScripts": "undefined", "import.meta.url": '""' };
const given = Object.entries(JSON.parse(constants)).map(([name, value]) => [name, JSON.stringify(value)]);
const { outputFiles, metafile } = await build({
  entryPoints: [entry],
  bundle: true,
  minify: !forNode,
  write: false,
  metafile: true,
  // Classic scripts, since modules load neither from file:// nor in a frame with an opaque origin.
  format: "iife",
  platform: forNode ? "node" : "browser",
  target: "es2022",
  external: ["node:*", "ws"],
  define: { ...(forNode ? {} : inClassicWorker), ...Object.fromEntries(given) },
  legalComments: "none",
  logLevel: "error",
});
await writeFile(output, outputFiles[0].contents);
await writeFile(`${output}.inputs`, Object.keys(metafile.inputs).join("\n"));
