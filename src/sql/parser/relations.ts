import type { Join, Query, TableAlias } from "../query.js";
import { readCall } from "./calls.js";
import type { Cursor } from "./cursor.js";
import { atOperand, atQuery, atTableAlias } from "./keywords.js";
import { readPivot, readUnpivot } from "./pivots.js";

/** What follows FROM. */
export function readFrom(cursor: Cursor): Query {
  let from = readJoins(cursor, readRelation(cursor));
  while (cursor.accept(",")) {
    // As in Spark, a comma joins its left to the next table alone, so later conditions can see both.
    from = readJoins(cursor, readRightSide(cursor, from, "cross", false));
  }
  while (cursor.accept("LATERAL", "VIEW")) from = readLateralView(cursor, from);
  return readPivots(cursor, from);
}

export function readTableName(cursor: Cursor): Query {
  return { kind: "table", name: cursor.list(() => cursor.name(), ".").join(".") };
}

/** What follows VALUES. */
export function readValues(cursor: Cursor): Query {
  const rows = cursor
    .list(() => cursor.expression())
    .map((row) => (row.kind === "call" && row.name === "struct" ? row.args : [row]));
  return withAlias(cursor, { kind: "values", rows });
}

function readJoins(cursor: Cursor, first: Query): Query {
  for (let left = first; ;) {
    left = readPivots(cursor, left);
    if (cursor.at("TABLESAMPLE")) throw cursor.unsupported("TABLESAMPLE");
    const natural = cursor.accept("NATURAL");
    const type = readJoinType(cursor);
    if (!type && !natural && !cursor.at("JOIN")) return left;
    if (natural && (type === "cross" || type === "semi" || type === "anti")) {
      throw cursor.error("INCOMPATIBLE_JOIN_TYPES", `a ${type} join cannot be NATURAL`, "Use USING or ON.");
    }
    cursor.expect("JOIN");
    left = readRightSide(cursor, left, type ?? "inner", !natural);
    if (natural && left.kind === "join") left = { ...left, using: "natural" };
  }
}

function readPivots(cursor: Cursor, first: Query): Query {
  let input = first;
  for (let word; (word = cursor.acceptOneOf("PIVOT", "UNPIVOT"));) {
    cursor.countRelation();
    input =
      word === "PIVOT"
        ? { kind: "pivot", input, clauses: readPivot(cursor) }
        : { kind: "unpivot", input, clauses: readUnpivot(cursor) };
    if (word === "UNPIVOT") input = withAlias(cursor, input);
  }
  return input;
}

function readJoinType(cursor: Cursor): Join["type"] | undefined {
  const side = cursor.acceptOneOf("INNER", "CROSS", "LEFT", "RIGHT", "FULL");
  const filter = side === undefined || side === "LEFT" ? cursor.acceptOneOf("SEMI", "ANTI") : undefined;
  if (!filter && (side === "LEFT" || side === "RIGHT" || side === "FULL")) cursor.accept("OUTER");
  return (filter ?? side)?.toLowerCase() as Join["type"] | undefined;
}

function readRightSide(cursor: Cursor, left: Query, type: Join["type"], takesCondition: boolean): Query {
  cursor.countRelation();
  const isLateral = cursor.accept("LATERAL");
  if (isLateral && !cursor.at("(")) return readLateralJoin(cursor, left, type);
  const join: Join = { kind: "join", type, left, right: readRelation(cursor), ...(isLateral && { isLateral }) };
  if (takesCondition && cursor.accept("ON")) return { ...join, on: cursor.expression() };
  if (takesCondition && cursor.accept("USING")) return { ...join, using: cursor.bracketedNames() };
  return join;
}

/** `, LATERAL explode(t.a) AS e(x)` is a lateral view by another spelling. */
function readLateralJoin(cursor: Cursor, input: Query, type: Join["type"]): Query {
  const call = readCall(cursor);
  const alias = readTableAlias(cursor) ?? {};
  if (cursor.at("ON") || cursor.at("USING") || (type !== "inner" && type !== "cross")) {
    throw cursor.unsupported("such lateral join", "Use LATERAL VIEW, and put any condition in WHERE.");
  }
  return { kind: "lateralView", input, call, outer: false, alias };
}

function readLateralView(cursor: Cursor, input: Query): Query {
  cursor.countRelation();
  const outer = cursor.accept("OUTER");
  const call = readCall(cursor);
  const name = atTableAlias(cursor) && !cursor.at("AS") ? cursor.name() : undefined;
  const columns = cursor.accept("AS") || atTableAlias(cursor) ? cursor.list(() => cursor.name()) : undefined;
  return { kind: "lateralView", input, call, outer, alias: { name, columns } };
}

function readRelation(cursor: Cursor): Query {
  if (cursor.at("VALUES") && atOperand(cursor, 1)) {
    cursor.next();
    return readValues(cursor);
  }
  if (cursor.at("(")) return withAlias(cursor, readBracketedRelation(cursor));
  if (!cursor.atName()) throw cursor.unexpected("a table");
  if (cursor.peek(1).key !== "(") return withAlias(cursor, readTableName(cursor));
  return withAlias(cursor, { kind: "tableFunction", call: readCall(cursor) });
}

/** Brackets hold a query or some joins. When they start with more brackets, only what follows those tells which. */
function readBracketedRelation(cursor: Cursor): Query {
  return cursor.bracketed(() =>
    cursor.nested(() => {
      if (atQuery(cursor) && !cursor.at("VALUES")) return { kind: "aliased", input: cursor.query(), alias: {} };
      const joined = readJoins(cursor, readRelation(cursor));
      return joined.kind === "join" ? joined : cursor.queryAfter(joined);
    }),
  );
}

function withAlias(cursor: Cursor, input: Query): Query {
  const alias = readTableAlias(cursor);
  return alias ? { kind: "aliased", input, alias } : input;
}

function readTableAlias(cursor: Cursor): TableAlias | undefined {
  if (!cursor.accept("AS") && !atTableAlias(cursor)) return undefined;
  return { name: cursor.name(), columns: cursor.at("(") ? cursor.bracketedNames() : undefined };
}
