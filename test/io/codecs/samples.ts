import fc from "fast-check";

export const RUNS = Number(process.env.FUZZ_RUNS ?? 25);

/** Bytes with runs, repeats near and far, and skewed literals, so that a compressor uses all its forms. */
export const compressible = (mostBytes) =>
  fc
    .tuple(
      fc.integer({ min: 1 }),
      fc.noBias(fc.nat(100)),
      fc.constantFrom(1, 2, 20, 256),
      fc.constantFrom(0, 6, 40, 3000),
    )
    .map(([seed, share, letters, longest]) => {
      const random = (limit) => (
        (seed = (Math.imul(seed, 1664525) + 1013904223) | 0),
        Math.floor(((seed >>> 0) / 2 ** 32) * limit)
      );
      const bytes = new Uint8Array(Math.floor(mostBytes ** (share / 100)) - 1);
      for (let at = 0; at < bytes.length;) {
        for (const end = at + 1 + random(2 ** random(9)); at < end; at++) bytes[at] = random(1 + random(letters));
        const distance = 1 + random(Math.min(at, 2 ** random(18)));
        for (const end = at + random(longest); at < end; at++) bytes[at] = bytes[at - distance];
      }
      return bytes;
    });

/** A few changed bytes from `start` on, and perhaps a lost end. */
export const damage = (start) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(255)), { minLength: 1, maxLength: 3 }),
      fc.constantFrom(0, 0, 0, 1),
    )
    .map(([edits, cut]) => (block) => {
      const bytes = block.slice();
      for (const [at, byte] of edits) bytes[start + (at % (block.length - start))] = byte;
      return bytes.subarray(0, bytes.length - cut);
    });

export function outcomeOf(action) {
  try {
    return Buffer.from(action()).toString("latin1");
  } catch {
    return "refused";
  }
}
