import type { SubquerySyntax, Syntax } from "../../plan/syntax.js";
import type { Cursor } from "./cursor.js";
import { atQuery } from "./keywords.js";

const AFTER_QUERY = new Set(["UNION", "INTERSECT", "EXCEPT", "MINUS", "ORDER", "LIMIT"]);

/** Whether the brackets that were just opened hold a query, which may start with one in brackets of its own. */
export function atSubquery(cursor: Cursor): boolean {
  if (atQuery(cursor)) return true;
  let distance = 0;
  while (cursor.peek(distance).key === "(") distance++;
  if (distance === 0 || !atQuery(cursor, distance)) return false;
  for (let depth = distance; depth > 0 && cursor.peek(distance).kind !== "end"; distance++) {
    const { key } = cursor.peek(distance);
    depth += key === "(" ? 1 : key === ")" ? -1 : 0;
  }
  return AFTER_QUERY.has(cursor.peek(distance).key);
}

/** The query inside the brackets that were just opened. */
export function readSubquery(cursor: Cursor, form: SubquerySyntax["form"], operands: readonly Syntax[] = []): Syntax {
  cursor.countRelation();
  return { kind: "subquery", form, operands, query: cursor.query() };
}
