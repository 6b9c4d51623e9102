import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { col, t } from "flintset";
import { describe, expect, test } from "vitest";
import { failure, folder, ownServer, session } from "../server.js";

const COLUMNS = "id INT NOT NULL, name STRING, price DECIMAL(6,2), day DATE";
const rows = [
  { id: 1, name: "tea", price: "2.50", day: "2024-02-29" },
  { id: 2, name: null, price: null, day: null },
];

async function infer(...args) {
  return (
    await promisify(execFile)(process.execPath, ["dist/codegen/cli.js", "infer", ...args, "--spark", await ownServer()])
  ).stdout;
}

describe("connectors", () => {
  test("ORC", async () => {
    const spark = await session({}, ownServer());
    const path = join(folder, "orc");
    await spark.write(spark.fromRows(rows, COLUMNS)).format("orc").option("compression", "zlib").save(path);
    expect(await spark.read.format("orc").schema(COLUMNS).load(path).orderBy("id").collect()).toEqual(rows);
    expect(await (await spark.read.format("orc").load(path)).orderBy("id").collect()).toEqual(rows);
    expect(await infer(path, "--format", "orc")).toContain("day: LocalDate | null;");
    expect((await failure(spark.read.format("none-such").load(path))).code).toBe("DATA_SOURCE_NOT_FOUND");
  });

  test("JDBC, to Derby", async () => {
    const spark = await session({}, ownServer());
    const options = { url: "jdbc:derby:memory:shop;create=true", dbtable: "items" };
    const present = rows.map((row) => ({ ...row, name: row.name ?? "milk" }));
    await spark.write(spark.fromRows(present, COLUMNS)).format("jdbc").options(options).save();
    const items = spark.read.format("jdbc").options(options).schema(COLUMNS).load();
    expect(await items.orderBy("id").collect()).toEqual(present);
    const wanted = spark.fromRows([{ id: 2, n: 5 }], "id INT, n INT");
    expect(await items.where("id > 1").join(wanted, "id").select("name", "n").collect()).toEqual([
      { name: "milk", n: 5 },
    ]);
  });

  test("Hive tables, which outlive the session", async () => {
    const first = await session({}, ownServer());
    const writer = first.write(first.fromRows(rows, COLUMNS));
    await writer.format("hive").saveAsTable("items");
    expect((await failure(writer.format("hive").saveAsTable("items"))).code).toBe("TABLE_OR_VIEW_ALREADY_EXISTS");
    await writer.insertInto("items");
    await first.close();

    const spark = await session({}, ownServer());
    expect(await (await spark.execute("DESCRIBE EXTENDED items")).where("col_name = 'Provider'").first()).toMatchObject(
      { data_type: "hive" },
    );
    expect(await spark.table("default.items", COLUMNS).orderBy("id").collect()).toEqual(
      rows.flatMap((row) => [row, row]),
    );
    const items = await spark.read.table("items");
    expect(await spark.sql("SELECT sum(price) AS total FROM items", { items }).collect()).toEqual([{ total: "5.00" }]);
    expect(await infer("items", "--name", "Item")).toMatch(
      /interface Item \{\s+id: Int \| null;\s+name: string \| null;\s+price: Decimal<6, 2> \| null;/,
    );
  });

  test("a Hive UDF", async () => {
    const spark = await session({}, ownServer());
    await spark.execute(
      "CREATE TEMPORARY FUNCTION hive_upper AS 'org.apache.hadoop.hive.ql.udf.generic.GenericUDFUpper'",
    );
    const upper = spark.declareFunction("hive_upper", { params: [t.string], returns: t.string });
    const items = spark.fromRows(rows, COLUMNS);
    const expected = [{ loud: "TEA" }, { loud: null }];
    expect(await items.select(upper(col("name")).alias("loud")).collect()).toEqual(expected);
    expect(await spark.sql("SELECT hive_upper(name) AS loud FROM items", { items }).collect()).toEqual(expected);
    const untrue = spark.declareFunction("hive_upper", { params: [t.string.nullable()], returns: t.string });
    expect((await failure(items.select(untrue(col("name"))).collect())).code).toBe("NOT_NULL_ASSERT_VIOLATION");
  });
});
