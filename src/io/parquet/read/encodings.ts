import { copyBytes } from "../../../runtime/columns/bytes.js";
import { makeVector, type Vector } from "../../../runtime/columns/vector.js";
import { damaged, unsupported } from "../errors.js";
import { ByteCursor, dataViewOf } from "../format/cursor.js";
import { Encoding, Physical } from "../format/metadata.js";
import { decodeDeltaBytes, decodeDeltaLengths, decodeDeltas } from "./delta.js";
import type { LeafType } from "./leaf-types.js";
import type { Scratch } from "./scratch.js";

/** Above this length, a call into native code copies faster than a loop. */
const LONG_VALUE = 128;

/**
 * A page's values, of which there are at most `most`, still in their physical type. `values` holds them end to end, with
 * a byte for each boolean, and only byte arrays have `offsets`.
 */
export function decodeValues(
  bytes: Uint8Array,
  encoding: number,
  most: number,
  leaf: LeafType,
  scratch: Scratch,
): Vector {
  const { physical, width } = leaf;
  const cursor = new ByteCursor(bytes);
  if (bytes.length === 0) return makeVector(0, { offsets: new Int32Array(1) });
  if (encoding === Encoding.plain) {
    if (physical === Physical.bytes) return plainByteArrays(bytes, Math.min(most, bytes.length >> 2), scratch);
    if (physical === Physical.boolean) return plainBooleans(bytes, Math.min(most, 8 * bytes.length), scratch);
    const count = Math.min(most, Math.floor(bytes.length / width));
    const values = bytes.subarray(0, count * width);
    const isAligned = bytes.byteOffset % (width === 4 ? 4 : 8) === 0;
    return makeVector(count, { values: isAligned ? values : scratch.copyOf(values) });
  }
  if (encoding === Encoding.byteStreamSplit && width > 0) return joinStreams(bytes, width, scratch);
  if (encoding === Encoding.delta && (physical === Physical.int32 || physical === Physical.int64)) {
    const words = decodeDeltas(cursor, most, width / 4, scratch);
    return makeVector(words.byteLength / width, { values: new Uint8Array(words.buffer, 0, words.byteLength) });
  }
  if (encoding === Encoding.deltaLengths && physical === Physical.bytes)
    return decodeDeltaLengths(cursor, most, scratch);
  if (encoding === Encoding.deltaBytes && physical >= Physical.bytes) {
    const vector = decodeDeltaBytes(cursor, most, scratch);
    if (width > 0 && vector.offsets.some((offset, index) => offset !== index * width))
      throw damaged("a value of fixed length has another length");
    return vector;
  }
  throw unsupported(`encoding ${encoding} of this type`);
}

function plainBooleans(bits: Uint8Array, count: number, scratch: Scratch): Vector {
  const values = scratch.array<Uint8Array>(Uint8Array, count);
  for (let at = 0; at < count; at++) values[at] = (bits[at >> 3] >> (at & 7)) & 1;
  return makeVector(count, { values });
}

function plainByteArrays(bytes: Uint8Array, most: number, scratch: Scratch): Vector {
  const memory = scratch.array<Uint8Array>(Uint8Array, 4 * (most + 1) + bytes.length);
  const offsets = new Int32Array(memory.buffer, 0, most + 1);
  const values = memory.subarray(offsets.byteLength);
  const count = dropLengths(bytes, dataViewOf(bytes), values, dataViewOf(values), offsets);
  return makeVector(count, { offsets: offsets.subarray(0, count + 1), values: values.subarray(0, offsets[count]) });
}

/** Each value follows its length. Short ones move eight bytes at a time, and the next overwrites the excess. */
function dropLengths(
  bytes: Uint8Array,
  source: DataView,
  values: Uint8Array,
  target: DataView,
  offsets: Int32Array,
): number {
  const end = bytes.length;
  const most = offsets.length - 1;
  let from = 0;
  let to = 0;
  let count = 0;
  offsets[0] = 0;
  while (count < most && from + 4 <= end) {
    const length = source.getInt32(from, true);
    from += 4;
    if (length < 0 || length > end - from) throw damaged("a value is longer than its page");
    if (length > LONG_VALUE || from + length + 8 > end) copyBytes(bytes, from, from + length, values, to);
    else {
      for (let done = 0; done < length; done += 8) {
        target.setInt32(to + done, source.getInt32(from + done, true), true);
        target.setInt32(to + done + 4, source.getInt32(from + done + 4, true), true);
      }
    }
    from += length;
    offsets[++count] = to += length;
  }
  return count;
}

/** BYTE_STREAM_SPLIT has every value's first byte, then every value's second, and so on. */
function joinStreams(bytes: Uint8Array, width: number, scratch: Scratch): Vector {
  if (bytes.length % width !== 0) throw damaged("a page's byte streams differ in length");
  const count = (bytes.length / width) | 0;
  const values = scratch.array<Uint8Array>(Uint8Array, bytes.length);
  for (let stream = 0, from = 0; stream < width; stream++) {
    for (let to = stream; to < values.length; to += width) values[to] = bytes[from++];
  }
  return makeVector(count, { values });
}
