import { literal } from "../../plan/expression.js";
import {
  type BoundSyntax,
  type CallSyntax,
  resolvedSyntax,
  type Syntax,
  type WindowSyntax,
} from "../../plan/syntax.js";
import { BOOLEAN, INT, NULL } from "../../schema/data-types.js";
import type { Cursor } from "./cursor.js";
import { readSortKey } from "./items.js";

/** What follows OVER: a name from the WINDOW clause, or a window in brackets. */
export function readWindow(cursor: Cursor): WindowSyntax | string {
  if (!cursor.at("(")) return cursor.name();
  return cursor.bracketed(() => {
    if (cursor.atName() && cursor.peek(1).key === ")") return cursor.name();
    const readKeys = (): Syntax[] => cursor.list(() => cursor.expression());
    const partitionBy = cursor.accept("PARTITION", "BY") || cursor.accept("DISTRIBUTE", "BY") ? readKeys() : [];
    const orderBy =
      cursor.accept("ORDER", "BY") || cursor.accept("SORT", "BY") ? cursor.list(() => readSortKey(cursor)) : [];
    const unit = cursor.acceptOneOf("ROWS", "RANGE");
    if (!unit) return { partitionBy, orderBy };
    const hasEnd = cursor.accept("BETWEEN");
    const start = readBound(cursor);
    if (hasEnd) cursor.expect("AND");
    return {
      partitionBy,
      orderBy,
      frame: { unit: unit === "ROWS" ? "rows" : "range", start, end: hasEnd ? readBound(cursor) : "current" },
    };
  });
}

function readBound(cursor: Cursor): BoundSyntax {
  if (cursor.accept("CURRENT", "ROW")) return "current";
  const distance = cursor.accept("UNBOUNDED") ? undefined : cursor.operand();
  const direction = cursor.acceptOneOf("PRECEDING", "FOLLOWING");
  if (!direction) throw cursor.unexpected("PRECEDING or FOLLOWING");
  return { distance, isPreceding: direction === "PRECEDING" };
}

/** What follows WINDOW. */
export function readNamedWindows(cursor: Cursor): Map<string, WindowSyntax | string> {
  const windows = new Map<string, WindowSyntax | string>();
  do {
    const token = cursor.peek();
    const name = cursor.name();
    if (windows.has(name)) {
      throw cursor.error(
        "INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION",
        `the window '${name}' is defined twice`,
        "Rename one.",
        token,
      );
    }
    cursor.expect("AS");
    windows.set(name, readWindow(cursor));
  } while (cursor.accept(","));
  return windows;
}

/** The arguments that IGNORE NULLS stands for, if this is a window function that takes it. */
export function argumentsIgnoringNulls({ name, args }: CallSyntax): Syntax[] | undefined {
  const ignores = resolvedSyntax(literal(true, BOOLEAN));
  if (name === "nth_value") return [...args, ignores];
  if (name !== "lag" && name !== "lead") return undefined;
  const defaults = [literal(1, INT), literal(null, NULL)].map(resolvedSyntax);
  return args.length === 0 ? [] : [...args, ...defaults.slice(args.length - 1), ignores];
}
