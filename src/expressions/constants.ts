import { append } from "../code/access.js";
import { quoteData } from "../code/quote.js";
import { rt } from "../code/writer.js";
import { contains, type Expression, type Literal, literal, referencesOf } from "../plan/expression.js";
import type { ColumnBuilder } from "../runtime/columns/column-builder.js";
import { readDatum } from "../runtime/columns/datum.js";
import { compile } from "../runtime/execution/compile.js";
import { type ComposerFactory, ExpressionEmitter } from "./expression-emitter.js";
import { definitionFor } from "./registry.js";

function isKnownOnlyLater(node: Expression): boolean {
  if (node.kind === "parameter" || node.kind === "aggregate" || node.kind === "window") return true;
  if (node.kind !== "call") return false;
  const definition = definitionFor(node);
  return definition.kind !== "scalar" || definition.varies !== undefined || node.implementation !== undefined;
}

export function isConstant(expression: Expression): boolean {
  return (
    expression.kind !== "lambda" && !contains(expression, isKnownOnlyLater) && referencesOf(expression).length === 0
  );
}

/**
 * The value of a constant expression, or undefined for any other. It runs the code that a query would run, so there is
 * no second evaluator to disagree with.
 */
export function constantValue(
  expression: Expression,
  timeZone: string,
  composerFor: ComposerFactory,
): Literal | undefined {
  if (expression.kind === "literal") return expression;
  if (!isConstant(expression)) return undefined;
  const emitter = new ExpressionEmitter({ timeZone }, composerFor);
  emitter.function("evaluate(result)", () => append(emitter, "result", emitter.evaluate(expression)));
  const result = `new ${rt("ColumnBuilder")}(${quoteData(expression.type)}, 1)`;
  const builder = compile<ColumnBuilder>(
    `${emitter.toString()}\nconst result = ${result};\nevaluate(result);\nreturn result;`,
  );
  return literal(readDatum(builder, 0, expression.type), expression.type);
}
