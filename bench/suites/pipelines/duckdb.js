import { connect, quote, readCsv, sqlJobs } from "../../engines/duckdb.js";
import { COLUMNS as CORE } from "../core/data.js";
import { summariseSales } from "../core/duckdb.js";
import { COLUMNS, milestones } from "./index.js";

export async function open({ threads, files }) {
  const connection = await connect(threads);
  for (const name of Object.keys(COLUMNS))
    await connection.run(`CREATE TABLE ${name} AS FROM ${readCsv(files[name], COLUMNS[name])}`);
  const columns = Object.entries(CORE.sales).map(([name, type]) => `${name}: '${type}'`);
  const { jobs, rows } = sqlJobs(connection, {
    csv: summariseSales(files.csv),
    "json lines": `SELECT flag, sum(part), sum(quantity * price)
      FROM read_json(${quote(files.json)}, format = 'newline_delimited', columns = {${columns}}) GROUP BY flag`,
    sort: "CREATE OR REPLACE TEMP TABLE answer AS FROM unsorted ORDER BY key",
    "text cleaning": `SELECT word, year(day), count(*) FROM (
      SELECT unnest(string_split(regexp_replace(lower(trim(note)), '[#!.0-9]+', '', 'g'), ' ')) AS word, strptime(day, '%d/%m/%Y') AS day FROM notes
    ) WHERE word <> '' GROUP BY 1, 2`,
  });
  const sortedKeys = async () =>
    milestones((await connection.runAndReadAll("SELECT key FROM answer")).getColumnsJS()[0]);
  return { jobs, rows: (reader) => (reader.columnCount === 1 ? sortedKeys() : rows(reader)) };
}
