import { decodeText } from "../../runtime/columns/bytes.js";
import type { DataType, Field, Typed } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  NULL_START,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  skipColon,
  skipComma,
  skipSpace,
  skipString,
  skipValue,
} from "../../runtime/json/scanner.js";
import { JsonString } from "../../runtime/json/strings.js";
import { Interner } from "../../runtime/operators/interner.js";
import type { DataFile } from "../files/data-file.js";
import { jsonBody } from "../json/layout.js";
import { jsonCells } from "../json/reader.js";
import { RecordFinder } from "../json/records.js";
import { readText } from "../text/read.js";
import type { TextOptions } from "../text/options.js";
import { ScalarEvidence } from "./scalars.js";

/** An object with more keys is a map in all but name, and is kept as its text. */
const MAX_MEMBERS = 5000;
/** So is a value nested deeper, whose type would be too large to plan with. */
const MAX_TYPE_DEPTH = 32;
const POINT = 0x2e;

/** What has been seen at one place in the records. Values of different sorts make it a string of their JSON text. */
export class JsonShape {
  private hasNull = false;
  private scalars: ScalarEvidence | undefined;
  private element: JsonShape | undefined;
  private keys: Interner | undefined;
  private readonly members: JsonShape[] = [];
  private objects = 0;
  /** In how many of its parent's objects it was, and the last of them. */
  private appearances = 0;
  private lastObject = 0;

  /** Takes the checked value at `at`, and returns where it ends. */
  add(bytes: Uint8Array, at: number, end: number, key: JsonString): number {
    const first = bytes[at];
    if (first === OPEN_OBJECT && this.members.length <= MAX_MEMBERS) return this.addObject(bytes, at, end, key);
    if (first === OPEN_ARRAY) {
      const element = (this.element ??= new JsonShape());
      for (at = skipSpace(bytes, at + 1, end); bytes[at] !== CLOSE_ARRAY;)
        at = skipComma(bytes, element.add(bytes, at, end, key), end);
      return at + 1;
    }
    const stop = skipValue(bytes, at, end);
    if (first === NULL_START) this.hasNull = true;
    else {
      const scalars = (this.scalars ??= new ScalarEvidence());
      if (first === QUOTE || first === OPEN_OBJECT) scalars.addString();
      else if (first > 0x60) scalars.addBoolean();
      else if (!scalars.addPlainNumber(bytes, at, stop, POINT)) scalars.addNumber(decodeText(bytes, at, stop));
    }
    return stop;
  }

  /** The members of its objects, sorted by name as Spark sorts them. */
  fields(depth = 0): Field[] {
    if (this.members.length > MAX_MEMBERS) {
      throw new FlintsetError("LIMIT_EXCEEDED", `the records have more than ${MAX_MEMBERS} different keys`, {
        advice: "Give a schema with the columns that you need.",
      });
    }
    const fields = this.members.map((member, index) => {
      const { bytes, offsets } = this.keys!;
      const { type, nullable } = member.typed(depth + 1);
      return {
        name: decodeText(bytes, offsets[index], offsets[index + 1]),
        type,
        nullable: nullable || member.appearances < this.objects,
      };
    });
    return fields.sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  private typed(depth: number): Typed {
    const sorts = [this.scalars, this.element, this.keys].filter((sort) => sort !== undefined).length;
    return { type: sorts === 1 ? this.soleType(depth) : { kind: "string" }, nullable: this.hasNull };
  }

  private soleType(depth: number): DataType {
    if (this.scalars !== undefined) return this.scalars.type("long");
    if (depth > MAX_TYPE_DEPTH) return { kind: "string" };
    if (this.element !== undefined) {
      const { type, nullable } = this.element.typed(depth + 1);
      return { kind: "array", element: type, containsNull: nullable };
    }
    const { length } = this.members;
    return length === 0 || length > MAX_MEMBERS ? { kind: "string" } : { kind: "struct", fields: this.fields(depth) };
  }

  private addObject(bytes: Uint8Array, at: number, end: number, key: JsonString): number {
    const keys = (this.keys ??= new Interner());
    this.objects++;
    for (at = skipSpace(bytes, at + 1, end); bytes[at] !== CLOSE_OBJECT; at = skipComma(bytes, at, end)) {
      const keyEnd = skipString(bytes, at, end);
      key.read(bytes, at, keyEnd);
      const index = this.members.length > MAX_MEMBERS ? MAX_MEMBERS : keys.intern(key.bytes, key.start, key.end);
      const member = (this.members[index] ??= new JsonShape());
      if (member.lastObject !== this.objects) member.appearances++;
      member.lastObject = this.objects;
      at = member.add(bytes, skipColon(bytes, keyEnd, end), end, key);
    }
    return at + 1;
  }
}

export async function observeJson(file: DataFile, shape: JsonShape, options: TextOptions): Promise<void> {
  const body = await jsonBody(file, { schema: [], columns: [], timeZone: "UTC", caseSensitive: true }, options);
  const key = new JsonString();
  const split = { body, from: body.start, to: Infinity, fields: [], kept: 0 };
  const finder = new RecordFinder(body);
  const batches = readText(split, {}, jsonCells(body), ({ faults }) => ({
    guess: (window) => finder.guess(window),
    scan(window) {
      for (; window.at < window.end; window.at = finder.next) {
        if (!finder.step(window, window.at)) return true;
        if (finder.fault !== undefined) faults.push(finder.fault);
        if (finder.fault?.remedy === "none") break;
        if (finder.recordEnd >= 0) shape.add(window.bytes, window.at, window.end, key);
      }
      return false;
    },
  }));
  while (!(await batches.next()).done);
}
