import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { FlintsetError, range, read } from "flintset";
import { avro } from "flintset/runtime";
import { describe, expect, it } from "vitest";
import { inferSchema } from "../../../src/io/infer/infer.js";
import { MODES } from "../../engine/modes.js";
import { bytesOf, failureOf, scan } from "../text/scan.js";
import { scratchPaths } from "../write/folders.js";

const CODECS = ["null", "deflate", "snappy", "zstandard"];
const SYNC = Array(16).fill(7);
const fixture = (codec) => new Uint8Array(readFileSync(new URL(`fixtures/types.${codec}.avro`, import.meta.url)));
const newPath = scratchPaths();

function long(value) {
  const bytes = [];
  let rest = value < 0 ? -2 * value - 1 : 2 * value;
  for (; rest > 127; rest = Math.floor(rest / 128)) bytes.push(128 + (rest % 128));
  return [...bytes, rest];
}
const sized = (bytes) => [...long(bytes.length), ...bytes];

/** A file made by hand, from blocks that are a count of records and their bytes. */
function container(schema, blocks, codec = "null") {
  const notes = ["avro.schema", JSON.stringify(schema), "avro.codec", codec].flatMap((text) => sized(bytesOf(text)));
  const body = blocks.flatMap(([count, bytes]) => [...long(count), ...sized(bytes), ...SYNC]);
  return Uint8Array.from([...bytesOf("Obj\x01"), 4, ...notes, 0, ...SYNC, ...body]);
}
const record = (name, ...types) => ({
  type: "record",
  name,
  fields: types.map((type, at) => ({ name: `f${at}`, type })),
});

describe("what fastavro wrote", () => {
  const columns = {
    nothing: ["void", null, null],
    flag: ["boolean", true, false],
    int: ["int", -(2 ** 31), 2 ** 31 - 1],
    long: ["bigint", 1 - 2 ** 53, 2 ** 32],
    big: ["bigint", -(2n ** 63n), 2n ** 63n - 1n],
    double: ["double", -0, NaN],
    text: ["string", "é😄", null],
    bytes: ["binary", Uint8Array.of(255, 0), new Uint8Array()],
    fixed: ["binary", bytesOf("ab"), bytesOf("cd")],
    suit: ["string", "CLUBS", null],
    price: ["decimal(5,2)", "-1.28", "999.99"],
    wide: ["decimal(38,0)", `-${"9".repeat(38)}`, "0"],
    day: ["date", "0001-01-01", "2024-02-29"],
    millis: ["timestamp", new Date(-1), new Date(86_400_000)],
    local: ["timestamp_ntz", "1969-12-31T23:59:59.999999", "1970-01-01T00:00:00.000001"],
    clock: ["interval hour to second", "PT1.5S", "PT0S"],
    point: ["struct<x:float>", { x: 0.5 }, null],
    points: ["array<struct<x:float>>", [{ x: null }, { x: 2 }], []],
    counts: [
      "map<string,array<string>>",
      new Map([
        ["a", ["HEARTS"]],
        ["", []],
      ]),
      new Map(),
    ],
    whole: ["bigint", -1, 2 ** 40],
    real: ["double", 0.5, 0.1],
    either: ["struct<member0:string,member1:int>", { member0: "a", member1: null }, { member0: null, member1: 7 }],
  };
  const valuesAt = (at) => Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, column[at]]));

  it.each(CODECS)("is inferred and read with the codec %s", async (codec) => {
    const table = await read.infer(fixture(codec));
    expect(Object.fromEntries(table.dtypes)).toEqual(valuesAt(0));
    expect(await table.collect()).toEqual([valuesAt(1), valuesAt(2)]);
    expect(await table.select("real").collect()).toEqual([{ real: 0.5 }, { real: 0.1 }]);
  });

  it("is checked against a declared schema", async () => {
    const source = avro(fixture("null"));
    expect(await scan(source, "INT double, point struct<X: double>")).toEqual([
      [-(2 ** 31), { X: 0.5 }],
      [2 ** 31 - 1, null],
    ]);
    expect(await failureOf(scan(source, "text string not null"))).toMatchObject({
      code: "NOT_NULL_ASSERT_VIOLATION",
      location: expect.stringMatching(/^the given bytes, the block at byte \d+, record 1$/),
    });
    expect((await failureOf(scan(source, "day int"))).problem).toBe(
      "column 'day' is declared as int, but its Avro type is date",
    );
    expect((await failureOf(scan(source, "added int"))).code).toBe("COLUMN_NOT_FOUND");
    const lenient = avro(fixture("null"), { allowMissingColumns: true });
    expect(await scan(lenient, "added int, point struct<y: int>")).toEqual([
      [null, { y: null }],
      [null, null],
    ]);
  });
});

