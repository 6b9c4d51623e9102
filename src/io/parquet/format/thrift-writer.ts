import { ByteBuffer, encodeText } from "../../../runtime/columns/bytes.js";
import { LONG_LIST, type Shape, type StructShape, type ValueOf, Wire, wireOf } from "./thrift.js";

export function writeVarint(out: ByteBuffer, value: number): void {
  for (; value >= 0x80; value = Math.floor(value / 0x80)) out.push((value & 0x7f) | 0x80);
  out.push(value);
}

export function encodeStruct<S extends StructShape>(shape: S, value: ValueOf<S>): Uint8Array {
  const out = new ByteBuffer();
  writeValue(out, shape, value);
  return out.bytes.subarray(0, out.length);
}

function writeValue(out: ByteBuffer, shape: Shape, value: unknown): void {
  if (shape === "i8") out.push(value as number);
  else if (typeof value === "number") writeVarint(out, value < 0 ? -2 * value - 1 : 2 * value);
  else if (typeof shape === "string") {
    const bytes = typeof value === "string" ? encodeText(value) : (value as Uint8Array);
    writeVarint(out, bytes.length);
    out.append(bytes, 0, bytes.length);
  } else if (Array.isArray(shape)) {
    const items = value as unknown[];
    out.push((Math.min(items.length, LONG_LIST) << 4) | wireOf(shape[0]));
    if (items.length >= LONG_LIST) writeVarint(out, items.length);
    for (const item of items) writeValue(out, shape[0], item);
  } else writeFields(out, shape as StructShape, value as Record<string, unknown>);
}

/** A field's id is given as a step from the one before. Our shapes list them in order, and none is over 15. */
function writeFields(out: ByteBuffer, struct: StructShape, values: Record<string, unknown>): void {
  let previous = 0;
  for (const [name, [id, shape]] of Object.entries(struct)) {
    const value = values[name];
    if (value === undefined) continue;
    out.push(((id - previous) << 4) | (value === true ? Wire.true : wireOf(shape)));
    if (shape !== "bool") writeValue(out, shape, value);
    previous = id;
  }
  out.push(0);
}
