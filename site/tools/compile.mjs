// Runs py_src/sitebuild/bytecode.py inside Pyodide. Arguments: the project's folder, the file of orders.
import { loadPyodide } from "pyodide";

const [root, orders] = process.argv.slice(2);
const pyodide = await loadPyodide({ env: { PYTHONDONTWRITEBYTECODE: "1", PYTHONHASHSEED: "0" } });
pyodide.mountNodeFS("/project", root);
pyodide.pyimport("sys").path.append("/project/py_src");
pyodide.pyimport("sitebuild.bytecode").main(orders);
