import { ColumnBuilder } from "../../runtime/columns/column-builder.js";
import { makeVector, type Vector } from "../../runtime/columns/vector.js";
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
