import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const QUERY = `import { query, sum, desc, type Dataset, type Long, type Param } from "flintset";

export interface Flight {
  DEST_COUNTRY_NAME: string;
  ORIGIN_COUNTRY_NAME: string;
  count: Long;
}

export const topDestinations = query((input: { flights: Dataset<Flight>; min: Param<Long> }) =>
  input.flights
    .where((c) => c.count.geq(input.min))
    .groupBy("DEST_COUNTRY_NAME")
    .agg((c) => ({ total: sum(c.count) }))
    .orderBy(desc("total"))
    .limit(5),
);
`;

const report = (result) => `let workers = 0;
process.on("worker", () => workers++);
const rows = await ${result}.collect();
console.log(JSON.stringify({ workers, rows: rows.map((row) => [row.DEST_COUNTRY_NAME, row.total]) }));
`;

const MAIN = `import { json } from "flintset/runtime";
import { topDestinations } from "./flights.query.gen.js";
${report("topDestinations({ flights: json(process.argv[2]), min: 1 }, { threads: 2 })")}`;

const APP = `import { createSession, schemaOf } from "flintset";
import type { Flight } from "./flights.query.js";
const flights = createSession({ threads: 2 }).read.json(process.argv[2], schemaOf<Flight>());
${report(`flights.where("count >= 1").groupBy("DEST_COUNTRY_NAME").agg("sum(count) AS total").orderBy("total DESC")`)}`;

const line = (name, count) => `${JSON.stringify({ DEST_COUNTRY_NAME: name, ORIGIN_COUNTRY_NAME: "X", count })}\n`;

// Other integration tests find the optional peers through NODE_PATH, and a new user has none.
const env = { ...process.env, NODE_PATH: "" };

export const runIn = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

/** Makes a git repository of the working tree, as it would be committed. */
export function snapshot(folder) {
  const files = runIn(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => existsSync(name))) cpSync(file, join(folder, file));
  runIn(folder, "git", "init");
  runIn(folder, "git", "add", ".");
  runIn(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "Snapshot");
}

/** A new user's project, with these packages installed. */
export function userProject(folder, ...packages) {
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const run = (command, ...args) => runIn(folder, command, ...args);
  mkdirSync(folder);
  write("package.json", JSON.stringify({ type: "module", private: true }));
  run("npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);
  write("flights.query.ts", QUERY);
  write("main.js", MAIN);
  write("app.ts", APP);
  write("large.json", (line("A", 1) + line("B", 2) + line("C", 0)).repeat(100_000));
  return { folder, write, run };
}
