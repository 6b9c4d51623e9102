import { connect, quote, readCsv, sqlJobs } from "../../engines/duckdb.js";
import { QUERIES } from "./data.js";

export async function open({ threads, tables, format }) {
  const connection = await connect(threads);
  for (const { name, path, columns } of tables) {
    if (format === "parquet") await connection.run(`CREATE VIEW ${name} AS FROM read_parquet(${quote(path)})`);
    else await connection.run(`CREATE TABLE ${name} AS FROM ${readCsv(path, columns)}`);
  }
  // As JSON, a decimal keeps all its digits.
  return { ...sqlJobs(connection, QUERIES), rows: (reader) => reader.getRowsJson() };
}
