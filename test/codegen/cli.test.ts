import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createInterface } from "node:readline";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { explain } from "../../codegen/commands/explain.js";
import { QUICK, root, userProject } from "./project.js";

const project = userProject({
  ...QUICK,
  "people.csv": 'name,age,zip\n"Lovelace, Ada",36,01234\n"",,00501\n',
  "row.ts": "export interface Row { n: number }",
  "lib/index.ts": "export enum Kind { Plain = 'plain' }",
  "app.ts": `import { schemaOf } from "flintset";
    import type { Row } from "./row.js";
    import { Kind } from "./lib/index.js";

    interface Erased {
      over: "several lines";
    }
    console.log(schemaOf<Row>().fields[0].name, Kind.Plain, process.argv.slice(2).join());
    throw new Error("mine");`,
  "plain.ts": `import { Kind } from "@/lib"; console.log(Kind.Plain satisfies string);`,
  "queries/all.query.ts": `import { query, type Dataset } from "flintset";
    import type { Row } from "../row.js";
    export const all = query((input: { t: Dataset<Row> }) => input.t.where("n > 1"));`,
});

function start(...args) {
  const child = spawn(process.execPath, [`${root}/dist/codegen/cli.js`, ...args], { cwd: project.folder });
  onTestFinished(() => void child.kill());
  return child;
}

test("run fills in types, passes arguments on, and points at the user's line", () => {
  const { status, stdout, stderr } = project.flintset("run", "app.ts", "--help", "x");
  expect([status, stdout]).toEqual([1, "n plain --help,x\n"]);
  expect(stderr).toMatch(/Error: mine\n.*app\.ts:9:11/);
});

test("a mistake in a command's SQL names no line of a library", () => {
  expect(project.flintset("sql", "SELECT nome FROM p", "--table", "p=people.csv")).toMatchObject({
    status: 1,
    stderr: "flintset: no column 'nome'. Did you mean 'name'?\n",
  });
});

test("flintset/register loads TypeScript, through path aliases too", () => {
  expect(project.node("--import", "flintset/register", "plain.ts")).toMatchObject({ stdout: "plain\n", stderr: "" });
});

test("an unchanged program runs without the compiler, and a changed type is noticed", () => {
  project.write({
    "pet.ts": "export interface Pet { old: string }",
    "pets.ts": `import { schemaOf } from "flintset";
      import type { Pet } from "./pet.js";
      console.log(schemaOf<Pet>().fields[0].name);`,
  });
  const run = () => project.node("--import", "flintset/register", "pets.ts").stdout;
  expect(run()).toBe("old\n");
  for (const name of readdirSync(project.path("node_modules/.cache/flintset"))) {
    const path = `node_modules/.cache/flintset/${name}`;
    project.write({ [path]: project.read(path).replace("console.log(", "console.log('cached', ") });
  }
  expect(run()).toBe("cached old\n");
  project.write({ "pet.ts": "export interface Pet { new: string }" });
  expect(run()).toBe("new\n");
});

test("build --watch outlives a mistake, and follows an imported type", async () => {
  project.write({ "row.ts": "export interface Row { n: number; bad: any }" });
  const lines = createInterface(start("build", "queries", "--watch").stderr)[Symbol.asyncIterator]();
  const nextLine = async () => (await lines.next()).value;
  expect([await nextLine(), await nextLine()]).toEqual([expect.stringContaining("'bad'"), "Watching for changes."]);
  project.write({ "row.ts": "export interface Row { n: number; good: string }" });
  expect(await nextLine()).toBe("Wrote queries/all.query.gen.js");
  expect(project.read("queries/all.query.gen.js")).toContain('name: "good"');
});

test("explain prints each query's plans, and its code on request", async () => {
  project.write({ "row.ts": "export interface Row { n: number }" });
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  await explain(project.path("queries/all.query.ts"), { code: true });
  expect(write.mock.lastCall[0]).toMatch(/^# all\n\n== Logical plan ==.*== Physical plan ==.*== Code ==.*defineQuery/s);
});

test("infer prints a module", () => {
  expect(project.flintset("infer", "people.csv", "--name", "Person").stdout).toBe(
    'import type { Int } from "flintset";\n\nexport interface Person {\n  name: string;\n  age: Int | null;\n  zip: string;\n}\n',
  );
});

describe("sql", () => {
  const sql = (text, ...args) => project.flintset("sql", text, "--table", "t=people.csv", ...args);

  test.each([
    [
      "table",
      "+-------------+----+\n|name         |age |\n+-------------+----+\n|Lovelace, Ada|36  |\n|             |NULL|\n+-------------+----+\n",
    ],
    ["json", '{"name":"Lovelace, Ada","age":36}\n{"name":"","age":null}\n'],
  ])("prints %s", (format, text) => {
    expect(sql("SELECT name, age FROM t", "--format", format)).toMatchObject({ status: 0, stdout: text });
  });

  test("writes CSV as it was read, and leaves it alone when a later query fails", () => {
    expect(sql("SELECT * FROM t", "--out", "out.csv").status).toBe(0);
    const { status, stderr } = sql("SELECT 1 / (age - 36) FROM t", "--out", "out.csv");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^flintset: division by zero.*\n$/)]);
    expect(project.read("out.csv")).toBe(project.read("people.csv"));
    expect(readdirSync(project.folder).filter((name) => name.startsWith("out"))).toEqual(["out.csv"]);
  });

  test.each(["parquet", "arrow", "avro", "jsonl.gz"])("writes a .%s file that it can read", (extension) => {
    expect(sql("SELECT name, age FROM t", "--out", `copy.${extension}`).status).toBe(0);
    const query = "SELECT name, array(age) AS ages FROM t";
    const { stdout } = project.flintset("sql", query, "--table", `t=copy.${extension}`, "--format", "csv");
    expect(stdout).toBe('name,ages\n"Lovelace, Ada",[36]\n"",[null]\n');
  });

  test("stops quietly when its reader does", async () => {
    const child = start("sql", "SELECT explode(sequence(1, 300000))", "--format", "csv");
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect([(await once(child, "close"))[0], stderr]).toEqual([0, ""]);
  });
});

test.each([
  [["--help"], 0, /^$/],
  [["biuld"], 2, /Did you mean build/],
  [["build", "--check", "--watch"], 2, /cannot be used with/],
  [["run", "absent.ts"], 1, /^flintset: there is no file absent\.ts\.\n$/],
  [["sql", "SELECT 1", "--table", "people.csv"], 1, /^flintset: .* name=path.*\n$/],
])("flintset %j exits with %i", (args, status, message) => {
  expect(project.flintset(...args)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});
