// A Snappy block, after its length, is literal bytes and copies of earlier output. A tag's low two bits say which.
import { copyForward, copyMatch } from "./copy";

/** A tag that has this for a literal's length is followed by one byte of length; the next tag by two; and so on. */
const LONG_LITERAL: usize = 60;

export function expandSnappy(at: usize, size: usize, target: usize, targetSize: usize): bool {
  const end = at + size;
  const targetEnd = target + targetSize;
  let to = target;
  // A short element may pass either end, which the last line then finds.
  while (at < end && to < targetEnd) {
    const word = <usize>load<u32>(at);
    let length = ((word >> 2) & 63) + 1;
    if ((word & 3) === 0) {
      if (length > LONG_LITERAL) {
        const extra = length - LONG_LITERAL;
        length = load<u32>(at, 1) & ((<u32>-1) >> (32 - 8 * extra));
        at += extra;
        if (at >= end || length >= min(end - at - 1, targetEnd - to)) return false;
        length++;
      }
      copyForward(to, at + 1, length);
      at += length + 1;
    } else {
      // All ones if the distance takes two bytes. A branch on that would be mispredicted.
      const isFar = <usize>(((<i32>word) << 30) >> 31);
      let distance = select<usize>((word >> 8) & 0xffff, ((word >> 8) & 0xff) | ((word << 3) & 0x700), isFar);
      length = select<usize>(length, ((word >> 2) & 7) + 4, isFar);
      if ((word & 3) === 3) {
        distance = load<u32>(at, 1);
        at += 2;
      }
      if (distance - 1 >= to - target) return false;
      copyMatch(to, distance, length);
      at += 2 - isFar;
    }
    to += length;
  }
  return at === end && to === targetEnd;
}

const HASH_BITS = 14;
/** Where four bytes with each hash were last seen. */
const SEEN = memory.data(2 << HASH_BITS, 16);
const SHORTEST_MATCH: usize = 4;

function writeLiteral(to: usize, from: usize, length: usize): usize {
  if (length === 0) return to;
  const extra: usize = length <= LONG_LITERAL ? 0 : length <= 256 ? 1 : 2;
  store<u32>(to, extra === 0 ? (length - 1) << 2 : ((LONG_LITERAL - 1 + extra) << 2) | ((length - 1) << 8));
  copyForward(to + 1 + extra, from, length);
  return to + 1 + extra + length;
}

function writeCopy(to: usize, distance: usize, length: usize): usize {
  for (; length > 64; length -= 60, to += 3) store<u32>(to, 2 | (59 << 2) | (distance << 8));
  if (length >= 12 || distance >= 2048) {
    store<u32>(to, 2 | ((length - 1) << 2) | (distance << 8));
    return to + 3;
  }
  store<u16>(to, 1 | ((length - 4) << 2) | ((distance >> 8) << 5) | (distance << 8));
  return to + 2;
}

function matchLength(earlier: usize, at: usize, most: usize): usize {
  let length: usize = 0;
  for (; length < most; length += 8) {
    const difference = load<u64>(earlier + length) ^ load<u64>(at + length);
    if (difference !== 0) return min(most, length + ((<usize>ctz(difference)) >> 3));
  }
  return most;
}

/** Notes a place, and gives the last one whose four bytes had the same hash. */
function swapSeen(source: usize, at: usize): usize {
  const slot = ((load<u32>(at) * 0x9e3779b1) >> (32 - HASH_BITS)) << 1;
  const earlier = source + load<u16>(slot, SEEN);
  store<u16>(slot, at - source, SEEN);
  return earlier;
}

export function compressSnappy(source: usize, size: usize, target: usize): usize {
  memory.fill(SEEN, 0, 2 << HASH_BITS);
  const end = source + size;
  let to = target;
  let written = source;
  for (let at = source + 1; at + SHORTEST_MATCH <= end;) {
    const earlier = swapSeen(source, at);
    if (load<u32>(earlier) !== load<u32>(at)) {
      // The longer nothing has matched, the more is passed over.
      at += 1 + ((at - written) >> 5);
      continue;
    }
    const length = matchLength(earlier, at, end - at);
    to = writeCopy(writeLiteral(to, written, at - written), at - earlier, length);
    written = at += length;
    swapSeen(source, at - 1);
  }
  return writeLiteral(to, written, end - written) - target;
}
