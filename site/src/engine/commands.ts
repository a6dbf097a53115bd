/** What the client tells a worker to do, and what the worker reports. */
import type { Bytes, Data, Progress } from "./protocol";

export type Command =
  | { kind: "boot"; wasm: Bytes; stdlib: Bytes }
  | { kind: "install"; archives: Bytes[]; module: string }
  | { kind: "open" }
  | { kind: "ask"; request: object; data?: Data; bytes?: Bytes; content?: ArrayBuffer };

export interface Done {
  json?: string;
  bytes?: Bytes;
}

export type Report =
  | ({ kind: "done"; id: number } & Done)
  | { kind: "failed"; id: number; reason: string }
  | ({ kind: "progress" } & Progress)
  | { kind: "warning"; message: string };
