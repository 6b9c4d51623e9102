import { FlintsetError } from "../../runtime/errors.js";
import { indexOfName } from "../names.js";
import type { Address } from "./address.js";
import { type Cell, type DatabaseColumn, type Dialect, statement, type Statement } from "./dialect.js";
import { type DatabaseInput, nameParts } from "./options.js";

export function quoteName(dialect: Pick<Dialect, "quote">, parts: readonly string[]): string {
  return parts.map(dialect.quote).join(".");
}

/** The user's query, with its parameters as a driver takes them. */
export function queryOf(dialect: Dialect, { query = "", params = [] }: DatabaseInput): Statement {
  const values = params.map((value): Cell => {
    if (value instanceof Date) return dialect.instant(value.toISOString().slice(0, -1).replace("T", " "));
    if (typeof value === "number" && !dialect.holds(value))
      throw new FlintsetError("INVALID_OPTIONS", `${dialect.name} has no number ${value}, which is in params`);
    return typeof value === "boolean" ? Number(value) : value;
  });
  return { text: query.trimEnd().replace(/;$/, ""), values };
}

/** What goes after FROM. */
export function relationOf(dialect: Dialect, input: DatabaseInput): Statement {
  if (input.table !== undefined) return statement(quoteName(dialect, nameParts(input.table)));
  const { text, values } = queryOf(dialect, input);
  // The line break ends any comment.
  return { text: `(${text}\n) AS flintset_query`, values };
}

/** What errors call a table or a query. */
export function placeOf(address: Address, { table }: DatabaseInput): string {
  return `${table === undefined ? "the query" : `table '${nameParts(table).join(".")}'`} of ${address.name}`;
}

export function findColumn(
  columns: readonly DatabaseColumn[],
  name: string,
  caseSensitive: boolean,
  holder: string,
): DatabaseColumn {
  return columns[
    indexOfName(
      columns.map((column) => column.name),
      name,
      caseSensitive,
      { holder, path: name },
    )
  ];
}
