import { createSession, ddl } from "../../engines/flintset.js";
import { QUERIES } from "./data.js";

/** Each job parses, plans and compiles its query afresh. */
export async function open({ threads, tables, format }) {
  const session = createSession({ threads });
  const datasets = {};
  for (const { name, path, columns } of tables) {
    const dataset = session.read[format](path, ddl(columns));
    datasets[name] = format === "parquet" ? dataset : await dataset.cache();
  }
  const jobs = Object.entries(QUERIES).map(([name, text]) => [name, () => session.sql(text, datasets).collect()]);
  return { datasets, jobs: Object.fromEntries(jobs), rows: (rows) => rows.map(Object.values) };
}
