// What `na` and `stat` share.
import { columnsNamed } from "../../analyzer/columns.js";
import { type Context, type Relation, visibleColumns } from "../../analyzer/relation.js";
import { isPlainObject } from "../../column/column.js";
import type { Attribute } from "../../plan/expression.js";
import type { Syntax } from "../../plan/syntax.js";
import type { DataType } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { STRING } from "../../schema/data-types.js";

export function invalidArgument(problem: string, advice: string): FlintsetError {
  return new FlintsetError("INVALID_PARAMETER_VALUE", problem, { advice });
}

/** The named columns, each once, or all when no names are given. */
export function chosenColumns(context: Context, input: Relation, names: readonly string[] | undefined): Attribute[] {
  return names === undefined ? visibleColumns(input) : [...new Set(columnsNamed(context, input, [names].flat()))];
}

/** A cast to a union of strings is one to any string, so that it can bring a new value. */
export function castTo(child: Syntax, type: DataType, orNull = false): Syntax {
  return { kind: "cast", child, to: type.kind === "string" ? STRING : type, orNull };
}

export function entriesOf(mapping: unknown, what: string): [unknown, unknown][] {
  if (mapping instanceof Map) return [...mapping];
  if (isPlainObject(mapping)) return Object.entries(mapping);
  throw invalidArgument(`${what} are neither a Map nor a plain object`, "Pass one of those.");
}
