import { read, sql } from "flintset";
import { database } from "flintset/runtime";
import { expect, test } from "vitest";
import { column, commonCases, expectSameFiltering, failure, useDatabase } from "./common.js";
import { startMariadb } from "./servers.js";

const db = useDatabase(startMariadb);
commonCases(db, { mark: () => "?", slowQuery: "SELECT benchmark(1e12, md5(seq)) AS n FROM seq_1_to_2" });

test("collations, padding, enums and years do not lose rows", async () => {
  await db.run(`
    CREATE TABLE odd (id INT, word VARCHAR(9) CHARACTER SET latin1, size ENUM('z', '1', 'a'), y YEAR, big BIGINT UNSIGNED, fixed DOUBLE(5, 2), bits BIT(4), at DATETIME);
    INSERT INTO odd VALUES (1, 'a', 'z', 2024, 18446744073709551615, 0.1, 5, '2024-01-01'), (2, 'B', '1', 1999, 18446744073709551614, 0.11, 0, '2024-01-01 00:00:01'),
      (3, 'é', 'a', NULL, 0, NULL, NULL, NULL), (4, 'a ', NULL, NULL, NULL, NULL, NULL, NULL), (5, 'a\\t', NULL, NULL, NULL, NULL, NULL, NULL)`);
  await expectSameFiltering(
    read.database(
      db.url,
      { table: "odd" },
      "id INT, word STRING, size STRING, y INT, big DECIMAL(20, 0), fixed DOUBLE, bits INT, at TIMESTAMP",
    ),
    {
      word: ["'a'", "'B'", "'é'", "'😀'", "'a '"],
      size: ["'1'", "'z'"],
      y: ["24", "2024"],
      big: ["18446744073709551614", "18446744073709551615"],
      fixed: ["0.1D", "0.101D"],
      bits: ["5"],
      at: ["TIMESTAMP'2024-01-01 00:00:00.000001'", "TIMESTAMP'2024-01-01 00:00:00'"],
    },
  );
});

test("its own types are inferred and read", async () => {
  await db.run(`
    CREATE TABLE kinds (a INT UNSIGNED NOT NULL, b BIGINT UNSIGNED, c BOOLEAN, d BIT(1), e DECIMAL(9, 2), f DECIMAL(65, 0), g TIME(3), h JSON, i VARBINARY(2), j FLOAT, k DATETIME(6));
    INSERT INTO kinds VALUES (4294967295, 18446744073709551615, 1, 0, -1234567.89, '${"9".repeat(65)}', '-838:59:59.5', '{"n": 9007199254740993}', 0xFF00, 16777215, '2024-01-01')`);
  const kinds = await read.infer(database(db.url, { table: "shop.kinds" }));
  expect(kinds.schema.fields.filter(({ nullable }) => !nullable).map(({ name }) => name)).toEqual(["a"]);
  expect(await kinds.first()).toEqual({
    a: 4294967295,
    b: "18446744073709551615",
    c: true,
    d: false,
    e: "-1234567.89",
    f: "9".repeat(65),
    g: "-838:59:59.500",
    h: '{"n": 9007199254740993}',
    i: new Uint8Array([255, 0]),
    j: 16777215,
    k: "2024-01-01T00:00:00",
  });
});

test("a zero date is an error, and not a null", async () => {
  await db.run("CREATE TABLE zeros (day DATE, at DATETIME); INSERT INTO zeros VALUES ('0000-00-00', '0000-00-00')");
  for (const schema of ["day DATE", "at TIMESTAMP_NTZ"]) {
    expect((await failure(read.database(db.url, { table: "zeros" }, schema).collect())).message).toContain(
      "0000-00-00",
    );
  }
});

test("what it would cut short, or could not undo, is refused", async () => {
  await db.run("CREATE TABLE short (word VARCHAR(2), at DATETIME); CREATE TABLE plain (word TEXT) ENGINE = MyISAM");
  const append = async (list, table) =>
    (await failure(sql(`SELECT ${list}`).write.database(db.url, table, { mode: "append" }))).code;
  expect(await append("'abc' AS word", "short")).toBe("DATABASE_ERROR");
  expect(await append("TIMESTAMP'2024-01-01 00:00:00.5' AS at", "short")).toBe("CANNOT_SAFELY_CAST");
  expect(await append("double('NaN') AS x", "fresh")).toBe("CANNOT_SAFELY_CAST");
  expect(await append("'a' AS word", "plain")).toBe("UNSUPPORTED_FEATURE.TABLE_OPERATION");
});

test("a result too large for memory streams", async () => {
  const endless = read.database(db.url, { table: "seq_1_to_1000000000000" }, "seq BIGINT");
  expect(await column(endless.where("seq % 50000 = 0").limit(2))).toEqual([50_000n, 100_000n]);
});

test("a connection that is lost is an error, and not a short table", async () => {
  const consume = async () => {
    for await (const { seq } of read.database(db.url, { table: "seq_1_to_1000000000000" }, "seq BIGINT")) {
      if (seq !== 1n) continue;
      const [[id]] = await db.run(
        "SELECT id FROM information_schema.processlist WHERE user = 'tester' AND id <> connection_id()",
      );
      await db.run(`KILL ${id}`);
    }
  };
  expect((await failure(consume())).code).toBe("DATABASE_ERROR");
});
