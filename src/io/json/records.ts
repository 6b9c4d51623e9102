import {
  CLOSE_ARRAY,
  COMMA,
  MAX_JSON_DEPTH,
  OPEN_ARRAY,
  OPEN_OBJECT,
  skipSpace,
  skipValue,
} from "../../runtime/json/scanner.js";
import { type Complaint, type Fault, MALFORMED } from "../text/faults.js";
import { CR, LF } from "../text/hot.js";
import { excerpt } from "../text/misfit.js";
import type { TextWindow } from "../text/window.js";
import type { JsonBody } from "./layout.js";

/** How much text must parse for a guess, which is more than most nested arrays hold, and how many places are tried. */
const GUESS_BYTES = 1 << 13;
const GUESS_TRIES = 2000;

/** Steps from one top-level value to the next, checking their syntax and what lies between them. */
export class RecordFinder {
  /** Where the last object ended. It is -1 if the step passed none. */
  recordEnd = -1;
  /** Where to go on from. */
  next = 0;
  fault: Fault | undefined;
  private readonly body: JsonBody;

  constructor(body: JsonBody) {
    this.body = body;
  }

  /** Passes what starts at `at`: a record, the opening of the array, or space. False if the window cuts it short. */
  step(window: TextWindow, at: number): boolean {
    const { bytes, end } = window;
    const { array, start } = this.body;
    this.recordEnd = -1;
    this.fault = undefined;
    if (array && window.offset + at === start) {
      const first = skipSpace(bytes, at + 1, end);
      return bytes[first] === CLOSE_ARRAY ? this.closeArray(window, first) : this.expectValue(window, first);
    }
    if ((this.next = skipSpace(bytes, at, end)) > at) return true;
    const valueEnd = skipValue(bytes, at, end);
    if (valueEnd < 0) return this.refuse(window, at, ~valueEnd);
    if (bytes[at] === OPEN_OBJECT) this.recordEnd = valueEnd;
    else {
      if (valueEnd === end && !window.last) return false;
      const problem = `the record '${excerpt(bytes, at, valueEnd)}' is not an object`;
      const advice = "A file holds objects, one after another or all in one array.";
      this.fault = { code: MALFORMED, problem, advice, position: window.offset + at, remedy: "drop" };
    }
    this.next = skipSpace(bytes, valueEnd, end);
    if (!array) return this.fault === undefined || this.skipLine(window, valueEnd);
    if (bytes[this.next] === CLOSE_ARRAY) return this.closeArray(window, this.next);
    if (bytes[this.next] !== COMMA) return this.refuse(window, this.next, this.next);
    return this.expectValue(window, skipSpace(bytes, this.next + 1, end));
  }

  /** The first brace from which records follow one another for a good way. A nested object is soon followed by an end. */
  guess(window: TextWindow): number {
    for (let tries = 0, from = 1; tries < GUESS_TRIES; tries++) {
      const candidate = window.bytes.indexOf(OPEN_OBJECT, from);
      if (candidate < 0) break;
      for (let at = candidate; ; at = this.next) {
        if (at >= window.end || at > candidate + GUESS_BYTES || !this.step(window, at)) return candidate;
        if (this.fault !== undefined) break;
        from = this.recordEnd;
      }
      from = Math.max(from, candidate + 1);
    }
    return -1;
  }

  private expectValue(window: TextWindow, at: number): boolean {
    this.next = at;
    return at < window.end || this.refuse(window, at, at);
  }

  private closeArray(window: TextWindow, at: number): boolean {
    this.next = skipSpace(window.bytes, at + 1, window.end);
    return this.next === window.end ? window.last : this.refuse(window, this.next, this.next);
  }

  /** Notes that the text from `start` stops being JSON at `at`, unless that is only the window's end. */
  private refuse(window: TextWindow, start: number, at: number): boolean {
    const { bytes, end } = window;
    if (at >= end && !window.last) return false;
    this.recordEnd = -1;
    const complaint = complaintAt(window, start, at);
    if (this.body.array) {
      this.fault = { ...complaint, position: window.offset + at, remedy: "none" };
      return true;
    }
    // A pretty-printed record runs to the next line that starts with a brace.
    const pretty = bytes[start] === OPEN_OBJECT && (bytes[start + 1] === LF || bytes[start + 1] === CR);
    if (!this.skipLine(window, start)) return false;
    while (pretty && this.next < end && bytes[this.next + 1] !== OPEN_OBJECT) {
      if (!this.skipLine(window, this.next + 1)) return false;
    }
    // A record that is cut short goes wrong only in the next, but it is the one to name.
    this.fault = { ...complaint, position: window.offset + Math.min(at, this.next), remedy: "drop" };
    return true;
  }

  private skipLine({ bytes, end, last }: TextWindow, at: number): boolean {
    while (at < end && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.next = at;
    return at < end || last;
  }
}

function complaintAt({ bytes, end }: TextWindow, start: number, at: number): Complaint {
  if (at >= end) return { code: MALFORMED, problem: "the JSON ends too soon", advice: "The file may be cut short." };
  // Given one more level, only a value that was too deep gets further.
  if (
    (bytes[at] === OPEN_OBJECT || bytes[at] === OPEN_ARRAY) &&
    ~skipValue(bytes, start, end, -1) !== at &&
    at > start
  ) {
    return { code: "LIMIT_EXCEEDED", problem: `the JSON is nested more than ${MAX_JSON_DEPTH} deep` };
  }
  let stop = at + 1;
  while (stop < Math.min(end, at + 20) && bytes[stop] >= 0x20) stop++;
  const before = at > start ? ` after '${excerpt(bytes, Math.max(start, at - 30), at)}'` : "";
  const advice =
    "JSON has double quotes, no comments and no trailing commas; one object follows another with no comma, unless all are in one array.";
  return { code: MALFORMED, problem: `the JSON has an unexpected '${excerpt(bytes, at, stop)}'${before}`, advice };
}
