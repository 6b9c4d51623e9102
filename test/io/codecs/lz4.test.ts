import fc from "fast-check";
import { expect, test } from "vitest";
import { compressLz4 } from "../../../src/io/codecs/lz4-compress.js";
import { decompressBlock } from "../../../src/io/codecs/lz4.js";
import { kernelsFor } from "../../../src/io/wasm/kernels.js";
import { decompressorApart } from "../../../src/io/wasm/workspace.js";
import { compressible, damage, outcomeOf, RUNS } from "./samples.js";

const byKernel = await decompressorApart((block, size, allocate) => {
  const target = allocate(size);
  const written = kernelsFor(block).expandLz4(block.byteOffset, block.length, target.byteOffset, 0, size);
  if (written < 0) throw new Error("refused");
  return target.subarray(0, written);
});

function inJavaScript(block, size) {
  const target = new Uint8Array(size);
  return target.subarray(0, decompressBlock(block, target, 0));
}

test("the kernel reads a block, and no damaged one that JavaScript reads otherwise", () => {
  fc.assert(
    fc.property(compressible(20_000), damage(0), (bytes, spoil) => {
      // A frame of one block has seven bytes of header and four of size before it, and four zeros after it.
      const frame = compressLz4(bytes);
      fc.pre(bytes.length > 0 && frame[10] < 0x80);
      const block = frame.slice(11, -4);
      expect(Buffer.compare(byKernel(block, bytes.length), bytes)).toBe(0);
      const ours = outcomeOf(() => byKernel(spoil(block), bytes.length));
      if (ours !== "refused") expect(ours).toBe(outcomeOf(() => inJavaScript(spoil(block), bytes.length)));
    }),
    { seed: 1, numRuns: 12 * RUNS },
  );
});
