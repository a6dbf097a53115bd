/** Runs Python. The page hands it every file that it needs, so it makes no request of its own. */
import { type Lockfile, loadPyodide, type PyodideInterface } from "pyodide";
import type { PyProxy } from "pyodide/ffi";
// @ts-expect-error Pyodide publishes no types for this half of itself.
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import type { Command, Done, Report } from "./commands";
import { install } from "./install";
import type { Bytes, Data } from "./protocol";

declare const PYODIDE_LOCK: Lockfile;
/** Pyodide documents these, but its types lack them. */
type FileSystems = Record<"MEMFS" | "WORKERFS", Emscripten.FileSystemType>;
const FOLDER = "/data";
const PROGRESS_MS = 60;
const silent = () => undefined;

// WebKit runs finalizers in the middle of a file read, where Python has let go of its lock, and Pyodide's would then
// crash it. So there are none, and each request's proxies are destroyed by hand.
Object.assign(self, {
  FinalizationRegistry: class {
    register = silent;
    unregister = silent;
  },
});

let pyodide: PyodideInterface;
let session: PyProxy;
let mounted: { key: number; path: string } | null = null;
let mounts = 0;
let reported = { task: "", at: 0 };

function report(message: Report, transfer: Transferable[] = []): void {
  self.postMessage(message, transfer);
}

function progress(task: string, done: number): void {
  const at = performance.now();
  if (task === reported.task && at - reported.at < PROGRESS_MS) return;
  reported = { task, at };
  report({ kind: "progress", task, done });
}

async function boot(wasm: Bytes, stdlib: Bytes): Promise<void> {
  const { fetch } = self;
  const { instantiateStreaming } = WebAssembly;
  // Pyodide takes its two files only by address, and the page's policy may allow no fetch at all.
  self.fetch = async (url) => new Response(String(url).endsWith(".zip") ? stdlib : null);
  try {
    pyodide = await new Promise((resolve, reject) => {
      // loadPyodide never settles if the module fails, so that failure is caught here.
      WebAssembly.instantiateStreaming = (_, imports) => {
        const instance = WebAssembly.instantiate(wasm, imports);
        instance.catch(reject);
        return instance;
      };
      const parts = { indexURL: "memory:/", lockFileContents: PYODIDE_LOCK, createPyodideModule };
      // Python's own output is dropped, since a warning could quote the data.
      loadPyodide({ ...parts, stdout: silent, stderr: silent }).then(resolve, reject);
    });
  } finally {
    self.fetch = fetch;
    WebAssembly.instantiateStreaming = instantiateStreaming;
  }
  pyodide.FS.mkdirTree(FOLDER);
}

function isReadable(file: Blob): boolean {
  try {
    new FileReaderSync().readAsArrayBuffer(file.slice(0, 1));
    return true;
  } catch {
    return false;
  }
}

/** The file is mounted and not copied, so Python reads it in pieces. `content` takes its place. Null asks for that. */
function locate(data: Data, content?: ArrayBuffer): object | null {
  if ("sample" in data) return data;
  if (mounted?.key !== data.key || content) {
    if (!content && !isReadable(data.file)) return null;
    if (mounted) pyodide.FS.unmount(FOLDER);
    const name = `${++mounts}${/\.\w{1,9}$/.exec(data.name)?.[0] ?? ""}`;
    const { MEMFS, WORKERFS } = (pyodide.FS as unknown as { filesystems: FileSystems }).filesystems;
    mounted = { key: data.key, path: `${FOLDER}/${name}` };
    pyodide.FS.mount(content ? MEMFS : WORKERFS, { blobs: [{ name, data: data.file }] }, FOLDER);
    if (content) pyodide.FS.writeFile(mounted.path, new Uint8Array(content), { canOwn: true });
  }
  return { name: data.name, path: mounted.path };
}

function ask({ request, data, bytes, content: given }: Command & { kind: "ask" }): Done {
  const source = data && locate(data, given);
  if (source === null) return { json: JSON.stringify({ needs: "content" }) };
  const payload = pyodide.toPy(bytes ?? new Uint8Array());
  const reply = session.handle(JSON.stringify({ ...request, source }), payload);
  const [json, content] = reply.toJs();
  payload.destroy();
  reply.destroy();
  return { json, bytes: content };
}

async function obey(command: Command): Promise<Done> {
  switch (command.kind) {
    case "boot":
      await boot(command.wasm, command.stdlib);
      return {};
    case "install":
      for (const archive of command.archives) install(pyodide, archive);
      pyodide.pyimport(command.module);
      return {};
    case "open": {
      const bridge = pyodide.pyimport("attrclust.page.bridge");
      session = bridge.Session(progress, (message: string) => report({ kind: "warning", message }));
      // What has been imported stays for good, so the garbage collector need not go through it during an analysis.
      pyodide.pyimport("gc").freeze();
      return { json: bridge.options() };
    }
    case "ask":
      return ask(command);
  }
}

self.onmessage = async ({ data: { id, command } }: MessageEvent<{ id: number; command: Command }>) => {
  try {
    const done = await obey(command);
    report({ kind: "done", id, ...done }, done.bytes ? [done.bytes.buffer] : []);
  } catch (error) {
    report({ kind: "failed", id, reason: (error as Error | null)?.name ?? "Error" });
  }
};
