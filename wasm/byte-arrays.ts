import { copyForward } from "./copy";

export function dropLengths(source: usize, size: usize, count: usize, values: usize, offsets: usize): isize {
  const end = source + size;
  let at = source;
  let offset = <usize>load<u32>(offsets);
  for (const last = offsets + 4 * count; offsets < last; offsets += 4) {
    const length = <usize>load<u32>(at);
    at += 4;
    if (at > end || length > end - at) return -1;
    // Lengths vary at random, so most values are moved with no branch on theirs.
    const to = values + offset;
    v128.store(to, v128.load(at));
    v128.store(to, v128.load(at, 16), 16);
    v128.store(to, v128.load(at, 32), 32);
    if (length > 48) copyForward(to + 48, at + 48, length - 48);
    at += length;
    store<u32>(offsets, (offset += length), 4);
  }
  return at - source;
}
