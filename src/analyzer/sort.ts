import { keepColumns } from "../plan/nodes.js";
import type { Plan, Sort, SortKey } from "../plan/plan.js";
import type { Syntax } from "../plan/syntax.js";
import { FlintsetError } from "../runtime/errors.js";
import type { Context, Relation } from "./relation.js";
import { resolve } from "./resolve.js";
import { scopeOf } from "./scope.js";
import { resolveSortKey } from "./sort-key.js";
import { withWindowsBelow } from "./windows/extract.js";

export function sortNode(child: Plan, keys: readonly SortKey[], withinPartitions: boolean): Sort {
  return { kind: "sort", child, keys, withinPartitions, output: child.output };
}

export function sort(context: Context, input: Relation, keys: readonly Syntax[], withinPartitions = false): Relation {
  if (keys.length === 0)
    throw new FlintsetError("CANNOT_BE_EMPTY", "a sort has no keys", { advice: "Name at least one column." });
  const scope = { ...scopeOf(input.columns), allowsWindows: true };
  const order = keys.map((key) => resolveSortKey(key, (child) => resolve(context, scope, child)));
  return {
    ...input,
    plan: keepColumns(withWindowsBelow(sortNode(input.plan, order, withinPartitions)), input.plan.output),
  };
}
