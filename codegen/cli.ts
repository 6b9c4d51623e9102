#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, Option } from "commander";
import { report } from "./commands/report.js";

const FAILED = 1;
const MISUSED = 2;

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));

// Each command's code is imported when it runs, so that only those which read TypeScript pay for the compiler.
const program = new Command("flintset")
  .description("Typed queries, compiled to fused JavaScript loops.")
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError("Add --help for usage.")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : MISUSED));

program
  .command("build")
  .description("compile each *.query.ts to a .gen.js and a .gen.d.ts")
  .argument("[paths...]", "query modules, or folders to search", ["."])
  .option("--out <dir>", "write there, and not beside the source")
  .addOption(new Option("--check", "write nothing; fail if a generated file is stale or missing").conflicts("watch"))
  .option("--spark", "keep each query's plan in its module, so that a Spark session can run it")
  .option("--watch", "build again when a module, or anything that it imports, changes")
  .action(async (paths, options) => (await import("./commands/build.js")).build(paths, options));

program
  .command("run")
  .description("run a TypeScript file, with schemaOf<T>() and the types of its functions filled in")
  .argument("<file>", "the file to run")
  .argument("[args...]", "passed on in process.argv")
  .passThroughOptions()
  .action(async (file, args) => (await import("./commands/run.js")).run(file, args));

program
  .command("explain")
  .description("print the plans of a query module's queries")
  .argument("<file>", "a *.query.ts file")
  .option("--code", "print the generated module too")
  .action(async (file, options) => (await import("./commands/explain.js")).explain(file, options));

program
  .command("infer")
  .description("print the TypeScript interface of the rows in a data file, or in a table on Spark")
  .argument("<data>", "a file, a folder or a glob; with --spark, a table's name")
  .option("--spark <url>", "ask the Spark at this connection string")
  .option("--format <name>", "with --spark, read <data> as a path in this format, such as orc")
  .option("--name <name>", "the interface's name", "Row")
  .addOption(
    new Option("--table <table>", "the table, when <data> is a database's URL").conflicts(["query", "spark", "format"]),
  )
  .addOption(new Option("--query <sql>", "a query in the database's own SQL").conflicts(["spark", "format"]))
  .action(async (path, options) => (await import("./commands/infer.js")).infer(path, options));

program
  .command("sql")
  .description("run a SQL query on data files")
  .argument("<query>", "a statement in Spark's dialect")
  .option("--table <name=path>", "a table to query; repeat for more", (table, all: string[] = []) => [...all, table])
  .addOption(
    new Option("--format <format>", "json is JSON Lines (default: as --out's extension says, or table)").choices([
      "table",
      "json",
      "csv",
      "parquet",
      "arrow",
      "avro",
    ]),
  )
  .option("--out <path>", "write to this file, and not to standard output")
  .addHelpText("after", '\nExample:\n  flintset sql "SELECT origin, count(*) FROM t GROUP BY 1" --table t=flights.csv')
  .action(async (text, options) => (await import("./commands/sql.js")).sql(text, options));

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  report(error);
  process.exit(FAILED);
});

try {
  await program.parseAsync();
} catch (error) {
  report(error);
  process.exit(FAILED);
}
