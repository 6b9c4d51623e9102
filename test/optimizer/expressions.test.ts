import { describe, expect, test } from "vitest";
import { planScan } from "../../src/runtime/source.js";
import { parseSchema } from "../../src/schema/ddl.js";
import { expectPlan, planOf, session, UNSIZED } from "./plans.js";

describe("constants", () => {
  test("are computed once", () => {
    expectPlan(
      "SELECT a + 2 * 3 AS n FROM t WHERE s = upper('x') AND 1 < 2",
      `
      Project [(a + 6) AS n]
        Filter (s = 'X')
          Scan t [a, s]`,
    );
  });

  test("that fail are left for a row to reach", () => {
    expect(planOf("SELECT CASE WHEN a > 0 THEN 1 % 0 END AS n FROM t")).toContain("(1 % 0)");
  });
});

describe("projections", () => {
  test("merge where nothing is then computed twice", () => {
    expectPlan(
      "SELECT n + 1 AS m FROM (SELECT a * b AS n FROM t)",
      `
      Project [((a * b) + 1) AS m]
        Scan t [a, b]`,
    );
    expectPlan(
      "SELECT n + n AS m FROM (SELECT a * b AS n FROM t)",
      `
      Project [(n + n) AS m]
        Project [(a * b) AS n]
          Scan t [a, b]`,
    );
  });

  test("a common subexpression is emitted once", () => {
    const code = session
      .sql("SELECT sqrt(a) + 1 AS m, sqrt(a) * 2 AS n FROM t WHERE sqrt(a) + b > 3", UNSIZED)
      .explain({ code: true });
    // One is for the filter, whose pass runs ahead of the loop.
    expect(code.match(/Math\.sqrt/g)).toHaveLength(2);
  });
});

describe("columns that nothing reads", () => {
  test("are dropped through aggregates, unions and joins", () => {
    expectPlan(
      "SELECT m FROM (SELECT max(y) AS m, min(s) AS unused FROM t JOIN (SELECT * FROM u UNION ALL SELECT * FROM v) ON a = y)",
      `
      Project [max(y) AS m]
        Aggregate [max(y)]
          Join inner on (a = y)
            Scan t [a]
            Union
              Project [y]
                Scan u [y]
              Project [q AS y]
                Scan v [q]`,
    );
  });

  test("are not asked of the reader, which is told the filters and the limit", async () => {
    const requests = [];
    const source = { [planScan]: async (request) => (requests.push(request), []) };
    const t = session.fromSource("t", parseSchema("a INT, b INT, s STRING"), source);
    await session.sql("SELECT s FROM (SELECT * FROM t) WHERE 3 < a", { t }).collect();
    await session.sql("SELECT b + 1 FROM t LIMIT 7", { t }).collect();
    expect(requests.map(({ columns }) => columns.map(({ name }) => name))).toEqual([["a", "s"], ["b"]]);
    expect(requests[0].filters).toMatchObject([{ column: { name: "a" }, operator: ">", values: [3] }]);
    expect(requests[1].limit).toBe(7);
  });
});

describe("a field of a struct that was just built", () => {
  test("is read from what it was built of", () => {
    expectPlan(
      "SELECT named_struct('m', a, 'n', s).m AS m FROM t",
      `
      Project [a AS m]
        Scan t [a]`,
    );
  });

  test("is followed into the projection below, by filters too", () => {
    expectPlan(
      "SELECT r.a + 1 AS m, r.a AS n FROM (SELECT struct(a, b, s) AS r FROM t) WHERE r.b > 0",
      `
      Project [(a + 1) AS m, a AS n]
        Filter (b > 0)
          Scan t [a, b]`,
    );
  });

  test("is not computed again if it is random", () => {
    expect(
      planOf("SELECT r.m AS m, r FROM (SELECT named_struct('m', rand()) AS r FROM t)").match(/rand/g),
    ).toHaveLength(1);
  });
});

describe("limits", () => {
  test("merge, and pass below projections", () => {
    expectPlan(
      "SELECT a + 1 AS n FROM (SELECT a FROM t LIMIT 10 OFFSET 2) LIMIT 20 OFFSET 3",
      `
      Project [(a + 1) AS n]
        Limit 7 after 5
          Scan t [a]`,
    );
  });

  test("make a sort keep only its first rows, unless they are many", () => {
    expectPlan(
      "SELECT a FROM t ORDER BY a LIMIT 5 OFFSET 2",
      `
      Limit 5 after 2
        Top 7 by a ASC
          Scan t [a]`,
    );
    expect(planOf("SELECT a FROM t ORDER BY a LIMIT 1000000")).toContain("Sort by a");
  });
});
