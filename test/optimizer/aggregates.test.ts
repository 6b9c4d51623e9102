import { describe, expect, test } from "vitest";
import { inAnyOrder, MODES } from "../engine/modes.js";
import { joinTree, session, SHOP, table } from "./plans.js";

const people = table("people", "person INT, town INT", 100_000, { person: 100_000, town: 50 });
const visits = table("visits", "visitor INT, spent DOUBLE, days INT", 5_000_000, { visitor: 100_000, days: 30 });

describe("rows are grouped before a join", () => {
  const tree = (list, from) => joinTree(`SELECT town, ${list} FROM ${from} GROUP BY town`, { people, visits });
  const [inner, left] = ["people JOIN visits ON person = visitor", "people LEFT JOIN visits ON person = visitor"];

  test.each([
    ["count(*), sum(spent), max(days)", inner],
    ["count(days), min(spent)", left],
  ])("for %s over %s", (list, from) => {
    expect(tree(list, from)).toContain("grouped visits");
  });

  test.each([
    ["count(*)", left],
    ["sum(coalesce(spent, 1))", left],
    ["sum(spent / days)", inner],
    ["count(DISTINCT days)", inner],
    ["sum(spent), max(person)", inner],
  ])("but not for %s over %s", (list, from) => {
    expect(tree(list, from)).not.toContain("grouped visits");
  });
});

test("an aggregate that is used twice is computed once, and one that differs is not taken for it", () => {
  const totals = (limit) => `(SELECT shop, sum(amount) AS total FROM sales WHERE item < ${limit} GROUP BY shop)`;
  const scans = (first, second) =>
    session
      .sql(`SELECT shop FROM ${totals(first)} WHERE total = (SELECT max(total) FROM ${totals(second)})`, SHOP)
      .explain()
      .match(/\] scan sales/g).length;
  expect([scans(5, 5), scans(5, 6)]).toEqual([1, 2]);
});

describe("the rewritten aggregates give what arithmetic does", () => {
  // Person 1 is listed twice, person 3 never visits, and one visitor is unknown.
  const DATA = {
    people: [
      people,
      [
        [1, 10],
        [1, 20],
        [2, 10],
        [3, 30],
        [null, 30],
      ],
    ],
    visits: [
      visits,
      [
        [1, 1.5, 2],
        [1, 2, null],
        [2, null, 7],
        [9, 100, 1],
        [null, 100, 1],
      ],
    ],
  };
  const joined = (how) => `people ${how} JOIN visits ON person = visitor`;

  test.each([
    [
      `SELECT town, count(*), sum(spent), max(days) FROM ${joined("")} GROUP BY town`,
      [
        [10, 3, 3.5, 7],
        [20, 2, 3.5, 2],
      ],
    ],
    [
      `SELECT town, count(days), min(spent) FROM ${joined("LEFT")} GROUP BY town`,
      [
        [10, 2, 1.5],
        [20, 1, 1.5],
        [30, 0, null],
      ],
    ],
    [
      `SELECT town, count(*) FROM ${joined("RIGHT")} GROUP BY town`,
      [
        [10, 3],
        [20, 2],
        [null, 2],
      ],
    ],
    [`SELECT count(*), sum(spent) FROM ${joined("")} AND person + 0.5 < town`, [[5, 7]]],
    [`SELECT count(*), sum(spent) FROM ${joined("")} WHERE town IS NULL OR town > 20`, [[0, null]]],
    [
      "WITH t AS (SELECT visitor, count(*) AS n FROM visits GROUP BY visitor) SELECT * FROM t WHERE n = (SELECT max(n) FROM t)",
      [[1, 2]],
    ],
  ])("%s", async (text, expected) => {
    const own = MODES.plain();
    const tables = Object.entries(DATA).map(([name, [{ plan }, values]]) => {
      const { schema, statistics } = plan.table;
      const rows = values.map((row) => Object.fromEntries(schema.map((field, at) => [field.name, row[at]])));
      const ddl = schema.map((field) => `${field.name} ${field.type.kind}`).join();
      return [name, own.fromSource(name, schema, own.fromRows(rows, ddl).plan.table.source, statistics)];
    });
    const rows = await own.sql(text, Object.fromEntries(tables)).collect();
    expect(inAnyOrder(rows.map(Object.values))).toEqual(inAnyOrder(expected));
  });
});
