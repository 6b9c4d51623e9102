import { composerFor } from "../../expressions/apply.js";
import { type Call, type Expression, literal, type WindowCall } from "../../plan/expression.js";
import { filterNode, keepColumns, named, projectNode, windowNode } from "../../plan/nodes.js";
import type { Limit, Plan, SortKey } from "../../plan/plan.js";
import { INT, LONG } from "../../schema/data-types.js";
import type { Context } from "../relation.js";

const IN_ANY_ORDER: SortKey = { expression: literal(0, INT), descending: false, nullsFirst: true };

/** A limit as a filter on row numbers, which unlike a limit can be applied to each outer row's rows apart. */
export function limitByRank(context: Context, limit: Limit): Plan {
  const { child, count, offset } = limit;
  if (child.kind === "project")
    return projectNode(limitByRank(context, { ...limit, child: child.child }), child.columns);
  const { call } = composerFor(context);
  const [rows, orderBy] = child.kind === "sort" ? [child.child, child.keys] : [child, [IN_ANY_ORDER]];
  const rank = named<WindowCall>("row_number", {
    kind: "window",
    call: call("row_number") as Call,
    partitionBy: [],
    orderBy,
    frame: { unit: "rows", start: "unbounded", end: "current" },
    type: INT,
    nullable: false,
  });
  const bound = (operator: string, rowCount: number): Expression =>
    call(operator, rank.attribute, literal(rowCount, rowCount < 2 ** 31 ? INT : LONG));
  const bounds = [...(count < Infinity ? [bound("<=", offset + count)] : []), bound(">", offset)];
  return keepColumns(filterNode(windowNode(rows, [rank]), bounds), child.output);
}
