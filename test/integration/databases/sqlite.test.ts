import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { read, sql } from "flintset";
import { database } from "flintset/runtime";
import { expect, test } from "vitest";
import { commonCases, expectSameFiltering, failure, inferred, useDatabase } from "./common.js";
import { startSqlite } from "./servers.js";

const db = useDatabase(startSqlite);
commonCases(db, { mark: () => "?" });

test("loose types and collations do not lose rows", async () => {
  await db.run(`
    CREATE TABLE odd (id INTEGER, n, digits TEXT, word TEXT COLLATE NOCASE, mixed, day DATE, x INTEGER);
    INSERT INTO odd VALUES (1, 5, '10', 'a', 5, '2024-03-05', 9007199254740993), (2, '5', '9', 'B', '5', '2024/3/5', 1),
      (3, 5.0, '010', 'A', x'35', '5 Mar 2024', NULL), (4, '40', NULL, NULL, 5.5, '2024-11-01', 0), (5, NULL, '-1', 'é', NULL, NULL, 2)`);
  await expectSameFiltering(
    read.database(db.url, { table: "odd" }, "id INT, n INT, digits INT, word STRING, mixed STRING, day DATE, x DOUBLE"),
    {
      n: ["5", "41"],
      digits: ["9", "10"],
      word: ["'a'", "'B'"],
      mixed: ["'5'", "'5.5'"],
      day: ["DATE'2024-03-05'"],
      x: ["9007199254740992D", "1D"],
    },
  );
});

test("types are inferred from the values too", async () => {
  await db.run(
    "CREATE TABLE loose (a INTEGER, b INTEGER, c, d NUMERIC, e DATETIME, f BOOLEAN); INSERT INTO loose VALUES (1, 1, 1, 1, 5, 1), (2, 'two', 9007199254740993, 1.5, 6, NULL)",
  );
  expect(await (await read.infer(database(db.url, { table: "loose" }))).collect()).toEqual([
    { a: 1, b: "1", c: 1n, d: 1, e: 5, f: true },
    { a: 2, b: "two", c: 9007199254740993n, d: 1.5, e: 6, f: null },
  ]);
});

test("what it would change is refused", async () => {
  await db.run("CREATE TABLE prices (price DECIMAL(30, 2))");
  const append = async (list, table) =>
    (await failure(sql(`SELECT ${list}`).write.database(db.url, table, { mode: "append" }))).code;
  expect(await append("double('NaN') AS x", "fresh")).toBe("CANNOT_SAFELY_CAST");
  expect(await append("1234567890123456789.01 AS price", "prices")).toBe("CANNOT_SAFELY_CAST");
});

test("reading does not make a file", async () => {
  const path = `${db.url.slice("sqlite:".length)}.absent.db`;
  expect((await failure(read.database(path, { table: "t" }, "id INT").count())).code).toBe(
    "DATABASE_CONNECTION_FAILED",
  );
  expect(existsSync(path)).toBe(false);
});

const FLIGHTS = resolve("../shared/data/flights/flights.sqlite");

test("the flights database has the rows of the 2010 summary", async () => {
  const schema = "DEST_COUNTRY_NAME STRING, ORIGIN_COUNTRY_NAME STRING, count BIGINT";
  const rows = await read.database(FLIGHTS, { table: "flight_info" }, schema).collect();
  expect(rows).toHaveLength(255);
  expect(rows).toEqual(await read.json("../shared/data/flights/json/2010-summary.json", schema).collect());
});

test("the command prints a table's interface", () => {
  expect(inferred(FLIGHTS, "--table", "flight_info", "--name", "Flight")).toContain(
    "export interface Flight {\n  DEST_COUNTRY_NAME: string;\n  ORIGIN_COUNTRY_NAME: string;\n  count: Long;\n}",
  );
});
