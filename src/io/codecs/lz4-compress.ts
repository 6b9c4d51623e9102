import { ByteBuffer } from "../../runtime/columns/bytes.js";

/** The magic number, then: independent blocks with no checksums, of up to 4 MiB, and the checksum of those two bytes. */
const FRAME_HEADER = Uint8Array.of(0x04, 0x22, 0x4d, 0x18, 0x60, 0x70, 0x73);
const BLOCK_BYTES = 4 << 20;
const STORED = 1 << 31;
const HASH_BITS = 14;
const FARTHEST = 0xffff;
const SHORTEST_MATCH = 4;
/** The format wants a block's last match to start, and to stop, this far from its end. */
const [LAST_START, LAST_STOP] = [12, 5];

/** One LZ4 frame. */
export function compressLz4(source: Uint8Array): Uint8Array {
  const out = new ByteBuffer();
  out.reserve(source.length + (source.length >> 7) + 32);
  out.append(FRAME_HEADER, 0, FRAME_HEADER.length);
  for (let start = 0; start < source.length; start += BLOCK_BYTES) {
    const block = source.subarray(start, start + BLOCK_BYTES);
    const body = (out.length += 4);
    compressBlock(block, out);
    const isStored = out.length - body >= block.length;
    if (isStored) {
      out.length = body;
      out.append(block, 0, block.length);
    }
    new DataView(out.bytes.buffer).setInt32(body - 4, (out.length - body) | (isStored ? STORED : 0), true);
  }
  out.append(new Uint8Array(4), 0, 4);
  return out.bytes.subarray(0, out.length);
}

/** Takes the first match that a table of recent words offers, and strides faster the longer it finds none. */
function compressBlock(block: Uint8Array, out: ByteBuffer): void {
  const words = new DataView(block.buffer, block.byteOffset, block.length);
  const recent = new Int32Array(1 << HASH_BITS);
  let literal = 0;
  for (let at = 1; at < block.length - LAST_START;) {
    const word = words.getInt32(at, true);
    const slot = Math.imul(word, 0x9e3779b1) >>> (32 - HASH_BITS);
    const distance = at - recent[slot];
    recent[slot] = at;
    if (distance > FARTHEST || words.getInt32(at - distance, true) !== word) {
      at += 1 + ((at - literal) >> 6);
      continue;
    }
    let end = at + SHORTEST_MATCH;
    while (end < block.length - LAST_STOP && block[end] === block[end - distance]) end++;
    const extra = end - at - SHORTEST_MATCH;
    writeLiterals(block, literal, at, Math.min(15, extra), out);
    out.push(distance & 0xff);
    out.push(distance >> 8);
    writeExcess(extra, out);
    literal = at = end;
  }
  writeLiterals(block, literal, block.length, 0, out);
}

function writeLiterals(block: Uint8Array, start: number, end: number, matchNibble: number, out: ByteBuffer): void {
  out.push((Math.min(15, end - start) << 4) | matchNibble);
  writeExcess(end - start, out);
  out.append(block, start, end);
}

/** What a length has beyond the 15 that its half of the token can hold. */
function writeExcess(length: number, out: ByteBuffer): void {
  for (let rest = length - 15; rest >= 0; rest -= 255) out.push(Math.min(255, rest));
}
