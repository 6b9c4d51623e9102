import { loadTable } from "../../engines/arquero.js";
import { arqueroTotals } from "../../harness/h2o.js";
import { JOINS, TABLES } from "./questions.js";

export async function open({ files }) {
  const tables = {};
  for (const [name, columns] of Object.entries(TABLES)) tables[name] = await loadTable(files[name], columns);
  const jobs = Object.entries(JOINS).map(([name, [table, on, how]]) => [
    name,
    () => tables.x[how === "left" ? "join_left" : "join"](tables[table], on),
  ]);
  return { jobs: Object.fromEntries(jobs), rows: arqueroTotals };
}
