import { makeVector, type Vector } from "../../../runtime/columns/vector.js";
import { kernelsFor } from "../../wasm/kernels.js";
import { damaged, unsupported } from "../errors.js";
import { ByteCursor } from "../format/cursor.js";
import { Encoding, Physical } from "../format/metadata.js";
import { appendByteArrays } from "./byte-arrays.js";
import { decodeDeltaBytes, decodeDeltaLengths, decodeDeltas } from "./delta.js";
import type { LeafType } from "./leaf-types.js";
import type { Scratch } from "./scratch.js";

// Decoded values are still in their physical type. A vector's `values` holds them end to end, with a byte for each boolean,
// and only byte arrays have `offsets`.

/** The next PLAIN values of any type but BOOLEAN. */
export function takePlain(cursor: ByteCursor, count: number, { width }: LeafType, scratch: Scratch): Vector {
  if (count * (width || 4) > cursor.left) throw damaged("a page has too few values");
  if (width > 0) {
    const values = cursor.take(count * width);
    const isAligned = values.byteOffset % (width === 4 ? 4 : 8) === 0;
    return makeVector(count, { values: isAligned ? values : scratch.copyOf(values) });
  }
  const memory = scratch.bytes(4 * (count + 1) + cursor.left);
  const offsets = new Int32Array(memory.buffer, memory.byteOffset, count + 1).fill(0, 0, 1);
  const values = memory.subarray(offsets.byteLength);
  appendByteArrays(cursor, values, offsets);
  return makeVector(count, { offsets, values: values.subarray(0, offsets[count]) });
}

/** All of a page's values, of which there are at most `most`, in an encoding that `takePlain` cannot read. */
export function decodeValues(
  bytes: Uint8Array,
  encoding: number,
  most: number,
  leaf: LeafType,
  scratch: Scratch,
): Vector {
  const { physical, width } = leaf;
  const cursor = new ByteCursor(bytes);
  if (encoding === Encoding.plain) return plainBooleans(bytes, Math.min(most, 8 * bytes.length), scratch);
  if (encoding === Encoding.byteStreamSplit && width > 0) return joinStreams(bytes, width, scratch);
  if (encoding === Encoding.delta && (physical === Physical.int32 || physical === Physical.int64)) {
    const words = decodeDeltas(cursor, most, width / 4, scratch);
    return makeVector(words.byteLength / width, {
      values: new Uint8Array(words.buffer, words.byteOffset, words.byteLength),
    });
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
  const kernels = kernelsFor(bits, values);
  if (kernels) kernels.unpackBooleans(bits.byteOffset, count, values.byteOffset);
  else for (let at = 0; at < count; at++) values[at] = (bits[at >> 3] >> (at & 7)) & 1;
  return makeVector(count, { values });
}

/** BYTE_STREAM_SPLIT has every value's first byte, then every value's second, and so on. */
function joinStreams(bytes: Uint8Array, width: number, scratch: Scratch): Vector {
  if (bytes.length % width !== 0) throw damaged("a page's byte streams differ in length");
  const count = (bytes.length / width) | 0;
  const values = scratch.array<Uint8Array>(Uint8Array, bytes.length);
  const kernels = width === 4 || width === 8 ? kernelsFor(bytes, values) : undefined;
  kernels?.joinStreams(bytes.byteOffset, width, count, values.byteOffset);
  for (let stream = 0, from = 0; !kernels && stream < width; stream++) {
    for (let to = stream; to < values.length; to += width) values[to] = bytes[from++];
  }
  return makeVector(count, { values });
}
