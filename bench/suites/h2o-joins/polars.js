import pl from "nodejs-polars";
import { frameJobs, loadTable } from "../../engines/polars.js";
import { polarsTotals } from "../../harness/h2o.js";
import { JOINS, TABLES } from "./questions.js";

export function open({ files }) {
  const tables = Object.fromEntries(
    Object.entries(TABLES).map(([name, columns]) => [name, loadTable(files[name], columns)]),
  );
  const queries = Object.entries(JOINS).map(([name, [table, on, how]]) => [
    name,
    () => tables.x.lazy().join(tables[table].lazy(), { on, how }),
  ]);
  return frameJobs(Object.fromEntries(queries), (frame) => polarsTotals(frame, pl));
}
