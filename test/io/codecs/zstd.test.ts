import * as library from "@bokuweb/zstd-wasm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decompressPortably, decompressZstd } from "../../../src/io/codecs/zstd.js";
import { decompressorApart } from "../../../src/io/wasm/workspace.js";
import { zstdCompressor } from "../../../src/io/write/compressors.js";
import { compressible, damage, outcomeOf, RUNS } from "./samples.js";

const [compress, expand] = [await zstdCompressor(), await decompressorApart(decompressZstd)];
const levels = fc.constantFrom(-5, 1, 3, 7, 16);

test("frames of every level give their contents back", () => {
  fc.assert(
    fc.property(compressible(600_000), levels, (bytes, level) => {
      expect(Buffer.compare(expand(library.compress(bytes, level), bytes.length), bytes)).toBe(0);
    }),
    { seed: 1, numRuns: 6 * RUNS },
  );
});

test("a damaged frame is refused, or read as the reference library reads it", () => {
  let refusals = 0;
  fc.assert(
    fc.property(compressible(20_000), levels, damage(7), (bytes, level, spoil) => {
      const frame = spoil(library.compress(bytes, level));
      const ours = outcomeOf(() => expand(frame, bytes.length));
      if (ours === "refused") refusals++;
      else expect(ours).toBe(outcomeOf(() => library.decompress(frame)));
    }),
    { seed: 2, numRuns: 40 * RUNS },
  );
  expect(refusals).toBeGreaterThan(10 * RUNS);
});

// From the zstd command.
test.each([
  [0, "99e9d851"],
  [3, "a0f16479"],
  [47, "e208c1dd"],
  [100, "69435949"],
])("the checksum of %i bytes is verified", (size, checksum) => {
  const bytes = Array.from({ length: size }, (_, at) => (at * at) % 251);
  const header = [0x28, 0xb5, 0x2f, 0xfd, 0x04, 0, (size << 3) | 1, size >> 5, 0];
  const frame = Uint8Array.of(...header, ...bytes, ...Buffer.from(checksum, "hex"));
  expect([...expand(frame, size)]).toEqual(bytes);
  expect(() => expand(frame.with(-1, frame.at(-1) ^ 1), size)).toThrow("damaged");
});

test.each([
  ["in a workspace", expand],
  ["outside one", (frames, most) => decompressZstd(frames, most, (size) => new Uint8Array(size))],
  ["by JavaScript", decompressPortably],
])("several frames are read %s, and no more bytes than are allowed", (_, expand) => {
  const text = new TextEncoder().encode("to and fro, ".repeat(100));
  const skipped = Uint8Array.of(0x53, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 1, 2);
  const frames = Buffer.concat([compress(text), skipped, compress(text)]);
  expect([...expand(frames, 2 * text.length)]).toEqual([...text, ...text]);
  expect(() => expand(frames, 2 * text.length - 1)).toThrow("too many bytes");
  expect(() => expand(frames, 10)).toThrow("too many bytes");
});

test("a frame that does not state its size may hold more than was guessed", () => {
  const blocks = Array.from({ length: 300 }, (_, at) => [at === 299 ? 3 : 2, 0, 0x10, at]);
  const bytes = expand(Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0, 0x38, ...blocks.flat()), 64 << 20);
  expect([bytes.length, bytes[1 << 17], bytes.at(-1)]).toEqual([300 << 17, 1, 299 % 256]);
});
