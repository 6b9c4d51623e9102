// A compressed block is its literals, and then sequences that each take some of those and copy some earlier output:
// RFC 8878, section 3.1.1.3.
import { copyForward, copyMatch } from "../copy";
import { bitsFrom, endOfBits, maskOf } from "./bits";
import { following, State, stateAt } from "./fse";
import { decodeFourStreams, decodeStream, readTree } from "./huffman";
import { accuracyOf, forgetTables, LITERALS, MATCHES, OFFSETS, readTable, tableOf } from "./sequence-tables";

/** What is given in place of an address. */
export const DAMAGED: usize = 0;
export const FULL: usize = 1;
export const MOST_BLOCK_BYTES: usize = 1 << 17;

const DECODED = memory.data(<i32>MOST_BLOCK_BYTES + 64, 16);
let literals: usize = 0;
let literalsEnd: usize = 0;
let hasTree = false;
/** The three offsets that were used last, and room for a fourth choice. */
const RECENT = memory.data(16, 16);

enum Literals {
  raw,
  repeated,
  coded,
}

export function startFrame(): void {
  forgetTables();
  hasTree = false;
  store<u32>(RECENT, 1);
  store<u32>(RECENT, 4, 4);
  store<u32>(RECENT, 8, 8);
}

/** Gives the address after the literals, or zero. */
function readLiterals(at: usize, end: usize): usize {
  const header = load<u64>(at);
  const kind = (<i32>header) & 3;
  const format = ((<u32>header) >> 2) & 3;
  const isCoded = kind >= Literals.coded;
  const width: u32 = isCoded ? 6 + 4 * max<u32>(format, 1) : format & 1 ? 8 + 4 * format : 5;
  const count = (<usize>(header >> (width === 5 ? 3 : 4))) & maskOf(width);
  const size = isCoded ? (<usize>(header >> (4 + width))) & maskOf(width) : kind === Literals.raw ? count : 1;
  at += (4 + (isCoded ? 2 * width : width)) >> 3;
  const after = at + size;
  if (after > end || count > MOST_BLOCK_BYTES) return 0;
  literals = kind === Literals.raw ? at : DECODED;
  literalsEnd = literals + count;
  if (kind === Literals.repeated) memory.fill(DECODED, load<u8>(at), count);
  if (!isCoded) return after;
  if (kind === Literals.coded) hasTree = (at = readTree(at, after)) !== 0;
  if (!hasTree) return 0;
  const isSound = format === 0 ? decodeStream(at, after, DECODED, count) : decodeFourStreams(at, after, DECODED, count);
  return isSound ? after : 0;
}

/** Gives the address after the block's output. `origin` is where its frame's output starts. */
export function expandBlock(at: usize, end: usize, origin: usize, to: usize, targetEnd: usize): usize {
  if ((at = readLiterals(at, end)) === 0 || at === end) return DAMAGED;
  let count = <u32>load<u8>(at++);
  if (count === 255) count = <u32>load<u16>((at += 2) - 2) + 0x7f00;
  else if (count >= 128) count = ((count - 128) << 8) + load<u8>(at++);
  if (count > 0) {
    const modes = <u32>load<u8>(at++);
    if (modes & 3) return DAMAGED;
    for (let kind = LITERALS; kind <= MATCHES; kind++)
      if ((at = readTable(kind, (modes >> (6 - 2 * kind)) & 3, at, end)) === 0) return DAMAGED;
    if ((to = runSequences(at, end, count, origin, to, targetEnd)) <= FULL) return to;
  } else if (at !== end) return DAMAGED;
  if (literalsEnd - literals > targetEnd - to) return FULL;
  memory.copy(to, literals, literalsEnd - literals);
  return to + literalsEnd - literals;
}

function firstState(kind: u32, place: u32): State {
  return stateAt(tableOf(kind), (<u32>bitsFrom(place)) & maskOf(accuracyOf(kind)));
}

/** A value above three is a new offset, and the others pick among the recent ones. */
function offsetFor(value: u32, literalCount: u32): u32 {
  // Which it is falls at random, so there is no branch.
  const choice = min<u32>(value - <u32>(literalCount !== 0), 3);
  const isNew = value > 3;
  const last = load<u32>(RECENT);
  const second = load<u32>(RECENT, 4);
  store<u32>(RECENT, select<u32>(value - 3, last - 1, isNew), 12);
  const offset = load<u32>(4 * choice, RECENT);
  store<u32>(RECENT, select<u32>(second, load<u32>(RECENT, 8), choice > 1), 8);
  store<u32>(RECENT, select<u32>(last, second, choice), 4);
  store<u32>(RECENT, offset);
  return offset;
}

function runSequences(start: usize, end: usize, count: u32, origin: usize, to: usize, targetEnd: usize): usize {
  let place = endOfBits(start, end);
  if (place === 0) return DAMAGED;
  let literal = firstState(LITERALS, (place -= accuracyOf(LITERALS)));
  let offset = firstState(OFFSETS, (place -= accuracyOf(OFFSETS)));
  let match = firstState(MATCHES, (place -= accuracyOf(MATCHES)));
  let from = literals;
  while (true) {
    const value = offset.base + ((<u32>bitsFrom((place -= offset.extraBits))) & offset.extraMask);
    let length = match.base;
    let literalCount = literal.base;
    if (match.extraMask | literal.extraMask) {
      length += (<u32>bitsFrom((place -= match.extraBits))) & match.extraMask;
      literalCount += (<u32>bitsFrom((place -= literal.extraBits))) & literal.extraMask;
    }
    const distance = offsetFor(value, literalCount);
    if (from + literalCount > literalsEnd) return DAMAGED;
    if (to + literalCount + length > targetEnd) return FULL;
    copyForward(to, from, literalCount);
    from += literalCount;
    to += literalCount;
    if (distance - 1 >= to - origin) return DAMAGED;
    copyMatch(to, distance, length);
    to += length;
    if (--count === 0) break;

    const offsetBits = <u32>offset.nextBits;
    const bothBits = offsetBits + match.nextBits;
    const bits = <u32>bitsFrom((place -= bothBits + literal.nextBits));
    offset = following(offset, bits);
    match = following(match, bits >> offsetBits);
    literal = following(literal, bits >> bothBits);
  }
  literals = from;
  return place === 8 * start ? to : DAMAGED;
}
