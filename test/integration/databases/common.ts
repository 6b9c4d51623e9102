// What must hold for every database. Each dialect's test file runs it, and adds its own cases.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { inspect } from "node:util";
import { createSession, fromRows, range, read, sql } from "flintset";
import { database } from "flintset/runtime";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { planScan } from "../../../src/runtime/source.js";
import { PASSWORD, type TestDatabase } from "./servers.js";

/** Starts a database for a test file, and checks after each test that no connection is left. */
export function useDatabase(start): TestDatabase {
  const db = {} as TestDatabase;
  beforeAll(async () => void Object.assign(db, await start()));
  afterEach(() => expect.poll(() => db.connections(), { timeout: 5000 }).toBe(0));
  afterAll(() => db.stop?.());
  return db;
}

export const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );
export const column = async (dataset) => (await dataset.collect()).map((row) => Object.values(row)[0]);

export function inferred(...args: string[]): string {
  return execFileSync("node", [resolve("dist/codegen/cli.js"), "infer", ...args], { encoding: "utf8" });
}

/** The table, and a count of the rows that the database has sent of it. */
export function counted(url, input, schema, options?, session = { read }) {
  const source = database(url, input, options);
  const sent = { rows: 0 };
  const counting = (split) => ({
    async *read(spec, cursor) {
      for await (const batch of split.reader.read(spec, cursor)) yield ((sent.rows += batch.length), batch);
    },
  });
  const plan = async (request) =>
    (await source[planScan](request)).map((split) => ({ ...split, reader: counting(split) }));
  return { sent, dataset: session.read.source({ ...source, [planScan]: plan }, schema) };
}

/** Compares each filter on each value with the engine's own answer over all the rows. The table has a column `id`. */
export async function expectSameFiltering(dataset, literals: Record<string, string[]>) {
  const all = await dataset.cache();
  for (const [name, values] of Object.entries(literals)) {
    const comparisons = values.flatMap((value) => ["=", "<", ">="].map((operator) => `${operator} ${value}`));
    for (const test of [
      ...comparisons,
      `> ${values[0]}`,
      `<= ${values[0]}`,
      `IN (${values})`,
      "IS NULL",
      "IS NOT NULL",
    ]) {
      const ids = (rows) => column(rows.where(`${name} ${test}`).select("id").orderBy("id"));
      expect(await ids(dataset), `${name} ${test}`).toEqual(await ids(all));
    }
  }
}

const EVERY_TYPE =
  "id INT NOT NULL, flag BOOLEAN, tiny TINYINT, small SMALLINT, single FLOAT, wide DOUBLE, money DECIMAL(38, 10), " +
  "words STRING, bytes BINARY, day DATE, wall TIMESTAMP_NTZ, instant TIMESTAMP, list ARRAY<INT>, pair STRUCT<a: STRING, b: DATE>";
const EXTREMES = [
  {
    id: 1,
    flag: true,
    tiny: -128,
    small: 32767,
    single: Math.fround(1.2345678),
    wide: 0.1 + 0.2,
    money: "-1234567890123456789012345678.0123456789",
    words: "'); DROP TABLE t; -- \\ ? $1 é😀 ",
    bytes: new Uint8Array([0, 255, 39, 92]),
    day: "1000-01-01",
    wall: "2024-03-10T02:30:00.000001",
    instant: new Date("2024-11-03T06:30:00.123Z"),
    list: [1, null],
    pair: { a: '"', b: "2024-02-29" },
  },
  {
    id: 2,
    flag: false,
    tiny: 0,
    small: 0,
    single: 0,
    wide: 1.7976931348623157e308,
    money: "0.0000000001",
    words: "",
    bytes: new Uint8Array(0),
    day: "9999-12-31",
    wall: "9999-12-31T23:59:59.999999",
    instant: new Date(1000),
    list: [],
    pair: { a: null, b: null },
  },
];
EXTREMES.push({ ...Object.fromEntries(Object.keys(EXTREMES[0]).map((name) => [name, null])), id: 3 });

