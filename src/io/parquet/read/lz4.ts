import { decompressBlock, decompressLz4 } from "../../codecs/lz4.js";
import { damaged } from "../errors.js";
import { dataViewOf } from "../format/cursor.js";

const MAX_RATIO = 255;
const FRAME_MAGIC = 0x04224d18;

type Allocate = (size: number) => Uint8Array;

function decompressWith(
  source: Uint8Array,
  size: number,
  allocate: Allocate,
  fill: (target: Uint8Array) => number,
): Uint8Array {
  if (size > MAX_RATIO * source.length) throw damaged("an LZ4 page does not have the size that its header gives");
  const target = allocate(size);
  try {
    return target.subarray(0, fill(target));
  } catch (cause) {
    throw damaged("an LZ4 page is damaged", cause);
  }
}

export function decompressRawLz4(source: Uint8Array, size: number, allocate: Allocate): Uint8Array {
  return decompressWith(source, size, allocate, (target) => decompressBlock(source, target, 0));
}

/** The older LZ4 codec means Hadoop's framing, though some writers used LZ4's own, or none. */
export function decompressHadoopLz4(source: Uint8Array, size: number, allocate: Allocate): Uint8Array {
  const view = dataViewOf(source);
  if (source.length < 8) return decompressRawLz4(source, size, allocate);
  if (view.getUint32(0) === FRAME_MAGIC)
    return decompressWith(source, size, allocate, (target) => (decompressLz4(source, target), size));
  if (view.getUint32(0) > size || view.getUint32(4) > source.length - 8)
    return decompressRawLz4(source, size, allocate);
  return decompressWith(source, size, allocate, (target) => {
    let written = 0;
    // Each frame gives its size, and then the blocks that make it up, each after its own length.
    for (let at = 0; at < source.length;) {
      const end = written + view.getUint32(at);
      for (at += 4; written < end;)
        written = decompressBlock(source.subarray(at + 4, (at += 4 + view.getUint32(at))), target, written);
    }
    return written;
  });
}
