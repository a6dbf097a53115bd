/** A worker that unpacks a Parquet file into plain columns. The engine's parquet/from_page.py gives them their types. */
import { gunzipSync } from "fflate";
import { decompress } from "fzstd";
import { type FileMetaData, parquetMetadata, parquetReadObjects, parquetSchema } from "hyparquet";

const MOST_BYTES = 1e9;
const CODECS = ["UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD"];
const compressors = {
  GZIP: (input: Uint8Array, size: number) => gunzipSync(input, { out: new Uint8Array(size) }),
  ZSTD: (input: Uint8Array, size: number) => decompress(input, new Uint8Array(size)),
};

function pack(about: object, columns: Float64Array[] = []): ArrayBuffer {
  const head = new TextEncoder().encode(`\0columns\n${JSON.stringify(about)}\n`);
  const size = columns[0]?.byteLength ?? 0;
  const bytes = new Uint8Array(head.length + size * columns.length);
  bytes.set(head);
  for (const [place, column] of columns.entries()) bytes.set(new Uint8Array(column.buffer), head.length + size * place);
  return bytes.buffer;
}

const SECONDS_A_DAY = 86_400;
const times = {
  dateFromDays: (days: number) => days * SECONDS_A_DAY,
  timestampFromMilliseconds: (ticks: bigint) => Number(ticks) / 1e3,
  timestampFromMicroseconds: (ticks: bigint) => Number(ticks) / 1e6,
  timestampFromNanoseconds: (ticks: bigint) => Number(ticks) / 1e9,
};

const isNull = (cell: unknown) => cell === null || cell === undefined;
const asJson = (cell: unknown) => JSON.stringify(cell, (_, part) => (typeof part === "bigint" ? String(part) : part));

/** A long identifier would lose its last digits, and so stays text. */
const fitsADouble = (cell: unknown) =>
  typeof cell === "number" || (typeof cell === "bigint" && Number.isSafeInteger(Number(cell)));

const placeIn = (places: Map<string, number>, text: string) =>
  places.get(text) ?? places.set(text, places.size).size - 1;

/** Its numbers; or its texts and each row's place among them. Any other value is given as a text of JSON. */
async function readColumn(file: ArrayBuffer, metadata: FileMetaData, name: string) {
  // A dictionary is decoded before the rows that use it, so the texts come in its order, with those that no row has.
  const places = new Map<string, number>();
  const decoder = new TextDecoder();
  const decode = (bytes: Uint8Array) => {
    const text = decoder.decode(bytes);
    placeIn(places, text);
    return text;
  };
  const parsers = { ...times, stringFromBytes: decode, jsonFromBytes: decode };
  const rows = await parquetReadObjects({ file, metadata, compressors, parsers, columns: [name] });
  const cells: unknown[] = rows.map((row) => row[name]);
  if (cells.length !== Number(metadata.num_rows)) throw new RangeError("rows");
  if (places.size === 0 && cells.every((cell) => isNull(cell) || fitsADouble(cell))) {
    return { values: Float64Array.from(cells, (cell) => Number(cell ?? Number.NaN)) };
  }
  const json = cells.some((cell) => !isNull(cell) && typeof cell !== "string");
  if (json) places.clear();
  const place = (cell: unknown) => (isNull(cell) ? Number.NaN : placeIn(places, json ? asJson(cell) : String(cell)));
  const values = Float64Array.from(cells, place);
  return { values, texts: [...places.keys()], json };
}

async function unpack(file: ArrayBuffer): Promise<ArrayBuffer> {
  const metadata = parquetMetadata(file);
  const elements = parquetSchema(metadata).children.map(({ element }) => element);
  const rows = Number(metadata.num_rows);
  const unpacked = metadata.row_groups.reduce((sum, group) => sum + Number(group.total_byte_size), 0);
  const size = [rows, elements.length, unpacked];
  const codecs = metadata.row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data?.codec ?? ""));
  const codec = codecs.find((used) => !CODECS.includes(used));
  if (codec || Math.max(unpacked, 8 * rows * elements.length) > MOST_BYTES) return pack({ size, codec });
  const columns = [];
  const numbers = [];
  for (const element of elements) {
    const { values, texts, json } = await readColumn(file, metadata, element.name);
    columns.push({ element, texts, json });
    numbers.push(values);
  }
  const note = (name: string) => metadata.key_value_metadata?.find(({ key }) => key === name)?.value;
  return pack({ size, columns, arrow: note("ARROW:schema"), pandas: note("pandas") }, numbers);
}

self.onmessage = async ({ data }: MessageEvent<ArrayBuffer>) => {
  const content = await unpack(data).catch(() => pack({ size: [0, 0, 0] }));
  self.postMessage(content, [content]);
};
