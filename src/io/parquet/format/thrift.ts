// Thrift's compact protocol, in which Parquet keeps its metadata.
import { decodeText } from "../../../runtime/columns/bytes.js";
import { damaged } from "../errors.js";
import type { ByteCursor } from "./cursor.js";

interface Scalars {
  bool: boolean;
  i8: number;
  i32: number;
  i64: number;
  binary: Uint8Array;
  text: string;
}

export type Shape = keyof Scalars | readonly [element: Shape] | StructShape;

export interface StructShape {
  readonly [name: string]: readonly [id: number, shape: Shape, presence?: "required"];
}

export type ValueOf<S> = S extends keyof Scalars
  ? Scalars[S]
  : S extends readonly [infer Element]
    ? ValueOf<Element>[]
    : S extends StructShape
      ? { [Name in keyof S as S[Name][2] extends "required" ? Name : never]: ValueOf<S[Name][1]> } & {
          [Name in keyof S]?: ValueOf<S[Name][1]>;
        }
      : never;

export const Wire = {
  true: 1,
  bool: 2,
  i8: 3,
  i16: 4,
  i32: 5,
  i64: 6,
  double: 7,
  binary: 8,
  list: 9,
  set: 10,
  map: 11,
  struct: 12,
  uuid: 13,
} as const;

const MAX_DEPTH = 32;
/** In place of a list's length, it says that a varint follows. */
export const LONG_LIST = 15;

export function wireOf(shape: Shape): number {
  if (typeof shape === "string") return Wire[shape === "text" ? "binary" : shape];
  return Array.isArray(shape) ? Wire.list : Wire.struct;
}

interface StructIndex {
  readonly byId: readonly ({ name: string; shape: Shape; wire: number } | undefined)[];
  readonly required: readonly string[];
}

const indexes = /* @__PURE__ */ new Map<StructShape, StructIndex>();

function indexOf(struct: StructShape): StructIndex {
  let index = indexes.get(struct);
  if (index === undefined) {
    const byId = [];
    for (const [name, [id, shape]] of Object.entries(struct)) byId[id] = { name, shape, wire: wireOf(shape) };
    indexes.set(struct, (index = { byId, required: Object.keys(struct).filter((name) => struct[name][2]) }));
  }
  return index;
}

/** Fields that the shape does not have are passed over. */
export function readStruct<S extends StructShape>(cursor: ByteCursor, shape: S, depth = 0): ValueOf<S> {
  const { byId, required } = indexOf(shape);
  const struct: Record<string, unknown> = {};
  for (let id = 0, header; (header = cursor.byte()) !== 0;) {
    id = header >> 4 === 0 ? cursor.zigzag() : id + (header >> 4);
    const wire = header & 15;
    const field = byId[id];
    // A boolean field's value is its wire type.
    if (wire === Wire.true || wire === Wire.bool) {
      if (field?.shape === "bool") struct[field.name] = wire === Wire.true;
    } else if (field?.wire === wire) struct[field.name] = readValue(cursor, field.shape, depth);
    else skip(cursor, wire, depth + 1);
  }
  for (const name of required) if (struct[name] === undefined) throw damaged(`the Parquet metadata lacks '${name}'`);
  return struct as ValueOf<S>;
}

function readValue(cursor: ByteCursor, shape: Shape, depth: number): unknown {
  if (shape === "i32" || shape === "i64") return cursor.zigzag();
  if (shape === "i8") return cursor.byte();
  if (typeof shape === "string") {
    const bytes = cursor.take(cursor.varint());
    return shape === "text" ? decodeText(bytes, 0, bytes.length) : bytes;
  }
  if (!Array.isArray(shape)) return readStruct(cursor, shape as StructShape, depth + 1);
  const items = [];
  for (let left = listLength(cursor, cursor.byte()); left > 0; left--) items.push(readValue(cursor, shape[0], depth));
  return items;
}

function listLength(cursor: ByteCursor, header: number): number {
  return header >> 4 === LONG_LIST ? cursor.varint() : header >> 4;
}

const NO_FIELDS = {};

/** Every value takes at least a byte, so a false length soon meets the end. */
function skip(cursor: ByteCursor, wire: number, depth: number): void {
  if (depth > MAX_DEPTH || wire === 0 || wire > Wire.uuid) throw damaged("the Parquet metadata is malformed");
  if (wire <= Wire.i8) cursor.byte();
  else if (wire <= Wire.i64) cursor.varint();
  else if (wire === Wire.double || wire === Wire.uuid) cursor.take(wire === Wire.double ? 8 : 16);
  else if (wire === Wire.binary) cursor.take(cursor.varint());
  else if (wire === Wire.struct) readStruct(cursor, NO_FIELDS, depth);
  else if (wire === Wire.map) {
    const size = cursor.varint();
    const wires = size > 0 ? cursor.byte() : 0;
    for (let at = 0; at < 2 * size; at++) skip(cursor, at % 2 === 0 ? wires >> 4 : wires & 15, depth + 1);
  } else {
    const header = cursor.byte();
    for (let left = listLength(cursor, header); left > 0; left--) skip(cursor, header & 15, depth + 1);
  }
}
