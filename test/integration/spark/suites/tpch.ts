import { read, sql } from "flintset";
import { describe, expect, test } from "vitest";
import { ddl } from "../../../../bench/engines/flintset.js";
import { makeTables, QUERIES } from "../../../../bench/suites/tpch/data.js";
import { session } from "../server.js";

describe("TPC-H", () => {
  const tablesOf = (reader) =>
    Object.fromEntries(
      makeTables(0.01, "parquet").map(({ name, path, columns }) => [name, reader.parquet(path, ddl(columns))]),
    );

  test.each(Object.keys(QUERIES))("%s gives the same rows on both engines", async (name) => {
    const spark = await session();
    const remote = spark.sql(QUERIES[name], tablesOf(spark.read));
    expect(remote.explain()).not.toContain("== Here");
    const rows = await remote.collect();
    expect(rows).not.toHaveLength(0);
    expect(rows).toEqual(await sql(QUERIES[name], tablesOf(read)).collect());
  });
});
