import { printExpression } from "../../expressions/print.js";
import { childrenOf, type Expression, keyOf, mapChildren, type WindowCall } from "../../plan/expression.js";
import { named, windowNode } from "../../plan/nodes.js";
import type { Generate, Named, Plan, Project, Sort } from "../../plan/plan.js";
import { idsOf, mapExpressions, mapInputs, readsOnly } from "../../plan/traverse.js";
import { FlintsetError } from "../../runtime/errors.js";
import { hasWindow } from "./resolve-window.js";

/** The node reading each of its window calls from a column, which window nodes below it add: one for each way of partitioning. */
export function withWindowsBelow(node: Project | Sort | Generate): Plan {
  const byPartition = new Map<string, Map<string, Named<WindowCall>>>();
  const extract = (expression: Expression): Expression => {
    if (expression.kind !== "window" || childrenOf(expression).some(hasWindow)) return mapChildren(expression, extract);
    if (!readsOnly(expression, idsOf(node.child.output))) {
      throw new FlintsetError(
        "MISSING_ATTRIBUTES",
        `${printExpression(expression)} reads the parameter of a lambda around it`,
        {
          advice: "A window is over rows, not elements. Explode the array first.",
        },
      );
    }
    const partition = expression.partitionBy.map(keyOf).join();
    if (!byPartition.has(partition)) byPartition.set(partition, new Map());
    const calls = byPartition.get(partition)!;
    if (!calls.has(keyOf(expression)))
      calls.set(keyOf(expression), named(printExpression(expression.call), expression));
    return calls.get(keyOf(expression))!.attribute;
  };
  const reading = mapExpressions(node, extract);
  if (byPartition.size === 0) return node;
  const below = [...byPartition.values()].reduce((child, calls) => windowNode(child, [...calls.values()]), node.child);
  // Those with another window inside are left for the next layer.
  return withWindowsBelow(mapInputs(reading, () => below) as typeof node);
}
