// Loops that check several values at a time end with a step that is moved back to fit, so none is past the last.

/** Where fewer values than a step takes are copied, ahead of zeros. */
const PADDED = memory.data(64, 16);
const STEP: usize = 4;

function withWholeStep(source: usize, count: usize, width: usize): usize {
  if (count >= STEP) return source;
  memory.fill(PADDED, 0, 64);
  memory.copy(PADDED, source, count * width);
  return PADDED;
}

function lastStep(count: usize): usize {
  return max(count, STEP) - STEP;
}

function outside(values: v128, least: v128, most: v128): v128 {
  return v128.or(i64x2.gt_s(least, values), i64x2.gt_s(values, most));
}

export function copyIntegers(source: usize, count: usize, target: usize, least: i64, most: i64, factor: i64): bool {
  source = withWholeStep(source, count, 8);
  const low = i64x2.splat(least);
  const high = i64x2.splat(most);
  let faults = i64x2.splat(0);
  for (let next: usize = 0, last = 8 * lastStep(count); next < 8 * count; next += 8 * STEP) {
    const at = min(next, last);
    const first = v128.load(source + at);
    const second = v128.load(source + at, 16);
    faults = v128.or(faults, v128.or(outside(first, low, high), outside(second, low, high)));
    v128.store(target + at, first);
    v128.store(target + at, second, 16);
  }
  if (factor !== 1) for (let at = target; at < target + 8 * count; at += 8) store<i64>(at, load<i64>(at) * factor);
  return !v128.any_true(faults);
}

export function fromNanos(source: usize, count: usize, target: usize): void {
  for (let at: usize = 0; at < 8 * count; at += 8) {
    const nanos = load<i64>(source + at);
    const sign = nanos >> 63;
    store<i64>(target + at, (<u64>(nanos ^ sign) / 1000) ^ sign);
  }
}

/** Added to an integer within ±2^51, these bits make the double that is 1.5 × 2^52 more than it. */
const MAGIC: i64 = 0x4338000000000000;

export function toLongs(source: usize, count: usize, target: usize): bool {
  source = withWholeStep(source, count, 8);
  const magic = i64x2.splat(MAGIC);
  let changed = i64x2.splat(0);
  for (let next: usize = 0, last = 8 * lastStep(count); next < 8 * count; next += 8 * STEP) {
    const at = min(next, last);
    const first = i64x2.add(v128.load(source + at), magic);
    const second = i64x2.add(v128.load(source + at, 16), magic);
    changed = v128.or(changed, v128.or(v128.xor(first, magic), v128.xor(second, magic)));
    v128.store(target + at, f64x2.sub(first, magic));
    v128.store(target + at, f64x2.sub(second, magic), 16);
  }
  return !v128.any_true(i64x2.shr_u(changed, 52));
}

export function intsToDoubles(source: usize, count: usize, target: usize): void {
  for (let at: usize = 0; at < 4 * count; at += 8)
    v128.store(target + 2 * at, f64x2.convert_low_i32x4_s(v128.load64_zero(source + at)));
}

export function widenInts(source: usize, count: usize, target: usize): void {
  for (let at: usize = 0; at < 4 * count; at += 8) v128.store(target + 2 * at, v128.load32x2_s(source + at));
}

const LANES = memory.data(32, 16);
const ZERO_LANE: u8 = 0x80;

/** Sets the lanes that reverse each value of `width` bytes into `room`, and those that pick its sign for the rest. */
function chooseLanes(width: usize, room: usize): void {
  for (let lane: usize = 0; lane < 16; lane++) {
    const first = (lane / room) * width;
    const byte = lane % room;
    store<u8>(LANES + lane, byte < width ? first + width - 1 - byte : ZERO_LANE);
    store<u8>(LANES + lane, byte < width ? ZERO_LANE : first, 16);
  }
}

function reversed(at: usize, digits: v128, signs: v128): v128 {
  const bytes = v128.load(at);
  return v128.or(i8x16.swizzle(bytes, digits), i8x16.lt_s(i8x16.swizzle(bytes, signs), i8x16.splat(0)));
}

export function fromBigEndian(source: usize, width: usize, count: usize, target: usize): void {
  chooseLanes(width, 8);
  const digits = v128.load(LANES);
  const signs = v128.load(LANES, 16);
  for (const end = target + 8 * count; target < end; target += 16, source += 2 * width)
    v128.store(target, reversed(source, digits, signs));
}

export function fromWideBigEndian(source: usize, width: usize, count: usize, target: usize, bound: i64): bool {
  chooseLanes(width, 16);
  const digits = v128.load(LANES);
  const signs = v128.load(LANES, 16);
  for (const end = target + 16 * count; target < end; target += 16, source += width) {
    const value = reversed(source, digits, signs);
    const high = i64x2.extract_lane(value, 1);
    if ((high ^ (high >> 63)) >= bound && high !== i64x2.extract_lane(value, 0) >> 63) return false;
    v128.store(target, value);
  }
  return true;
}

export function narrowInts(source: usize, count: usize, target: usize, width: u32): bool {
  const half: u32 = 1 << (8 * width - 1);
  let lifted: u32 = 0;
  for (const end = source + 4 * count; source < end; source += 4, target += width) {
    lifted |= load<u32>(source) + half;
    store<u16>(target, load<u32>(source));
  }
  return lifted < half << 1;
}

const NANOS_PER_DAY: u64 = 86_400_000_000_000;
/** Julian day numbers. */
const DAY_OF_1970: i64 = 2_440_588;
const FIRST_DAY: u32 = 1_721_426;
const LAST_DAY: u32 = 5_373_484;

export function fromInt96(source: usize, count: usize, target: usize): bool {
  for (const end = target + 8 * count; target < end; source += 12, target += 8) {
    const nanos = load<u64>(source);
    const day = load<u32>(source, 8);
    if (nanos >= NANOS_PER_DAY || day < FIRST_DAY || day > LAST_DAY) return false;
    store<i64>(target, (<i64>day - DAY_OF_1970) * <i64>(NANOS_PER_DAY / 1000) + <i64>(nanos / 1000));
  }
  return true;
}

export function unpackBooleans(bits: usize, count: usize, target: usize): void {
  const lanes = i64x2(0, 0x0101010101010101);
  const places = i64x2.splat(0x8040201008040201);
  for (const end = target + count; target < end; bits += 2, target += 16) {
    const set = v128.and(i8x16.swizzle(v128.load32_zero(bits), lanes), places);
    v128.store(target, i8x16.min_u(set, i8x16.splat(1)));
  }
}
