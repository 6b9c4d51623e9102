import { existsSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parquet } from "../../../src/io/parquet/source.js";
import { parseSchema } from "../../../src/schema/ddl.js";
import { SHARED_DATA } from "../text/scan.js";
import { datumOf, SCALAR_TYPES } from "./arbitraries.js";
import { datumsOf, splitsOf } from "./digest.js";
import { encode } from "./encode.js";
import { patched } from "./patch.js";

/** The values in the row groups that a filter keeps. */
async function kept(file, column, operator, ...values) {
  return (await datumsOf(parquet(file), [column], { filters: [{ column, operator, values }] }))[0];
}

function order(left, right) {
  if (typeof left === "string" || typeof left === "object")
    return Buffer.compare(Buffer.from(left), Buffer.from(right));
  if (Number.isNaN(left) || Number.isNaN(right)) return Number.isNaN(left) - Number.isNaN(right);
  return left < right ? -1 : +(left > right);
}

const SIGNS = { "=": [0], in: [0], "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1] };

describe("row groups", () => {
  const [n] = parseSchema("n INT");

  it.each([
    ["=", [3], [3, 4]],
    ["=", [9], []],
    ["<", [3], [1, 2]],
    ["<=", [3], [1, 2, 3, 4]],
    [">", [4], [5, null]],
    [">=", [4], [3, 4, 5, null]],
    ["in", [1, 5], [1, 2, 5, null]],
    ["in", [], []],
    ["isnull", [], [5, null, null, null]],
    ["isnotnull", [], [1, 2, 3, 4, 5, null]],
  ])("are skipped for %s %j", async (operator, values, expected) => {
    const file = await encode([n], [[1, 2, 3, 4, 5, null, null, null]], { rowGroupRows: 2 });
    expect(await kept(file, n, operator, ...values)).toEqual(expected);
  });

  it("are never skipped when a row passes", async () => {
    const cases = fc.constantFrom(...SCALAR_TYPES).chain((type) =>
      fc.record({
        column: fc.constant({ name: "c", type, nullable: true }),
        values: fc.array(datumOf({ type, nullable: true }), { minLength: 1, maxLength: 9 }),
        other: datumOf({ type, nullable: false }),
      }),
    );
    await fc.assert(
      fc.asyncProperty(cases, async ({ column, values, other }) => {
        const file = await encode([column], [values], { rowGroupRows: 3, compression: "none" });
        for (const [operator, signs] of Object.entries(SIGNS)) {
          for (const bound of [other, values[0] ?? other]) {
            const passes = (value) => value !== null && signs.includes(order(value, bound));
            expect((await kept(file, column, operator, bound)).filter(passes)).toEqual(values.filter(passes));
          }
        }
      }),
      { seed: 2, numRuns: 60 },
    );
  });

  const withStatistics = (file, statistics, more = {}) =>
    patched(file, (metadata) => {
      metadata.rowGroups[0].columns[0].metadata.statistics = statistics;
      Object.assign(metadata, more);
    });

  it("may hold a NaN that their bounds leave out", async () => {
    const [x] = parseSchema("x DOUBLE");
    const one = new Uint8Array(Float64Array.of(1).buffer);
    const file = withStatistics(await encode([x], [[1, NaN]]), { min: one, max: one });
    expect(await kept(file, x, ">", 5)).toEqual([1, NaN]);
    expect(await kept(file, x, "=", NaN)).toEqual([1, NaN]);
    expect(await kept(file, x, "isnull")).toEqual([1, NaN]);
    expect(await kept(file, x, "=", 5)).toEqual([]);
  });

  it("are kept when a bound is NaN", async ({ skip }) => {
    const path = `${SHARED_DATA}/parquet-testing/nan_in_stats.parquet`;
    skip(!existsSync(path), `${path} is absent`);
    expect(await kept(path, parseSchema("x DOUBLE")[0], "=", 1)).toEqual([1, NaN]);
  });

  it("are judged by old, signed statistics only if their type is signed", async () => {
    const [s] = parseSchema("s STRING");
    const text = await encode([s], [["a", "b", "é"]]);
    const [a, b] = [Buffer.from("a"), Buffer.from("b")];
    expect(await kept(withStatistics(text, { signedMin: a, signedMax: b }), s, "=", "é")).toHaveLength(3);
    expect(await kept(withStatistics(text, { min: a, max: b }, { columnOrders: undefined }), s, "=", "é")).toHaveLength(
      3,
    );
    const [signedMin, signedMax] = [Uint8Array.of(1, 0, 0, 0), Uint8Array.of(2, 0, 0, 0)];
    expect(await kept(withStatistics(await encode([n], [[1, 2]]), { signedMin, signedMax }), n, "=", 3)).toEqual([]);
  });

  it("give a count of strings from a dictionary, when the footer has none", async () => {
    const schema = parseSchema("s STRING");
    const file = await encode(schema, [[..."abc".repeat(40)]], { rowGroupRows: 60 });
    const request = { schema, columns: schema, timeZone: "UTC", caseSensitive: false };
    for (const input of [file, withStatistics(file, {})])
      expect((await parquet(input).statistics(request)).column("s")).toEqual({ distinct: 3 });
  });

  it("give the table's size and bounds from the footer", async () => {
    const schema = parseSchema("n INT, s STRING");
    const file = await encode(schema, [[7, -2, null, null, 30], [..."abcde"]], { rowGroupRows: 2 });
    const source = parquet([file, file]);
    const statistics = await source.statistics({ schema, columns: schema, timeZone: "UTC", caseSensitive: false });
    expect([statistics.rows, statistics.column("n"), statistics.column("s")]).toEqual([10, { min: -2, max: 30 }, {}]);
    expect((await splitsOf(source, [])).map(({ rows }) => rows)).toEqual([5, 5]);
    expect((await splitsOf(parquet(file), schema, { limit: 3 })).map(({ rows }) => rows)).toEqual([4]);
  });
});
