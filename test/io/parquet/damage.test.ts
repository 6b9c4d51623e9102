import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { snappyUncompressor } from "hysnappy";
import { describe, expect, it } from "vitest";
import { asOneLiteral, loadSnappy } from "../../../src/io/codecs/snappy.js";
import { loadZstd, portableZstd } from "../../../src/io/codecs/zstd.js";
import { inferSchema } from "../../../src/io/infer/infer.js";
import { parquet } from "../../../src/io/parquet/source.js";
import { FlintsetError } from "../../../src/runtime/errors.js";
import { parseSchema } from "../../../src/schema/ddl.js";
import { failureOf } from "../text/scan.js";
import { datumsOf, digestOf } from "./digest.js";
import { encode } from "./encode.js";
import { footerStart, patched } from "./patch.js";

const FIXTURES = new URL("fixtures/", import.meta.url);
const files = readdirSync(FIXTURES)
  .filter((name) => name.endsWith(".parquet"))
  .map((name) => [name, new Uint8Array(readFileSync(new URL(name, FIXTURES)))]);
const RUNS = Number(process.env.FUZZ_RUNS ?? 25);

const changes = (from, to) =>
  fc.array(
    fc.tuple(fc.noBias(fc.integer({ min: from, max: to - 1 })), fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0xff))),
    { minLength: 1, maxLength: 3 },
  );
const changed = (file, edits) => edits.reduce((bytes, [at, byte]) => bytes.with(at, byte), file);
const orRefusal = (promise) => promise.catch((error) => void expect(error).toBeInstanceOf(FlintsetError));

describe("a damaged file", () => {
  it.each(files)("made from %s gives all its rows or a FlintsetError", async (_, file) => {
    const rows = parseInt(await digestOf(file));
    await fc.assert(
      fc.asyncProperty(changes(0, file.length), async (edits) => {
        const found = await orRefusal(inferSchema(changed(file, edits), { format: "parquet" }));
        const columns = found && (await orRefusal(datumsOf(found.source, found.fields)));
        for (const column of columns ?? []) expect(column).toHaveLength(rows);
      }),
      { seed: 3, numRuns: RUNS },
    );
  });

  const fields = parseSchema("n INT, s ARRAY<STRING>");
  const columns = [
    [1, null, 3, 1, 1, 1],
    [["a", "a"], [], null, ["a", null], ["b"], ["b"]],
  ];

  it("of ours is refused if any bit of its pages that matters has changed", async () => {
    const file = await encode(fields, columns);
    for (let at = 0; at < footerStart(file); at++) {
      const read = await orRefusal(datumsOf(parquet(file.with(at, file[at] ^ (1 << (at % 8)))), fields));
      if (read !== undefined) expect(read).toEqual(columns);
    }
  });

  it("is refused when it is cut short, or has lost its middle", async () => {
    const file = await encode(fields, columns);
    for (let length = 0; length < file.length; length += 7) await failureOf(digestOf(file.subarray(0, length)));
    await failureOf(digestOf(Buffer.concat([file.subarray(0, 20), file.subarray(30)])));
  });

  const chunk = (metadata) => metadata.rowGroups[0].columns[0].metadata;
  const nest = (schema) => schema.splice(1, 0, ...Array(300).fill({ name: "g", repetition: 0, childCount: 1 }));

  it.each([
    ["too many rows", (metadata) => (metadata.rowGroups[0].rowCount = 2 ** 40), "number of rows"],
    ["a lost row group", (metadata) => metadata.rowGroups.pop(), "do not add up"],
    ["a huge column", (metadata) => (chunk(metadata).compressedSize = 2 ** 40), "outside the file"],
    ["a short column", (metadata) => chunk(metadata).compressedSize--, "longer than its column"],
    ["endless children", (metadata) => (metadata.schema[0].childCount = 2 ** 30), "ends too soon"],
    ["deep nesting", (metadata) => nest(metadata.schema), "over 255 levels"],
    ["LZO", (metadata) => (chunk(metadata).codec = 3), "LZO compression cannot be read"],
  ])("with %s says so", async (_, change, words) => {
    const file = patched(await encode(fields, columns), change);
    expect((await failureOf(datumsOf(parquet(file), fields))).message).toContain(words);
  });
});

describe("codecs", () => {
  const text = new TextEncoder().encode(Array.from({ length: 300 }, (_, at) => `${at ** 2 % 97} aaaaaaa`).join());
  const attempt = (action) => {
    try {
      return Buffer.from(action()).toString("hex");
    } catch {
      return "refused";
    }
  };

  it("agree with hysnappy on Snappy blocks, whole or damaged", async () => {
    const [snappy, theirs] = [await loadSnappy(), snappyUncompressor()];
    expect(theirs(asOneLiteral(text), text.length)).toEqual(text);
    const block = snappy.compress(text);
    expect(block.length).toBeLessThan(text.length / 4);
    expect(snappy.decompress(block, text.length)).toEqual(text);
    fc.assert(
      fc.property(changes(2, block.length), fc.nat(1), (edits, cut) => {
        const damaged = changed(block, edits).subarray(0, block.length - cut);
        expect(attempt(() => snappy.decompress(damaged, text.length))).toBe(
          attempt(() => theirs(damaged, text.length)),
        );
      }),
      { seed: 4, numRuns: 10 * RUNS },
    );
  });

  it("read several Zstandard frames, and no more bytes than are allowed", async () => {
    const zstd = await loadZstd();
    const frames = Buffer.concat([zstd.compress(text), zstd.compress(text)]);
    for (const codec of [zstd, portableZstd]) {
      expect([...codec.decompress(frames, 2 * text.length)]).toEqual([...text, ...text]);
      expect(() => codec.decompress(frames, 2 * text.length - 1)).toThrow("too many bytes");
      expect(() => codec.decompress(frames, 10)).toThrow("too many bytes");
    }
  });
});
