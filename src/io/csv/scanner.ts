import type { Cells } from "../text/cells.js";
import { MALFORMED } from "../text/faults.js";
import * as hot from "../text/hot.js";
import { type RecordScanner, RUN_ROWS } from "../text/read.js";
import type { TextWindow } from "../text/window.js";
import type { CsvBody } from "./layout.js";
import { MISSING } from "./names.js";
import { nextLine, RecordSplitter, skipQuoted, SPACE, STARVED } from "./records.js";

const { CR, DOUBLE, INT, LF, NO_POINT, scanDouble, scanInt, SKIP, SPAN } = hot;

/** How many records in a row must look right for a guess, and how many lines are tried. */
const GUESS_RECORDS = 4;
const GUESS_LINES = 200;
/** A step holds how a field is stored, its base in the cells, and its column. */
const STEP_INTS = 3;

export class CsvScanner implements RecordScanner {
  private readonly body: CsvBody;
  private readonly cells: Cells;
  private readonly splitter: RecordSplitter;
  private readonly steps: Int32Array;
  private readonly missing: readonly number[];
  private readonly point: number;

  constructor(body: CsvBody, cells: Cells) {
    this.body = body;
    this.cells = cells;
    this.splitter = new RecordSplitter(body.dialect);
    this.steps = new Int32Array(STEP_INTS * body.width);
    this.missing = body.places.flatMap((place, column) => (place === MISSING ? [column] : []));
    body.places.forEach((place, column) => {
      if (place !== MISSING) this.steps.set([cells.kinds[column], cells.bases[column], column], STEP_INTS * place);
    });
    const point = hot.pointOf(body.spelling.decimalMark);
    this.point = point === body.dialect.delimiter ? NO_POINT : point;
  }

  guess(window: TextWindow): number {
    const first = nextLine(window, 0);
    let at = first;
    for (let line = 0; line < GUESS_LINES && at !== STARVED; line++, at = nextLine(window, at)) {
      if (this.looksLikeRecords(window, at)) return at;
    }
    return first;
  }

  scan(window: TextWindow, stop: number): boolean {
    const { cells } = this;
    while (window.at < stop && cells.length < cells.capacity) {
      const first = cells.length;
      const last = Math.min(cells.capacity, first + RUN_ROWS);
      if (!this.body.dialect.trim) this.scanPlainRecords(window, stop, last);
      if (cells.length < last) cells.abandonRow();
      for (const column of this.missing)
        for (let row = first; row < cells.length; row++) cells.put(column, row, window.at, window.at);
      if (cells.length < last && window.at < stop && !this.scanAnyRecord(window)) return true;
    }
    return false;
  }

  /** The hot loop. It stops at the start of any record that is unusual, or that the window cuts short. */
  private scanPlainRecords(window: TextWindow, stop: number, lastRow: number): void {
    const { cells, steps, point } = this;
    const { ints, doubles } = cells;
    const { bytes, view, end } = window;
    const { delimiter, quote, escape, comment } = this.body.dialect;
    const delimiters = Math.imul(delimiter, 0x01010101);
    const lastStep = steps.length - STEP_INTS;
    let row = cells.length | 0;
    let recordStart = window.at | 0;
    records: for (; row < lastRow && recordStart < stop; row++) {
      let at = recordStart;
      let byte = bytes[at];
      if (byte === comment || ((byte <= SPACE || byte === delimiter) && startsBlank(bytes, at, delimiter))) break;
      for (let step = 0; ; step += STEP_INTS, at++) {
        const kind = steps[step];
        const start = at;
        if (kind >= INT) {
          const index = steps[step + 1] + row;
          at =
            kind === INT
              ? scanInt(bytes, at, ints, index)
              : scanDouble(bytes, at, kind === DOUBLE ? point : NO_POINT, doubles, index);
          if (at >= 0) {
            byte = bytes[at];
            if (byte === delimiter && step !== lastStep) continue;
            if (step === lastStep && (byte === LF || byte === CR)) break;
          }
        }
        at = bytes[start] === quote ? skipQuoted(bytes, start, end, quote, escape) : skipBare(view, start, delimiters);
        if (at < 0) break records;
        if (kind === SPAN) {
          const index = steps[step + 1] + 2 * row;
          ints[index] = start;
          ints[index + 1] = at;
        } else if (kind !== SKIP) cells.put(steps[step + 2], row, start, at);
        byte = bytes[at];
        if (step === lastStep) break;
        if (byte !== delimiter) break records;
      }
      while (byte === delimiter) byte = bytes[++at];
      if (byte !== LF) {
        if (byte !== CR || at + 1 === end) break;
        if (bytes[at + 1] === LF) at++;
      }
      recordStart = at + 1;
    }
    cells.length = row;
    window.at = recordStart;
  }

  /** Returns false if the window cuts the record short. */
  private scanAnyRecord(window: TextWindow): boolean {
    const { cells, splitter } = this;
    const { width, places, keepsEmptyRows } = this.body;
    const { at, bytes } = window;
    const next = splitter.split(window, at);
    if (next === STARVED) return false;
    window.at = next;
    const { count, spans, complaint } = splitter;
    const position = window.offset + at;
    if (complaint !== undefined) cells.faults.push({ ...complaint, position, remedy: "drop" });
    if (complaint !== undefined || (splitter.isBlank(bytes) && !(keepsEmptyRows && count >= width))) return true;
    const row = cells.length++;
    if (!this.hasWidth(bytes)) {
      const problem = `a record has ${count} field${count === 1 ? "" : "s"} where ${width} ${width === 1 ? "is" : "are"} expected`;
      const cause =
        count < width
          ? "The file may be cut short, or a line break may lack quotes."
          : "A field with a delimiter in it needs quotes.";
      const advice = `${cause} Set mode to pass over such records.`;
      cells.faults.push({ code: MALFORMED, problem, advice, position, row, remedy: "null" });
    }
    places.forEach((place, column) => {
      if (place === MISSING || place >= count) cells.put(column, row, at, at);
      else cells.put(column, row, spans[2 * place], spans[2 * place + 1]);
    });
    return true;
  }

  private hasWidth(bytes: Uint8Array): boolean {
    return this.splitter.count >= this.body.width && this.splitter.isBlank(bytes, this.body.width);
  }

  private looksLikeRecords(window: TextWindow, at: number): boolean {
    const { splitter } = this;
    for (let record = 0; record < GUESS_RECORDS && at < window.end; record++) {
      if ((at = splitter.split(window, at)) === STARVED) return record > 0;
      if (splitter.complaint !== undefined || !(this.hasWidth(window.bytes) || splitter.isBlank(window.bytes)))
        return false;
    }
    return true;
  }
}

/** The index of the first delimiter or control byte up to CR, found four bytes at a time. */
function skipBare(view: DataView, at: number, delimiters: number): number {
  for (; ; at = (at + 4) | 0) {
    const word = view.getInt32(at, true);
    const others = word ^ delimiters;
    const found = (((others - 0x01010101) & ~others) | ((word - 0x0e0e0e0e) & ~word)) & 0x80808080;
    if (found !== 0) return (at + ((31 - Math.clz32(found & -found)) >> 3)) | 0;
  }
}

function startsBlank(bytes: Uint8Array, at: number, delimiter: number): boolean {
  while (bytes[at] === delimiter || bytes[at] === SPACE) at++;
  return bytes[at] <= CR;
}
