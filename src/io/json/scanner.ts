import type { Field } from "../../runtime/data-type.js";
import { MemberIndex } from "../../runtime/json/members.js";
import {
  CLOSE_OBJECT,
  OPEN_OBJECT,
  skipColon,
  skipComma,
  skipSpace,
  skipString,
  skipValue,
} from "../../runtime/json/scanner.js";
import type { Cells } from "../text/cells.js";
import { RUN_ROWS, type RecordScanner } from "../text/read.js";
import { excerpt, notUtf8 } from "../text/misfit.js";
import { isUtf8 } from "../text/utf8.js";
import type { TextWindow } from "../text/window.js";
import type { JsonBody } from "./layout.js";
import { RecordFinder } from "./records.js";
import { Template } from "./template.js";

/** How a column's key was found in a record. */
const ABSENT = 0;
const LOOSELY = 1;
const EXACTLY = 2;

export class JsonScanner implements RecordScanner {
  private readonly cells: Cells;
  private readonly finder: RecordFinder;
  private readonly members: MemberIndex;
  /** For each column of the schema, its place among those to parse, or -1. */
  private readonly columns: readonly number[];
  private readonly template: Template;
  private hasTemplate = false;
  /** The columns that the template has no key for. */
  private readonly absent: number[] = [];
  private readonly found: Uint8Array;
  private readonly spans: Int32Array;

  constructor(body: JsonBody, fields: readonly Field[], cells: Cells) {
    this.cells = cells;
    this.finder = new RecordFinder(body);
    this.members = new MemberIndex(
      body.names.map((name) => ({ name })),
      body.caseSensitive,
    );
    const places = new Map(fields.map(({ name }, column) => [name, column]));
    this.columns = body.names.map((name) => places.get(name) ?? -1);
    this.template = new Template(cells);
    this.found = new Uint8Array(fields.length);
    this.spans = new Int32Array(2 * fields.length);
  }

  guess(window: TextWindow): number {
    return this.finder.guess(window);
  }

  scan(window: TextWindow, stop: number): boolean {
    const { cells, finder } = this;
    while (window.at < stop && cells.length < cells.capacity) {
      if (this.hasTemplate && this.scanLikeRecords(window, stop)) continue;
      if (!finder.step(window, window.at)) return true;
      if (finder.fault !== undefined) cells.faults.push(finder.fault);
      if (finder.fault?.remedy === "none") break;
      if (finder.recordEnd >= 0) this.scanAnyRecord(window);
      window.at = finder.next;
    }
    return false;
  }

  /** Returns false if it stopped at a record that the template does not fit. */
  private scanLikeRecords(window: TextWindow, stop: number): boolean {
    const { cells } = this;
    const { at } = window;
    const first = cells.length;
    const last = Math.min(cells.capacity, first + RUN_ROWS);
    this.template.scan(window, stop, last);
    cells.abandonRow();
    for (const column of this.absent) for (let row = first; row < cells.length; row++) cells.put(column, row, at, at);
    return cells.length === last || window.at >= stop;
  }

  /** Reads the checked record at `window.at`, and makes it the template. */
  private scanAnyRecord({ bytes, view, at: start, end, offset }: TextWindow): void {
    const { cells, members, template, found, spans } = this;
    const { next } = this.finder;
    found.fill(ABSENT);
    template.clear();
    this.hasTemplate = bytes[next] === OPEN_OBJECT;
    let valueEnd = start;
    for (let at = skipSpace(bytes, start + 1, end); bytes[at] !== CLOSE_OBJECT; at = skipComma(bytes, valueEnd, end)) {
      const keyEnd = skipString(bytes, at, end);
      if (!isUtf8(bytes, at, keyEnd)) {
        // It may well be the name of a column, which would then be null in silence.
        const complaint = notUtf8(`the key ${excerpt(bytes, at, keyEnd)}`);
        cells.faults.push({ ...complaint, position: offset + at, row: cells.length, remedy: "null" });
        this.hasTemplate = false;
      }
      const member = members.find(bytes, at, keyEnd);
      const column = member < 0 ? -1 : this.columns[member];
      const valueStart = skipColon(bytes, keyEnd, end);
      template.addMember(view, valueEnd, valueStart, column);
      valueEnd = skipValue(bytes, valueStart, end);
      if (column < 0) continue;
      if (found[column] !== ABSENT) this.hasTemplate = false;
      if (found[column] === EXACTLY && !members.exact) continue;
      found[column] = members.exact ? EXACTLY : LOOSELY;
      spans[2 * column] = valueStart;
      spans[2 * column + 1] = valueEnd;
    }
    template.close(view, valueEnd, next + 1);
    this.absent.length = 0;
    const row = cells.length++;
    for (let column = 0; column < found.length; column++) {
      if (found[column] !== ABSENT) cells.put(column, row, spans[2 * column], spans[2 * column + 1]);
      else {
        cells.put(column, row, start, start);
        this.absent.push(column);
      }
    }
  }
}
