// For suites whose one table, `t`, is made by arithmetic that both engines do alike. Each job keeps its whole answer.

/** SQL for a whole number below 1,000,000,007 that looks random, and differs for each `id`. */
export const scrambled = (factor) => `((id * id % 1000000007 * id + ${factor}) % 1000000007 * ${factor} % 1000000007)`;

/** `check` is a query of the table `answer`, in which `place` numbers the rows from zero. */
export async function openMadeTable({ engine, threads }, { rows, columns, queries, check }) {
  const jobsOf = (run) => Object.fromEntries(Object.entries(queries).map(([name, text]) => [name, () => run(text)]));
  if (engine === "duckdb") {
    const connection = await (await import("../engines/duckdb.js")).connect(threads);
    await connection.run(`CREATE TABLE t AS SELECT ${columns} FROM range(${rows}) AS r(id)`);
    const checking = `WITH answer AS (SELECT *, rowid AS place FROM kept) ${check}`;
    return {
      jobs: jobsOf((text) => connection.run(`CREATE OR REPLACE TEMP TABLE kept AS ${text}`)),
      rows: async () => (await connection.runAndReadAll(checking)).getRowsJS(),
    };
  }
  const session = (await import("../engines/flintset.js")).createSession({ threads });
  const t = await session.sql(`SELECT ${columns} FROM r`, { r: session.range(rows) }).cache();
  return {
    jobs: jobsOf((text) => session.sql(text, { t }).cache()),
    async rows(kept) {
      const answer = kept.coalesce(1).selectExpr("*", "monotonically_increasing_id() AS place");
      return (await session.sql(check, { answer }).collect()).map(Object.values);
    },
  };
}

/** The engines for `measureInTurns`, when the suite's own module exports `open`. */
export function bothEngines(module) {
  return { flintset: { module, engine: "flintset" }, duckdb: { module, engine: "duckdb" } };
}
