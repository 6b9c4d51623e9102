import { Command } from "commander";
import { Generator } from "./generate.js";
import { judge } from "./judge.js";
import { sparkVerdicts } from "./oracle.js";
import { flintsetVerdicts } from "./subject.js";

const ROWS = 8;
const CASES_PER_TABLE = 50;
const MAX_REPORTS = 40;

function generate(seed, count) {
  const generator = new Generator(seed);
  return Array.from({ length: Math.ceil(count / CASES_PER_TABLE) }, (_, index) => {
    const table = generator.table(ROWS);
    const length = Math.min(CASES_PER_TABLE, count - index * CASES_PER_TABLE);
    return Array.from({ length }, () => ({ ...generator.expression(), table, rowCount: ROWS }));
  });
}

async function compare(groups) {
  const expected = await sparkVerdicts(groups);
  const results = [];
  for (const group of groups) {
    const actual = await flintsetVerdicts(group, expected);
    results.push(
      ...group.map((item, at) => ({ item, spark: expected.get(item), ...judge(item, expected.get(item), actual[at]) })),
    );
  }
  return results;
}

function partsOf({ parts, table, rowCount }) {
  return parts.map((part) => ({ ...part, table, rowCount })).flatMap((part) => [...partsOf(part), part]);
}

/** Prints the innermost part of each failure that fails too, with the values that it was given. */
async function report(failures) {
  const groups = failures.map(({ item }) => partsOf(item));
  const parts = new Map(
    (await compare(groups.filter((group) => group.length > 0))).map((result) => [result.item, result]),
  );
  for (const [at, failure] of failures.entries()) {
    const results = groups[at].map((part) => parts.get(part));
    const { item, disagreement } = results.find((result) => result.disagreement) ?? failure;
    console.log(item.sql);
    for (const { sql } of item.parts) {
      const { spark } = results.find((result) => result.item.sql === sql);
      console.log(`  where ${sql} is ${spark.type} ${JSON.stringify(spark.cells[disagreement.id])}`);
    }
    console.log(
      `  Spark    ${JSON.stringify(disagreement.expected)}\n  Flintset ${JSON.stringify(disagreement.actual)}\n`,
    );
  }
}

await new Command("npm run fuzz --")
  .description(`Compares Flintset with real Spark on generated expressions, each over ${ROWS} rows. Build first.`)
  .option("--seed <number>", "the same seed gives the same cases", Number, 1)
  .option("--cases <number>", "how many expressions", Number, 5000)
  .action(async ({ seed, cases }) => {
    const results = await compare(generate(seed, cases));
    const failures = results.filter((result) => result.disagreement);
    await report(failures.slice(0, MAX_REPORTS));

    const cells = results.flatMap(({ spark }) => spark.cells);
    const [errors, nulls] = [cells.filter((cell) => cell.error), cells.filter((cell) => cell.value === null)];
    console.log(`Seed ${seed}: ${results.length} cases, ${failures.length} disagreements.`);
    console.log(`Of ${cells.length} rows, Spark fails on ${errors.length} and gives null for ${nulls.length}.`);
    const excuses = results.flatMap((result) => [...result.excuses]);
    for (const name of new Set(excuses))
      console.log(`Excused in ${excuses.filter((met) => met === name).length} cases: ${name}.`);
    if (failures.length > 0) process.exitCode = 1;
  })
  .parseAsync();
