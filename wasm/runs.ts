// Parquet's runs of one value, mixed with runs of packed bits. The state is that of src/io/parquet/read/hybrid.ts.

@unmanaged
class RunState {
  at: u32;
  left: u32;
  isPacked: u32;
  value: u32;
  group: u32;
  taken: u32;
}

const STATE = memory.data(offsetof<RunState>(), 16);
/** A wider value may not lie within four bytes. */
const MOST_VECTOR_BITS: u32 = 25;

export function runState(): usize {
  return STATE;
}

/** For four values from a given bit on, which bytes hold each. */
function bytesOf(bit: u32, width: u32): v128 {
  const starts = i32x4(bit >> 3, (bit + width) >> 3, (bit + 2 * width) >> 3, (bit + 3 * width) >> 3);
  return i32x4.add(i32x4.mul(starts, i32x4.splat(0x01010101)), i32x4.splat(0x03020100));
}

function liftOf(bit: u32, width: u32): u32 {
  return 1 << (32 - width - (bit & 7));
}

/** And what moves each to the top of its lane. Lanes cannot be shifted by different amounts, but can be multiplied. */
function liftsOf(bit: u32, width: u32): v128 {
  return i32x4(
    liftOf(bit, width),
    liftOf(bit + width, width),
    liftOf(bit + 2 * width, width),
    liftOf(bit + 3 * width, width),
  );
}

export function readRuns(bytes: usize, size: u32, width: u32, limit: u32, target: usize, count: u32): bool {
  const state = changetype<RunState>(STATE);
  const mask = <u32>(((<u64>1) << width) - 1);
  const firstBytes = bytesOf(0, width);
  const firstLifts = liftsOf(0, width);
  const secondBytes = bytesOf((4 * width) & 7, width);
  const secondLifts = liftsOf((4 * width) & 7, width);
  let highest = i32x4.splat(0);
  while (count > 0) {
    if (state.left === 0 && !startRun(bytes, size, width, limit)) return false;
    const some = min(state.left, count);
    const stop = target + 4 * some;
    state.left -= some;
    count -= some;
    if (!state.isPacked) {
      const repeated = i32x4.splat(state.value);
      for (; target < stop; target += 32) {
        v128.store(target, repeated);
        v128.store(target, repeated, 16);
      }
      target = stop;
      continue;
    }
    let group = bytes + state.group;
    let taken = state.taken;
    while (target < stop) {
      if (taken === 0 && width - 1 < MOST_VECTOR_BITS) {
        for (; target + 32 <= stop; target += 32, group += width) {
          const first = i32x4.mul(i8x16.swizzle(v128.load(group), firstBytes), firstLifts);
          const second = i32x4.mul(i8x16.swizzle(v128.load(group + (width >> 1)), secondBytes), secondLifts);
          const low = i32x4.shr_u(first, 32 - width);
          const high = i32x4.shr_u(second, 32 - width);
          v128.store(target, low);
          v128.store(target, high, 16);
          highest = i32x4.max_u(highest, i32x4.max_u(low, high));
        }
        if (target === stop) break;
      }
      const bit = taken * width;
      const value = (<u32>(load<u64>(group + (bit >> 3)) >> (bit & 7))) & mask;
      if (value >= limit) return false;
      store<u32>(target, value);
      target += 4;
      taken = (taken + 1) & 7;
      if (taken === 0) group += width;
    }
    state.group = group - bytes;
    state.taken = taken;
  }
  return !v128.any_true(i32x4.ge_u(highest, i32x4.splat(limit)));
}

/** Fails at a run that is damaged or unusual, such as one that is very long. */
function startRun(bytes: usize, size: u32, width: u32, limit: u32): bool {
  const state = changetype<RunState>(STATE);
  let at = state.at;
  let header: u32 = 0;
  for (let shift: u32 = 0, byte: u32 = 0x80; byte >= 0x80; shift += 7) {
    if (at >= size || shift > 21) return false;
    byte = load<u8>(bytes + at++);
    header |= (byte & 0x7f) << shift;
  }
  const count = header >> 1;
  state.isPacked = header & 1;
  if (header & 1) {
    // Some writers leave out the padding of the last group.
    const held = min(count * width, size - at);
    state.left = held === count * width ? 8 * count : <u32>((8 * <u64>held) / width);
    state.group = at;
    state.taken = 0;
    state.at = at + held;
    return true;
  }
  const valueBytes = (width + 7) >> 3;
  state.left = count;
  state.value = load<u32>(bytes + at) & (<u32>(((<u64>1) << (8 * valueBytes)) - 1));
  state.at = at + valueBytes;
  return state.at <= size && state.value < limit;
}
