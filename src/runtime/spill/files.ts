import { randomUUID } from "node:crypto";
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writevSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { childTypes } from "../columns/column-builder.js";
import { withUsedEntries } from "../columns/dictionaries.js";
import {
  type ArrayClass,
  arrayClassOf,
  type Batch,
  makeVector,
  type ValueArray,
  type Vector,
} from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import { FlintsetError } from "../errors.js";
import type { SpilledBatch } from "./stored.js";

// A vector is written as the lengths of its parts, then each part padded to eight bytes, then its children. The files
// never outlive their query, so this format can change freely.

const HEADER_WORDS = 6;
const ABSENT = -1;
const PADDING = new Uint8Array(8);
const FULL = ["ENOSPC", "EDQUOT", "EFBIG"];

function onDisk<Result>(folder: string, use: () => Result): Result {
  try {
    return use();
  } catch (cause) {
    const { code = "", message } = cause as NodeJS.ErrnoException;
    const problem = FULL.includes(code)
      ? "the disk is full, so rows past the memory limit cannot be kept"
      : `the temporary folder cannot be used (${message})`;
    throw new FlintsetError(FULL.includes(code) ? "DISK_FULL" : "SPILL_FAILED", problem, {
      location: folder,
      advice: "Set TMPDIR to a folder with more room, or raise memoryLimit.",
      cause,
    });
  }
}

const folders = new Set<string>();

function removeAll(): void {
  for (const folder of folders) removeFolder(folder);
}

/** Makes a folder that only this user can read. It is removed at exit if its query is abandoned. */
export function makeFolder(): string {
  const folder = onDisk(tmpdir(), () => mkdtempSync(join(tmpdir(), "flintset-")));
  if (folders.size === 0) process.once("exit", removeAll);
  folders.add(folder);
  return folder;
}

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  folders.delete(folder);
  if (folders.size === 0) process.off("exit", removeAll);
}

export function removeFile(path: string): void {
  rmSync(path, { force: true });
}

function partsOf({ length, validity, values, offsets, codes, children }: Vector, parts: Uint8Array[]): void {
  const header = Int32Array.of(
    length,
    validity?.length ?? ABSENT,
    values.length,
    offsets.length,
    codes?.length ?? ABSENT,
    0,
  );
  for (const array of [header, validity, values, offsets, codes]) {
    if (array === null || array.length === 0) continue;
    parts.push(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    if (array.byteLength % 8 !== 0) parts.push(PADDING.subarray(array.byteLength % 8));
  }
  for (const child of children) partsOf(child, parts);
}

export class SpillWriter {
  private readonly path: string;
  private file: number | undefined;
  private size = 0;

  constructor(private readonly folder: string) {
    this.path = join(folder, randomUUID());
  }

  write({ length, columns }: Batch): SpilledBatch {
    const parts: Uint8Array[] = [];
    // A dictionary that many batches share would be written with each.
    for (const column of columns)
      partsOf(column.codes && column.offsets.length > length ? withUsedEntries(column) : column, parts);
    const offset = this.size;
    onDisk(this.folder, () => {
      this.file ??= openSync(this.path, "wx", 0o600);
      while (parts.length > 0) {
        // A write may stop short, as it does just before the disk fills.
        let written = writevSync(this.file, parts);
        this.size += written;
        while (parts.length > 0 && written >= parts[0].length) written -= parts.shift()!.length;
        if (written > 0) parts[0] = parts[0].subarray(written);
      }
    });
    return { length, path: this.path, offset, bytes: this.size - offset };
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }
}

export class SpillReader {
  private open: { readonly path: string; readonly file: number } | undefined;

  constructor(private readonly types: readonly DataType[]) {}

  read({ length, path, offset, bytes }: SpilledBatch): Batch {
    const buffer = new ArrayBuffer(bytes);
    onDisk(dirname(path), () => {
      if (this.open?.path !== path) this.close();
      this.open ??= { path, file: openSync(path, "r") };
      if (readSync(this.open.file, new Uint8Array(buffer), 0, bytes, offset) < bytes)
        throw new Error("a file in it was cut short");
    });
    let at = 0;
    const take = <Values extends ValueArray>(arrayClass: ArrayClass<Values>, count: number): Values | undefined => {
      if (count === ABSENT) return undefined;
      const array = new arrayClass(buffer, at, count);
      at += Math.ceil(array.byteLength / 8) * 8;
      return array;
    };
    const readVector = (type: DataType): Vector => {
      const [rows, validity, values, offsets, codes] = take<Int32Array>(Int32Array, HEADER_WORDS)!;
      return makeVector(rows, {
        validity: take<Uint8Array>(Uint8Array, validity),
        values: take(arrayClassOf(type), values),
        offsets: take<Int32Array>(Int32Array, offsets),
        codes: take<Int32Array>(Int32Array, codes),
        children: childTypes(type).map(readVector),
      });
    };
    return { length, columns: this.types.map(readVector) };
  }

  close(): void {
    if (this.open) closeSync(this.open.file);
    this.open = undefined;
  }
}
