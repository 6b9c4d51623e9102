import { literal } from "../../plan/expression.js";
import { callSyntax, resolvedSyntax, type Syntax } from "../../plan/syntax.js";
import { BOOLEAN, NULL } from "../../schema/data-types.js";
import { readCall } from "./calls.js";
import type { Cursor } from "./cursor.js";
import { atInterval, readInterval } from "./intervals.js";
import { readNamedExpression } from "./items.js";
import { atFromClause, atOperand } from "./keywords.js";
import { readNumber, readText, readTypedLiteral, stringSyntax } from "./literals.js";
import { atSubquery, readSubquery } from "./subqueries.js";

/** An operand, up to any `.x`, `[i]` or `::type` after it. */
export function readPrimary(cursor: Cursor): Syntax {
  const { kind, key } = cursor.peek();
  if (kind === "number") return readNumber(cursor, "");
  if (kind === "string") return stringSyntax(readText(cursor));
  if (key === "(") return readBrackets(cursor);
  if (key === ":" || key === "?") return readParameter(cursor);
  if (cursor.accept("*")) return { kind: "star", parts: [] };
  if (!cursor.atName() || atFromClause(cursor)) throw cursor.unexpected("an expression");
  if (cursor.accept("NULL")) return resolvedSyntax(literal(null, NULL));
  if (cursor.acceptOneOf("TRUE", "FALSE")) return resolvedSyntax(literal(key === "TRUE", BOOLEAN));
  if (key === "CASE" && atOperand(cursor, 1)) return readCase(cursor);
  if (atInterval(cursor)) return readInterval(cursor);
  if (kind === "word" && cursor.peek(1).kind === "string") return readTypedLiteral(cursor);
  if (cursor.peek(1).key === "(") return readCall(cursor);
  if (cursor.acceptOneOf("CURRENT_DATE", "CURRENT_TIMESTAMP")) return callSyntax(key.toLowerCase());
  return readColumnName(cursor);
}

function readColumnName(cursor: Cursor): Syntax {
  const parts = [cursor.name()];
  while (cursor.accept(".")) {
    if (cursor.accept("*")) return { kind: "star", parts };
    parts.push(cursor.name());
  }
  return { kind: "name", parts };
}

function readBrackets(cursor: Cursor): Syntax {
  const items = cursor.bracketed(() => {
    if (atSubquery(cursor)) return [readSubquery(cursor, "scalar")];
    const list = cursor.list(() => readNamedExpression(cursor));
    if (list.length === 1 && list[0].kind === "alias") throw cursor.unexpected("',' after a named field");
    return list;
  });
  return items.length === 1 ? items[0] : { kind: "call", name: "struct", args: items, isTuple: true };
}

function readParameter(cursor: Cursor): Syntax {
  const marker = cursor.next();
  if (marker.key === "?") {
    throw cursor.error("UNBOUND_SQL_PARAMETER", "a parameter has no name", "Write it as :name.", marker);
  }
  const name = cursor.name();
  const value = cursor.parameters.get(name);
  if (value) return value;
  const advice = `Pass it to sql(), as in sql(text, tables, { ${name}: 1 }).`;
  throw cursor.error("UNBOUND_SQL_PARAMETER", `the parameter :${name} has no value`, advice, marker);
}

function readCase(cursor: Cursor): Syntax {
  cursor.expect("CASE");
  const subject = cursor.at("WHEN") ? undefined : cursor.expression();
  const args: Syntax[] = [];
  do {
    cursor.expect("WHEN");
    const test = cursor.expression();
    cursor.expect("THEN");
    args.push(subject ? callSyntax("=", subject, test) : test, cursor.expression());
  } while (cursor.at("WHEN"));
  if (cursor.accept("ELSE")) args.push(cursor.expression());
  cursor.expect("END");
  return { kind: "call", name: "when", args };
}
