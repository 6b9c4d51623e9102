import { Command } from "commander";
import { Generator } from "./generate.js";
import { differingRows, excuseFor, EXCUSES } from "./judge.js";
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

/** Each case with both engines' verdicts on it. */
async function compare(groups) {
  const expected = await sparkVerdicts(groups);
  const results = [];
  for (const group of groups) {
    const actual = await flintsetVerdicts(group, expected);
    results.push(...group.map((item, at) => ({ ...item, spark: expected.get(item), flintset: actual[at] })));
  }
  return results;
}

/** The expressions inside a case, innermost first. */
function partsOf({ parts, table, rowCount }) {
  return parts.map((part) => ({ ...part, table, rowCount })).flatMap((part) => [...partsOf(part), part]);
}

/** For each case, and each row on which it differs, the innermost part that differs and what that part was given. */
async function findCauses(results) {
  const groups = results.map(partsOf);
  const compared = await compare(groups.filter((group) => group.length > 0));
  return results.map((result, at) => {
    const parts = compared.splice(0, groups[at].length);
    return differingRows(result).map((id) => {
      const {
        sql,
        isTranscendental,
        spark,
        flintset,
        parts: given,
      } = parts.find((part) => differingRows(part).includes(id)) ?? result;
      const cell = ({ type, cells }) => ({ type, ...cells[id] });
      const operands = given.map(({ sql }) => ({ sql, ...cell(parts.find((part) => part.sql === sql).spark) }));
      return { sql, isTranscendental, operands, expected: cell(spark), actual: cell(flintset) };
    });
  });
}

function print({ sql, operands, expected, actual }) {
  console.log(sql);
  for (const { sql, ...cell } of operands) console.log(`  where ${sql} is ${JSON.stringify(cell)}`);
  console.log(`  Spark    ${JSON.stringify(expected)}\n  Flintset ${JSON.stringify(actual)}\n`);
}

await new Command("npm run fuzz --")
  .description(`Compares Flintset with real Spark on generated expressions, each over ${ROWS} rows. Build first.`)
  .option("--seed <number>", "the same seed gives the same cases", Number, 1)
  .option("--cases <number>", "how many expressions", Number, 5000)
  .action(async ({ seed, cases }) => {
    const results = await compare(generate(seed, cases));
    const causes = await findCauses(results.filter((result) => differingRows(result).length > 0));
    const failures = causes.flatMap((rows) => rows.find((cause) => !excuseFor(cause)) ?? []);
    failures.slice(0, MAX_REPORTS).forEach(print);

    const cells = results.flatMap(({ spark }) => spark.cells);
    const [errors, nulls] = [cells.filter((cell) => cell.error), cells.filter((cell) => cell.value === null)];
    console.log(`Seed ${seed}: ${results.length} cases, ${failures.length} disagreements.`);
    console.log(`Of ${cells.length} rows, Spark fails on ${errors.length} and gives null for ${nulls.length}.`);
    for (const excuse of EXCUSES) {
      const count = causes.filter((rows) => rows.some((cause) => excuseFor(cause) === excuse)).length;
      console.log(`Excused in ${count} cases: ${excuse.name}.`);
    }
    if (failures.length > 0) process.exitCode = 1;
  })
  .parseAsync();
