// XXH64. Each step is cut to 64 bits at once, and words pass between functions in a typed array, so that V8 does the
// arithmetic in registers and allocates no bigint.
import { wordAt } from "./hashes.js";

const PRIME_1 = -0x61c8864e7a143579n;
const PRIME_2 = -0x3d4d51c2d82b14b1n;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = -0x7a1435883d4d519dn;
const PRIME_5 = 0x27d4eb2f165667c5n;

const [HASH, INPUT, LANES] = [0, 1, 2];
const words = /* @__PURE__ */ new BigInt64Array(6);
/** The low and then the high half of each word. */
const halves = /* @__PURE__ */ new Int32Array(words.buffer);

/** Reads up to eight little-endian bytes as the input word. */
function load(bytes: Uint8Array, at: number, count: number): void {
  halves[2 * INPUT] = count === 1 ? bytes[at] : wordAt(bytes, at);
  halves[2 * INPUT + 1] = count === 8 ? wordAt(bytes, at + 4) : 0;
}

/** Rotates left by fewer than 32 bits. */
function rotate(word: number, bits: number): void {
  const low = halves[2 * word];
  const high = halves[2 * word + 1];
  halves[2 * word] = (low << bits) | (high >>> (32 - bits));
  halves[2 * word + 1] = (high << bits) | (low >>> (32 - bits));
}

/** Scrambles the input word and folds it into the hash. */
function foldInput(): void {
  words[INPUT] = BigInt.asIntN(64, words[INPUT] * PRIME_2);
  rotate(INPUT, 31);
  words[HASH] = BigInt.asIntN(64, words[HASH] ^ BigInt.asIntN(64, words[INPUT] * PRIME_1));
}

/** Hashes whole stripes of 32 bytes, starting from the seed in the hash word, and returns where they end. */
function hashStripes(bytes: Uint8Array, at: number, end: number): number {
  words[LANES] = BigInt.asIntN(64, BigInt.asIntN(64, words[HASH] + PRIME_1) + PRIME_2);
  words[LANES + 1] = BigInt.asIntN(64, words[HASH] + PRIME_2);
  words[LANES + 2] = words[HASH];
  words[LANES + 3] = BigInt.asIntN(64, words[HASH] - PRIME_1);
  while (at + 32 <= end) {
    for (let lane = LANES; lane < LANES + 4; lane++, at += 8) {
      load(bytes, at, 8);
      words[lane] = BigInt.asIntN(64, words[lane] + BigInt.asIntN(64, words[INPUT] * PRIME_2));
      rotate(lane, 31);
      words[lane] = BigInt.asIntN(64, words[lane] * PRIME_1);
    }
  }
  words[HASH] = 0n;
  for (let lane = 0; lane < 4; lane++) {
    words[INPUT] = words[LANES + lane];
    rotate(INPUT, lane === 3 ? 18 : lane === 2 ? 12 : 1 + 6 * lane);
    words[HASH] = BigInt.asIntN(64, words[HASH] + words[INPUT]);
  }
  for (let lane = LANES; lane < LANES + 4; lane++) {
    words[INPUT] = words[lane];
    foldInput();
    words[HASH] = BigInt.asIntN(64, BigInt.asIntN(64, words[HASH] * PRIME_1) + PRIME_4);
  }
  return at;
}

function avalanche(): void {
  halves[0] ^= halves[1] >>> 1;
  words[HASH] = BigInt.asIntN(64, words[HASH] * PRIME_2);
  halves[0] ^= (halves[0] >>> 29) | (halves[1] << 3);
  halves[1] ^= halves[1] >>> 29;
  words[HASH] = BigInt.asIntN(64, words[HASH] * PRIME_3);
  halves[0] ^= halves[1];
}

function hashInPlace(bytes: Uint8Array, start: number, end: number): void {
  let at = start;
  if (end - start >= 32) at = hashStripes(bytes, start, end);
  else words[HASH] = BigInt.asIntN(64, words[HASH] + PRIME_5);
  halves[2 * INPUT] = end - start;
  halves[2 * INPUT + 1] = 0;
  words[HASH] = BigInt.asIntN(64, words[HASH] + words[INPUT]);
  for (; at + 8 <= end; at += 8) {
    load(bytes, at, 8);
    foldInput();
    rotate(HASH, 27);
    words[HASH] = BigInt.asIntN(64, BigInt.asIntN(64, words[HASH] * PRIME_1) + PRIME_4);
  }
  if (at + 4 <= end) {
    load(bytes, at, 4);
    words[HASH] = BigInt.asIntN(64, words[HASH] ^ BigInt.asIntN(64, words[INPUT] * PRIME_1));
    rotate(HASH, 23);
    words[HASH] = BigInt.asIntN(64, BigInt.asIntN(64, words[HASH] * PRIME_2) + PRIME_3);
    at += 4;
  }
  for (; at < end; at++) {
    load(bytes, at, 1);
    words[HASH] = BigInt.asIntN(64, words[HASH] ^ BigInt.asIntN(64, words[INPUT] * PRIME_5));
    rotate(HASH, 11);
    words[HASH] = BigInt.asIntN(64, words[HASH] * PRIME_1);
  }
  avalanche();
}

export function xxHash64(bytes: Uint8Array, start: number, end: number, seed: bigint): bigint {
  words[HASH] = seed;
  hashInPlace(bytes, start, end);
  return words[HASH];
}
