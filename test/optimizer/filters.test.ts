import { describe, expect, test } from "vitest";
import { expectPlan, joinTree, planOf } from "./plans.js";

describe("filters", () => {
  test("merge in their order, without repeats, and pass below projections and sorts", () => {
    expectPlan(
      "SELECT * FROM (SELECT a, length(s) AS n FROM t WHERE a > 1 ORDER BY a) WHERE n = 2 AND a > 1",
      `
      Sort by a ASC
        Project [a, length(s) AS n]
          Filter (a > 1) AND (length(s) = 2)
            Scan t [a, s]`,
    );
  });

  test("on grouping keys pass below an aggregate, and into each side of a union", () => {
    expectPlan(
      "SELECT x FROM (SELECT x FROM u UNION ALL SELECT p FROM v) GROUP BY x HAVING x > 1 AND count(*) > 2",
      `
      Project [x]
        Filter (count(*) > 2)
          Aggregate [count(*)] by [x]
            Union
              Project [x]
                Filter (x > 1)
                  Scan u [x]
              Project [p AS x]
                Filter (p > 1)
                  Scan v [p]`,
    );
  });

  test.each([
    ["a limit", "SELECT * FROM (SELECT a FROM t LIMIT 3) WHERE a > 1"],
    ["a random value", "SELECT * FROM (SELECT a, rand() FROM t) WHERE a > 1"],
    ["an aggregate with no keys", "SELECT * FROM (SELECT count(*) FROM t) WHERE false"],
    ["a join, if they can fail", "SELECT * FROM t JOIN u ON a = x WHERE 1 / b > 1"],
    ["the padded side of an outer join", "SELECT * FROM t LEFT JOIN u ON a = x WHERE y IS NULL"],
  ])("stay above %s", (_, text) => {
    expect(planOf(text)).toMatch(/^(Project.*\n +)?Filter.*\n +(?!Scan)\w/);
  });

  test("go to the sides of a join, and become its keys", () => {
    expectPlan(
      "SELECT * FROM u, v WHERE x = p AND y > 1 AND q < 2",
      `
      Join inner on (x = p)
        Filter (y > 1)
          Scan u [x, y]
        Filter (q < 2)
          Scan v [p, q]`,
    );
  });

  test("in an outer join's condition go only to the side that is padded", () => {
    expectPlan(
      "SELECT * FROM u LEFT JOIN v ON x = p AND y > 1 AND q < 2",
      `
      Join left on (x = p) AND (y > 1)
        Scan u [x, y]
        Filter (q < 2)
          Scan v [p, q]`,
    );
  });
});

describe("an outer join", () => {
  test.each([
    ["u LEFT JOIN v ON x = p WHERE q > 1", "(u inner v)"],
    ["u LEFT JOIN v ON x = p WHERE y / q > 1", "(u inner v)"],
    ["u LEFT JOIN v ON x = p WHERE q > 1 OR y > 1", "(u left v)"],
    ["u LEFT JOIN v ON x = p WHERE coalesce(q, 2) > 1", "(u left v)"],
    ["u FULL JOIN v ON x = p WHERE y IS NOT NULL", "(u left v)"],
    ["u FULL JOIN v ON x = p WHERE q IN (1, 2)", "(u right v)"],
    ["u LEFT JOIN v ON x = p JOIN t ON a = q", "((u inner v) inner t)"],
    ["u LEFT JOIN v ON x = p JOIN t ON a <=> q", "((u left v) inner t)"],
    ["u LEFT JOIN v ON x = p ANTI JOIN t ON a = q", "((u left v) anti t)"],
    ["(SELECT q + 1 AS n FROM u LEFT JOIN v ON x = p) SEMI JOIN t ON a = n", "((u inner v) semi t)"],
  ])("in %s makes only the rows that are kept", (from, tree) => {
    expect(joinTree(`SELECT * FROM ${from}`)).toBe(tree);
  });
});

describe("inferred filters", () => {
  test("follow equal keys through several joins", () => {
    expectPlan(
      "SELECT a FROM t JOIN u ON a = x JOIN v ON x = p WHERE p IN (1, 2)",
      `
      Project [a]
        Join inner on (x = p)
          Join inner on (a = x)
            Filter (a IN (1, 2))
              Scan t [a]
            Filter (x IN (1, 2))
              Scan u [x]
          Filter (p IN (1, 2))
            Scan v [p]`,
    );
  });

  test.each([
    ["(SELECT * FROM u WHERE x > 1) LEFT JOIN v ON x = p", 2],
    ["(SELECT * FROM u WHERE x > 1) ANTI JOIN v ON x = p", 2],
    ["(SELECT * FROM u WHERE x > 1) RIGHT JOIN v ON x = p", 1],
    ["(SELECT * FROM u WHERE x > 1) FULL JOIN v ON x = p", 1],
    ["v ANTI JOIN (SELECT * FROM u WHERE x > 1) ON x = p", 1],
    ["(SELECT * FROM u WHERE 1 / x > 1) JOIN v ON x = p", 1],
  ])("never drop a row that is kept unmatched, or add an error: %s", (from, filters) => {
    expect(planOf(`SELECT * FROM ${from}`).match(/Filter/g)).toHaveLength(filters);
  });

  test("come out of an OR: what its branches share, and what it implies for each side", () => {
    expectPlan(
      "SELECT * FROM u, v WHERE (x = p AND y = 1 AND q = 2) OR (x = p AND y = 3 AND q = 4)",
      `
      Join inner on (x = p) AND (((y = 1) AND (q = 2)) OR ((y = 3) AND (q = 4)))
        Filter ((y = 1) OR (y = 3))
          Scan u [x, y]
        Filter ((q = 2) OR (q = 4))
          Scan v [p, q]`,
    );
  });

  test("leave a shared part that can fail behind its guards", () => {
    expect(planOf("SELECT * FROM u WHERE (x > 0 AND y % x = 1) OR (x < 0 AND y % x = 1)").match(/y % x/g)).toHaveLength(
      2,
    );
  });
});
