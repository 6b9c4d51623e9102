import { expect, test } from "vitest";
import { decompressZstd } from "../../../src/io/codecs/zstd.js";
import { kernelsFor, loadKernels, MOST_SOURCE_END } from "../../../src/io/wasm/kernels.js";
import { Workspace } from "../../../src/io/wasm/workspace.js";
import { zstdCompressor } from "../../../src/io/write/compressors.js";

await loadKernels();

test("what does not fit gets other memory, and a larger arena next time, with no buffer detached", () => {
  const first = new Workspace();
  const small = first.take(8).fill(7);
  const size = Math.min(small.buffer.byteLength, MOST_SOURCE_END / 2);
  const taken = [first.take(size), first.take(size)];
  expect(kernelsFor(...taken)).toBeUndefined();
  first.release();
  const second = new Workspace();
  expect(kernelsFor(second.take(size))).toBeDefined();
  expect(small).toHaveLength(8);
  second.release();
});

test("Zstandard is read at the far end of the largest arena", async () => {
  const text = new TextEncoder().encode(Array.from({ length: 9000 }, (_, at) => at ** 2).join());
  const frame = (await zstdCompressor())(text);
  const workspace = new Workspace(MOST_SOURCE_END);
  workspace.take(MOST_SOURCE_END - (1 << 18));
  const contents = decompressZstd(workspace.copyOf(frame), text.length, (size) => workspace.take(size));
  expect([kernelsFor(contents) !== undefined, Buffer.compare(contents, text)]).toEqual([true, 0]);
  workspace.release();
});