describe("blocks", () => {
  it("are shared among threads, in order", async () => {
    const path = newPath();
    await range(100_000).write.avro(path);
    const rows = await MODES.threads().read.avro(path, "id INT", { splitBytes: 20_000 }).collect();
    expect([rows.length, rows.every(({ id }, at) => id === at)]).toEqual([100_000, true]);
  });

  it("are each read once wherever splits fall, though data holds the marker", async () => {
    const file = container("bytes", [
      [1, sized(SYNC)],
      [0, []],
      [2, [...sized([1]), ...sized([...SYNC, 2, 4, 2, 9, ...SYNC])]],
      [1, sized([])],
    ]);
    for (let splitBytes = 1; splitBytes < 80; splitBytes++) {
      expect((await scan(avro(file, { splitBytes }), "value binary")).map(([{ length }]) => length)).toEqual([
        16, 1, 36, 0,
      ]);
    }
  });

  it("may give the size of a run of items", async () => {
    const file = container({ type: "array", items: "int" }, [[1, [...long(-2), ...sized([2, 4]), 2, 6, 0]]]);
    expect(await scan(avro(file), "value array<int>")).toEqual([[[1, 2, 3]]]);
  });
});

describe("bad input", () => {
  const doubling = Array.from({ length: 40 }).reduce(
    (inner, _, at) => record(`r${at + 1}`, inner, `r${at}`),
    record("r0", "int"),
  );

  it.each([
    ["text", bytesOf("id\n1\n"), "INVALID_AVRO_DATA"],
    ["a recursive schema", container(record("r", ["null", "r"]), []), "INCOMPATIBLE_AVRO_SCHEMA"],
    ["a schema that doubles forty times", container(doubling, []), "LIMIT_EXCEEDED"],
    [
      "a deep schema",
      container(
        Array.from({ length: 300 }).reduce((items) => ({ type: "array", items }), "int"),
        [],
      ),
      "LIMIT_EXCEEDED",
    ],
    ["billions of nulls", container({ type: "array", items: "null" }, [[1, [...long(2e9), 0]]]), "INVALID_AVRO_DATA"],
    ["billions of empty records", container(record("r", "null"), [[2e9, []]]), "INVALID_AVRO_DATA"],
    ["bytes after the last record", container("int", [[1, [2, 2]]]), "INVALID_AVRO_DATA"],
    ["an int of 33 bits", container("int", [[1, long(2 ** 31)]]), "INVALID_AVRO_DATA"],
    ["a string that is not UTF-8", container("string", [[1, sized([0xe9])]]), "MALFORMED_CHARACTER_CODING"],
    [
      "a cut deflate block",
      container("int", [[1, [...deflateRawSync(Uint8Array.of(2))].slice(0, 1)]], "deflate"),
      "INVALID_AVRO_DATA",
    ],
    ["a wrong Snappy checksum", container("int", [[1, [1, 0, 2, 0, 0, 0, 0]]], "snappy"), "INVALID_AVRO_DATA"],
    ["another codec", container("int", [[1, [2]]], "xz"), "CODEC_NOT_AVAILABLE"],
  ])("refuses %s", async (_, bytes, code) => {
    const reading = inferSchema(bytes, { format: "avro" }).then(({ fields, source }) => scan(source, fields));
    expect((await failureOf(reading)).code).toBe(code);
  });

  it("refuses a file that is cut anywhere but between blocks", async () => {
    const file = fixture("null");
    const counts = [];
    for (let end = 0; end < file.length; end += end < file.length - 330 ? 97 : 1) {
      const outcome = await scan(avro(file.subarray(0, end)), "flag boolean").catch((error) => error);
      if (outcome instanceof Error) expect(outcome.code).toBe("INVALID_AVRO_DATA");
      else counts.push(outcome.length);
    }
    expect(counts).toEqual([0, 1]);
  });

  it.each(CODECS)("gives every row or a FlintsetError when bytes of a %s file change", async (codec) => {
    const file = fixture(codec);
    const { fields } = await inferSchema(file);
    const place = fc.oneof(fc.nat(file.length - 1), fc.integer({ min: file.length - 300, max: file.length - 1 }));
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 }), async (changes) => {
        const changed = file.slice();
        for (const [at, byte] of changes) changed[at] = byte;
        const outcome = await scan(avro(changed, { splitBytes: 100 }), fields).catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(FlintsetError);
        else expect(outcome).toHaveLength(2);
      }),
      { seed: 6, numRuns: 80 },
    );
  });
});
