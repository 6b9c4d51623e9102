import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { json } from "../../../src/io/json/source.js";
import { encodeText } from "../../../src/runtime/columns/bytes.js";
import { FlintsetError } from "../../../src/runtime/errors.js";
import { skipSpace, skipValue } from "../../../src/runtime/json/scanner.js";
import { bytesOf, scan } from "../text/scan.js";

const SCHEMA = "id int not null, s string, x double, items array<struct<id:long,tags:array<string>>>";
const text = fc.string({ unit: fc.constantFrom(...'ab{}[],:"\n\\ é😄\0'), maxLength: 10 });
const item = fc.record(
  { id: fc.option(fc.maxSafeInteger()), tags: fc.array(fc.option(text), { maxLength: 2 }) },
  { noNullPrototype: true },
);
const number = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
  fc.integer().map((cents) => cents / 100),
);
const members = {
  id: fc.integer(),
  s: fc.option(text),
  extra: fc.jsonValue({ maxDepth: 1 }),
  x: fc.option(number),
  items: fc.option(fc.array(item, { maxLength: 3 })),
};
const records = fc.oneof(
  fc.array(fc.record(members), { maxLength: 8 }),
  fc.array(fc.record(members, { requiredKeys: ["id"] }), { maxLength: 8 }),
);
const writer = fc.constantFrom(
  (table) => table.map((record) => `${JSON.stringify(record)}\n`).join(""),
  (table) => table.map((record) => JSON.stringify(record, null, 2)).join("\r\n"),
  (table) => JSON.stringify(table),
  (table) => ` ${JSON.stringify(table, null, "\t")}\n`,
);
const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...'{}[],:"\\\n 0.-en')), { minLength: 1, maxLength: 2 });
const damaged = (whole, edits) =>
  edits.reduce((done, [at, character]) => done.toSpliced(at % (done.length + 1), 1, character), [...whole]).join("");
const isJson = (whole) => {
  try {
    JSON.parse(whole);
    return true;
  } catch {
    return false;
  }
};

describe("JSON", () => {
  it("reads back any table, whatever the size of its splits and window", () =>
    fc.assert(
      fc.asyncProperty(records, writer, fc.integer({ min: 20, max: 2000 }), async (table, write, splitBytes) => {
        const source = json(bytesOf(write(table)), { splitBytes, maxRecordBytes: 1500 });
        expect(await scan(source, SCHEMA)).toEqual(
          table.map(({ id, s = null, x = null, items = null }) => [id, s, x, items]),
        );
        expect(await scan(source, SCHEMA, { columns: [] })).toHaveLength(table.length);
      }),
      { endOnFailure: true, seed: 1, numRuns: 120 },
    ));

  it("gives damaged text the same rows or the same FlintsetError in tiny splits as in one", () =>
    fc.assert(
      fc.asyncProperty(records, writer, damage, async (table, write, edits) => {
        const whole = damaged(write(table), edits);
        const outcome = (options) =>
          scan(json(bytesOf(whole), options), SCHEMA).catch((error) => {
            expect(error).toBeInstanceOf(FlintsetError);
            return [error.code, error.location].join();
          });
        const once = await outcome({});
        expect(await outcome({ splitBytes: 61 })).toEqual(once);
        if (/^\s*\[/.test(whole) && !isJson(whole)) expect(once).toBeTypeOf("string");
        await outcome({ mode: "permissive", onMalformed() {} });
      }),
      { endOnFailure: true, seed: 2, numRuns: 150 },
    ));

  it("refuses an array that is cut short anywhere", async () => {
    const whole = '[{"id": 1, "s": "a"}, {"id": 2, "s": "b"}, {"id": 3, "s": "c"} ]';
    for (let length = 1; length < whole.length; length++) {
      await expect(scan(json(bytesOf(whole.slice(0, length)), { splitBytes: 16 }), SCHEMA)).rejects.toThrow(
        "ends too soon",
      );
    }
  });

  it("accepts exactly the values that JSON.parse does", () =>
    fc.assert(
      fc.property(fc.json({ maxDepth: 2 }), damage, (value, edits) => {
        const whole = damaged(value, edits);
        const bytes = encodeText(whole);
        const end = skipValue(bytes, skipSpace(bytes, 0, bytes.length), bytes.length);
        expect(end >= 0 && skipSpace(bytes, end, bytes.length) === bytes.length).toBe(isJson(whole));
      }),
      { endOnFailure: true, seed: 3, numRuns: 1000 },
    ));

  it("guesses where records start among nested objects", async () => {
    const table = Array.from({ length: 300 }, (_, id) => ({ id, s: '{"id":1},{', items: [{ id: 1 }, { id: 2 }] }));
    for (const whole of [JSON.stringify(table), table.map((record) => JSON.stringify(record)).join("\n")]) {
      const stats = {};
      expect(await scan(json(bytesOf(whole), { splitBytes: 1000 }), SCHEMA, { stats })).toHaveLength(300);
      expect(stats.splits).toBeGreaterThan(10);
      expect(stats.rereads).toBe(0);
    }
  });
});
