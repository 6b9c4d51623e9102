import { DuckDBInstance } from "@duckdb/node-api";

export const quote = (text) => `'${text.replaceAll("'", "''")}'`;

export async function connect(threads) {
  return (await DuckDBInstance.create(":memory:", { threads: String(threads) })).connect();
}

/** A job for each query. Its result stays in DuckDB's own chunks until the clock has stopped. */
export function sqlJobs(connection, queries) {
  const jobs = Object.fromEntries(
    Object.entries(queries).map(([name, text]) => [name, () => connection.runAndReadAll(text)]),
  );
  return { jobs, rows: (reader) => reader.getRowsJS() };
}

export function readCsv(path, columns) {
  return `read_csv(${quote(path)}, header = true, auto_detect = false, columns = {${Object.entries(columns).map(([name, type]) => `${name}: '${type}'`)}})`;
}
