import type { ColFunction, ExprFunction, LitFunction, SortFunction } from "../../types/free-functions.js";
import { ColumnNode, toSyntax } from "../column/column.js";
import { parseExpression, parseName } from "../sql/parse.js";

function named(name: string): ColumnNode {
  return new ColumnNode(parseName(name));
}

function sorting(order: (key: ColumnNode) => ColumnNode): SortFunction {
  return ((key: string | ColumnNode) => order(typeof key === "string" ? named(key) : key)) as never;
}

/** A column by name, such as `"a"`, `"s.x"` or `"*"`. It is checked where it meets a Dataset. */
export const col: ColFunction = named as never;

/** The same as `col`. */
export const column: ColFunction = col;

/** A value as a column. */
export const lit: LitFunction = ((value: unknown) => new ColumnNode(toSyntax(value))) as never;

/** A SQL expression as a column. It is checked where it meets a Dataset. */
export const expr: ExprFunction = ((text: string) => new ColumnNode(parseExpression(text))) as never;

/** Sorts from least to greatest, with nulls first. */
export const asc: SortFunction = sorting((key) => key.asc());

/** Sorts from greatest to least, with nulls last. */
export const desc: SortFunction = sorting((key) => key.desc());

/** The same as `asc`. */
export const ascNullsFirst: SortFunction = asc;

/** Sorts from least to greatest, with nulls last. */
export const ascNullsLast: SortFunction = sorting((key) => key.ascNullsLast());

/** Sorts from greatest to least, with nulls first. */
export const descNullsFirst: SortFunction = sorting((key) => key.descNullsFirst());

/** The same as `desc`. */
export const descNullsLast: SortFunction = desc;
