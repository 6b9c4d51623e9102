// An LZ4 block is runs of literal bytes, each but the last followed by a copy of earlier output.
import { copyForward, copyMatch } from "./copy";

const SHORTEST_MATCH: usize = 4;
/** A length of this is followed by bytes to add to it, up to one that is not 255. */
const LONG: usize = 15;

export function expandLz4(at: usize, size: usize, target: usize, written: usize, targetSize: usize): isize {
  const end = at + size;
  const targetEnd = target + targetSize;
  let to = target + written;
  while (at < end) {
    const token = <usize>load<u8>(at++);
    let length = token >> 4;
    for (let more = length === LONG; more; at++) {
      if (at >= end || length > targetSize) return -1;
      length += load<u8>(at);
      more = load<u8>(at) === 255;
    }
    if (at + length > end || to + length > targetEnd) return -1;
    copyForward(to, at, length);
    to += length;
    if ((at += length) === end) break;

    const distance = <usize>load<u16>(at);
    at += 2;
    length = token & 15;
    for (let more = length === LONG; more; at++) {
      if (at >= end || length > targetSize) return -1;
      length += load<u8>(at);
      more = load<u8>(at) === 255;
    }
    length += SHORTEST_MATCH;
    if (distance - 1 >= to - target || to + length > targetEnd) return -1;
    copyMatch(to, distance, length);
    to += length;
  }
  return at === end ? to - target : -1;
}
