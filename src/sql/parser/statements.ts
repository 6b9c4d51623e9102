import type { Statement } from "../query.js";
import type { Cursor } from "./cursor.js";
import { readText } from "./literals.js";
import { readQuery } from "./queries.js";

const OTHER_STATEMENTS =
  /^(ALTER|ANALYZE|CACHE|CREATE|DECLARE|DELETE|DESC|DESCRIBE|DROP|EXPLAIN|INSERT|MERGE|RESET|SHOW|TRUNCATE|UPDATE|USE)$/;

export function readStatement(cursor: Cursor): Statement {
  const statement = readCommand(cursor) ?? { kind: "query", query: readQuery(cursor) };
  while (cursor.accept(";"));
  return statement;
}

function readCommand(cursor: Cursor): Statement | undefined {
  if (cursor.accept("SET")) return readSet(cursor);
  if (cursor.accept("DROP", "VIEW")) {
    return { kind: "dropView", ifExists: cursor.accept("IF", "EXISTS"), name: cursor.name() };
  }
  for (const temporary of ["TEMP", "TEMPORARY"]) {
    if (cursor.accept("CREATE", temporary, "VIEW")) return readView(cursor, false);
    if (cursor.accept("CREATE", "OR", "REPLACE", temporary, "VIEW")) return readView(cursor, true);
  }
  const { key } = cursor.peek();
  if (!OTHER_STATEMENTS.test(key)) return undefined;
  throw cursor.unsupported(`such ${key} statement`, "It has queries, CREATE TEMP VIEW, DROP VIEW and SET.");
}

function readView(cursor: Cursor, replace: boolean): Statement {
  const name = cursor.name();
  const columns = cursor.at("(") ? cursor.bracketedNames() : undefined;
  cursor.expect("AS");
  return { kind: "createView", view: { name, columns, query: readQuery(cursor) }, replace };
}

function readSet(cursor: Cursor): Statement {
  if (cursor.accept("TIME", "ZONE")) return { kind: "set", key: "spark.sql.session.timeZone", value: readText(cursor) };
  const key = cursor.list(() => cursor.name(), ".").join(".");
  if (!cursor.at("=")) throw cursor.unexpected("'='");
  // A setting's value is the rest of the text, which need not be made of tokens.
  const start = cursor.next().end;
  const [value] = cursor.text.slice(start).split(";", 1);
  cursor.seek(start + value.length);
  return { kind: "set", key, value: value.trim() };
}
