import { encodeText } from "../../../runtime/columns/bytes.js";
import { FlintsetError } from "../../../runtime/errors.js";
import { type Dialect, doubleQuoted } from "../dialect.js";
import { quoteName } from "../relation.js";
import { PostgresConnection } from "./connection.js";
import { columnType } from "./types.js";

const MAX_NAME_BYTES = 63;

export const postgres: Dialect = {
  name: "PostgreSQL",
  connect: (url, access) => PostgresConnection.open(url, access),
  quote(identifier) {
    if (encodeText(identifier).length <= MAX_NAME_BYTES) return doubleQuoted(identifier);
    throw new FlintsetError("INVALID_IDENTIFIER", `PostgreSQL would cut the name '${identifier}' short`, {
      advice: `Use one of at most ${MAX_NAME_BYTES} bytes.`,
    });
  },
  placeholder: (position, type) =>
    `$${position}${type ? `::${columnType(type.kind === "float" ? { kind: "double" } : type)}` : ""}`,
  instant: (utc) => `${utc}Z`,
  holds: () => true,
  asJson: (column) =>
    `CASE WHEN pg_typeof(${column}) IN ('text'::regtype, 'varchar'::regtype) THEN ${column}::text ELSE to_json(${column})::text END`,
  columnType,
  loadSteps({ name, definitions, clears }) {
    const table = quoteName(postgres, name);
    // TRUNCATE would lock out a query that reads the table that it overwrites.
    const before = definitions ? [`CREATE TABLE ${table} (${definitions})`] : clears ? [`DELETE FROM ${table}`] : [];
    return { before, insertInto: table, after: ["COMMIT"] };
  },
};
