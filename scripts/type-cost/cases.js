const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

const TYPES = ["number", "Int", "number | null", "string", "Long"];

/** What every case starts with. Its own cost is taken off theirs. */
export const PRELUDE = `
import { col, sql, sum, type Dataset, type Int, type Long } from "flintset";
interface Wide { ${times(200, (at) => `c${at}: ${TYPES[at % TYPES.length]};`).join(" ")} }
declare const wide: Dataset<Wide>;
`;

/** A numeric column, and the column that the step before made. */
const operands = (at) => [`c${(at * 5) % 200}`, at === 0 ? "c1" : `n${at - 1}`];

const chain = (steps, last) => `export const value: number = (await wide${steps.join("\n")}.collect())[0].${last};`;

const withCallback = (at, [a, b] = operands(at)) => `.withColumn("n${at}", (c) => c.${a}.plus(c.${b}).times(${at}))`;
const withSql = (at, [a, b] = operands(at)) => `.withColumn("n${at}", "(${a} + ${b}) * ${at}")`;
const withFree = (at, [a, b] = operands(at)) => `.withColumn("n${at}", col("${a}").plus(col("${b}")).times(${at}))`;

const mixedStep = (at) =>
  [
    withCallback(at / 5),
    `.where("c${at + 1} IS NOT NULL")`,
    `.withColumnRenamed("c${at + 1}", "renamed${at}")`,
    `.drop("c${at + 1}")`,
    `.withColumn("c${at - 2}", (c) => c.c0.gt(${at}))`,
  ][at % 5];

const terms = times(42, (at) => `c${at * 5 - (at < 40 ? 0 : 100)} * ${at}.5`);

/** Each must compile, within `budget` instantiations. Assigning to `number` shows that nothing became `unknown`. */
export const CASES = [
  { name: "50 withColumn steps, callbacks", budget: 150_000, code: chain(times(50, withCallback), "n49") },
  { name: "50 withColumn steps, SQL", budget: 400_000, code: chain(times(50, withSql), "n49") },
  { name: "50 withColumn steps, col()", budget: 200_000, code: chain(times(50, withFree), "n49") },
  { name: "100 withColumn steps", budget: 400_000, code: chain(times(100, withCallback), "n99") },
  { name: "100 mixed steps", budget: 600_000, code: chain(times(100, mixedStep), "n19") },
  {
    name: "100 steps that change one column's type",
    budget: 600_000,
    code: chain(
      times(100, (at) => `.withColumn("c0", (c) => c.c0.cast("${at % 2 ? "double" : "string"}"))`),
      "c0",
    ),
  },
  {
    name: `an expression of ${terms.join(" + ").length} characters`,
    budget: 200_000,
    code: chain([`.withColumn("n", "${terms.join(" + ")}")`], "n"),
  },
  {
    name: "an expression of 250 operands",
    budget: 300_000,
    code: chain([`.withColumn("n", "${times(250, (at) => at % 10).join("+")}")`], "n"),
  },
  {
    name: "a generic helper",
    budget: 60_000,
    code: `
      const scaled = <R extends { c0: number }>(ds: Dataset<R>) =>
        ds.where((c) => c.c0.gt(0)).where("c0 < 9").withColumn("n", (c) => c.c0.times(2));
      const [row] = await scaled(wide).collect();
      export const values: [number, string] = [row.n, row.c3];`,
  },
  {
    name: "passing a Dataset to a function",
    budget: 2_000,
    code: `declare function use(ds: Dataset<{ c0: number; c3: string }>): void; use(wide);`,
  },
  {
    name: "annotating a result",
    budget: 60_000,
    code: `
      export const kept: Dataset<Wide> = wide.where("c0 > 1").orderBy("c0");
      export const chosen: Dataset<{ c0: number }> = wide.alias("w").select("w.c0");
      export const added = (): Dataset<Wide & { n: number }> => wide.withColumn("n", (c) => c.c0);`,
  },
  {
    name: "a grouped join in SQL",
    budget: 100_000,
    code: `
      const totals = wide.groupBy("c3").agg((c) => ({ total: sum(c.c0) }));
      const joined = sql(
        "SELECT w.c8, max(t.total * c1) AS top FROM wide w JOIN totals t ON w.c3 = t.c3 WHERE c0 > :min GROUP BY w.c8 ORDER BY top DESC LIMIT 5",
        { wide, totals },
        { min: 1 },
      );
      export const value: number = (await joined.collect())[0].top;`,
  },
];
