import { copyForward } from "./copy";

/** Adds packed differences to the value before `target`, and stores each sum. */
function addMiniblock<Value>(bits: usize, width: u32, least: u64, target: usize, count: u32): void {
  const mask: u64 = width === 0 ? 0 : (<u64>-1) >> (64 - width);
  let value = <u64>load<Value>(target - sizeof<Value>());
  for (
    let bit: u32 = 0, end = target + count * sizeof<Value>();
    target < end;
    target += sizeof<Value>(), bit += width
  ) {
    let extra = load<u64>(bits + (bit >> 3)) >> (bit & 7);
    if (width > 56) extra |= ((<u64>load<u8>(bits + (bit >> 3), 8)) << 1) << (63 - (bit & 7));
    store<Value>(target, <Value>(value += least + (extra & mask)));
  }
}

export function addDeltas(
  source: usize,
  size: usize,
  miniblocks: u32,
  miniSize: u32,
  count: u32,
  width: u32,
  target: usize,
): isize {
  const end = source + size;
  let at = source;
  for (let done: u32 = 1; done < count;) {
    let zigzag: u64 = 0;
    for (let shift: u32 = 0, byte: u32 = 0x80; byte >= 0x80; shift += 7) {
      if (shift > 63) return -1;
      byte = load<u8>(at++);
      zigzag |= (<u64>(byte & 0x7f)) << shift;
    }
    const least = (zigzag >> 1) ^ (0 - (zigzag & 1));
    const widths = at;
    if ((at += miniblocks) > end) return -1;
    for (let mini: u32 = 0; mini < miniblocks && done < count; mini++) {
      const bits = <u32>load<u8>(widths + mini);
      const some = min(miniSize, count - done);
      if (bits > 64 || (some * bits + 7) >> 3 > end - at) return -1;
      if (width === 8) addMiniblock<u64>(at, bits, least, target + 8 * done, some);
      else addMiniblock<u32>(at, bits, least, target + 4 * done, some);
      at += min(end - at, (miniSize >> 3) * bits);
      done += some;
    }
  }
  return at - source;
}

export function sumLengths(lengths: usize, count: usize, offsets: usize): f64 {
  let total: u64 = 0;
  for (let at: usize = 0; at < 4 * count; at += 4) store<u32>(offsets + at, <u32>(total += load<u32>(lengths + at)), 4);
  return <f64>total;
}

export function joinPrefixes(
  shared: usize,
  starts: usize,
  rests: usize,
  count: usize,
  offsets: usize,
  values: usize,
): void {
  let previous = values;
  for (let at: usize = 0; at < 4 * count; at += 4) {
    const to = values + load<u32>(offsets + at);
    const prefix = load<u32>(shared + at);
    const start = load<u32>(starts + at);
    copyForward(to, previous, prefix);
    copyForward(to + prefix, rests + start, load<u32>(starts + at, 4) - start);
    previous = to;
  }
}
