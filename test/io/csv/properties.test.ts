import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { csv } from "../../../src/io/csv/source.js";
import { FlintsetError } from "../../../src/runtime/errors.js";
import { bytesOf, scan } from "../text/scan.js";

const SCHEMA = "id int not null, s string, n long, x double, t string";
const text = fc.string({ unit: fc.constantFrom(...'ab1,;"\n\r\t\\ é😄\0'), maxLength: 14 });
const number = fc.oneof(
  fc.double(),
  fc.integer().map((cents) => cents / 100),
);
const rows = fc.array(
  fc.tuple(fc.integer(), fc.option(text), fc.option(fc.maxSafeInteger()), fc.option(number), fc.option(text)),
  { maxLength: 12 },
);
const layout = fc.record({
  delimiter: fc.constantFrom(",", "\t", "|"),
  ending: fc.constantFrom("\n", "\r\n", "\r"),
  closed: fc.boolean(),
  quoteAll: fc.boolean(),
});

function write(table, { delimiter, ending, closed, quoteAll }) {
  const cell = (value) => {
    if (value === null) return "";
    const spelt = Object.is(value, -0) ? "-0.0" : String(value);
    return quoteAll || /^$|^"|[\r\n]/.test(spelt) || spelt.includes(delimiter)
      ? `"${spelt.replaceAll('"', '""')}"`
      : spelt;
  };
  const lines = [["id", "s", "n", "x", "t"], ...table].map((row) => row.map(cell).join(delimiter));
  return bytesOf(lines.join(ending) + (closed ? ending : ""));
}

describe("CSV", () => {
  it("reads back any table, whatever the size of its splits and window", () =>
    fc.assert(
      fc.asyncProperty(rows, layout, fc.integer({ min: 3, max: 300 }), async (table, style, splitBytes) => {
        const source = csv(write(table, style), { splitBytes, maxRecordBytes: 200 });
        expect(await scan(source, SCHEMA)).toEqual(table);
        expect(await scan(source, SCHEMA, { columns: ["t", "id"] })).toEqual(table.map((row) => [row[4], row[0]]));
      }),
      { endOnFailure: true, seed: 1, numRuns: 150 },
    ));

  it("gives damaged text the same rows or the same FlintsetError in tiny splits as in one", () =>
    fc.assert(
      fc.asyncProperty(
        rows,
        layout,
        fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 9, 10, 13, 32, 34, 44, 46, 48, 200)), { maxLength: 3 }),
        fc.nat(20),
        async (table, style, damage, cut) => {
          const whole = write(table, style);
          for (const [at, byte] of damage) whole[at % whole.length] = byte;
          const outcome = (options) =>
            scan(csv(whole.slice(0, -cut || undefined), options), SCHEMA).catch((error) => {
              expect(error).toBeInstanceOf(FlintsetError);
              return error.message;
            });
          expect(await outcome({ splitBytes: 17 })).toEqual(await outcome({}));
          await outcome({ mode: "permissive", onMalformed() {} });
        },
      ),
      { endOnFailure: true, seed: 2, numRuns: 200 },
    ));

  it("keeps strings right as a column outgrows its dictionary", async () => {
    const table = Array.from({ length: 40_000 }, (_, row) => {
      const key = row < 20_000 ? row % 50 : row;
      return [
        row,
        key % 7 === 0 ? null : `${key % 11 === 0 ? 'é"' : ""}${"x".repeat(key % 13)}${key}`,
        null,
        row / 8,
        `k${row % 3}`,
      ];
    });
    for (const quoteAll of [false, true]) {
      const read = await scan(csv(write(table, { delimiter: ",", ending: "\n", closed: true, quoteAll })), SCHEMA);
      expect(JSON.stringify(read) === JSON.stringify(table)).toBe(true);
    }
  });

  it("guesses where records start among quoted line breaks", async () => {
    const table = Array.from({ length: 500 }, (_, row) => [row, "one\ntwo, three\nfour", row, 0.5, "z"]);
    const stats = {};
    const source = csv(write(table, { delimiter: ",", ending: "\r\n", closed: true }), { splitBytes: 1000 });
    expect(await scan(source, SCHEMA, { stats })).toEqual(table);
    expect(stats.splits).toBeGreaterThan(10);
    expect(stats.rereads).toBe(0);
  });
});
