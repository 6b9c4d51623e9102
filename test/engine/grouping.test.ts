import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { IntegerIndex } from "../../src/runtime/operators/integer-index.js";
import { cachedRows, inAnyOrder, MODES } from "./modes.js";

const KEYS = {
  int: fc.integer({ min: -40, max: 40 }),
  long: fc.constantFrom(-1, 2 ** 32 - 1, 2 ** 32, 0, -(2 ** 53) + 1, 2 ** 53 - 1),
  double: fc.constantFrom(0, -0, NaN, 0.5),
  boolean: fc.boolean(),
  string: fc.string({ unit: fc.constantFrom("a", "é"), maxLength: 5 }),
  "struct<x:string,y:array<int>>": fc.record(
    { x: fc.constantFrom(null, "", "a"), y: fc.constantFrom(null, [], [0]) },
    { noNullPrototype: true },
  ),
};

const cases = fc.array(fc.constantFrom(...Object.keys(KEYS)), { minLength: 1, maxLength: 3 }).chain((types) =>
  fc.record({
    types: fc.constant(types),
    rows: fc.array(fc.tuple(fc.tuple(...types.map((type) => fc.option(KEYS[type]))), fc.option(fc.nat(5))), {
      maxLength: 200,
      size: "max",
    }),
  }),
);

describe.each(Object.keys(MODES))("%s", (mode) => {
  test("groups and their aggregates are those that a Map gives", async () => {
    const session = MODES[mode]();
    await fc.assert(
      fc.asyncProperty(cases, async ({ types, rows }) => {
        const names = types.map((_, at) => `k${at}`);
        const keyed = (keys) => Object.fromEntries(keys.map((key, at) => [names[at], key]));
        const ddl = `${types.map((type, at) => `k${at} ${type}`)}, v int`;
        const table = await cachedRows(
          session,
          rows.map(([keys, v]) => ({ ...keyed(keys), v })),
          ddl,
        );
        const groups = new Map();
        for (const [keys, v] of rows) {
          const [id] = inAnyOrder([keys]);
          groups.set(id, [keys, [...(groups.get(id)?.[1] ?? []), v]]);
        }
        const expected = [...groups.values()].map(([keys, all]) => {
          const list = all.filter((v) => v !== null);
          return {
            ...keyed(keys),
            n: all.length,
            total: list.length > 0 ? list.reduce((a, b) => a + b) : null,
            head: all[0],
            list,
          };
        });
        const grouped = table.groupBy(...names);
        expect(
          inAnyOrder(
            await grouped
              .agg("count(*) AS n", "sum(v) AS total", "first(v) AS head", "collect_list(v) AS list")
              .collect(),
          ),
        ).toEqual(inAnyOrder(expected));

        const distinct = expected.map(({ list, n }, at) => ({
          ...keyed([...groups.values()][at][0]),
          n,
          all: new Set(list).size,
          odd: new Set(list.filter((v) => v % 2)).size,
        }));
        const counted = grouped.agg(
          "count(*) AS n",
          "count(DISTINCT v) AS all",
          "count(DISTINCT v) FILTER (WHERE v % 2 = 1) AS odd",
        );
        expect(inAnyOrder(await counted.collect())).toEqual(inAnyOrder(distinct));
      }),
      { seed: 3, numRuns: 15 },
    );
  });
});

test("integers are numbered in order of first sight, as the index turns from direct to hashed and back", () => {
  const dense = (count, first) => Array.from({ length: count }, (_, at) => first + ((at * 7919) % count));
  for (const keys of [
    [...dense(3000, 0), ...dense(3000, -4000), 2 ** 40, ...dense(5000, 0), -(2 ** 53) + 1, 2 ** 53 - 1],
    [0, 3_000_000, ...dense(600_000, 0), 3_000_000],
    [2 ** 53 - 1, 2 ** 53 - 2, 2 ** 53 - 1],
    [-(2 ** 53) + 1, -(2 ** 53) + 2, -(2 ** 53) + 1],
  ]) {
    const [index, seen] = [new IntegerIndex(), new Map()];
    expect(
      keys.findIndex((key) => index.groupOf(key) !== (seen.has(key) ? seen : seen.set(key, seen.size)).get(key)),
    ).toBe(-1);
  }
});

test("a function of a dictionary column raises no error for an entry that no row reaches", async () => {
  const rows = Array.from({ length: 400 }, (_, at) => ({ text: ["1", "x", "3", null][at % 4], keep: at % 4 !== 1 }));
  const table = await cachedRows(MODES.plain(), rows, "text string, keep boolean not null", 1);
  const counts = await table.where("keep").groupBy({ n: "CAST(text AS INT) + 1" }).count().collect();
  expect(counts).toEqual([
    { n: 2, count: 100 },
    { n: 4, count: 100 },
    { n: null, count: 100 },
  ]);
});

