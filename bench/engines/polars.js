import pl from "nodejs-polars";

const TYPES = { INT: pl.Int32, DOUBLE: pl.Float64, STRING: pl.String };

export function schemaOf(columns) {
  return Object.fromEntries(Object.entries(columns).map(([name, type]) => [name, TYPES[type]]));
}

export function loadTable(path, columns) {
  return pl.readCSV(path, { dtypes: schemaOf(columns) });
}

/** A job for each function that builds a lazy frame. */
export function frameJobs(queries, rows = (frame) => frame.rows()) {
  return {
    jobs: Object.fromEntries(Object.entries(queries).map(([name, build]) => [name, () => build().collect()])),
    rows,
  };
}
