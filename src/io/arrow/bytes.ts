import { ColumnBuilder } from "../../runtime/columns/column-builder.js";
import { makeVector, type Vector } from "../../runtime/columns/vector.js";
import { FlintsetError } from "../../runtime/errors.js";
import { isUtf8 } from "../text/utf8.js";
import { bytesOf, damaged, evenOffsets, isSet, offsetsIn, viewOf } from "./buffers.js";
import { type ArrowData, isView, TypeId } from "./model.js";

const VIEW_BYTES = 16;
const MOST_INLINED = 12;

/** Rows of any kind of string or binary column. */
export function bytesIn(data: ArrowData, start: number, end: number, validity: Uint8Array | null): Vector {
  const { type } = data;
  if (isView(type)) return gatherViews(data, start, end, validity);
  const { offsets, first } =
    type.typeId === TypeId.fixedSizeBinary
      ? { offsets: evenOffsets(end - start, type.byteWidth), first: start * type.byteWidth }
      : offsetsIn(data, start, end);
  return makeVector(end - start, {
    validity,
    offsets,
    values: bytesOf(data.values, first, first + offsets[end - start]),
  });
}

/** A view is a length and then either the bytes, or four of them, a buffer's number and a position in it. */
function gatherViews(data: ArrowData, start: number, end: number, validity: Uint8Array | null): Vector {
  const bytes = bytesOf(data.values, VIEW_BYTES * start, VIEW_BYTES * end);
  const words = viewOf<Int32Array>(Int32Array, bytes, 0, bytes.length / 4);
  const builder = new ColumnBuilder({ kind: "binary" }, end - start);
  for (let row = 0; row < end - start; row++) {
    const length = isSet(validity, row) ? words[4 * row] : 0;
    const isInlined = length <= MOST_INLINED;
    const source = isInlined ? bytes : data.variadicBuffers?.[words[4 * row + 2]];
    const from = isInlined ? VIEW_BYTES * row + 4 : words[4 * row + 3];
    if (source === undefined || length < 0 || from < 0 || from + length > source.length) {
      throw damaged("an Arrow view points outside its buffers");
    }
    builder.appendBytes(source, from, from + length);
  }
  return { ...builder.view(), validity };
}

/** `where` gives undefined for a row whose bytes do not matter. */
export function checkUtf8(
  { length, values, offsets }: Vector,
  path: string,
  where: (row: number) => string | undefined,
): void {
  const bytes = values as Uint8Array;
  if (isAscii(bytes)) return;
  for (let row = 0; row < length; row++) {
    const location = isUtf8(bytes, offsets[row], offsets[row + 1]) ? undefined : where(row);
    if (location === undefined) continue;
    throw new FlintsetError("MALFORMED_CHARACTER_CODING", `a value of column '${path}' is not valid UTF-8`, {
      location,
      advice: "Declare it as binary, and decode it in the query.",
    });
  }
}

function isAscii(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [all, at] = [0, 0];
  for (; at + 4 <= bytes.length; at += 4) all |= view.getInt32(at, true);
  for (; at < bytes.length; at++) all |= bytes[at];
  return (all & 0x80808080) === 0;
}
