import { createSession, ddl } from "../../engines/flintset.js";
import { COLUMNS as CORE } from "../core/data.js";
import { summariseSales } from "../core/flintset.js";
import { COLUMNS, milestones } from "./index.js";

const CLEANING = `SELECT word, year(day) AS year, count(*) FROM (
  SELECT explode(split(regexp_replace(lower(trim(note)), '[#!.0-9]+', ''), ' ')) AS word, to_date(day, 'dd/MM/yyyy') AS day FROM notes
) WHERE word <> '' GROUP BY 1, 2`;

export async function open({ threads, files }) {
  const session = createSession({ threads });
  const load = (name) => session.read.csv(files[name], ddl(COLUMNS[name])).cache();
  const [unsorted, notes] = [await load("unsorted"), await load("notes")];
  const jobs = {
    csv: () => summariseSales(session, files.csv).collect(),
    "json lines": () =>
      session.read
        .json(files.json, ddl(CORE.sales))
        .groupBy("flag")
        .agg("sum(part)", "sum(quantity * price)")
        .collect(),
    sort: () => unsorted.orderBy("key").cache(),
    "text cleaning": () => session.sql(CLEANING, { notes }).collect(),
  };
  const rows = async (answer) =>
    Array.isArray(answer) ? answer.map(Object.values) : milestones((await answer.toArrow()).getChild("key").toArray());
  return { jobs, rows };
}
