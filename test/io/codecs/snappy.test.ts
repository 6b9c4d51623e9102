import fc from "fast-check";
import { snappyCompressor as theirCompressor, snappyUncompressor } from "hysnappy";
import { expect, test } from "vitest";
import { snappyCompressor } from "../../../src/io/codecs/snappy-compress.js";
import { decompressSnappy } from "../../../src/io/codecs/snappy.js";
import { kernelsFor } from "../../../src/io/wasm/kernels.js";
import { decompressorApart } from "../../../src/io/wasm/workspace.js";
import { compressible, damage, outcomeOf, RUNS } from "./samples.js";

const [compress, theirCompress, theirExpand] = [await snappyCompressor(), theirCompressor(), snappyUncompressor()];
const inJavaScript = (block, most) => decompressSnappy(block, most, (size) => new Uint8Array(size));
// JavaScript would make up for a kernel that refused a sound block, so the kernel is called alone.
const byKernel = await decompressorApart((block, size, allocate) => {
  const [target, start] = [allocate(size), 1 + block.findIndex((byte) => byte < 0x80)];
  if (kernelsFor(block).expandSnappy(block.byteOffset + start, block.length - start, target.byteOffset, size))
    return target;
  throw new Error("refused");
});

test("our blocks and hysnappy's are about as small, and each reads the other's", () => {
  const sizes = [0, 0];
  fc.assert(
    fc.property(compressible(200_000), (bytes) => {
      fc.pre(bytes.length > 0);
      [compress(bytes), theirCompress(bytes)].forEach((block, index) => {
        sizes[index] += block.length;
        for (const expand of [byKernel, inJavaScript, theirExpand])
          expect(Buffer.compare(expand(block, bytes.length), bytes)).toBe(0);
      });
    }),
    { seed: 1, numRuns: 4 * RUNS },
  );
  expect(sizes[0]).toBeLessThan(1.05 * sizes[1]);
  expect([...compress(new Uint8Array(0))]).toEqual([0]);
});

test("a damaged block fares as it does in hysnappy", () => {
  fc.assert(
    fc.property(compressible(5000), damage(2), (bytes, spoil) => {
      fc.pre(bytes.length > 20);
      const block = spoil(compress(bytes));
      const theirs = outcomeOf(() => theirExpand(block, bytes.length));
      for (const expand of [byKernel, inJavaScript]) expect(outcomeOf(() => expand(block, bytes.length))).toBe(theirs);
    }),
    { seed: 4, numRuns: 20 * RUNS },
  );
});

test.each([byKernel, inJavaScript])(
  "a copy may have a distance of four bytes, and a literal such a length",
  (expand) => {
    const block = Uint8Array.of(7, 63 << 2, 1, 0, 0, 0, 8, 9, (4 << 2) | 3, 2, 0, 0, 0);
    expect([...expand(block, 7)]).toEqual([8, 9, 8, 9, 8, 9, 8]);
    expect(() => expand(block.fill(0xff, 2, 6), 7)).toThrow();
  },
);
