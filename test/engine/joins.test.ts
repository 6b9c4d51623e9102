import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileQuery, query } from "../../src/dataset/query.js";
import { cachedRows, inAnyOrder, MODES } from "./modes.js";

const KEYS = {
  int: fc.oneof(fc.integer({ min: -3, max: 3 }), fc.constantFrom(2 ** 31 - 1, -(2 ** 31))),
  long: fc.constantFrom(0, 1, -1, 2 ** 32, 2 ** 32 + 1, -(2 ** 32), 2 ** 53 - 1),
  bigint: fc.constantFrom(0n, 1n, 2n ** 32n, 2n ** 53n, 2n ** 53n + 1n, -(2n ** 63n)),
  double: fc.constantFrom(0, -0, NaN, 1.5, Infinity),
  string: fc.constantFrom("", "a", "ab", "😄", "a".repeat(60)),
  "decimal(38,0)": fc.constantFrom("0", "-1", "18446744073709551616", "18446744073709551615"),
  "array<int>": fc.constantFrom([], [1], [1, null], [null, 1]),
};

const same = (a, b) => a === b || (a !== a && b !== b) || (Array.isArray(a) && JSON.stringify(a) === JSON.stringify(b));

function nestedLoops(left, right, how, matches) {
  const pairs = left.flatMap((l) => right.filter((r) => matches(l, r)).map((r) => ({ ...l, ...r })));
  const lonelyLeft = left.filter((l) => !right.some((r) => matches(l, r)));
  const lonelyRight = right.filter((r) => !left.some((l) => matches(l, r)));
  if (how === "semi") return left.filter((l) => !lonelyLeft.includes(l));
  if (how === "anti") return lonelyLeft;
  return [
    ...pairs,
    ...(["left", "full"].includes(how) ? lonelyLeft.map((l) => ({ ...l, j: null, b: null })) : []),
    ...(["right", "full"].includes(how) ? lonelyRight.map((r) => ({ k: null, a: null, ...r })) : []),
  ];
}

const CONDITIONS = {
  "k = j": (l, r) => l.k !== null && same(l.k, r.j),
  "k <=> j": (l, r) => same(l.k, r.j),
  "k = j AND a < b": (l, r) => l.k !== null && same(l.k, r.j) && l.a < r.b,
  "k <=> j AND a = b": (l, r) => same(l.k, r.j) && l.a === r.b,
  "a > b": (l, r) => l.a > r.b,
};
const HOWS = ["inner", "left", "right", "full", "semi", "anti"];

const cases = fc.constantFrom(...Object.keys(KEYS)).chain((type) => {
  const rows = (key, value) =>
    fc.array(fc.record({ [key]: fc.option(KEYS[type]), [value]: fc.nat(3) }, { noNullPrototype: true }), {
      maxLength: 60,
      size: "max",
    });
  return fc.record({
    type: fc.constant(type),
    left: rows("k", "a"),
    right: rows("j", "b"),
    how: fc.constantFrom(...HOWS),
    on: fc.constantFrom(...Object.keys(CONDITIONS)),
  });
});

describe.each(Object.keys(MODES))("%s", (mode) => {
  test("a join gives what nested loops give", async () => {
    const session = MODES[mode]();
    await fc.assert(
      fc.asyncProperty(cases, async ({ type, left, right, how, on }) => {
        const l = await cachedRows(session, left, `k ${type}, a int not null`);
        const r = await cachedRows(session, right, `j ${type}, b int not null`);
        expect(inAnyOrder(await l.join(r, on, how).collect())).toEqual(
          inAnyOrder(nestedLoops(left, right, how, CONDITIONS[on])),
        );
      }),
      { seed: 5, numRuns: 40 },
    );
  });
});

describe.each(HOWS)("a query that learns its sizes when it runs, %s join", (how) => {
  const field = (name, nullable) => ({ name, type: { kind: "int" }, nullable });
  const inputs = [
    { name: "left", kind: "table", fields: [field("k", true), field("a", false)] },
    { name: "right", kind: "table", fields: [field("j", true), field("b", false)] },
  ];
  const joined = query(({ left, right }) => left.join(right, "k = j AND a < b", how), undefined, inputs);
  const rows = (count, key, value, step) =>
    Array.from({ length: count }, (_, at) => ({ [key]: at % 11 === 0 ? null : (at * step) % 9000, [value]: at % 4 }));

  test("has code for each way to run", () => {
    expect(compileQuery(joined).explain()).toContain("as written, or swapped, or in buckets");
  });

  test.each([
    [40, 12_000, undefined],
    [12_000, 40, undefined],
    [40, 12_000, "1MiB"],
  ])("%i rows to %i, limit %s", async (leftCount, rightCount, memoryLimit) => {
    const [left, right] = [rows(leftCount, "k", "a", 7), rows(rightCount, "j", "b", 3)];
    const expected = nestedLoops(left, right, how, CONDITIONS["k = j AND a < b"]);
    expect(inAnyOrder(await joined({ left, right }, { memoryLimit }).collect())).toEqual(inAnyOrder(expected));
  });
});

