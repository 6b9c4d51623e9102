import { ColumnNode } from "../../column/column.js";
import { resolveName, scopeOf } from "../../analyzer/scope.js";
import { resolvedSyntax } from "../../plan/syntax.js";
import { type DataType, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import type { DatasetNode } from "../dataset.js";
import { invalidArgument } from "../na/inputs.js";

export interface TypedColumn {
  readonly column: ColumnNode;
  readonly type: DataType;
}

/** A column by name. With `demand`, its type must pass a test. */
export function columnOf(
  input: DatasetNode,
  name: string,
  demand?: [test: (type: DataType) => boolean, wanted: string],
): TypedColumn {
  return input.engine.analyze((context) => {
    const expression = resolveName(context, scopeOf(input.relation.columns), String(name).split("."));
    const { type } = expression;
    if (!demand || demand[0](type)) return { column: new ColumnNode(resolvedSyntax(expression)), type };
    throw new FlintsetError(
      "DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE",
      `'${name}' is ${typeName(type)}, not ${demand[1]}`,
      {
        advice: "Cast it first, with withColumn.",
      },
    );
  });
}

export function requireBetween(value: unknown, what: string, least: number, most: number): number {
  if (typeof value === "number" && value >= least && value <= most) return value;
  throw invalidArgument(`${what} is ${String(value)}`, `Give a number from ${least} to ${most}.`);
}

/** The values of some aggregates over all rows. */
export async function aggregateAll<Value>(input: DatasetNode, aggregates: readonly ColumnNode[]): Promise<Value[]> {
  const [row] = await input.agg(aggregates.map((aggregate, index) => aggregate.alias(String(index)))).collect();
  return Object.values(row);
}
