import { composerFor } from "../expressions/apply.js";
import { definitionFor } from "../expressions/registry.js";
import { type Expression, rewrite } from "../plan/expression.js";
import type { Plan } from "../plan/plan.js";
import { mapExpressions } from "../plan/traverse.js";

function expand(expression: Expression, timeZone: string): Expression {
  return rewrite(expression, (node) => {
    const definition = node.kind === "call" ? definitionFor(node) : undefined;
    if (node.kind !== "call" || definition?.kind !== "scalar" || !definition.expand) return node;
    const composer = composerFor({ timeZone, origin: node.origin });
    return expand(composer.cast(definition.expand(composer, node.args, node), node.type), timeZone);
  });
}

/** Writes out functions that are defined by others, as the emitter would, so that the other rules see their parts. */
export function expandFunctions(plan: Plan, timeZone: string): Plan {
  return mapExpressions(plan, (expression) => expand(expression, timeZone));
}