test.each([999_999_999_999_999_999n, -999_999_999_999_999_999n, 4_294_967_295n])(
  "millions of %d add up exactly",
  async (value) => {
    const rows = 5_000_000;
    const values = MODES.threads()
      .range(0, rows, 1, 1)
      .selectExpr(`CAST(IF(id < 0, 0, ${value}) AS DECIMAL(18, 0)) AS value`);
    expect(await values.agg("sum(value) AS total").first()).toEqual({ total: String(value * BigInt(rows)) });
  },
);

test.each(["plain", "threads", "spilling"])("lists of numbers of every length keep their order, %s", async (mode) => {
  const members = Array.from({ length: 100 }, () => []);
  const groupOf = (id) => Math.floor(Math.sqrt((id * 7919) % 10_000));
  for (let id = 0; id < 30_000; id++) members[groupOf(id)].push(id);
  const rows = await MODES[mode]()
    .range(0, 30_000, 1, 4)
    .selectExpr("floor(sqrt(id * 7919 % 10000)) AS g", "id")
    .groupBy("g")
    .agg(
      "collect_list(CAST(id AS INT)) AS ids",
      "collect_list(id % 2 = 0) AS evens",
      "percentile(id % 10, array(0, 0.5, 1)) AS cuts",
    )
    .orderBy("g")
    .collect();
  const cutsOf = (digits) => [
    digits[0],
    (digits[(digits.length - 1) >> 1] + digits[digits.length >> 1]) / 2,
    digits.at(-1),
  ];
  expect(rows).toEqual(
    members.map((ids, g) => ({
      g,
      ids,
      evens: ids.map((id) => id % 2 === 0),
      cuts: cutsOf(ids.map((id) => id % 10).sort()),
    })),
  );
});

describe.each(["plain", "threads"])("many keys, %s", (mode) => {
  const COUNT = 30_000;
  const session = MODES[mode]();
  const KEYS = [
    "nullif('k' || id % 50, 'k7') AS a",
    "'w' || id % 3 AS b",
    "id % 40 AS c",
    "nullif(id % 7, 2) / 2 AS d",
  ];
  const keysOf = (id) => ({
    a: id % 50 === 7 ? null : `k${id % 50}`,
    b: `w${id % 3}`,
    c: id % 40,
    d: id % 7 === 2 ? null : (id % 7) / 2,
  });
  const rowsFrom = (start) => session.range(start, start + COUNT, 1, 3).selectExpr(...KEYS);
  function counted(ids) {
    const groups = new Map();
    for (const keys of ids.map(keysOf)) {
      const name = JSON.stringify(keys);
      groups.set(name, { ...keys, count: (groups.get(name)?.count ?? 0) + 1 });
    }
    return inAnyOrder([...groups.values()]);
  }
  const from = (start) => Array.from({ length: COUNT }, (_, at) => start + at);
  const groupsOf = async (table) => inAnyOrder(await table.groupBy("a", "b", "c", "d").count().collect());

  test("from one cached table's dictionaries", async () => {
    expect(await groupsOf(await rowsFrom(0).cache())).toEqual(counted(from(0)));
  });

  test("from dictionaries that number the same strings differently, and from none", async () => {
    const all = (await rowsFrom(0).cache()).union(await rowsFrom(11).cache()).union(rowsFrom(23));
    const expected = counted([0, 11, 23].flatMap(from));
    expect(await groupsOf(all)).toEqual(expected);
    expect(await groupsOf(all.repartition(1))).toEqual(expected);
  });
});

test("groups that were handed on unmerged, while all keys differed, are merged in the end", async () => {
  const [{ groups, most, rows }] = await MODES.plain()
    .range(900_000)
    .selectExpr("IF(id < 400000, id, id % 1000) AS n")
    .selectExpr("n % 1000 AS a", "n DIV 1000 AS b")
    .groupBy("a", "b")
    .agg("count(*) AS size")
    .agg("count(*) AS groups", "max(size) AS most", "sum(size) AS rows")
    .collect();
  expect([groups, most, rows]).toEqual([400_000, 501, 900_000]);
});

test("known whole-number keys are told from new ones that come late, near or far, past a filter", async () => {
  const keyOf = (id) => (id < 40_000 || id % 100 > 0 ? id % 50 : [-1, 50, 2 ** 32 + 7, 9000][(id / 100) % 4]);
  const expected = new Map();
  for (let id = 0; id < 80_001; id++) if (id % 7 > 0) expected.set(keyOf(id), (expected.get(keyOf(id)) ?? 0) + id);
  const table = await MODES.plain()
    .range(80_001)
    .selectExpr(
      "id",
      "IF(id < 40000 OR id % 100 > 0, id % 50, array(-1, 50, 4294967303, 9000)[CAST(id DIV 100 % 4 AS INT)]) AS k",
    )
    .selectExpr("id", "CAST(k AS LONG) AS k", "id % 7 AS mark")
    .cache();
  const rows = await table.where("mark > 0").groupBy("k").agg("sum(id) AS total").collect();
  expect(new Map(rows.map(({ k, total }) => [k, total]))).toEqual(expected);
});
