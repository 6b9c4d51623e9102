import fc from "fast-check";
import { fromRows, range, sql, udf } from "flintset";
import { describe, expect, test } from "vitest";

const table = (names, rows) =>
  fromRows(
    rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at]]))),
    names.map((name) => `${name} int`).join(),
  );
const run = async (text, tables) => (await sql(text, tables).collect()).map(Object.values);
const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();

describe("raises no error that the written query would not", () => {
  // Nothing on the left asks for the rows of r that hold a zero, or for the two with c = 9.
  const tables = {
    l: table(
      ["a", "b"],
      [
        [1, 2],
        [2, 0],
      ],
    ),
    r: table(
      ["c", "d"],
      [
        [1, 5],
        [9, 0],
        [9, 0],
      ],
    ),
  };

  test.each([
    ["SELECT (SELECT d FROM r WHERE c = a) AS x FROM l ORDER BY a", [[5], [null]]],
    ["SELECT (SELECT 10 / d FROM r WHERE c = a) AS x FROM l ORDER BY a", [[2], [null]]],
    ["SELECT (SELECT sum(10 / d) FROM r WHERE c = a) AS x FROM l ORDER BY a", [[2], [null]]],
    ["SELECT (SELECT 10 / sum(d) FROM r WHERE c = a) AS x FROM l ORDER BY a", [[2], [null]]],
    ["SELECT a FROM l WHERE EXISTS (SELECT 1 FROM r WHERE c = a AND 10 / d > 1)", [[1]]],
    ["SELECT a FROM l WHERE EXISTS (SELECT 1 FROM r WHERE c = a AND 10 / d = b)", [[1]]],
    ["SELECT a FROM l WHERE EXISTS (SELECT 1 FROM r WHERE b <> 0 AND d = 10 / b)", [[1]]],
    ["SELECT a FROM l WHERE b IN (SELECT 10 / d FROM r WHERE c = a)", [[1]]],
    ["SELECT a FROM l WHERE a IN (SELECT c FROM r) AND 10 / b > 1", [[1]]],
    ["SELECT a FROM l WHERE b <> 0 AND 10 / b IN (SELECT d FROM r)", [[1]]],
    ["SELECT a FROM l WHERE b = 0 OR 10 / b IN (SELECT d FROM r) ORDER BY a", [[1], [2]]],
    ["SELECT if(b = 0, -1, (SELECT count(*) FROM r WHERE d = 10 / b)) AS x FROM l ORDER BY a", [[1], [-1]]],
    ["SELECT CASE WHEN b <> 0 THEN (SELECT d / b FROM r WHERE c < 9) END AS x FROM l ORDER BY a", [[2.5], [null]]],
    ["SELECT CASE WHEN a > 5 THEN (SELECT d FROM r) END AS x FROM l", [[null], [null]]],
    ["SELECT x FROM l, LATERAL (SELECT 10 / d AS x FROM r WHERE c = a)", [[2]]],
  ])("%s", async (text, expected) => {
    expect(await run(text, tables)).toEqual(expected);
  });
});

test.each([
  ["a IN (SELECT c FROM r) AND b > 0", ["filter", "semi join on a"]],
  ["NOT EXISTS (SELECT 1 FROM r WHERE c = a AND d <> b) AND b > 0", ["filter", "anti join on a"]],
  // The loop is over one row of counts.
  ["a NOT IN (SELECT c FROM r)", ["anti join on a", "inner join by nested loop"]],
  ["b = (SELECT min(d) FROM r WHERE c = a)", ["inner join on a, b"]],
])("WHERE %s is a hash join", (condition, steps) => {
  const tables = {
    l: table(
      ["a", "b"],
      [
        [1, 2],
        [3, 4],
      ],
    ),
    r: table(["c", "d"], [[1, 5]]),
  };
  const last = sql(`SELECT * FROM l WHERE ${condition}`, tables).explain().trimEnd().split("\n").at(-1);
  expect(
    last
      .replace(/ \[\d+\]/g, "")
      .split(" -> ")
      .slice(1)
      .filter((step) => step !== "project"),
  ).toEqual(steps);
});

test("NOT IN over several columns follows three-valued logic", async () => {
  const cell = fc.option(fc.integer({ min: 0, max: 2 }), { freq: 4 });
  const rows = (maxLength) => fc.array(fc.tuple(cell, cell, cell), { maxLength });
  const differ = (x, y) => x !== null && y !== null && x !== y;
  await fc.assert(
    fc.asyncProperty(rows(12), rows(4), fc.boolean(), async (left, right, isCorrelated) => {
      const tables = { l: table(["a", "b", "k"], left), r: table(["c", "d", "j"], right) };
      const text = `SELECT * FROM l WHERE (a, b) NOT IN (SELECT c, d FROM r ${isCorrelated ? "WHERE j = k" : ""})`;
      const expected = left.filter(([a, b, k]) =>
        right.every(([c, d, j]) => (isCorrelated && (k === null || j !== k)) || differ(a, c) || differ(b, d)),
      );
      expect(sorted(await run(text, tables))).toEqual(sorted(expected));
    }),
    { seed: 1, numRuns: 25 },
  );
});

test.each(["rand(7)", "rand()"])("outer rows that come from %s are the same for the subquery", async (key) => {
  const rows = await run(`SELECT k, (SELECT count(*) FROM range(50) WHERE id < k) AS n
    FROM (SELECT CAST(${key} * 50 AS INT) AS k FROM range(40))`);
  expect(rows).toHaveLength(40);
  expect(rows.filter(([k, n]) => k !== n)).toEqual([]);
});

test.each([
  ["SELECT (SELECT count(*) FROM range(9) WHERE id < k) FROM (SELECT twice(id) AS k FROM range(3))", [[0], [2], [4]]],
  [
    "SELECT n FROM (SELECT twice(id) AS k FROM range(3)), LATERAL (SELECT count(*) AS n FROM range(9) WHERE id < k)",
    [[0], [2], [4]],
  ],
  [
    "WITH t AS (SELECT twice(id) AS k FROM range(3)) SELECT a.k FROM t a JOIN t b ON a.k = b.k WHERE b.k > 0",
    [[2], [4]],
  ],
])("a UDF is called once a row in %s", async (text, expected) => {
  const calls = [];
  const twice = udf((id) => (calls.push(id), 2 * id), { params: ["long"], returns: "long" });
  expect((await sql(text, { twice }).collect()).map(Object.values).sort()).toEqual(expected);
  expect(calls).toEqual([0, 1, 2]);
});

test("a builder's expression cannot hold one", () => {
  expect(() => range(1).where("id IN (SELECT 1)")).toThrow("a subquery is used outside a whole SQL query");
});
