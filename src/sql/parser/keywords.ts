import type { Cursor } from "./cursor.js";

// Spark reserves almost no words: `order`, `end` and `from` can all name columns. What follows a word tells its role.

function words(text: string): ReadonlySet<string> {
  return new Set(text.split(" "));
}

const CLAUSES = words(
  "FROM WHERE GROUP HAVING WINDOW QUALIFY ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET LATERAL UNION EXCEPT MINUS INTERSECT",
);
const JOIN_WORDS = words("JOIN INNER CROSS LEFT RIGHT FULL SEMI ANTI NATURAL ON USING");
const TABLE_SUFFIXES = words("PIVOT UNPIVOT TABLESAMPLE");
const AFTER_OPERAND = words("AS FROM AND OR IS IN BETWEEN LIKE ILIKE RLIKE THEN ELSE ASC DESC");
const OPERAND_SYMBOLS = words("( - + ~ ! : ?");

function atItemEnd(cursor: Cursor, distance: number): boolean {
  const { kind, key } = cursor.peek(distance);
  return kind === "end" || key === "," || key === ")" || key === ";";
}

/** Whether a token begins an operand, rather than following one. */
export function atOperand(cursor: Cursor, distance: number): boolean {
  const { kind, key } = cursor.peek(distance);
  if (kind === "symbol") return OPERAND_SYMBOLS.has(key);
  return kind !== "end" && !AFTER_OPERAND.has(key);
}

/** Whether a column's alias, without AS, comes next. */
export function atAlias(cursor: Cursor): boolean {
  if (!cursor.atName() || cursor.at("FROM") || cursor.at("WHERE")) return false;
  return !CLAUSES.has(cursor.peek().key) || atItemEnd(cursor, 1) || cursor.peek(1).key === "FROM";
}

/** Whether a table's alias, without AS, comes next. */
export function atTableAlias(cursor: Cursor): boolean {
  const { key } = cursor.peek();
  return cursor.atName() && !CLAUSES.has(key) && !JOIN_WORDS.has(key) && !TABLE_SUFFIXES.has(key);
}

/** Whether a FROM clause comes next, and not a column called `from`. */
export function atFromClause(cursor: Cursor): boolean {
  return cursor.at("FROM") && (cursor.peek(1).key === "(" || (cursor.atName(1) && atOperand(cursor, 1)));
}

/** Whether a query comes next, where an expression could too. */
export function atQuery(cursor: Cursor, distance = 0): boolean {
  const { key } = cursor.peek(distance);
  if (key === "SELECT" && cursor.peek(distance + 1).key === "*") return true;
  return ["SELECT", "WITH", "VALUES", "TABLE"].includes(key) && atOperand(cursor, distance + 1);
}
