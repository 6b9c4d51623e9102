import { isRepeatable } from "../expressions/properties.js";
import { type Expression, keyOf, rewrite } from "../plan/expression.js";
import { named, projectNode } from "../plan/nodes.js";
import type { Named, Plan } from "../plan/plan.js";
import { mapExpressions, mapInputs } from "../plan/traverse.js";

function isCallOf(name: string, expression: Expression): expression is Extract<Expression, { kind: "call" }> {
  return expression.kind === "call" && expression.name === name && expression.implementation === undefined;
}

/** What `named_struct` was given for a field. */
function fieldValue(struct: Expression | undefined, name: Expression): Expression | undefined {
  if (struct === undefined || !isCallOf("named_struct", struct) || name.kind !== "literal") return undefined;
  const at = struct.args.findIndex(
    (arg, index) => index % 2 === 0 && arg.kind === "literal" && arg.value === name.value,
  );
  return at < 0 ? undefined : struct.args[at + 1];
}

/**
 * Reads a field straight from what its struct was built of, here or in the projection below, so that the struct and its
 * other fields may never be computed. A built struct is never null. One that is built below may still be wanted whole,
 * so only a field that can be computed twice is taken from it.
 */
export function readBuiltFields(plan: Plan): Plan {
  const below =
    (plan.kind === "project" || plan.kind === "aggregate") && plan.child.kind === "project" ? plan.child : undefined;
  const added = new Map<string, Named>();
  const read = (node: Expression): Expression => {
    if (!isCallOf("get_field", node)) return node;
    const [struct, name] = node.args;
    if (struct.kind !== "attribute") return fieldValue(struct, name) ?? node;
    const value = fieldValue(below?.columns.find(({ attribute }) => attribute.id === struct.id)?.expression, name);
    if (value === undefined || !isRepeatable(value)) return node;
    if (!added.has(keyOf(value))) added.set(keyOf(value), named(struct.name, value));
    return added.get(keyOf(value))!.attribute;
  };
  const direct = mapExpressions(plan, (expression) => rewrite(expression, read));
  return below && added.size > 0
    ? mapInputs(direct, () => projectNode(below.child, [...below.columns, ...added.values()]))
    : direct;
}
