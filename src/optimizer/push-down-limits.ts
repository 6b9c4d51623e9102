import { variesByRow } from "../expressions/properties.js";
import type { Plan } from "../plan/plan.js";
import { expressionsOf } from "../plan/traverse.js";

/** Past this, keeping the best rows costs more than sorting them all. */
const MAX_TOP_ROWS = 50_000;

/** Merges limits, and moves them below projections to meet a sort, which then keeps only its first rows. */
export function pushDownLimits(plan: Plan): Plan {
  if (plan.kind !== "limit") return plan;
  const { child, offset, count } = plan;
  if (child.kind === "limit") {
    return pushDownLimits({
      ...child,
      offset: child.offset + offset,
      count: Math.max(0, Math.min(count, child.count - offset)),
    });
  }
  if (child.kind === "project" && !expressionsOf(child).some(variesByRow)) {
    return { ...child, child: pushDownLimits({ ...plan, child: child.child, output: child.child.output }) };
  }
  if (child.kind !== "sort" || child.withinPartitions || count === 0 || offset + count > MAX_TOP_ROWS) return plan;
  const top = { ...child, limit: Math.min(offset + count, child.limit ?? Infinity) };
  return offset === 0 ? top : { ...plan, child: top };
}
