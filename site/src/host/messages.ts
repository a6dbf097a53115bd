/** The postMessage interface for a page that embeds this one. docs/embedding.md describes it. */
import type { Data } from "../engine/protocol";
import type { Settings } from "../engine/result";
import { openFromHost } from "../state/actions";
import { isObject } from "../state/settings";
import { current, subscribe } from "../state/store";

interface Question {
  id: unknown;
  origin: string;
  data: Data | null;
  settings: Settings;
}

let host: string | null = null;
let question: Question | null = null;

function tell(origin: string, type: string, content: object = {}): void {
  // A host with an opaque origin has no name. It is still the parent: a frame ends when its parent leaves.
  parent.postMessage({ type: `attrclust:${type}`, ...content }, origin === "null" ? "*" : origin);
}

function refuse({ id, origin }: Pick<Question, "id" | "origin">, code: string, message: string): void {
  tell(origin, "error", { id, error: { code, message } });
}

function tellHeight(): void {
  // Even the height would tell something of a visitor's file.
  if (host !== null && current().owner !== "visitor") {
    tell(host, "height", { height: Math.ceil(document.body.getBoundingClientRect().height) });
  }
}

/** Answers once, and only while the very data and settings that the host sent are the ones on show. */
function answer(): void {
  if (!question) return;
  const { data, settings, analysed, result, fault, checks } = current();
  const asked = question;
  if (data !== asked.data || (settings !== asked.settings && analysed !== asked.settings && !current().running)) {
    refuse(asked, "superseded", "Other data or settings were chosen before this analysis was done.");
  } else if (fault && settings === asked.settings) {
    refuse(asked, fault.code, fault.for_programs ?? fault.message);
  } else if (result && analysed === asked.settings && (!analysed.check || /done|stopped/.test(checks.phase))) {
    tell(asked.origin, "result", { id: asked.id, result });
  } else return;
  question = null;
}

function hear({ source, origin, data: message }: MessageEvent): void {
  if (source !== parent || !isObject(message)) return;
  if (message.type !== "attrclust:hello" && message.type !== "attrclust:analyze") return;
  host = origin;
  if (message.type === "attrclust:hello") {
    tell(origin, "ready");
    tellHeight();
    return;
  }
  const { id, csv, file, name, settings = {} } = message;
  const table = typeof csv === "string" ? new Blob([csv]) : file;
  if (!(table instanceof Blob) || !isObject(settings)) {
    const remedy = "Send the table as the text csv or as the Blob file, and any settings as an object.";
    refuse({ id, origin }, "bad-message", remedy);
    return;
  }
  openFromHost(typeof name === "string" ? name : "table.csv", table, settings);
  question = { id, origin, data: current().data, settings };
}

export function listenToHost(): void {
  if (parent === window) return;
  addEventListener("message", hear);
  subscribe(answer);
  new ResizeObserver(tellHeight).observe(document.body);
  tell("*", "ready");
}
