import { isRepeatable } from "../../expressions/properties.js";
import type { Plan } from "../../plan/plan.js";
import { estimateRows } from "../estimates/cardinality.js";
import { opposite } from "./keys.js";

/** Work on this many rows is not worth saving, so small joins run as written, and their rows come in a familiar order. */
export const FEW_ROWS = 4096;

/** Has each join hold its smaller side in a table. Either way gives the same rows, in another order. */
export function chooseBuildSides(plan: Plan): Plan {
  if (plan.kind !== "join" || !plan.conditions.every(isRepeatable)) return plan;
  const written = plan.type === "right" ? "left" : "right";
  const [built, streamed] = [estimateRows(plan[written]), estimateRows(plan[opposite(written)])];
  if (built !== undefined && built <= FEW_ROWS) return { ...plan, builds: written };
  if (built === undefined || streamed === undefined) return plan;
  return { ...plan, builds: built > streamed ? opposite(written) : written };
}
