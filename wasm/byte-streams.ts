// Each step joins eight values, by interleaving single bytes, then pairs, and for doubles then fours.

function lowBytes(a: v128, b: v128): v128 {
  return v128.shuffle<u8>(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

/** Eight values' bytes from two neighbouring streams. */
function pairsAt(at: usize, stride: usize): v128 {
  return lowBytes(v128.load64_zero(at), v128.load64_zero(at + stride));
}

function lowPairs(a: v128, b: v128): v128 {
  return v128.shuffle<u16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

function highPairs(a: v128, b: v128): v128 {
  return v128.shuffle<u16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

function storeEights(target: usize, low: v128, high: v128): void {
  v128.store(target, v128.shuffle<u32>(low, high, 0, 4, 1, 5));
  v128.store(target, v128.shuffle<u32>(low, high, 2, 6, 3, 7), 16);
}

export function joinStreams(source: usize, width: usize, count: usize, target: usize): void {
  for (const end = source + count; source < end; source += 8, target += 8 * width) {
    const a = pairsAt(source, count);
    const b = pairsAt(source + 2 * count, count);
    if (width === 4) {
      v128.store(target, lowPairs(a, b));
      v128.store(target, highPairs(a, b), 16);
    } else {
      const c = pairsAt(source + 4 * count, count);
      const d = pairsAt(source + 6 * count, count);
      storeEights(target, lowPairs(a, b), lowPairs(c, d));
      storeEights(target + 32, highPairs(a, b), highPairs(c, d));
    }
  }
}
