// Huffman-coded literals: RFC 8878, section 4.2.
import { bitsFrom, endOfBits, highestBit, maskOf } from "./bits";
import { accuracyAt, buildTable, following, readShares, STATE_BYTES, stateAt } from "./fse";

const MOST_BITS: u32 = 11;
const WEIGHT_ACCURACY: u32 = 6;
const WEIGHT_STATES = memory.data(<i32>(STATE_BYTES << WEIGHT_ACCURACY), 16);
/** A byte for each symbol, and room for one too many. */
const WEIGHTS = memory.data(256 + 16, 16);
/** For each value of the next eleven bits, the length of the code that they start with, and then its symbol. */
const CODES = memory.data(2 << MOST_BITS, 16);

/** Two states take turns until the stream runs out. Gives the number of weights, or zero. */
function readCodedWeights(at: usize, end: usize): u32 {
  const start = readShares(at, end, WEIGHT_ACCURACY, MOST_BITS + 1);
  const accuracy = accuracyAt(at);
  let place = start === 0 ? 0 : endOfBits(start, end);
  if (start === 0 || place < 8 * start + 2 * accuracy) return 0;
  buildTable(WEIGHT_STATES, accuracy, MOST_BITS + 1);
  let state = stateAt(WEIGHT_STATES, (<u32>bitsFrom((place -= accuracy))) & maskOf(accuracy));
  let other = stateAt(WEIGHT_STATES, (<u32>bitsFrom((place -= accuracy))) & maskOf(accuracy));
  for (let count: u32 = 0; count < 254; count++) {
    store<u8>(WEIGHTS + count, state.base);
    store<u8>(WEIGHTS + count + 1, other.base);
    if ((place -= state.nextBits) < 8 * start) return count + 2;
    const next = following(state, <u32>bitsFrom(place));
    state = other;
    other = next;
  }
  return 0;
}

/** Sets the codes from a description of their tree, and gives the address after it, or zero. */
export function readTree(at: usize, end: usize): usize {
  const header = <u32>load<u8>(at++);
  const after = at + (header < 128 ? header : (header - 126) >> 1);
  if (after > end) return 0;
  const count = header < 128 ? readCodedWeights(at, after) : header - 127;
  let total: u32 = 0;
  for (let symbol: u32 = 0; symbol < count; symbol++) {
    if (header >= 128) store<u8>(WEIGHTS + symbol, (load<u8>(at + (symbol >> 1)) >> (symbol & 1 ? 0 : 4)) & 15);
    total += (1 << (<u32>load<u8>(WEIGHTS + symbol))) >> 1;
  }
  if (total === 0) return 0;
  // The last symbol's weight is what brings the total to a power of two.
  const longest = highestBit(total) + 1;
  const rest = (1 << longest) - total;
  if (longest > MOST_BITS || popcnt(rest) !== 1) return 0;
  store<u8>(WEIGHTS + count, highestBit(rest) + 1);
  let entry = CODES;
  for (let weight: u32 = 1; weight <= longest; weight++) {
    const length = longest + 1 - weight;
    for (let symbol: u32 = 0; symbol <= count; symbol++) {
      if (load<u8>(WEIGHTS + symbol) !== weight) continue;
      for (const stop = entry + (2 << (MOST_BITS - length)); entry < stop; entry += 2)
        store<u16>(entry, length | (symbol << 8));
    }
    // Some symbols must have the longest code.
    if (entry === CODES) return 0;
  }
  return after;
}

/** At least 56 bits from below a place, at the top. The lowest is set, so that it shows how far they are shifted. */
function windowBelow(place: u32): u64 {
  return (load<u64>((place >> 3) - 7) << (8 - (place & 7))) | 1;
}

function decodeOne(window: u64, to: usize): u64 {
  const entry = <u32>load<u16>((<usize>(window >> (64 - MOST_BITS))) << 1, CODES);
  store<u8>(to, entry >> 8);
  return window << entry;
}

/** Five codes fit in a window. Gives the place after them. */
function decodeFive(place: u32, to: usize): u32 {
  const window = decodeOne(decodeOne(decodeOne(windowBelow(place), to), to + 1), to + 2);
  return place - <u32>ctz(decodeOne(decodeOne(window, to + 3), to + 4));
}

function decodeRest(place: u32, start: usize, to: usize, end: usize): bool {
  for (; to + 5 <= end; to += 5) place = decodeFive(place, to);
  for (; to < end; to++) place -= <u32>ctz(decodeOne(windowBelow(place), to));
  return place === 8 * start;
}

export function decodeStream(start: usize, end: usize, to: usize, count: usize): bool {
  const place = endOfBits(start, end);
  return place !== 0 && decodeRest(place, start, to, to + count);
}

/** The streams are decoded side by side, since each code of one must wait for the last. */
export function decodeFourStreams(at: usize, end: usize, to: usize, count: usize): bool {
  const first = at + 6;
  const second = first + load<u16>(at);
  const third = second + load<u16>(at, 2);
  const fourth = third + load<u16>(at, 4);
  const quarter = (count + 3) >> 2;
  if (fourth >= end || count < 6) return false;
  let a = endOfBits(first, second);
  let b = endOfBits(second, third);
  let c = endOfBits(third, fourth);
  let d = endOfBits(fourth, end);
  if (min(min(a, b), min(c, d)) === 0) return false;
  let next = to;
  for (const stop = to + count - 3 * quarter; next + 5 <= stop; next += 5) {
    a = decodeFive(a, next);
    b = decodeFive(b, next + quarter);
    c = decodeFive(c, next + 2 * quarter);
    d = decodeFive(d, next + 3 * quarter);
  }
  return (
    decodeRest(a, first, next, to + quarter) &&
    decodeRest(b, second, next + quarter, to + 2 * quarter) &&
    decodeRest(c, third, next + 2 * quarter, to + 3 * quarter) &&
    decodeRest(d, fourth, next + 3 * quarter, to + count)
  );
}
