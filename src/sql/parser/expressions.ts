import { literal } from "../../plan/expression.js";
import { callSyntax, resolvedSyntax, type Syntax } from "../../plan/syntax.js";
import { BOOLEAN } from "../../schema/data-types.js";
import type { Cursor } from "./cursor.js";
import { atOperand } from "./keywords.js";
import { excessOf, TOO_COMPLEX } from "./limits.js";
import { readNumber, readText, stringSyntax } from "./literals.js";
import { readPrimary } from "./primaries.js";
import { atSubquery, readSubquery } from "./subqueries.js";
import { readType } from "./types.js";

export function readExpression(cursor: Cursor): Syntax {
  return cursor.nested(() => {
    const readConjunction = (): Syntax =>
      balanced(
        "and",
        cursor.list(() => readNegation(cursor), "AND"),
      );
    return withinLimits(cursor, balanced("or", cursor.list(readConjunction, "OR")));
  });
}

function withinLimits(cursor: Cursor, syntax: Syntax): Syntax {
  const excess = excessOf(syntax);
  if (excess) throw cursor.error(TOO_COMPLEX, excess, "Group its terms with brackets, or break it into steps.");
  return syntax;
}

/** Keeps the order of evaluation, and splits where Spark does, which shows in column names. */
function balanced(name: "and" | "or", operands: readonly Syntax[]): Syntax {
  if (operands.length === 1) return operands[0];
  const middle = Math.ceil(operands.length / 2);
  return callSyntax(name, balanced(name, operands.slice(0, middle)), balanced(name, operands.slice(middle)));
}

function negatedIf(negated: boolean, syntax: Syntax): Syntax {
  return negated ? callSyntax("not", syntax) : syntax;
}

function readNegation(cursor: Cursor): Syntax {
  if (!cursor.at("!") && !(cursor.at("NOT") && atOperand(cursor, 1))) return readPredicate(cursor);
  cursor.next();
  return cursor.nested(() => callSyntax("not", readNegation(cursor)));
}

const PREDICATES = ["BETWEEN", "IN", "LIKE", "ILIKE", "RLIKE", "REGEXP"] as const;

function readPredicate(cursor: Cursor): Syntax {
  const value = readValue(cursor);
  if (cursor.accept("IS")) return readIs(cursor, value);
  const negated = cursor.accept("NOT");
  const predicate = cursor.acceptOneOf(...PREDICATES);
  switch (predicate) {
    case undefined:
      if (negated) throw cursor.unexpected("BETWEEN, IN, LIKE, ILIKE or RLIKE");
      return value;
    case "BETWEEN": {
      const low = readValue(cursor);
      cursor.expect("AND");
      return negatedIf(negated, callSyntax("between", value, low, readValue(cursor)));
    }
    case "IN":
      return negatedIf(
        negated,
        cursor.bracketed(() => readIn(cursor, value)),
      );
    case "LIKE":
    case "ILIKE":
      return readLike(cursor, predicate.toLowerCase(), value, negated);
    default:
      return negatedIf(negated, callSyntax("rlike", value, readValue(cursor)));
  }
}

function readIn(cursor: Cursor, value: Syntax): Syntax {
  if (!atSubquery(cursor)) return { kind: "call", name: "in", args: [value, ...readItems(cursor)] };
  return readSubquery(cursor, "in", value.kind === "call" && value.name === "struct" ? value.args : [value]);
}

function readItems(cursor: Cursor): Syntax[] {
  return cursor.list(() => readExpression(cursor));
}

function readIs(cursor: Cursor, value: Syntax): Syntax {
  const negated = cursor.accept("NOT");
  if (cursor.acceptOneOf("NULL", "UNKNOWN")) return callSyntax(negated ? "isnotnull" : "isnull", value);
  if (cursor.accept("DISTINCT", "FROM")) return negatedIf(!negated, callSyntax("<=>", value, readValue(cursor)));
  const truth = cursor.acceptOneOf("TRUE", "FALSE");
  if (!truth) throw cursor.unexpected("NULL, TRUE, FALSE, UNKNOWN or DISTINCT FROM");
  return negatedIf(negated, callSyntax("<=>", value, resolvedSyntax(literal(truth === "TRUE", BOOLEAN))));
}

