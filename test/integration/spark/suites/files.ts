import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { read } from "flintset";
import { describe, expect, test } from "vitest";
import { failure, folder, session } from "../server.js";

const COLUMNS = "id INT NOT NULL, note STRING, at TIMESTAMP, wall TIMESTAMP_NTZ, kind STRING NOT NULL";
const rows = [
  { id: 1, note: ' a, "b"\nc\\ ', at: new Date(1), wall: "2020-01-02T03:04:05.000006", kind: "x" },
  { id: 2, note: null, at: null, wall: null, kind: "y" },
];

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

describe("files", () => {
  test.each(["csv", "json", "parquet"])("%s is written and read by the cluster, as Flintset would", async (format) => {
    const spark = await session();
    const path = join(folder, `written ${format}`);
    const { write } = spark.fromRows(rows, COLUMNS);
    await write.partitionBy("kind")[format](path);
    // Hadoop's checksums show who wrote it.
    expect(readdirSync(path)).toEqual(expect.arrayContaining(["._SUCCESS.crc", "kind=x", "kind=y"]));
    const remote = spark.read[format](path, COLUMNS).orderBy("id");
    expect(await remote.collect()).toEqual(rows);
    expect(await read[format](path, COLUMNS).orderBy("id").collect()).toEqual(rows);
    expect((await failure(write[format](path))).code).toBe("PATH_ALREADY_EXISTS");
    await write.partitionBy("kind")[format](path, { mode: "append" });
    expect(await remote.count()).toBe(4);
  });

  test("CSV columns are found by name, and what is malformed fails", async () => {
    const spark = await session();
    const path = file("named.csv", "b;extra;A\nx;?;1\ny;?;\n");
    const readAs = (columns) => spark.read.csv(path, columns, { delimiter: ";" });
    expect(await readAs("a INT, b STRING").collect()).toEqual([
      { a: 1, b: "x" },
      { a: null, b: "y" },
    ]);
    expect((await failure(readAs("a INT NOT NULL").where("a > 0").collect())).code).toBe("NOT_NULL_ASSERT_VIOLATION");
    expect((await failure(readAs("b INT").collect())).code).toMatch(/^(FAILED_READ_FILE|MALFORMED_RECORD)/);
    expect((await spark.read.infer(path, { delimiter: ";" })).dtypes).toEqual([
      ["b", "string"],
      ["extra", "string"],
      ["A", "int"],
    ]);
  });

  test("a filter reaches the source, which then skips what it need not read", async () => {
    const spark = await session();
    const path = join(folder, "skipped");
    await spark.range(2).selectExpr("id", "id AS part").write.partitionBy("part").parquet(path);
    const damaged = readdirSync(join(path, "part=1")).find((name) => name.endsWith(".parquet"));
    writeFileSync(join(path, "part=1", damaged), "not Parquet at all");
    const table = spark.read.parquet(path, "id LONG NOT NULL, part INT NOT NULL");
    expect(await table.select("id", "part").where("part = 0").collect()).toEqual([{ id: 0, part: 0 }]);
    expect((await failure(table.collect())).code).toMatch(/^FAILED_READ_FILE/);
  });

  test("an option that Spark lacks is refused", async () => {
    const spark = await session();
    const path = join(folder, "single.csv");
    expect(() => spark.read.csv(path, "a INT", { skipLines: 1 })).toThrow(/'skipLines'/);
    expect((await failure(spark.range(1).write.csv(path, { singleFile: true }))).code).toBe("INVALID_OPTIONS");
    expect(existsSync(path)).toBe(false);
  });

  test("bytes and Arrow files are read and written here", async () => {
    const spark = await session();
    const path = join(folder, "here.arrow");
    await spark.read.csv(Buffer.from("id\n1\n7\n"), "id LONG").join(spark.range(3), "id").write.arrow(path);
    expect(await spark.read.arrow(path, "id LONG").where("id > 0").collect()).toEqual([{ id: 1 }]);
  });
});
