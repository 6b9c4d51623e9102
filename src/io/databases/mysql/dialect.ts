import { randomBytes } from "node:crypto";
import { type Dialect, familyOf } from "../dialect.js";
import { quoteName } from "../relation.js";
import { MysqlConnection } from "./connection.js";
import { columnType } from "./types.js";

export const mysql: Dialect = {
  name: "MySQL",
  connect: (url, access) => MysqlConnection.open(url, access),
  quote: (identifier) => `\`${identifier.replaceAll("`", "``")}\``,
  placeholder(_, type) {
    // These are bound as text, which a number would be compared with as a double.
    if (type?.kind === "decimal") return `CAST(? AS DECIMAL(65, ${type.scale}))`;
    const family = type && familyOf(type);
    if (family === "integer" || family === "boolean") return "CAST(? AS SIGNED)";
    return family === "timestamp" || family === "timestamp_ntz" ? "CAST(? AS DATETIME(6))" : "?";
  },
  instant: (utc) => utc,
  holds: Number.isFinite,
  dropsInnerOrder: true,
  columnType,
  loadSteps({ name, definitions, clears }) {
    const table = quoteName(mysql, name);
    if (definitions === undefined)
      return { before: clears ? [`DELETE FROM ${table}`] : [], insertInto: table, after: ["COMMIT"] };
    // CREATE TABLE cannot be rolled back, so the table is filled under another name.
    const draft = quoteName(mysql, name.with(-1, `_flintset_${randomBytes(8).toString("hex")}`));
    return {
      before: [`CREATE TABLE ${draft} (${definitions}) ENGINE = InnoDB`],
      insertInto: draft,
      after: ["COMMIT", `RENAME TABLE ${draft} TO ${table}`],
      undo: `DROP TABLE IF EXISTS ${draft}`,
    };
  },
};