function readLike(cursor: Cursor, name: string, value: Syntax, negated: boolean): Syntax {
  const quantifier = cursor.peek(1).key === "(" && cursor.acceptOneOf("ANY", "SOME", "ALL");
  if (quantifier) {
    const tests = cursor
      .bracketed(() => readItems(cursor))
      .map((pattern) => negatedIf(negated, callSyntax(name, value, pattern)));
    return balanced(quantifier === "ALL" ? "and" : "or", tests);
  }
  const pattern = readValue(cursor);
  if (!cursor.accept("ESCAPE")) return negatedIf(negated, callSyntax(name, value, pattern));
  const token = cursor.peek();
  const escape = readText(cursor);
  if (escape.length !== 1) throw cursor.error("INVALID_ESC", "ESCAPE takes exactly one character", "", token);
  return negatedIf(negated, callSyntax(name, value, pattern, stringSyntax(escape)));
}

/** Loosest first. All group to the left. */
const BINARY_LEVELS = [
  ["=", "==", "<=>", "<>", "!=", "<", "<=", ">", ">=", "!<", "!>"],
  ["|"],
  ["^"],
  ["&"],
  ["<<", ">>", ">>>"],
  ["+", "-", "||"],
  ["*", "/", "%", "DIV"],
];
const PRECEDENCE = new Map(BINARY_LEVELS.flatMap((keys, level) => keys.map((key) => [key, level] as const)));
const CALL_NAMES: Readonly<Record<string, string>> = { "==": "=", "!<": ">=", "!>": "<=", "||": "concat", DIV: "div" };

/** An expression with no AND, OR, NOT or predicate outside brackets. */
export function readOperand(cursor: Cursor): Syntax {
  return cursor.nested(() => readValue(cursor));
}

function readValue(cursor: Cursor, loosest = 0): Syntax {
  let left = readUnary(cursor);
  for (;;) {
    const { key } = cursor.peek();
    const level = PRECEDENCE.get(key);
    if (level === undefined || level < loosest || (key === "DIV" && !atOperand(cursor, 1))) return left;
    cursor.next();
    const negated = key === "<>" || key === "!=";
    const name = negated ? "=" : (CALL_NAMES[key] ?? key);
    left = withinLimits(cursor, negatedIf(negated, callSyntax(name, left, readValue(cursor, level + 1))));
  }
}

const UNARY_NAMES = { "-": "unary -", "+": "positive", "~": "~" } as const;

function readUnary(cursor: Cursor): Syntax {
  const operator = cursor.acceptOneOf("-", "+", "~");
  if (!operator) return readSuffixes(cursor, readPrimary(cursor));
  // The sign is part of a number, so that -2147483648 is an INT.
  if (operator === "-" && cursor.peek().kind === "number") return readSuffixes(cursor, readNumber(cursor, "-"));
  return cursor.nested(() => callSyntax(UNARY_NAMES[operator], readUnary(cursor)));
}

function readSuffixes(cursor: Cursor, primary: Syntax): Syntax {
  for (let child = primary; ; withinLimits(cursor, child)) {
    if (cursor.accept("::")) child = { kind: "cast", child, to: readType(cursor), orNull: false };
    else if (cursor.accept(".")) child = { kind: "subscript", child, key: stringSyntax(cursor.name()) };
    else if (cursor.accept("[")) {
      child = { kind: "subscript", child, key: readOperand(cursor) };
      cursor.expect("]");
    } else if (cursor.at("COLLATE") && cursor.atName(1)) throw cursor.unsupported("collations");
    else return child;
  }
}
