import { skipString, skipValue } from "../../runtime/json/scanner.js";
import type { Cells } from "../text/cells.js";
import * as hot from "../text/hot.js";
import type { TextWindow } from "../text/window.js";

const { DOUBLE, INT, NO_POINT, scanDouble, scanInt, SKIP, SPAN } = hot;
const QUOTE = 0x22;
const POINT = 0x2e;
/** The kind of the step that has no value after its text. */
const LAST = -1;

/**
 * The text around the values of one record: keys, punctuation and spacing, up to the brace of the next. Most records
 * repeat it exactly, and are read by comparing it a word at a time.
 */
export class Template {
  /** Each step is the length of some text, its words, and then the kind, base and column of the value that follows. */
  private steps = new Int32Array(256);
  private used = 0;
  private readonly cells: Cells;

  constructor(cells: Cells) {
    this.cells = cells;
  }

  clear(): void {
    this.used = 0;
  }

  /** Adds the text before a value. `column` is -1 for a value that is not wanted. */
  addMember(view: DataView, start: number, end: number, column: number): void {
    const { kinds, bases } = this.cells;
    this.addStep(view, start, end, column < 0 ? SKIP : kinds[column], column < 0 ? 0 : bases[column], column);
  }

  /** Adds the text from the last value up to and including the next record's brace. */
  close(view: DataView, start: number, end: number): void {
    this.addStep(view, start, end, LAST, 0, 0);
  }

  /** The hot loop. It stops at the start of any record that differs, or that the window cuts short. */
  scan(window: TextWindow, stop: number, lastRow: number): void {
    const { cells, steps } = this;
    const { ints, doubles } = cells;
    const { bytes, view, end } = window;
    let row = cells.length;
    let recordStart = window.at;
    records: for (; row < lastRow && recordStart < stop; row++) {
      let at = recordStart;
      for (let step = 0; ; step += 3) {
        const start = (at + steps[step++]) | 0;
        if (start > end) break records;
        let difference = 0;
        for (; at + 4 < start; at = (at + 4) | 0) difference |= view.getInt32(at, true) ^ steps[step++];
        difference |= (view.getInt32(at, true) ^ steps[step++]) << ((at - start) << 3);
        if (difference !== 0) break records;
        const kind = steps[step];
        if (kind === LAST) {
          recordStart = start - 1;
          break;
        }
        if (kind >= INT) {
          const index = steps[step + 1] + row;
          at =
            kind === INT
              ? scanInt(bytes, start, ints, index)
              : scanDouble(bytes, start, kind === DOUBLE ? POINT : NO_POINT, doubles, index);
          if (at >= 0 && bytes[at] !== POINT && (bytes[at] | 0x20) !== 0x65) continue;
        }
        at = bytes[start] === QUOTE ? skipPlainString(bytes, view, start, end) : skipValue(bytes, start, end, 1);
        if (at < 0) break records;
        if (kind === SPAN) {
          const index = steps[step + 1] + 2 * row;
          ints[index] = start;
          ints[index + 1] = at;
        } else if (kind !== SKIP) cells.put(steps[step + 2], row, start, at);
      }
    }
    cells.length = row;
    window.at = recordStart;
  }

  private addStep(view: DataView, start: number, end: number, kind: number, base: number, column: number): void {
    const needed = this.used + ((end - start) >> 2) + 5;
    if (needed > this.steps.length) {
      const grown = new Int32Array(2 * needed);
      grown.set(this.steps);
      this.steps = grown;
    }
    const { steps } = this;
    steps[this.used++] = end - start;
    for (let at = start; at < end; at += 4) steps[this.used++] = view.getInt32(at, true);
    steps[this.used++] = kind;
    steps[this.used++] = base;
    steps[this.used++] = column;
  }
}

/** Looks four bytes at a time for a quote, a backslash or a control byte. Only the first is common. */
function skipPlainString(bytes: Uint8Array, view: DataView, start: number, end: number): number {
  for (let at = (start + 1) | 0; ; at = (at + 4) | 0) {
    const word = view.getInt32(at, true);
    const found =
      (((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101) | (word - 0x20202020)) &
      ~word &
      0x80808080;
    if (found === 0) continue;
    at = (at + ((31 - Math.clz32(found & -found)) >> 3)) | 0;
    return bytes[at] === QUOTE ? (at + 1) | 0 : skipString(bytes, start, end);
  }
}