test("counting a full join's partitions first does not change its rows", async () => {
  const session = MODES.plain();
  const joined = session
    .range(3)
    .join(session.range(2, 4), "id", "full")
    .mapPartitions((rows) => rows, "id long");
  expect(inAnyOrder(await joined.collect())).toEqual(inAnyOrder([0, 1, 2, 3].map((id) => ({ id }))));
});

test.each(Object.keys(KEYS))("a null-safe join on %s matches when only one side is nullable", async (type) => {
  const session = MODES.plain();
  const keys = fc.sample(KEYS[type], { seed: 1, numRuns: 30 });
  const [left, right] = [keys.map((k) => ({ k })), [null, ...keys].map((j) => ({ j }))];
  const joined = session.fromRows(left, `k ${type} not null`).join(session.fromRows(right, `j ${type}`), "k <=> j");
  expect(await joined.count()).toBe(nestedLoops(left, right, "inner", CONDITIONS["k <=> j"]).length);
});

describe.each(HOWS)("a %s join to a whole range of keys", (how) => {
  test.each([
    ["in order", [3, 4, 5, 6]],
    ["shuffled", [5, 3, 6, 4]],
    ["with a repeat in place of a gap", [3, 6, 3, 5]],
  ])("%s", async (_, keys) => {
    const session = MODES.plain();
    const left = [2, 3, null, 6, 4, 7, 4].map((k, a) => ({ k, a }));
    const right = keys.map((j, at) => ({ j, b: at / 2 }));
    const joined = session
      .fromRows(left, "k int, a int")
      .join(session.fromRows(right, "j int, b double"), "k = j", how);
    expect(inAnyOrder(await joined.collect())).toEqual(inAnyOrder(nestedLoops(left, right, how, CONDITIONS["k = j"])));
  });
});

test("the larger side streams, whichever side it was written on", async () => {
  const fields = (name) => [{ name, type: { kind: "int" }, nullable: false }];
  const inputs = [
    { name: "small", kind: "table", fields: fields("k") },
    { name: "large", kind: "table", fields: fields("j") },
  ];
  const joined = query(({ small, large }) => small.join(large, "k = j"), undefined, inputs);
  const large = Array.from({ length: 10_000 }, (_, at) => ({ j: at % 3 }));
  // Rows come in the order of the side that streams.
  expect((await joined({ small: [{ k: 2 }, { k: 1 }], large }).take(4)).map((row) => row.j)).toEqual([1, 2, 1, 2]);
});

describe.each(["plain", "threads"])("a key that is a dictionary, %s", (mode) => {
  const wordOf = (id) => (id % 17 === 0 ? null : `w${id % 6000}`);
  test.each([
    ["JOIN", "="],
    ["LEFT JOIN", "="],
    ["LEFT JOIN", "<=>"],
    ["SEMI JOIN", "<=>"],
  ])("%s on %s finds each match of each entry", async (join, operator) => {
    const session = MODES[mode]();
    const l = await session
      .range(0, 30_000, 1, 2)
      .selectExpr("id", "IF(id % 17 = 0, NULL, 'w' || id % 6000) AS word")
      .cache();
    // Some words are there twice, some once, and some not at all.
    const r = session.range(7000).selectExpr("id AS other", "IF(id < 2, NULL, 'w' || id % 5000) AS word");
    const sizes = new Map();
    for (let id = 0; id < 7000; id++) {
      const word = id < 2 ? null : `w${id % 5000}`;
      if (word !== null || operator === "<=>") sizes.set(word, (sizes.get(word) ?? 0) + 1);
    }
    const copies = (size) => (join === "JOIN" ? size : join === "LEFT JOIN" ? Math.max(1, size) : Math.min(1, size));
    let [rows, total] = [0, 0];
    for (let id = 0; id < 30_000; id++) {
      rows += copies(sizes.get(wordOf(id)) ?? 0);
      total += id * copies(sizes.get(wordOf(id)) ?? 0);
    }
    const text = `SELECT count(*) AS rows, sum(id) AS total FROM l ${join} r ON l.word ${operator} r.word`;
    expect(await session.sql(text, { l, r }).collect()).toEqual([{ rows, total }]);
  });
});

test.each(["inner", "left", "anti"])("an %s join finds many sparse keys, some of them repeated", async (how) => {
  const session = MODES.plain();
  const table = (text) => session.sql(text).cache();
  // Keys are the multiples of 1,000 below 10^8, and those of 10,000 come twice.
  const right = await table("SELECT 1000 * IF(id < 100000, id, 10 * (id - 100000)) AS j FROM range(110000)");
  const left = await table("SELECT IF(id % 2 = 0, 250 * id, NULL) AS k FROM range(400000)");
  expect(await left.join(right, "k = j", how).count()).toBe({ inner: 110_000, left: 410_000, anti: 300_000 }[how]);
});
