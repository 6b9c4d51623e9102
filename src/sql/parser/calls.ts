import { literal } from "../../plan/expression.js";
import { type CallSyntax, callSyntax, resolvedSyntax, type Syntax } from "../../plan/syntax.js";
import { BOOLEAN } from "../../schema/data-types.js";
import type { Cursor } from "./cursor.js";
import { readAlias } from "./items.js";
import { atOperand } from "./keywords.js";
import { readText, stringSyntax } from "./literals.js";
import { atSubquery, readSubquery } from "./subqueries.js";
import { readType } from "./types.js";
import { argumentsIgnoringNulls, readWindow } from "./windows.js";

/** A name and its bracketed arguments, with the clauses that may follow them. */
export function readCall(cursor: Cursor): Syntax {
  const name = cursor.name().toLowerCase();
  const call = cursor.bracketed(() => readInside(cursor, name));
  if (call.kind !== "call") return call;
  if (cursor.at("WITHIN", "GROUP")) throw cursor.unsupported("WITHIN GROUP", "Use percentile(column, fraction).");
  const filtered = cursor.at("FILTER", "(") ? { ...call, filter: readFilter(cursor) } : call;
  const result = readNullTreatment(cursor, filtered);
  if (!cursor.at("OVER") || !atOperand(cursor, 1)) return result;
  cursor.next();
  return { ...result, over: readWindow(cursor) };
}

function readInside(cursor: Cursor, name: string): Syntax {
  if (name === "exists" && atSubquery(cursor)) return readSubquery(cursor, "exists");
  switch (name) {
    case "cast":
    case "try_cast": {
      const child = cursor.expression();
      cursor.expect("AS");
      return { kind: "cast", child, to: readType(cursor), orNull: name === "try_cast" };
    }
    case "count":
      if (cursor.at(")")) {
        throw cursor.error("WRONG_NUM_ARGS.WITH_SUGGESTION", "count has no argument", "Write count(*).");
      }
      return cursor.accept("*") ? callSyntax(name) : readArguments(cursor, name);
    case "extract":
      return cursor.peek(1).key === "FROM" ? readExtract(cursor) : readArguments(cursor, name);
    case "trim":
      return readTrim(cursor);
    case "position":
      return readWordedArguments(cursor, name, "IN");
    case "substr":
    case "substring":
      return readWordedArguments(cursor, name, "FROM", "FOR");
    case "overlay":
      return readWordedArguments(cursor, name, "PLACING", "FROM", "FOR");
    default:
      return readUnitCall(cursor, name) ?? readArguments(cursor, name);
  }
}

function readArguments(cursor: Cursor, name: string): CallSyntax {
  if (cursor.at(")")) return callSyntax(name);
  const quantified = atOperand(cursor, 1) || cursor.at("DISTINCT", "*");
  const distinct = quantified && cursor.acceptOneOf("DISTINCT", "ALL") === "DISTINCT";
  const args = cursor.list(() => {
    if (cursor.peek(1).key === "=>") throw cursor.unsupported("named arguments", "Give the arguments in order.");
    const argument = readLambda(cursor) ?? cursor.expression();
    return name === "struct" ? readAlias(cursor, argument) : argument;
  });
  return readNullTreatment(cursor, { kind: "call", name, args, ...(distinct && { distinct }) });
}

function readLambda(cursor: Cursor): Syntax | undefined {
  let arrow = 1;
  if (cursor.at("(")) {
    while (cursor.atName(arrow) && cursor.peek(arrow + 1).key === ",") arrow += 2;
    arrow += 2;
  }
  if (cursor.peek(arrow).key !== "->" || (arrow > 1 && cursor.peek(arrow - 1).key !== ")")) return undefined;
  const params = cursor.at("(") ? cursor.bracketedNames() : [cursor.name()];
  cursor.expect("->");
  return { kind: "lambda", params, body: cursor.expression() };
}

function readFilter(cursor: Cursor): Syntax {
  cursor.expect("FILTER", "(", "WHERE");
  const condition = cursor.expression();
  cursor.expect(")");
  return condition;
}

/** These take IGNORE NULLS as a second argument. */
const SKIPS_NULLS = ["first", "first_value", "last", "last_value", "any_value"];

function readNullTreatment(cursor: Cursor, call: CallSyntax): CallSyntax {
  if (cursor.accept("RESPECT", "NULLS") || !cursor.at("IGNORE", "NULLS")) return call;
  const windowArgs = argumentsIgnoringNulls(call);
  if (!SKIPS_NULLS.includes(call.name) && !windowArgs) {
    const problem = `${call.name} does not take IGNORE NULLS`;
    throw cursor.error("INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX", problem);
  }
  cursor.expect("IGNORE", "NULLS");
  return {
    ...call,
    name: call.name.replace(/^(first|last)_value$/, "$1"),
    args: windowArgs ?? [...call.args.slice(0, 1), resolvedSyntax(literal(true, BOOLEAN))],
  };
}

function readExtract(cursor: Cursor): Syntax {
  const field = cursor.peek().kind === "string" ? readText(cursor) : cursor.name();
  cursor.expect("FROM");
  return callSyntax("extract", stringSyntax(field), cursor.operand());
}

/** Arguments with commas between them, or with these words in turn. */
function readWordedArguments(cursor: Cursor, name: string, ...separators: string[]): Syntax {
  if (cursor.at(")")) return callSyntax(name);
  const args = [cursor.operand()];
  const isWorded = cursor.at(separators[0]);
  while (cursor.accept(",") || cursor.accept(separators[args.length - 1] ?? ",")) args.push(cursor.operand());
  return { kind: "call", name: isWorded && name === "substr" ? "substring" : name, args };
}

function readTrim(cursor: Cursor): Syntax {
  if (cursor.at(")")) return callSyntax("trim");
  const hasSide = atOperand(cursor, 1) || cursor.peek(1).key === "FROM";
  const side = hasSide ? cursor.acceptOneOf("BOTH", "LEADING", "TRAILING") : undefined;
  const name = side === "LEADING" ? "ltrim" : side === "TRAILING" ? "rtrim" : "trim";
  if (atOperand(cursor, 1) && cursor.accept("FROM")) return callSyntax(name, cursor.operand());
  const first = cursor.operand();
  if (!side && !cursor.at("FROM")) {
    return { kind: "call", name, args: [first, ...(cursor.accept(",") ? cursor.list(() => cursor.operand()) : [])] };
  }
  cursor.expect("FROM");
  const text = cursor.operand();
  return name === "trim" ? callSyntax("btrim", text, first) : callSyntax(name, first, text);
}

const UNIT_CALLS = new Map([
  ...["timestampadd", "dateadd", "date_add"].map((name) => [name, "timestampadd"] as const),
  ...["timestampdiff", "datediff", "date_diff", "timediff"].map((name) => [name, "timestampdiff"] as const),
]);
const UNIT = /^(YEAR|QUARTER|MONTH|WEEK|DAY|DAYOFYEAR|HOUR|MINUTE|SECOND|MILLISECOND|MICROSECOND)$/;

/** With three arguments, as in `dateadd(DAY, 1, t)`, the first is a unit. With two it is a column. */
function readUnitCall(cursor: Cursor, name: string): Syntax | undefined {
  const unitName = UNIT_CALLS.get(name);
  const unit = cursor.peek();
  if (!unitName || !UNIT.test(unit.key) || cursor.peek(1).key !== ",") return undefined;
  const call = readArguments(cursor, name);
  return call.args.length === 3 ? callSyntax(unitName, stringSyntax(unit.text), ...call.args.slice(1)) : call;
}
