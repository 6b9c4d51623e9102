import { createSession, read, sql } from "flintset";
import { database } from "flintset/runtime";
import { expect, test } from "vitest";
import { docsProject, runSnippets } from "../docs/snippets.js";
import { column, commonCases, expectSameFiltering, failure, inferred, useDatabase } from "./common.js";
import { startPostgres } from "./servers.js";

const db = useDatabase(startPostgres);
commonCases(db, { mark: (position) => `$${position}`, slowQuery: "SELECT pg_sleep(600)::text AS n" });

test("collations, padding, NaN and composites do not lose rows", async () => {
  await db.run(`
    CREATE COLLATION blind (provider = icu, locale = 'und-u-ks-level1', deterministic = false);
    CREATE TYPE pair AS (a int, b int);
    CREATE TABLE odd (id int, word text COLLATE blind, padded char(3), x float8, single real, n numeric(5, 2), p pair, at timestamp);
    INSERT INTO odd VALUES
      (1, 'a', 'a', 'NaN', 0.1, 1.50, (1, NULL), '2024-01-01 00:00'), (2, 'B', 'abc', '-0', 'NaN', 2, (NULL, NULL), '2024-01-01 09:00'),
      (3, 'é', '', 'Infinity', 16777216, -1, (1, 2), NULL), (4, 'A', NULL, NULL, NULL, NULL, NULL, NULL), (5, NULL, NULL, 0, 0, 0, NULL, NULL)`);
  const schema = "id INT, word STRING, padded STRING, x DOUBLE, single DOUBLE, n DOUBLE, p STRING, at TIMESTAMP";
  await expectSameFiltering(createSession({ timeZone: "Asia/Tokyo" }).read.database(db.url, { table: "odd" }, schema), {
    word: ["'a'", "'B'", "'é'", "'a\\u0000'"],
    padded: ["'a  '", "'a'"],
    x: ["double('NaN')", "0D", "double('Infinity')"],
    single: ["0.10000000149011612D", "0.1D"],
    n: ["1.5D"],
    p: ["'(1,)'"],
    at: ["TIMESTAMP'2024-01-01 09:00:00'"],
  });
});

test("its own types are inferred and read", async () => {
  await db.run(`
    CREATE SCHEMA IF NOT EXISTS sales;
    CREATE TABLE sales."Order" (id bigint PRIMARY KEY, price numeric(9, 2) NOT NULL, free numeric, hundreds numeric(3, -2), key uuid, tags text[], doc jsonb, at timestamptz, ok boolean);
    INSERT INTO sales."Order" VALUES (1, 2.5, 1e-40, 1200, 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', '{"a,b",NULL}', '{"n": 1}', '1800-01-01 00:00:00+00', true)`);
  expect(inferred(db.url, "--table", "sales.Order", "--name", "Order")).toContain(`export interface Order {
  id: bigint;
  price: Decimal<9, 2>;
  free: string | null;
  hundreds: Decimal<5, 0> | null;
  key: string | null;
  tags: (string | null)[] | null;
  doc: string | null;
  at: Date | null;
  ok: boolean | null;
}`);
});

test("arrays, JSON and numbers of any size are read", async () => {
  const query = `SELECT 1e-40 AS free, '{"a,b",NULL}'::text[] AS tags, '1800-01-01 00:00:00+00'::timestamptz AS at, ARRAY[9007199254740993] AS big`;
  expect(await (await read.infer(database(db.url, { query }))).collect()).toEqual([
    {
      free: `0.${"0".repeat(39)}1`,
      tags: ["a,b", null],
      at: new Date("1800-01-01T00:00:00Z"),
      big: [9007199254740993n],
    },
  ]);
  const documents = read.database(
    db.url,
    { query: `SELECT '{"n": [1]}'::jsonb AS doc, '[2]'::text AS list;` },
    "doc STRUCT<n: ARRAY<INT>>, list ARRAY<INT>",
  );
  expect(await documents.collect()).toEqual([{ doc: { n: [1] }, list: [2] }]);
});

test.each([
  ["'infinity'::date", "DATE"],
  ["'0044-03-15 BC'::date", "DATE"],
  ["'0044-03-15 12:00 BC'::timestamp", "TIMESTAMP_NTZ"],
  ["'0044-03-15 12:00 BC'::timestamptz", "TIMESTAMP"],
  ["now()", "TIMESTAMP_NTZ"],
  ["'NaN'::numeric", "DECIMAL(5, 2)"],
  ["1.005", "DECIMAL(5, 2)"],
])("%s is no %s", async (value, type) => {
  expect((await failure(read.database(db.url, { query: `SELECT ${value} AS v` }, `v ${type}`).collect())).code).toBe(
    "MALFORMED_RECORD_IN_PARSING",
  );
});

test("NaN and negative zero are written", async () => {
  await sql("SELECT * FROM VALUES (double('NaN')), (double('-0.0')), (double('-Infinity')) AS t(x)").write.database(
    db.url,
    "floats",
  );
  expect((await db.run("SELECT x FROM floats")).flat()).toEqual(["NaN", "-0", "-Infinity"]);
  expect(await column(read.database(db.url, { table: "floats" }, "x DOUBLE"))).toEqual([NaN, -0, -Infinity]);
});

test("a result too large for memory streams", async () => {
  const endless = { query: "SELECT generate_series(1, 1000000000000) AS n" };
  expect(await column(read.database(db.url, endless, "n BIGINT").where("n % 50000 = 0").limit(2))).toEqual([
    50_000n,
    100_000n,
  ]);
});

test("a connection that is lost is an error, and not a short table", async () => {
  const consume = async () => {
    for await (const { n } of read.database(db.url, { query: "SELECT generate_series(1, 9000000) AS n" }, "n INT")) {
      if (n === 1)
        await db.run("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'flintset'");
    }
  };
  expect((await failure(consume())).code).toBe("DATABASE_ERROR");
});

test("a name that would be cut short is refused", async () => {
  expect((await failure(sql("SELECT 1 AS a").write.database(db.url, "é".repeat(32)))).code).toBe("INVALID_IDENTIFIER");
});

const docs = docsProject();

test("the docs' snippets run", async () => {
  await db.run(`
    CREATE TABLE orders (id int, country text, day date);
    INSERT INTO orders VALUES (1, 'Peru', '2024-02-29'), (2, 'Peru', '2023-01-01');
    CREATE SCHEMA IF NOT EXISTS sales;
    CREATE TABLE sales.orders AS TABLE orders`);
  const addresses = { "postgres://me:password@localhost/shop": db.url };
  await runSnippets(docs, "database", { addresses, setUp: `globalThis.url = "${db.url}";` });
  expect(await db.run("SELECT * FROM order_counts")).toEqual([["Peru", "2"]]);
});
