import type { Syntax } from "../plan/syntax.js";
import { FlintsetError } from "../runtime/errors.js";
import { Cursor, type Grammar, type SqlParameters } from "./parser/cursor.js";
import { readExpression, readOperand } from "./parser/expressions.js";
import { readNamedExpression, readSortKey } from "./parser/items.js";
import { readQuery, readQueryAfter, readSelectItem } from "./parser/queries.js";
import { readStatement } from "./parser/statements.js";
import type { SelectItem, Statement } from "./query.js";

const GRAMMAR: Grammar = {
  expression: readExpression,
  operand: readOperand,
  query: readQuery,
  queryAfter: readQueryAfter,
};

function parseWhole<Tree>(cursor: Cursor, read: (cursor: Cursor) => Tree): Tree {
  if (cursor.peek().kind === "end") throw cursor.error("PARSE_EMPTY_STATEMENT", "the SQL is empty");
  const tree = read(cursor);
  if (cursor.peek().kind !== "end") throw cursor.unexpected("the end of the SQL");
  return tree;
}

/** An expression with an optional alias, or a star. */
export function parseExpression(text: string): Syntax {
  return parseWhole(new Cursor(GRAMMAR, text), readNamedExpression);
}

/** The same, or a star with EXCEPT. */
export function parseSelectItem(text: string): SelectItem {
  return parseWhole(new Cursor(GRAMMAR, text), readSelectItem);
}

/** An expression with an optional ASC or DESC, and NULLS FIRST or LAST. The result is always an `order`. */
export function parseSortKey(text: string): Syntax {
  return parseWhole(new Cursor(GRAMMAR, text), readSortKey);
}

/** One statement. Each `:name` in it becomes its value here, so a value is never read as SQL. */
export function parseStatement(text: string, parameters?: SqlParameters): Statement {
  return parseWhole(new Cursor(GRAMMAR, text, parameters), readStatement);
}

/** What `col` takes: parts with dots between them, and perhaps a last `*`. Only a dot or a back-tick needs quoting. */
export function parseName(text: string): Syntax {
  const part = /`((?:[^`]|``)*)`|[^.`]+/y;
  const parts: string[] = [];
  for (let match = part.exec(text); match; match = part.exec(text)) {
    const isLast = part.lastIndex === text.length;
    if (isLast && match[0] === "*") return { kind: "star", parts };
    parts.push(match[1]?.replaceAll("``", "`") ?? match[0]);
    if (isLast) return { kind: "name", parts };
    if (text[part.lastIndex++] !== ".") break;
  }
  if (text === "") return { kind: "name", parts: [""] };
  throw new FlintsetError("INVALID_ATTRIBUTE_NAME_SYNTAX", `${JSON.stringify(text)} is not a column's name`, {
    advice: "Put a name that holds a dot in back-ticks, and double any back-tick inside it.",
  });
}
