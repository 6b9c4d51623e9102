import { udf } from "flintset";
import { describe, expect, test } from "vitest";
import { MODES } from "../engine/modes.js";

const rowsOf = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const DATA = {
  facts: [
    "k INT, n INT, s STRING",
    1_000_000,
    rowsOf(40, (index) => ({ k: index % 8, n: index % 4, s: index % 4 ? "7" : "x" })),
  ],
  safe: ["divisor INT", 100_000, rowsOf(3, (index) => ({ divisor: index + 1 }))],
  keys: ["id INT, flag INT", 100, rowsOf(8, (id) => ({ id, flag: id % 2 }))],
};

/** The tables claim to be large, so that every rule is tried. */
async function run(mode, text, functions = {}) {
  const session = MODES[mode]();
  const tables = Object.entries(DATA).map(([name, [ddl, claimed, rows]]) => {
    const { schema, source } = session.fromRows(rows, ddl).plan.table;
    return [
      name,
      session.fromSource(name, schema, source, { rows: claimed, column: () => ({ distinct: claimed / 10 }) }),
    ];
  });
  return (await session.sql(text, { ...Object.fromEntries(tables), ...functions }).collect()).map(Object.values);
}

describe("no rewrite raises an error that the written query would not", () => {
  // Thirty facts have an n other than zero, and those hold a number in s. Twenty have an odd key, and so an odd n.
  test.each([
    ["facts WHERE n <> 0 AND 6 % n = 0", 30],
    ["(SELECT * FROM facts WHERE s <> 'x') WHERE CAST(s AS INT) = 7", 30],
    ["facts JOIN safe ON n = divisor WHERE 6 % n = 0", 30],
    ["facts SEMI JOIN safe ON n = divisor WHERE CAST(s AS INT) = 7", 30],
    ["facts JOIN (SELECT * FROM safe WHERE 6 % divisor = 0) ON n = divisor", 30],
    ["facts JOIN safe ON n = divisor JOIN keys ON id = 6 % n", 30],
    ["facts, safe, keys WHERE n = divisor AND k = id AND 6 % n < flag", 20],
    ["facts JOIN keys ON k = id WHERE (flag = 1 AND 6 % n = 0) OR (flag = 2 AND 6 % n = 1)", 20],
    ["facts WHERE (n = 1 AND 6 % n = 0) OR (n = 2 AND 6 % n = 0)", 20],
    ["(SELECT n FROM facts GROUP BY n HAVING min(s) = '7') WHERE 6 % n = 0", 3],
  ])("%s", async (from, count) => {
    expect(await run("plain", `SELECT count(*) FROM ${from}`)).toEqual([[count]]);
  });
});

describe("no rewrite repeats", () => {
  test.each([
    "SELECT v + v FROM (SELECT f(n) AS v FROM facts) WHERE v > 0",
    "SELECT r.v, r FROM (SELECT named_struct('v', f(n)) AS r FROM facts)",
    "SELECT * FROM (SELECT * FROM keys WHERE f(id) > 2) JOIN facts ON k = id",
    "SELECT * FROM facts JOIN keys ON k = id WHERE (f(n) = 1 AND flag = 1) OR (f(n) = 2 AND flag = 0)",
    "SELECT * FROM (SELECT * FROM keys WHERE f(id) = 3) JOIN (SELECT k, count(*) FROM facts GROUP BY k) ON k = id",
    "SELECT * FROM (SELECT f(k) AS v FROM facts GROUP BY f(k)) WHERE v > 1",
  ])("a UDF call: %s", async (text) => {
    const calls = { plain: 0, unoptimised: 0 };
    const results = [];
    for (const mode of Object.keys(calls)) {
      const f = udf((value) => (calls[mode]++, value), { params: ["int"], returns: "int" });
      results.push((await run(mode, text, { f })).map((row) => JSON.stringify(row)).sort());
    }
    expect(results[0]).toEqual(results[1]);
    expect(calls.plain).toBeGreaterThan(0);
    expect(calls.plain).toBeLessThanOrEqual(calls.unoptimised);
  });

  test.each([
    "SELECT r, r FROM (SELECT rand(1) AS r FROM facts) WHERE r < 0.5",
    "SELECT k, r FROM (SELECT k, rand(2) AS r FROM facts) WHERE k > 3",
    "SELECT k, n FROM facts WHERE rand(3) < 0.5 AND k > 3",
    "SELECT k, r FROM (SELECT k, rand(4) AS r FROM facts) JOIN keys ON k = id WHERE id > 3",
  ])("or shifts a random value: %s", async (text) => {
    const named = `SELECT * FROM (${text}) AS t(a, b) ORDER BY a, b`;
    const written = await run("unoptimised", named);
    expect(written.length).toBeGreaterThan(0);
    expect(await run("plain", named)).toEqual(written);
  });
});
