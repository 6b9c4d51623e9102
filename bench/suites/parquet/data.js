import { existsSync, renameSync } from "node:fs";
import { connect, quote } from "../../engines/duckdb.js";
import { makeTables, SCALE } from "../tpch/data.js";

const QUERIES = {
  "four numbers": "SELECT sum(l_quantity), sum(l_extendedprice), sum(l_discount), max(l_partkey) FROM lineitem",
  dictionaries: "SELECT l_returnflag, l_shipmode, count(*) FROM lineitem GROUP BY l_returnflag, l_shipmode",
  text: "SELECT sum(length(l_comment)) FROM lineitem",
  "every column": `SELECT l_returnflag, l_linestatus, l_shipinstruct, l_shipmode, sum(l_orderkey), sum(l_partkey),
    sum(l_suppkey), sum(l_linenumber), sum(l_quantity), sum(l_extendedprice), sum(l_discount), sum(l_tax),
    count(CASE WHEN l_shipdate < l_commitdate AND l_commitdate < l_receiptdate THEN 1 END), max(l_comment)
    FROM lineitem GROUP BY l_returnflag, l_linestatus, l_shipinstruct, l_shipmode`,
};

/** Each job's query and file: TPC-H's lineitem as its generator writes it, and as DuckDB does with each codec. */
export async function makeScans() {
  const { path: original } = makeTables(SCALE || 1, "parquet").find(({ name }) => name === "lineitem");
  const files = { "tpchgen's snappy": original };
  const connection = await connect(2);
  for (const codec of ["uncompressed", "snappy", "zstd", "gzip"]) {
    const path = (files[codec] = original.replace(/parquet$/, `${codec}.parquet`));
    if (existsSync(path)) continue;
    const options = `FORMAT parquet, COMPRESSION ${codec}`;
    await connection.run(`COPY (FROM ${quote(original)}) TO ${quote(`${path}.part`)} (${options})`);
    renameSync(`${path}.part`, path);
  }
  return Object.entries(files).flatMap(([file, path]) =>
    Object.entries(QUERIES).map(([query, text]) => ({ name: `${file}: ${query}`, path, text })),
  );
}
