// Runs those tests of tests/engine that need NumPy alone, in the runtime that the site ships.
// Arguments: the project's folder, the runtime's files and pytest's options as JSON, then the tests' own wheels.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { install } from "../src/engine/install.ts";

async function main() {
  const [root, files, more, ...tools] = process.argv.slice(2);
  const { wasm: _, stdlib, ...archives } = JSON.parse(files);
  const { loadPyodide } = require(join(root, "site/node_modules/pyodide"));
  // The spare modules belong to the same packages as the shipped ones, so both go into one archive.
  const spare = tools.filter((path) => /stdlib.*spare$/.test(path));
  const whole = Object.assign({}, ...[stdlib, ...spare].map((path) => unzipSync(readFileSync(path))));
  const stdLibURL = join(mkdtempSync(join(tmpdir(), "stdlib-")), "stdlib.zip");
  writeFileSync(stdLibURL, zipSync(whole, { level: 0 }));
  const pyodide = await loadPyodide({ stdLibURL, env: { PYTHONDONTWRITEBYTECODE: "1" } });
  rmSync(dirname(stdLibURL), { recursive: true });
  for (const path of [...Object.values(archives), ...tools]) {
    if (!spare.includes(path)) install(pyodide, readFileSync(path));
  }
  pyodide.mountNodeFS("/project", root);
  pyodide.FS.chdir("/project");
  // py_src stays off the path, so that the compiled engine is what runs.
  const selection = ["-m", "not native and not slow", "tests/engine"];
  const options = ["-q", "-rfEs", "-o", "pythonpath=.", "--capture=sys", ...selection];
  const plugins = ["-p", "tests.numpy_alone", "-p", "no:cacheprovider", "-p", "no:faulthandler"];
  const code = pyodide.pyimport("pytest").main(pyodide.toPy([...options, ...plugins, ...JSON.parse(more)]));
  process.exit(Number(code));
}

main();
