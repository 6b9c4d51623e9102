import { checkReports } from "./answers.js";
import { enginesBeside, measure, measureInTurns } from "./measure.js";
import { geometricMean, printReports, printTarget, ratio, times } from "./report.js";

// The questions and the shape of the data are those of H2O.ai's db-benchmark. As there, each engine keeps its whole
// answer in memory, and answers are compared by their number of rows and the sums of their value columns.
// Unlike there, text is a plain string in every engine, and never an enum or a categorical.

/** H2O_ROWS picks another size, which must be a multiple of 10,000. */
export const ROWS = Number(process.env.H2O_ROWS ?? 10_000_000);

export const isValue = (name) => /^v\d/.test(name);

export async function runQuestions(title, folder, files, { threads, jobs, runs = 3, engines = ["polars", "arquero"] }) {
  const settings = { threads, jobs, runs, files };
  const reports = await measureInTurns(
    enginesBeside(folder, ["flintset", "duckdb", ...engines.filter((name) => name !== "arquero")]),
    settings,
  );
  // Arquero takes many seconds a question and much of the machine's memory, so it runs each once, after the others.
  if (engines.includes("arquero")) {
    // Each suite's last question gives a row for each of the table's. With it, the group suite takes over nine minutes.
    const quick = jobs ?? (ROWS > 1_000_000 ? Object.keys(reports.flintset.jobs).slice(0, -1) : undefined);
    reports.arquero = await measure(new URL("arquero.js", folder), { ...settings, jobs: quick, runs: 0 });
  }
  checkReports(reports);
  printReports(`${title}, ${ROWS.toLocaleString("en-US")} rows`, reports);
  const names = Object.keys(reports.flintset.jobs);
  const natives = ["duckdb", "polars"].filter((engine) => engine in reports);
  const mean = geometricMean(names.map((job) => Math.max(...natives.map((engine) => ratio(reports, job, engine)))));
  printTarget("geometric mean at most 1.0× the faster of DuckDB and Polars", times(mean), mean <= 1);
  if (!reports.arquero) return;
  const lead = 1 / geometricMean(Object.keys(reports.arquero.jobs).map((job) => ratio(reports, job, "arquero")));
  printTarget("10× faster than Arquero", times(lead), lead >= 10);
}

const totalsQuery = (columns) => ["count(*)", ...columns.filter(isValue).map((name) => `sum(${name})`)];

export async function flintsetJobs({ threads, files }, tables, questions) {
  const { createSession, ddl } = await import("../engines/flintset.js");
  const session = createSession({ threads });
  for (const [name, columns] of Object.entries(tables))
    (await session.read.csv(files[name], ddl(columns)).cache()).createOrReplaceTempView(name);
  return {
    jobs: Object.fromEntries(Object.entries(questions).map(([name, text]) => [name, () => session.sql(text).cache()])),
    rows: async (answer) => (await answer.selectExpr(...totalsQuery(answer.columns)).collect()).map(Object.values),
  };
}

export async function duckdbJobs({ threads, files }, tables, questions) {
  const { connect, readCsv } = await import("../engines/duckdb.js");
  const connection = await connect(threads);
  for (const [name, columns] of Object.entries(tables))
    await connection.run(`CREATE TABLE ${name} AS FROM ${readCsv(files[name], columns)}`);
  return {
    jobs: Object.fromEntries(
      Object.entries(questions).map(([name, text]) => [
        name,
        () => connection.run(`CREATE OR REPLACE TEMP TABLE answer AS ${text}`),
      ]),
    ),
    async rows() {
      const columns = (await connection.runAndReadAll("FROM answer LIMIT 0")).columnNames();
      return (await connection.runAndReadAll(`SELECT ${totalsQuery(columns)} FROM answer`)).getRowsJS();
    },
  };
}

export function polarsTotals(frame, pl) {
  return [[frame.height, ...frame.columns.filter(isValue).map((name) => frame.getColumn(name).cast(pl.Float64).sum())]];
}

export function arqueroTotals(table) {
  return [
    [
      table.numRows(),
      ...table
        .columnNames()
        .filter(isValue)
        .map((name) => table.array(name).reduce((sum, value) => sum + (value ?? 0), 0)),
    ],
  ];
}
