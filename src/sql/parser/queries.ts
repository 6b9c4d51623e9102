import type { NamedQuery, Query, Select, SelectItem, SetOperation } from "../query.js";
import type { Cursor } from "./cursor.js";
import { readGroupBy } from "./group-by.js";
import { readNamedExpression, readSortKey } from "./items.js";
import { atFromClause, atOperand } from "./keywords.js";
import { readFrom, readTableName, readValues } from "./relations.js";
import { readNamedWindows } from "./windows.js";

export function readQuery(cursor: Cursor): Query {
  return cursor.nested(() => {
    if (!cursor.accept("WITH")) return readQueryAfter(cursor, readQueryPrimary(cursor));
    if (cursor.at("RECURSIVE") && cursor.peek(1).key !== "AS") throw cursor.unsupported("recursive queries");
    const definitions = cursor.list(() => readDefinition(cursor));
    return { kind: "with", definitions, input: readQueryAfter(cursor, readQueryPrimary(cursor)) };
  });
}

function readDefinition(cursor: Cursor): NamedQuery {
  cursor.countRelation();
  const name = cursor.name();
  const columns = cursor.at("(") && cursor.peek(1).key !== "SELECT" ? cursor.bracketedNames() : undefined;
  cursor.accept("AS");
  return { name, columns, query: cursor.bracketed(() => readQuery(cursor)) };
}

/** The set operators, ORDER BY, LIMIT and OFFSET that follow a query's first operand. */
export function readQueryAfter(cursor: Cursor, first: Query): Query {
  let query = readIntersections(cursor, first);
  for (let word; (word = cursor.acceptOneOf("UNION", "EXCEPT", "MINUS"));) {
    const readRight = (): Query => readIntersections(cursor, readQueryPrimary(cursor));
    query = readSetOperation(cursor, word === "UNION" ? "union" : "except", query, readRight);
  }
  if (cursor.accept("ORDER")) {
    cursor.expect("BY");
    query = { kind: "sort", input: query, keys: cursor.list(() => readSortKey(cursor)) };
  }
  for (const word of ["SORT", "CLUSTER", "DISTRIBUTE"]) {
    if (cursor.at(word, "BY")) throw cursor.unsupported(`${word} BY`, "Use repartition and sortWithinPartitions.");
  }
  const limit = cursor.accept("LIMIT") && !cursor.accept("ALL") ? cursor.expression() : undefined;
  const offset = cursor.accept("OFFSET") ? cursor.expression() : undefined;
  return limit || offset ? { kind: "limit", input: query, limit, offset } : query;
}

function readIntersections(cursor: Cursor, first: Query): Query {
  let query = first;
  while (cursor.accept("INTERSECT"))
    query = readSetOperation(cursor, "intersect", query, () => readQueryPrimary(cursor));
  return query;
}

function readSetOperation(cursor: Cursor, operator: SetOperation["operator"], left: Query, right: () => Query): Query {
  cursor.countRelation();
  const all = cursor.acceptOneOf("ALL", "DISTINCT") === "ALL";
  return { kind: "setOperation", operator, all, left, right: right() };
}

function readQueryPrimary(cursor: Cursor): Query {
  if (cursor.accept("SELECT")) return readSelect(cursor);
  if (cursor.accept("VALUES")) return readValues(cursor);
  if (cursor.accept("TABLE")) return readTableName(cursor);
  if (cursor.at("(")) return cursor.bracketed(() => readQuery(cursor));
  throw cursor.unexpected("SELECT, VALUES or WITH");
}

function readSelect(cursor: Cursor): Select {
  const quantified = atOperand(cursor, 1) || cursor.peek(1).key === "*";
  const distinct = quantified && cursor.acceptOneOf("DISTINCT", "ALL") === "DISTINCT";
  const items = [readSelectItem(cursor)];
  while (cursor.at(",")) {
    const comma = cursor.next();
    if (atFromClause(cursor)) {
      throw cursor.error("TRAILING_COMMA_IN_SELECT", "a comma comes just before FROM", "Remove it.", comma);
    }
    items.push(readSelectItem(cursor));
  }
  const from = cursor.accept("FROM") ? readFrom(cursor) : undefined;
  const where = cursor.accept("WHERE") ? cursor.expression() : undefined;
  const grouping = cursor.accept("GROUP") ? readGroupBy(cursor) : undefined;
  const having = cursor.accept("HAVING") ? cursor.expression() : undefined;
  const windows = cursor.accept("WINDOW") ? readNamedWindows(cursor) : undefined;
  if (cursor.at("QUALIFY"))
    throw cursor.unsupported("QUALIFY", "Select the window function, and filter on it in an outer query.");
  return { kind: "select", distinct, items, from, where, ...grouping, having, windows };
}

export function readSelectItem(cursor: Cursor): SelectItem {
  const item = readNamedExpression(cursor);
  if (item.kind !== "star" || !cursor.at("EXCEPT", "(") || cursor.peek(2).key === "SELECT") return item;
  cursor.next();
  const except = cursor.bracketed(() => cursor.list(() => cursor.list(() => cursor.name(), ".")));
  return { kind: "starExcept", parts: item.parts, except };
}
