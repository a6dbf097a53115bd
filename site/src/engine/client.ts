/** The one module that talks to a worker. Requests wait their turn, and a newer one replaces its waiting elder. */
import { type Asset, distrust, LoadError, loadAll, type Package } from "./assets";
import { BROWSERS, isTooOld } from "./browsers";
import type { Command, Done, Report } from "./commands";
import type { Bytes, Data, Editor, Fault, Operations, Options, Progress } from "./protocol";
import type { Settings } from "./result";

export class EngineError extends Error {
  constructor(
    readonly fault: Fault,
    readonly editor: Editor | null = null,
  ) {
    super(fault.message);
  }
}

/** A request was replaced by a newer one, or its worker was stopped on purpose. */
export class Dropped extends Error {}

export interface Listener {
  progress(progress: Progress | null): void;
  /** Each step of the start waits for this. */
  turn?(): Promise<void>;
  ready?(options: Options): void;
  warning?(message: string): void;
}

export interface Subject {
  data?: Data;
  settings?: Settings;
  bytes?: Bytes;
}

const INTERPRETER: Asset[] = ["worker", "wasm", "stdlib"];
const PACKAGES: Asset[] = ["numpy", "engine"];
const ON_DEMAND: Record<Package, string> = {
  xlrd: "Loading the reader of old workbooks",
  sas7bdat: "Loading the reader of SAS files",
  openpyxl: "Loading the workbook library",
  charset_normalizer: "Loading the code pages",
};
const GRACE_MS = 1500;
const BOOT_MS = 180_000;

function asEngineError(error: unknown): unknown {
  return error instanceof LoadError ? new EngineError({ code: "load-failed", message: error.message }) : error;
}

function crash(reason: string, started: boolean): EngineError {
  if (reason === "NotReadableError" || reason === "NotFoundError") {
    return new EngineError({ code: "file-changed", message: "The file has changed or moved. Choose it again." });
  }
  if (!started) {
    const message = `Python could not start (${reason}). Try again, or use ${BROWSERS}.`;
    return new EngineError({ code: "load-failed", message });
  }
  const message = "The analysis stopped, perhaps for lack of memory. Your file and settings are kept: try again.";
  return new EngineError({ code: "crashed", message });
}

/** One worker, from its start to its end. */
class Life {
  private worker: Worker | null = null;
  private waiting: { id: number; resolve(done: Done): void } | null = null;
  private count = 0;
  private started = false;
  /** The request that is being worked on. */
  asking: Command | null = null;
  private readonly ended = new AbortController();
  readonly ready: Promise<void>;

  constructor(private readonly listener: Listener) {
    this.ready = this.start();
    this.ready.catch((error) => this.end(error));
  }

  get over(): boolean {
    return this.ended.signal.aborted;
  }

  end(reason: unknown): void {
    this.worker?.terminate();
    this.ended.abort(reason);
  }

  /** The work's outcome, or the reason for this worker's end if that comes first. */
  private whileAlive<T>(work: Promise<T>): Promise<T> {
    const { signal } = this.ended;
    return new Promise((resolve, reject) => {
      const stop = () => reject(signal.reason);
      if (signal.aborted) stop();
      signal.addEventListener("abort", stop);
      work
        .then(resolve, (error) => reject(asEngineError(error)))
        .finally(() => signal.removeEventListener("abort", stop));
    });
  }

  private tell(task: string, done: number): void {
    if (!this.over) this.listener.progress({ task, done });
  }

