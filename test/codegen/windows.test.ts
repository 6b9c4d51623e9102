import { expect, test } from "vitest";
import { QUICK, userProject } from "./project.js";

const project = userProject({
  ...QUICK,
  "days.query.ts": `import { lag, query, sum, udaf, Window, type Dataset, type Int, type Param } from "flintset";
const product = udaf({ zero: () => 1, reduce: (sofar, n: number) => sofar * n, merge: (a, b) => a * b, finish: (all) => all });
const byDay = Window.orderBy("day");
export const trend = query((input: { days: Dataset<{ day: Int; n: Int }>; opening: Param<Int> }) =>
  input.days.select((c) => ({
    before: lag(c.n, 1, input.opening).over(byDay),
    sofar: sum(c.n).over(byDay),
    growth: product(c.n).over(byDay.rangeBetween(-1, 0)),
  })));`,
  "main.js": `import { trend } from "./days.query.gen.js";
const days = [{ day: 4, n: 5 }, { day: 1, n: 2 }, { day: 2, n: 3 }];
console.log(JSON.stringify(await trend({ days, opening: 9 }).collect()));`,
});

test("a query module's windows take parameters and its own aggregates", () => {
  expect(project.flintset("build").stderr).toMatch(/^Wrote /);
  expect(project.read("days.query.gen.d.ts")).toMatch(/before: Int;\s+sofar: Long;\s+growth: number/);
  expect(JSON.parse(project.node("--disallow-code-generation-from-strings", "main.js").stdout)).toEqual([
    { before: 9, sofar: 2, growth: 2 },
    { before: 2, sofar: 5, growth: 6 },
    { before: 3, sofar: 10, growth: 5 },
  ]);
});
