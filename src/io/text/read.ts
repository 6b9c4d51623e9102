import type { Batch } from "../../runtime/columns/vector.js";
import type { Field } from "../../runtime/data-type.js";
import type { Cursor, ScanRequest, Split } from "../../runtime/source.js";
import type { DataFile } from "../files/data-file.js";
import { type CellFormat, Cells } from "./cells.js";
import type { FaultReporter } from "./fault-reporter.js";
import { type Fault, reporterFor } from "./faults.js";
import { isLenient, type TextOptions } from "./options.js";
import { openText } from "./stream.js";
import { TextWindow } from "./window.js";

const SPLIT_BYTES = 4 << 20;
const WINDOW_BYTES = 1 << 19;
/** How far to read past a split's end at a time, for the rest of its last record. */
const OVERHANG_BYTES = 1 << 14;
const MAX_RECORD_BYTES = 64 << 20;
/** About how much larger a file is once unpacked. */
const EXPANSION = 4;
/** How many rows a hot loop takes at a call. Short runs let V8 optimise it as a whole function, and early. */
export const RUN_ROWS = 256;

/** Where a file's records are. */
export interface TextBody {
  readonly file: DataFile;
  readonly options: TextOptions;
  readonly seekable: boolean;
  /** The position of the first record. */
  readonly start: number;
}

/** The records that start from position `from` up to `to`. */
export interface TextSplit<Body extends TextBody = TextBody> {
  readonly body: Body;
  readonly from: number;
  readonly to: number;
  /** The columns to parse. Batches hold the first `kept` of them. */
  readonly fields: readonly Field[];
  readonly kept: number;
}

export interface RecordScanner {
  /** The index of the likeliest start of a record after the window's first byte, or -1. */
  guess(window: TextWindow): number;
  /**
   * Scans records from `window.at` until the cells are full, one starts at or past `stop`, or a fault is fatal. Returns
   * true if it stopped instead for want of text.
   */
  scan(window: TextWindow, stop: number): boolean;
}

/** A lenient mode parses every column, so that which rows it drops does not depend on the query. */
export function parsedFields({ schema, columns }: ScanRequest, options: TextOptions): readonly Field[] {
  const others = isLenient(options) ? schema.filter(({ name }) => !columns.some((column) => column.name === name)) : [];
  return [...columns, ...others];
}

export function textSplits<Body extends TextBody>(
  body: Body,
  request: ScanRequest,
): Omit<Split<TextSplit<Body>>, "reader">[] {
  const { file, options, seekable, start } = body;
  const whole = {
    body,
    from: start,
    to: Infinity,
    fields: parsedFields(request, options),
    kept: request.columns.length,
  };
  if (!seekable) return [{ spec: whole, bytes: EXPANSION * file.size }];
  const size = file.size - start;
  const count = isLenient(options) ? 1 : Math.max(1, Math.ceil(size / (options.splitBytes ?? SPLIT_BYTES)));
  const boundary = (index: number): number => (index === count ? Infinity : start + Math.floor((size * index) / count));
  return Array.from({ length: count }, (_, index) => ({
    spec: { ...whole, from: boundary(index), to: boundary(index + 1) },
    bytes: Math.ceil(size / count),
    continues: index > 0,
  }));
}

/** The capacity that holds the longest record, its line ending and the first byte of the next. */
export function maxCapacity(options: TextOptions): number {
  return (options.maxRecordBytes ?? MAX_RECORD_BYTES) + 3;
}

export function recordTooLong(window: TextWindow, options: TextOptions): Fault {
  const problem = `a record is longer than ${options.maxRecordBytes ?? MAX_RECORD_BYTES} bytes`;
  const advice = "Look for a quote or bracket that is never closed, or raise maxRecordBytes.";
  return { code: "LIMIT_EXCEEDED", problem, advice, position: window.position, remedy: "none" };
}

export async function* readText(
  { body, from, to, fields, kept }: TextSplit,
  cursor: Cursor,
  format: CellFormat,
  scannerOf: (cells: Cells) => RecordScanner,
): AsyncGenerator<Batch> {
  const { file, options, seekable } = body;
  const known = from === body.start ? from : cursor.start;
  const offset = seekable ? (known ?? from - 1) : 0;
  // Until there is a better guess, claim a start that no split before can end at.
  cursor.start = cursor.end = known ?? file.size + 1;
  if (known !== undefined && known >= to) return;
  const size = seekable ? Math.max(0, Math.min(to + OVERHANG_BYTES, file.size) - offset) + 1 : Infinity;
  const cells = new Cells(fields, format, size);
  const scanner = scannerOf(cells);
  let reporter: FaultReporter | undefined;
  const report = async (): Promise<FaultReporter> => (reporter ??= await reporterFor(file, options));
  const window = new TextWindow(
    await openText(file, options, offset),
    offset,
    Math.min(size, WINDOW_BYTES, maxCapacity(options)),
  );
  try {
    await window.skipTo(known ?? offset);
    if (known === undefined) {
      if ((window.at = scanner.guess(window)) < 0) return;
      cursor.start = window.position;
    }
    while (window.position < to && !window.exhausted) {
      const starved = scanner.scan(window, Math.min(to - window.offset, window.end));
      let batch = cells.finish(window.bytes, window.view, window.offset);
      if (cells.faults.length > 0) batch = await (await report()).salvage(batch, fields, cells.faults.splice(0));
      if (batch.length > 0) yield { length: batch.length, columns: batch.columns.slice(0, kept) };
      if (window.last || window.position >= to || !(starved || window.at === window.end)) continue;
      const wanted = Math.max(to - window.offset - window.end, window.end - window.at) + OVERHANG_BYTES;
      if (!(await window.advance(maxCapacity(options), wanted)))
        await (await report()).settle([recordTooLong(window, options)]);
    }
    cursor.end = window.position;
  } finally {
    await window.close();
    await reporter?.close();
  }
}
