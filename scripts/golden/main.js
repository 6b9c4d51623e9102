import { relative } from "node:path";
import { Command } from "commander";
import { findGoldenFiles, GOLDEN_ROOT, readGoldenFile, writeRecording } from "./files.js";
import { differenceBetween } from "./outcome.js";
import { askSpark } from "./spark.js";

/** Spark's outcome for the statements that are `wanted`, and for the setup that they need. */
async function askAbout(files, wanted) {
  const scripts = files
    .filter(({ statements }) => statements.some(wanted))
    .map(({ statements }) => statements.filter((statement) => statement.isSetup || wanted(statement)));
  const outcomes = (await askSpark(scripts.map((script) => script.map(({ sql }) => sql)))).flat();
  return new Map(scripts.flat().map((statement, at) => [statement, outcomes[at]]));
}

async function record(files, again) {
  const answers = await askAbout(files, (statement) => again || !statement.recorded);
  for (const { path, statements } of files) {
    const asked = statements.filter((statement) => answers.has(statement));
    for (const statement of asked) statement.recorded = answers.get(statement);
    writeRecording(path, statements);
    if (asked.length === 0) continue;
    const errors = asked.filter(({ recorded }) => recorded.error);
    console.log(`${path}: recorded ${asked.length}, of which ${errors.length} fail on Spark`);
    for (const { line, recorded } of errors) console.log(`  line ${line}: ${recorded.error}`);
  }
}

function report(place, sql, difference) {
  if (!difference) return;
  console.error(`${place}\n${sql}\n${difference}\n`);
  process.exitCode = 1;
}

async function checkRecordings(files) {
  const answers = await askAbout(files, () => true);
  for (const { path, statements } of files) {
    for (const statement of statements) {
      const { sql, line, isSetup, ordered, recorded } = statement;
      const answer = answers.get(statement);
      if (recorded && isSetup && !recorded.error && !answer.error) continue;
      report(`${path}:${line}`, sql, recorded ? differenceBetween(recorded, answer, { ordered }) : "is not recorded");
    }
  }
  console.log(`Checked ${answers.size} statements on Spark.`);
}

async function checkExamples(names) {
  const { functionExamples } = await import("./examples.js");
  const examples = functionExamples()
    .filter(({ name }) => !Array.isArray(names) || names.includes(name))
    .flatMap(({ name, examples }) => examples.map((example) => ({ name, ...example })));
  const [answers] = await askSpark([examples.map(({ sql }) => sql)]);
  for (const [at, { name, sql, expected }] of examples.entries()) {
    report(`An example of ${name}`, sql, differenceBetween(expected, answers[at]));
  }
  console.log(`Checked ${examples.length} examples on Spark.`);
}

await new Command("npm run golden --")
  .description("Records what real Spark gives for the statements in test/golden.")
  .argument("[paths...]", "files or folders; all of test/golden by default")
  .option("--all", "record every statement again, and not only the new and changed ones")
  .option("--check", "write nothing, and fail if Spark disagrees with a recording or, given no paths, with an example")
  .option("--examples [names...]", "only check the examples of these functions, or of all")
  .action(async (paths, { all, check, examples }) => {
    if (examples) return checkExamples(examples);
    const files = (paths.length > 0 ? paths : [relative(".", GOLDEN_ROOT)])
      .flatMap((path) => findGoldenFiles(path))
      .map((path) => ({ path, statements: readGoldenFile(path) }));
    if (!check) return record(files, all);
    await checkRecordings(files);
    if (paths.length === 0) await checkExamples();
  })
  .parseAsync();
