export * from "../../dist/src/index.js";

/** A job for each function that builds a Dataset. Planning is timed too, and the result is an Arrow Table. */
export function datasetJobs(queries) {
  const jobs = Object.fromEntries(Object.entries(queries).map(([name, build]) => [name, () => build().toArrow()]));
  return { jobs, rows: (table) => table.toArray().map((row) => row.toArray()) };
}

export function ddl(columns) {
  return Object.entries(columns)
    .map(([name, type]) => `${name} ${type} NOT NULL`)
    .join(", ");
}
