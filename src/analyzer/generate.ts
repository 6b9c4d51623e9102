import { printExpression } from "../expressions/print.js";
import { definitionFor } from "../expressions/registry.js";
import { type Call, newAttribute } from "../plan/expression.js";
import type { Generate, Plan } from "../plan/plan.js";
import type { Syntax } from "../plan/syntax.js";
import { FlintsetError } from "../runtime/errors.js";
import type { Context, Relation } from "./relation.js";
import { isGenerator, resolveItem } from "./resolve.js";
import { scopeOf } from "./scope.js";

export function generateNode(
  child: Plan,
  generator: Call,
  names: readonly string[] | undefined,
  forcesOuter: boolean,
): Generate {
  const definition = definitionFor<"generator">(generator);
  const outer = forcesOuter || (definition.outer ?? false);
  const fields = definition.columns(generator.args);
  if (names && names.length !== fields.length) {
    throw new FlintsetError(
      "UDTF_ALIAS_NUMBER_MISMATCH",
      `${printExpression(generator)} makes ${fields.length} columns, and has ${names.length} names`,
      {
        advice: `Give it ${fields.length}, or none.`,
      },
    );
  }
  const columns = fields.map((field, index) =>
    newAttribute({ ...field, name: names?.[index] ?? field.name, nullable: outer || field.nullable }),
  );
  return { kind: "generate", child, generator, columns, outer, output: [...child.output, ...columns] };
}

/** LATERAL VIEW: adds a generator's columns to each row. */
export function lateralView(
  context: Context,
  input: Relation,
  syntax: Syntax,
  view: { names?: readonly string[]; qualifier?: string; outer?: boolean },
): Relation {
  const generator = resolveItem(context, scopeOf(input.columns), syntax);
  if (!isGenerator(generator)) {
    throw new FlintsetError("UNSUPPORTED_GENERATOR.NOT_GENERATOR", `${printExpression(generator)} does not make rows`, {
      advice: "Use explode or one of its kin.",
    });
  }
  const plan = generateNode(input.plan, generator, view.names, view.outer ?? false);
  return {
    plan,
    columns: [...input.columns, ...plan.columns.map((attribute) => ({ attribute, qualifier: view.qualifier }))],
  };
}
