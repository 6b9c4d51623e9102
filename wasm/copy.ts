// These move whole vectors, and so write up to 31 bytes too many.

/** For each distance below 16, the lanes that repeat that many bytes. */
const PATTERNS = memory.data(16 * 16, 16);
/** And how many bytes of such a vector are whole repeats. */
const STEPS = memory.data(16);
for (let distance = 1; distance < 16; distance++) {
  store<u8>(STEPS + distance, 16 - (16 % distance));
  for (let lane = 0; lane < 16; lane++) store<u8>(PATTERNS + 16 * distance + lane, lane % distance);
}

/** The source must not lie within 16 bytes before the target. */
export function copyForward(to: usize, from: usize, length: usize): void {
  v128.store(to, v128.load(from));
  if (length <= 16) return;
  for (const end = to + length - 16; to < end; to += 32, from += 32) {
    v128.store(to, v128.load(from, 16), 16);
    v128.store(to, v128.load(from, 32), 32);
  }
}

/** Copies earlier output, which may run on into what is being written. */
export function copyMatch(to: usize, distance: usize, length: usize): void {
  if (distance >= 16) copyForward(to, to - distance, length);
  else {
    const pattern = i8x16.swizzle(v128.load(to - distance), v128.load(distance << 4, PATTERNS));
    const step = <usize>load<u8>(distance, STEPS);
    const end = to + length;
    do v128.store(to, pattern);
    while ((to += step) < end);
  }
}