  private async start(): Promise<void> {
    if (isTooOld()) {
      const message = `This browser is too old for attrclust, or has WebAssembly turned off. Use ${BROWSERS}.`;
      throw new EngineError({ code: "old-browser", message });
    }
    const task = "Loading Python";
    const files = await this.whileAlive(loadAll(INTERPRETER, (done) => this.tell(task, 0.5 * done)));
    const [script, wasm, stdlib] = files as [Bytes, Bytes, Bytes];
    // Made from a blob, the worker is bound by the page's Content-Security-Policy.
    const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    this.worker = new Worker(url);
    this.worker.onmessage = ({ data }: MessageEvent<Report>) => this.hear(data);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.end(crash("worker error", this.started));
    };
    try {
      // The packages come while Python boots.
      const [archives] = await Promise.all([
        this.whileAlive(loadAll(PACKAGES, (done) => this.tell(task, 0.5 + 0.2 * done))),
        this.prepare({ kind: "boot", wasm, stdlib }),
      ]);
      this.tell(task, 0.8);
      await this.prepare({ kind: "install", archives, module: "numpy" });
      this.tell(task, 0.9);
      await this.prepare({ kind: "install", archives: [], module: "attrclust.page.bridge" });
      const { json } = await this.prepare({ kind: "open" });
      this.started = true;
      this.listener.ready?.(JSON.parse(json ?? ""));
    } finally {
      URL.revokeObjectURL(url);
    }
  }

  /** One step of the start. If it fails, a damaged download may be why. */
  private async prepare(command: Command): Promise<Done> {
    await this.whileAlive(this.listener.turn?.() ?? Promise.resolve());
    const timer = setTimeout(() => this.end(crash("time-out", false)), BOOT_MS);
    try {
      return await this.send(command);
    } catch (error) {
      if (!(error instanceof Dropped)) [...INTERPRETER, ...PACKAGES].forEach(distrust);
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  private hear(report: Report): void {
    if (this.over) return;
    if (report.kind === "progress") this.tell(report.task, report.done);
    else if (report.kind === "warning") this.listener.warning?.(report.message);
    else if (report.kind === "failed") this.end(crash(report.reason, this.started));
    else if (report.id === this.waiting?.id) {
      this.asking = null;
      this.waiting.resolve(report);
    }
  }

  send(command: Command): Promise<Done> {
    const id = ++this.count;
    this.asking = command.kind === "ask" ? command : null;
    this.worker?.postMessage({ id, command });
    return this.whileAlive(
      new Promise((resolve) => {
        this.waiting = { id, resolve };
      }),
    );
  }

  async add(name: Package): Promise<void> {
    const archives = await this.whileAlive(loadAll([name], (done) => this.tell(ON_DEMAND[name], done)));
    await this.send({ kind: "install", archives, module: name });
  }

  /** A file's bytes, read here because the worker may not, as under file:// in WebKit. */
  read(file: Blob): Promise<ArrayBuffer> {
    return this.whileAlive(file.arrayBuffer().catch(() => Promise.reject(crash("NotReadableError", true))));
  }

  async unpackParquet(file: Blob): Promise<ArrayBuffer> {
    const task = "Reading the Parquet file";
    const script = await this.whileAlive(loadAll(["parquet"], (done) => this.tell(task, done / 2)));
    const content = await this.read(file);
    const url = URL.createObjectURL(new Blob(script, { type: "text/javascript" }));
    const worker = new Worker(url);
    const unpacked = new Promise<ArrayBuffer>((resolve, reject) => {
      worker.onerror = () => reject(crash("worker error", true));
      worker.onmessage = ({ data }) => resolve(data);
      worker.postMessage(content, [content]);
    });
    return this.whileAlive(unpacked).finally(() => {
      worker.terminate();
      URL.revokeObjectURL(url);
    });
  }
}

export class Engine {
  private life: Life | null = null;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly newest = new Map<string, object>();
  private pending = 0;

  constructor(private readonly listener: Listener) {}

  /** Drop all requests. A new worker takes seconds to start, so this one is ended only if it does not soon finish. */
  abandon(): void {
    const { life } = this;
    const asking = life?.asking;
    this.newest.clear();
    if (asking) setTimeout(() => life.asking === asking && life.end(new Dropped()), GRACE_MS);
  }

  /** End the worker and all that it holds. Static hosts offer no other way to interrupt Python. */
  stop(): void {
    this.newest.clear();
    this.life?.end(new Dropped());
  }

  start(): Promise<void> {
    return this.enqueue("start", async () => undefined);
  }

  ask<Op extends keyof Operations>(
    op: Op,
    { data, settings, bytes }: Subject,
    details: Operations[Op][0],
    lane: string = op,
  ): Promise<Operations[Op][1] & { bytes: Bytes }> {
    return this.enqueue(lane, async (life) => {
      const supplied = new Set<string>();
      let content: ArrayBuffer | undefined;
      for (;;) {
        const done = await life.send({ kind: "ask", request: { op, settings, ...details }, data, bytes, content });
        const reply = JSON.parse(done.json ?? "");
        if (reply.needs && !supplied.has(reply.needs)) {
          const file = data && "file" in data ? data.file : new Blob();
          supplied.add(reply.needs);
          if (reply.needs === "content") content = await life.read(file);
          else if (reply.needs === "pyarrow") content = await life.unpackParquet(file);
          else await life.add(reply.needs);
          continue;
        }
        if (!reply.needs && !reply.error) return { ...reply, bytes: done.bytes };
        const error = reply.error ? new EngineError(reply.error, reply.editor) : crash("missing package", false);
        // A WebAssembly heap never shrinks, so only a new worker gives the memory back.
        if (error.fault.code === "out-of-memory") life.end(error);
        throw error;
      }
    });
  }

  private enqueue<T>(lane: string, work: (life: Life) => Promise<T>): Promise<T> {
    const ticket = {};
    this.newest.set(lane, ticket);
    const check = () => {
      if (this.newest.get(lane) !== ticket) throw new Dropped();
    };
    this.pending++;
    const outcome = this.queue
      .then(async () => {
        check();
        if (!this.life || this.life.over) this.life = new Life(this.listener);
        const life = this.life;
        await life.ready;
        check();
        return work(life);
      })
      .finally(() => {
        if (--this.pending === 0) this.listener.progress(null);
        check();
      });
    this.queue = outcome.catch(() => undefined);
    return outcome;
  }
}
