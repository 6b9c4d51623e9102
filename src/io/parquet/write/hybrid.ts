import type { ByteBuffer } from "../../../runtime/columns/bytes.js";
import { writeVarint } from "../format/thrift-writer.js";

/** A shorter run saves too little to be worth breaking the packed bits round it. */
const SHORTEST_RUN = 16;

/** Writes levels or codes of up to 24 bits, as runs of one value and runs of packed bits. */
export function writeHybrid(out: ByteBuffer, values: Int32Array, start: number, end: number, width: number): void {
  let written = start;
  // Bits are packed in groups of eight, so a run can only start after one.
  for (let at = start; at < end;) {
    const value = values[at];
    let stop = at + 1;
    while (stop < end && values[stop] === value) stop++;
    if (stop - at < SHORTEST_RUN) {
      at += 8;
      continue;
    }
    writePacked(out, values, written, at, width);
    writeVarint(out, 2 * (stop - at));
    for (let shift = 0; shift < width; shift += 8) out.push(value >> shift);
    written = at = stop;
  }
  writePacked(out, values, written, end, width);
}

function writePacked(out: ByteBuffer, values: Int32Array, start: number, end: number, width: number): void {
  const groups = (end - start + 7) >> 3;
  if (groups === 0) return;
  writeVarint(out, 2 * groups + 1);
  const bytes = out.reserve(groups * width);
  let to = out.length;
  for (let at = start, held = 0, bits = 0; at < start + 8 * groups; at++) {
    if (at < end) held |= values[at] << bits;
    for (bits += width; bits >= 8; bits -= 8, held >>>= 8) bytes[to++] = held;
  }
  out.length = to;
}
