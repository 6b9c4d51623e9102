import { type Dialect, doubleQuoted } from "../dialect.js";
import { quoteName } from "../relation.js";
import { SqliteConnection } from "./connection.js";
import { columnType } from "./types.js";

const DRAFT = "temp.flintset_draft";

export const sqlite: Dialect = {
  name: "SQLite",
  connect: async (path, access) => new SqliteConnection(path, access),
  quote: doubleQuoted,
  placeholder: () => "?",
  instant: (utc) => `${utc}Z`,
  // It stores NaN as null.
  holds: (value) => !Number.isNaN(value),
  loosen(test, column, family) {
    // Numbers sort before text, and text before blobs. Unlike typeof(), these ranges can use an index.
    if (family === "integer" || family === "double") return `(${test} OR ${column} >= '')`;
    return family === "string" ? `(${test} OR ${column} < '' OR ${column} >= x'')` : undefined;
  },
  columnType,
  loadSteps({ name, columns, definitions, clears }) {
    const table = quoteName(sqlite, name);
    // A writer locks out readers, and the query may be reading this file. So its rows wait in a temporary table.
    return {
      before: [`CREATE TABLE ${DRAFT} (${columns})`],
      insertInto: DRAFT,
      after: [
        "BEGIN IMMEDIATE",
        ...(definitions ? [`CREATE TABLE ${table} (${definitions})`] : clears ? [`DELETE FROM ${table}`] : []),
        `INSERT INTO ${table} (${columns}) SELECT * FROM ${DRAFT}`,
        "COMMIT",
      ],
    };
  },
};
