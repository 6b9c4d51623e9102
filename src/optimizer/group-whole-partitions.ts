import { composerFor } from "../expressions/apply.js";
import { type AggregateCall, literal, newId, type WindowCall } from "../plan/expression.js";
import { aggregateNode, joinNode, keepColumns, named, passOn, projectNode } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";
import { INT } from "../schema/data-types.js";
import { estimateRows } from "./estimates/cardinality.js";
import { FEW_ROWS } from "./joins/choose-build-sides.js";

/** Where partitions are smaller than this, sorting the rows costs less than a table of their groups. */
const LEAST_ROWS_A_PARTITION = 4;

function seesWholePartition({ call, orderBy, frame }: WindowCall): boolean {
  return call.kind === "aggregate" && orderBy.length === 0 && frame.start === "unbounded" && frame.end === "unbounded";
}

/**
 * Computes aggregates over whole partitions by grouping the rows and joining each to its group, so that no row is
 * exchanged or sorted. The input is computed once. Each row matches one group, since a null key matches null.
 */
export function groupWholePartitions(plan: Plan, timeZone: string): Plan {
  if (plan.kind !== "window" || !plan.columns.every(({ expression }) => seesWholePartition(expression))) return plan;
  const { partitionBy } = plan.columns[0].expression;
  // With no key at all there would be a group even of no rows, which these calls may not expect.
  const keys = (partitionBy.length > 0 ? partitionBy : [literal(0, INT)]).map((key) =>
    key.kind === "attribute" ? passOn(key) : named("key", key),
  );
  const computed = keys.filter(({ attribute, expression }) => attribute !== expression);
  const input =
    computed.length > 0 ? projectNode(plan.child, [...plan.child.output.map(passOn), ...computed]) : plan.child;
  const groups = keys.map(({ attribute }) => named(attribute.name, attribute));
  const calls = plan.columns.map(({ attribute, expression }) => ({
    attribute,
    expression: expression.call as AggregateCall,
  }));
  const rows = estimateRows(input) ?? Infinity;
  const partitions = estimateRows(aggregateNode(input, groups, [])) ?? 0;
  if (rows <= FEW_ROWS || partitions * LEAST_ROWS_A_PARTITION > rows) return plan;

  const shared: Plan = { kind: "shared", id: newId(), child: input, output: input.output };
  const { call } = composerFor({ timeZone });
  const matches = groups.map(({ attribute, expression }) =>
    call(expression.nullable ? "<=>" : "=", expression, attribute),
  );
  const joined = joinNode("inner", shared, aggregateNode(shared, groups, calls), matches);
  return keepColumns({ ...joined, builds: "right" }, plan.output);
}
