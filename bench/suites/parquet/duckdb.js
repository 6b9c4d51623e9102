import { connect, quote, sqlJobs } from "../../engines/duckdb.js";

export async function open({ threads, scans }) {
  const connection = await connect(threads);
  // Every run reads its file, as ours does.
  await connection.run("SET enable_external_file_cache = false");
  const queries = scans.map(({ name, path, text }) => [name, text.replace("lineitem", () => quote(path))]);
  return sqlJobs(connection, Object.fromEntries(queries));
}