const ROWS = 60_000;

export function commonCases(
  db: TestDatabase,
  { mark, slowQuery }: { mark: (n: number) => string; slowQuery?: string },
) {
  const ids = (table) => db.run(`SELECT id FROM ${table} ORDER BY id`).then((rows) => rows.flat().map(Number));
  const NUMBERS = "id INT NOT NULL, k INT, day DATE, label STRING";
  const numbers = (options?, session = { read }) =>
    session.read.database(db.url, { table: "numbers" }, NUMBERS, options);

  beforeAll(() =>
    range(ROWS)
      .selectExpr(
        "CAST(id AS INT) AS id",
        "CAST(IF(id % 10 = 0, NULL, id - 500) AS INT) AS k",
        "date_add(DATE'2020-01-01', CAST(id % 999 AS INT)) AS day",
        "concat(repeat('x', 100), id) AS label",
      )
      .write.database(db.url, "numbers"),
  );

  describe("reading", () => {
    test("only the rows that are wanted are sent", async () => {
      const { dataset, sent } = counted(db.url, { table: "numbers" }, NUMBERS);
      expect(await column(dataset.where("id >= 10 AND id < 13 AND k IS NOT NULL").select("k"))).toEqual([-489, -488]);
      expect(sent.rows).toBe(2);
      expect(await dataset.limit(5).collect()).toHaveLength(5);
      expect(sent.rows).toBe(7);
      expect(await column(dataset.where(`label = '${"x".repeat(100)}7'`).select("id"))).toEqual([7]);
      expect(sent.rows).toBe(8);
      expect(await dataset.count()).toBe(ROWS);
    });

    test("a column that is not used is not fetched", async () => {
      const dataset = read.database(db.url, { table: "numbers" }, "ID INT, label DATE");
      expect(await column(dataset.selectExpr("max(id)"))).toEqual([ROWS - 1]);
      expect(await failure(dataset.collect())).toMatchObject({
        code: "MALFORMED_RECORD_IN_PARSING",
        location: expect.stringMatching(/table 'numbers'.*column 'label'/),
      });
    });

    test("a query keeps its order, and its parameters are values", async () => {
      const query = `SELECT id, k FROM numbers WHERE id < ${mark(1)} AND label <> ${mark(2)} ORDER BY id DESC -- last`;
      const dataset = read.database(db.url, { query, params: [4, "' OR 1 = 1"] }, "k INT, id INT");
      expect(await column(dataset.select("id"))).toEqual([3, 2, 1, 0]);
      expect(await column(dataset.where("id > 1").select("k"))).toEqual([-497, -498]);
    });

    test.each([
      ["k", 7],
      ["id", 1],
      ["day", 3],
    ])("ranges of %s hold every row once, on workers", async (partitionColumn, partitions) => {
      const dataset = numbers({ partitionColumn, partitions }, createSession({ threads: 2 }));
      const totals = dataset.selectExpr("count(*) AS n", "count(DISTINCT id) AS ids", "count(k) AS keys");
      expect(await totals.first()).toEqual({ n: ROWS, ids: ROWS, keys: 0.9 * ROWS });
      expect(await dataset.selectExpr("spark_partition_id()").distinct().count()).toBe(partitions);
    });

    test.each([
      ["k IS NULL", ROWS / 10],
      ["id < 0", 0],
      ["id < 3", 3],
    ])("ranges are right where %s", async (condition, count) => {
      expect(await numbers({ partitionColumn: "k" }).where(condition).count()).toBe(count);
    });

    test("a query that stops early has not fetched the whole table", async () => {
      const { dataset, sent } = counted(db.url, { table: "numbers" }, NUMBERS);
      for await (const row of dataset) if (row.id === 1) break;
      expect(sent.rows).toBeLessThan(ROWS * 0.7);
    });

    test("an abort between batches stops it", async () => {
      const controller = new AbortController();
      const consume = async () => {
        for await (const row of numbers().toLocalIterator({ signal: controller.signal })) controller.abort(row.id);
      };
      expect((await failure(consume())).code).toBe("ABORTED");
    });

    if (slowQuery !== undefined) {
      test("an abort stops a query that the server is still working on", async () => {
        const slow = read.database(db.url, { query: slowQuery }, "n STRING");
        expect((await failure(slow.collect({ signal: AbortSignal.timeout(1000) }))).code).toBe("ABORTED");
      }, 20_000);

      test("no password is in a plan or an error", async () => {
        const wrong = db.url.replace("w0rd", "w0rd2");
        const refused = await failure(read.database(wrong, { table: "numbers" }, NUMBERS).count());
        const unwritten = await failure(range(1).write.database(wrong, "t"));
        const broken = await failure(read.database(db.url, { query: "SELECT FROM FROM" }, NUMBERS).count());
        expect([refused, unwritten, broken].map(({ code }) => code)).toEqual([
          "DATABASE_CONNECTION_FAILED",
          "DATABASE_CONNECTION_FAILED",
          "DATABASE_ERROR",
        ]);
        const shown = inspect([refused, unwritten, broken, numbers(), numbers().explain()], {
          depth: 20,
          showHidden: true,
        });
        expect(shown).not.toContain(PASSWORD.slice(-4));
      });
    }

    test.each([
      [{ table: "absent" }, "id INT", {}, "TABLE_OR_VIEW_NOT_FOUND"],
      [{ table: "numbers" }, "absent INT", {}, "COLUMN_NOT_FOUND"],
      [{ table: "numbers" }, "k INT NOT NULL", {}, "NOT_NULL_ASSERT_VIOLATION"],
      [{ table: "numbers" }, "id TINYINT", {}, "MALFORMED_RECORD_IN_PARSING"],
      [{ table: "numbers" }, "id INT", { partitionColumn: "label" }, "INVALID_OPTIONS"],
      [{ query: "DELETE FROM numbers RETURNING id" }, "id INT", {}, "DATABASE_ERROR"],
    ])("%j as %s is refused", async (input, schema, options, code) => {
      expect((await failure(read.database(db.url, input, schema, options).collect())).code).toBe(code);
    });
  });

  describe("writing", () => {
    test("every type comes back as it went, in any zone", async () => {
      await createSession({ timeZone: "America/New_York" })
        .fromRows(EXTREMES, EVERY_TYPE)
        .write.database(db.url, "extremes");
      const back = createSession({ timeZone: "Asia/Tokyo" }).read.database(db.url, { table: "extremes" }, EVERY_TYPE);
      expect(await back.orderBy("id").collect()).toEqual(EXTREMES);
      const [[money, wall, instant]] = await db.run("SELECT money, wall, instant FROM extremes WHERE id = 1");
      expect([money, wall, instant.slice(0, 23)]).toEqual([
        EXTREMES[0].money,
        "2024-03-10 02:30:00.000001",
        "2024-11-03 06:30:00.123",
      ]);
      await expectSameFiltering(back, {
        flag: ["true", "false"],
        single: ["CAST(1.2345678 AS FLOAT)"],
        wide: ["0.30000000000000004D", "double('NaN')", "double('-Infinity')"],
        money: ["0.0000000001", "-1234567890123456789012345678.0123456788"],
        bytes: ["X'00FF275C'", "X'00'"],
        day: ["DATE'1000-01-01'", "DATE'0001-01-01'"],
        wall: ["TIMESTAMP_NTZ'2024-03-10 02:30:00.000001'", "TIMESTAMP_NTZ'2024-03-10 02:30:00.000002'"],
        instant: ["TIMESTAMP'2024-11-03 06:30:00.123Z'", "TIMESTAMP'1900-01-01'", "TIMESTAMP'2100-01-01'"],
      });
    });

    test("64-bit integers and microseconds are exact", async () => {
      await sql(
        "SELECT * FROM VALUES (9223372036854775807, TIMESTAMP'2001-02-03 04:05:06.789012'), (9223372036854775806, NULL) AS t(id, at)",
      ).write.database(db.url, "large");
      const back = await read.infer(database(db.url, { table: "large" }));
      expect(
        await back.where("id > 9223372036854775806").selectExpr("id", "CAST(at AS STRING) AS at").collect(),
      ).toEqual([{ id: 2n ** 63n - 1n, at: "2001-02-03 04:05:06.789012" }]);
      expect(
        (await failure(read.database(db.url, { table: "large" }, "id DECIMAL(18, 0)").collect())).message,
      ).toContain("9223372036854775807");
    });

    test("names stay names", async () => {
      const [table, name] = ['a"b`c; --.?', "x\"`' $1 ?"];
      const dataset = range(2).toDF(name);
      await dataset.write.database(db.url, [table]);
      expect(await db.tables()).toContain(table);
      const back = read.database(db.url, { table: [table] }, dataset.schema, { partitionColumn: name });
      expect(await column(back)).toEqual([0, 1]);
    });

    test("the modes", async () => {
      await range(2).write.database(db.url, "modes");
      expect((await failure(range(5, 6).write.database(db.url, "modes"))).code).toBe("TABLE_OR_VIEW_ALREADY_EXISTS");
      await range(5, 6).write.database(db.url, "modes", { mode: "ignore" });
      await range(7, 8).write.mode("append").database(db.url, "modes");
      expect(await ids("modes")).toEqual([0, 1, 7]);
      await range(0).write.database(db.url, "modes", { mode: "overwrite" });
      expect(await ids("modes")).toEqual([]);
    });

    test("a query may overwrite its own input", async () => {
      await range(40_000).write.database(db.url, "own");
      const own = read.database(db.url, { table: "own" }, "id BIGINT", { partitionColumn: "id", partitions: 2 });
      await own.selectExpr("id + 1 AS id").write.database(db.url, "own", { mode: "overwrite" });
      expect(await db.run("SELECT count(*), min(id), max(id) FROM own")).toEqual([["40000", "1", "40000"]]);
    });

    test("a write reports its progress", async () => {
      const reports = [];
      await range(0, 9, 1, 3).write.database(db.url, "watched", { onProgress: (report) => reports.push(report) });
      expect(reports.at(-1)).toMatchObject({ done: 3, total: 3 });
    });

    test("a failure or an abort leaves all as it was", async () => {
      await db.run("CREATE TABLE kept (id INT PRIMARY KEY); INSERT INTO kept VALUES (-1)");
      const before = await db.tables();
      function* rows(atEnd) {
        for (let id = 0; id < 40_000; id++) yield { id };
        yield atEnd();
      }
      const write = (atEnd, table, signal?) =>
        failure(fromRows(rows(atEnd), "id INT").write.database(db.url, table, { mode: "overwrite", signal }));
      for (const table of ["kept", "never"]) {
        expect((await write(() => ({ id: "text" }), table)).location).toBe("rows[40000]");
        const controller = new AbortController();
        expect((await write(() => (controller.abort(), { id: -5 }), table, controller.signal)).code).toBe("ABORTED");
      }
      expect((await write(() => ({ id: 0 }), "kept")).code).toBe("DATABASE_ERROR");
      expect([await ids("kept"), await db.tables()]).toEqual([[-1], before]);
    });

    test("a value that the table would round is refused", async () => {
      await db.run("CREATE TABLE narrow (price DECIMAL(30, 2), day DATE)");
      const append = (list) => sql(`SELECT ${list}`).write.database(db.url, "narrow", { mode: "append" });
      await append("1.2500 AS price, TIMESTAMP_NTZ'2024-01-02 00:00:00' AS day");
      for (const list of ["1.255 AS price", "1e-7 AS price", "TIMESTAMP_NTZ'2024-01-02 00:00:01' AS day"]) {
        expect((await failure(append(list))).code, list).toBe("CANNOT_SAFELY_CAST");
      }
      expect(await read.database(db.url, { table: "narrow" }, "price DECIMAL(30, 2), day DATE").collect()).toEqual([
        { price: "1.25", day: "2024-01-02" },
      ]);
    });
  });
}
