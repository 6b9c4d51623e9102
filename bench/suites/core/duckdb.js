import { connect, readCsv, sqlJobs } from "../../engines/duckdb.js";
import { COLUMNS } from "./data.js";

export function summariseSales(path) {
  return `SELECT flag, sum(part), sum(quantity * price) FROM ${readCsv(path, COLUMNS.sales)} GROUP BY flag`;
}

export async function open({ threads, files }) {
  const connection = await connect(threads);
  for (const table of ["lines", "orders"])
    await connection.run(`CREATE TABLE ${table} AS FROM ${readCsv(files[table], COLUMNS[table])}`);
  return sqlJobs(connection, {
    filter: `SELECT sum(price * discount) FROM lines
      WHERE shipDay >= 731 AND shipDay < 1096 AND discount BETWEEN 0.05 AND 0.07 AND quantity < 24`,
    "six groups": `SELECT flag, status, sum(quantity), sum(price), sum(price * (1 - discount)),
      sum(price * (1 - discount) * (tax + 1)), avg(discount), count(*) FROM lines WHERE shipDay <= 2436 GROUP BY flag, status`,
    "100,000 groups": "SELECT part, sum(price) FROM lines GROUP BY part",
    join: "SELECT priority, sum(price) FROM lines JOIN orders USING (orderKey) GROUP BY priority",
    csv: summariseSales(files.sales),
  });
}
