import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cachedRows, MODES } from "./modes.js";

const byValue = (a, b) => (a < b ? -1 : a > b ? 1 : +(a !== a) - +(b !== b));
const byElements = (a, b) =>
  a.map((value, at) => (at < b.length ? value - b[at] : 0)).find((order) => order !== 0) ?? a.length - b.length;

const TYPES = {
  int: [fc.oneof(fc.integer({ min: -2, max: 2 }), fc.integer()), byValue],
  long: [fc.oneof(fc.integer({ min: -2, max: 2 }), fc.maxSafeInteger()), byValue],
  bigint: [fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }), byValue],
  double: [fc.oneof(fc.double(), fc.constantFrom(0, -0, NaN, 1)), byValue],
  float: [fc.float(), byValue],
  boolean: [fc.boolean(), byValue],
  string: [
    fc.string({ unit: fc.constantFrom("a", "b", "\0", "\uffff", "😄"), maxLength: 9 }),
    (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)),
  ],
  "decimal(38,0)": [
    fc.bigInt({ min: -(10n ** 37n), max: 10n ** 37n }).map(String),
    (a, b) => byValue(BigInt(a), BigInt(b)),
  ],
  "array<int>": [fc.array(fc.nat(2), { maxLength: 3 }), byElements],
};

const key = fc.record({
  type: fc.constantFrom(...Object.keys(TYPES)),
  descending: fc.boolean(),
  nullsFirst: fc.boolean(),
});
const cases = fc.tuple(key, key).chain((keys) =>
  fc.record({
    keys: fc.constant(keys),
    values: fc.array(fc.tuple(...keys.map(({ type }) => fc.option(TYPES[type][0]))), { maxLength: 300, size: "max" }),
    limit: fc.option(fc.nat(20), { freq: 2 }),
  }),
);

function compareBy({ type, descending, nullsFirst }, a, b) {
  if (a === null || b === null) return (+(b === null) - +(a === null)) * (nullsFirst ? 1 : -1);
  return TYPES[type][1](a, b) * (descending ? -1 : 1);
}

describe.each(Object.keys(MODES))("%s", (mode) => {
  test("a sort, and its first rows, are those of a stable sort", async () => {
    const session = MODES[mode]();
    await fc.assert(
      fc.asyncProperty(cases, async ({ keys, values, limit }) => {
        const rows = values.map(([a, b], at) => ({ a, b, at }));
        const table = await cachedRows(session, rows, `a ${keys[0].type}, b ${keys[1].type}, at int not null`);
        const sorted = table.orderBy(
          ...keys.map(
            (each, at) => `${"ab"[at]} ${each.descending ? "DESC" : "ASC"} NULLS ${each.nullsFirst ? "FIRST" : "LAST"}`,
          ),
        );
        const expected = rows
          .toSorted((x, y) => compareBy(keys[0], x.a, y.a) || compareBy(keys[1], x.b, y.b))
          .slice(0, limit ?? undefined);
        const actual = await (limit === null ? sorted : sorted.limit(limit)).collect();
        expect(actual.map((row) => row.at)).toEqual(expected.map((row) => row.at));
      }),
      { seed: 7, numRuns: 30 },
    );
  });
});

test("many rows with few keys stay in their order across ranges", async () => {
  const session = MODES.threads();
  const rows = await session.range(0, 200_000, 1, 5).selectExpr("id", "id * 7919 % 5 AS k").orderBy("k DESC").collect();
  const expected = Array.from({ length: 200_000 }, (_, id) => ({ id, k: (id * 7919) % 5 })).sort((a, b) => b.k - a.k);
  expect(rows.findIndex((row, at) => row.id !== expected[at].id)).toBe(-1);
  expect(rows).toHaveLength(expected.length);
});

test("the top rows of many are found past the first batch of candidates", async () => {
  const rows = await MODES.plain()
    .range(100_000)
    .selectExpr("IF(id % 9 = 0, NULL, id * 7919 % 100003) AS k")
    .orderBy("k DESC")
    .limit(3)
    .collect();
  const keys = Array.from({ length: 100_000 }, (_, id) => (id % 9 === 0 ? -1 : (id * 7919) % 100_003));
  expect(rows.map((row) => row.k)).toEqual(keys.sort((a, b) => b - a).slice(0, 3));
});

describe("a sort of many rows is that of a stable sort", () => {
  const COUNT = 60_000;
  const mixed = (id) => (id * 7_368_787) % 1_000_003;
  const MIXED = "(id * 7368787 % 1000003)";
  test.each([
    ["whole numbers of all sizes", `CAST((${MIXED} - 500000) * 4000 AS INT)`, (id) => mixed(id)],
    [
      "numbers that crowd together",
      `IF(id = 7, 2000000000, ${MIXED} % 5000)`,
      (id) => (id === 7 ? 2e9 : mixed(id) % 5000),
    ],
    ["doubles that differ in their last bits", `-1D - ${MIXED} * 1e-15D`, (id) => -1 - mixed(id) * 1e-15],
    [
      "a dictionary with nulls",
      `IF(id % 9 = 0, NULL, 'k' || ${MIXED} % 700)`,
      (id) => (id % 9 ? `k${mixed(id) % 700}` : ""),
    ],
    ["strings with one prefix", `'a long prefix ' || ${MIXED}`, (id) => String(mixed(id))],
  ])("by %s", async (_, key, keyOf) => {
    const keys = Array.from({ length: COUNT }, (_, id) => keyOf(id));
    const expected = [...keys.keys()].sort((a, b) => byValue(keys[b], keys[a]) || (a % 3) - (b % 3));
    const inRanges = MODES.threads();
    inRanges.engine.settings.parallelBytes = 100_000;
    for (const session of [MODES.plain(), inRanges]) {
      const table = await session.range(0, COUNT, 1, 2).selectExpr("id", `${key} AS k`).cache();
      const rows = await table.orderBy("k DESC", "id % 3").select("id").collect();
      expect(expected.findIndex((id, at) => id !== rows[at].id)).toBe(-1);
      expect(rows).toHaveLength(COUNT);
    }
  });
});
