import type { Syntax } from "../../plan/syntax.js";
import type { Cursor } from "./cursor.js";
import { atAlias } from "./keywords.js";

/** An expression with an optional alias. */
export function readNamedExpression(cursor: Cursor): Syntax {
  return readAlias(cursor, cursor.expression());
}

export function readAlias(cursor: Cursor, child: Syntax): Syntax {
  if (!cursor.accept("AS") && !atAlias(cursor)) return child;
  return { kind: "alias", child, names: cursor.at("(") ? cursor.bracketedNames() : [cursor.name()] };
}

export function readSortKey(cursor: Cursor): Extract<Syntax, { kind: "order" }> {
  const child = cursor.expression();
  const descending = cursor.acceptOneOf("ASC", "DESC") === "DESC";
  if (!cursor.accept("NULLS")) return { kind: "order", child, descending, nullsFirst: !descending };
  const place = cursor.acceptOneOf("FIRST", "LAST");
  if (!place) throw cursor.unexpected("FIRST or LAST");
  return { kind: "order", child, descending, nullsFirst: place === "FIRST" };
}
