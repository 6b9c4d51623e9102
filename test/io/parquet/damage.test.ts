import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { inferSchema } from "../../../src/io/infer/infer.js";
import { parquet } from "../../../src/io/parquet/source.js";
import { FlintsetError } from "../../../src/runtime/errors.js";
import { parseSchema } from "../../../src/schema/ddl.js";
import { failureOf } from "../text/scan.js";
import { withoutKernels } from "../wasm/without-kernels.js";
import { datumsOf, digestOf, digestOfColumns } from "./digest.js";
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
        // Kernels let nothing through that JavaScript would refuse, or read in another way.
        if (columns === undefined) return;
        const again = await withoutKernels(() => datumsOf(found.source, found.fields));
        expect(digestOfColumns(found.fields, again)).toBe(digestOfColumns(found.fields, columns));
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
