// Runs py_src/sitebuild/bytecode.py inside Pyodide.
// Arguments: the project's folder, the file of orders, and the standard library to start from.
import { loadPyodide } from "pyodide";

const [root, orders, stdLibURL] = process.argv.slice(2);
// No visitor sees a traceback, so the bytecode goes without the columns of its source, which are a fifth of its size.
const env = { PYTHONDONTWRITEBYTECODE: "1", PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" };
const pyodide = await loadPyodide({ stdLibURL, env });
pyodide.mountNodeFS("/project", root);
pyodide.pyimport("sys").path.append("/project/py_src");
pyodide.pyimport("sitebuild.bytecode").main(orders);
