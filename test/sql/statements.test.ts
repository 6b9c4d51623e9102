import { createSession } from "flintset";
import { expect, test } from "vitest";

const failsWith = (code, text = "") => expect.objectContaining({ code, message: expect.stringContaining(text) });

test.each(["' OR 1 = 1 --", '"); DROP VIEW t; /*', "\\", ":other", "`${x}`\n"])(
  "the parameter %j stays a value",
  async (text) => {
    const rows = createSession().sql(
      "SELECT :text AS v, s = :text AS same FROM VALUES ('a') AS t(s)",
      {},
      { text, other: 1 },
    );
    expect(await rows.collect()).toEqual([{ v: text, same: false }]);
  },
);

test("parameters have their values' types, and serve wherever a literal does", async () => {
  const values = { n: 2, big: 2n ** 60n, at: new Date(0), none: null, list: [1, 2] };
  const text =
    "SELECT :big + id AS big, :at AS at, :none AS none, :list[1] AS item FROM range(:n + 1) LIMIT :n OFFSET :n";
  expect(await createSession().sql(text, {}, values).collect()).toEqual([
    { big: 2n ** 60n + 2n, at: new Date(0), none: null, item: 2 },
  ]);
});

test("a parameter is not looked for among an object's inherited members", () => {
  expect(() => createSession().sql("SELECT :constructor", {}, {})).toThrow(failsWith("UNBOUND_SQL_PARAMETER"));
});

test("a table given to a statement hides a view, for that statement alone", async () => {
  const { sql, range } = createSession();
  range(1).createOrReplaceTempView("numbers");
  expect(await sql("SELECT * FROM numbers;", { Numbers: range(5) }).count()).toBe(5);
  expect(await sql("SELECT * FROM numbers").count()).toBe(1);
});

test("a view that SQL makes belongs to its session", async () => {
  const session = createSession();
  session.sql("CREATE TEMP VIEW one AS SELECT 1 AS a");
  expect(await session.table("one").collect()).toEqual([{ a: 1 }]);
  expect(() => createSession().sql("TABLE one")).toThrow(failsWith("TABLE_OR_VIEW_NOT_FOUND"));
});

test("a misspelt table gets the nearest name", () => {
  const { sql, range } = createSession();
  expect(() => sql("SELECT * FROM slaes", { sales: range(1) })).toThrow(
    failsWith("TABLE_OR_VIEW_NOT_FOUND", "'sales'"),
  );
});

test("SET changes the time zone, and refuses what it cannot honour", async () => {
  const { sql } = createSession();
  sql("SET spark.sql.session.timeZone = Asia/Tokyo;");
  expect(await sql("SELECT TIMESTAMP '1970-01-01 09:00:00' AS at").collect()).toEqual([{ at: new Date(0) }]);
  expect(() => sql("SET TIME ZONE 'Mars/Olympus'")).toThrow(failsWith("INVALID_TIMEZONE"));
  expect(() => sql("SET spark.sql.ansi.enabled = false")).toThrow(failsWith("SQL_CONF_NOT_FOUND"));
  expect(() => sql("SET spark.sql.caseSensitive = maybe")).toThrow(failsWith("INVALID_CONF_VALUE.TYPE_MISMATCH"));
});

test("only one statement runs at a time", () => {
  expect(() => createSession().sql("SELECT 1; DROP VIEW t")).toThrow(failsWith("PARSE_SYNTAX_ERROR", "column 11"));
});
