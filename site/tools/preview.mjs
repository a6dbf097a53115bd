// Runs a Python script's preview_json() in the runtime that the site ships, and writes what it returns.
// Arguments: the project's folder, the script, the output, the standard library, then the other archives.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { install } from "../src/engine/install.ts";

async function main() {
  const [root, script, output, stdLibURL, ...archives] = process.argv.slice(2);
  const { loadPyodide } = require(join(root, "site/node_modules/pyodide"));
  const pyodide = await loadPyodide({ stdLibURL });
  for (const path of archives) install(pyodide, readFileSync(path));
  pyodide.runPython(readFileSync(script, "utf8"));
  writeFileSync(output, pyodide.runPython("preview_json()"));
}

main();
