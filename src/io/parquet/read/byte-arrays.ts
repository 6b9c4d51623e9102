import { copyBytes } from "../../../runtime/columns/bytes.js";
import { kernelsFor } from "../../wasm/kernels.js";
import { damaged } from "../errors.js";
import { type ByteCursor, dataViewOf } from "../format/cursor.js";

/** Above this length, a call into native code copies faster than a loop. */
const LONG_VALUE = 128;

/**
 * Appends plain byte arrays, each of which follows its length, to `values` at `offsets[0]`, and sets the other offsets.
 * `values` must have room for all that the cursor has left.
 */
export function appendByteArrays(cursor: ByteCursor, values: Uint8Array, offsets: Int32Array): void {
  const bytes = cursor.bytes.subarray(cursor.at);
  const kernels = kernelsFor(bytes, values, offsets);
  const size = kernels
    ? kernels.dropLengths(bytes.byteOffset, bytes.length, offsets.length - 1, values.byteOffset, offsets.byteOffset)
    : dropLengths(bytes, dataViewOf(bytes), values, dataViewOf(values), offsets);
  if (size < 0) throw damaged("a page has too few values, or one that is longer than itself");
  cursor.at += size;
}

/** Short values move eight bytes at a time, and the next overwrites the excess. */
function dropLengths(
  bytes: Uint8Array,
  source: DataView,
  values: Uint8Array,
  target: DataView,
  offsets: Int32Array,
): number {
  const end = bytes.length;
  let from = 0;
  let to = offsets[0];
  for (let index = 1; index < offsets.length; index++) {
    if (from + 4 > end) return -1;
    const length = source.getInt32(from, true);
    from += 4;
    if (length < 0 || length > end - from) return -1;
    if (length > LONG_VALUE || from + length + 8 > end) copyBytes(bytes, from, from + length, values, to);
    else {
      for (let done = 0; done < length; done += 8) {
        target.setInt32(to + done, source.getInt32(from + done, true), true);
        target.setInt32(to + done + 4, source.getInt32(from + done + 4, true), true);
      }
    }
    from += length;
    offsets[index] = to += length;
  }
  return from;
}
