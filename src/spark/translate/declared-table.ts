import { isConstant } from "../../expressions/constants.js";
import { isMovable } from "../../expressions/properties.js";
import { type Expression, referencesOf } from "../../plan/expression.js";
import type { Scan } from "../../plan/plan.js";
import type { Relation } from "../protocol/codec.js";
import { termOf } from "./expressions.js";
import { enforced, withinLong } from "./guards.js";
import { alias, call, cast, chain, column, columnOf, nameOf, select, type Term, where } from "./terms.js";

const COMPARISONS = ["=", "<", "<=", ">", ">=", "in", "between", "like", "startswith"];

function comparesWithConstants(condition: Expression): boolean {
  if (condition.kind !== "call" || condition.implementation || !COMPARISONS.includes(condition.name)) return false;
  return condition.args[0].kind === "attribute" && condition.args.slice(1).every(isConstant);
}

/**
 * Spark cannot push a filter through the checks and down to the source, so a copy goes below them. It lets a forbidden
 * null pass, for the checks to find.
 */
function earlyFilter(condition: Expression, { output }: Scan): Term[] {
  if (!comparesWithConstants(condition) && !isMovable(condition)) return [];
  const ids = new Set(referencesOf(condition).map(({ id }) => id));
  const nulls = output
    .filter(({ id, nullable }) => ids.has(id) && !nullable)
    .map((read) => call("isnull", columnOf(read)));
  return [chain("or", [termOf(condition), ...nulls])];
}

/** Takes a scan's columns from a table by name, and holds them to their declarations. */
export function declaredColumns(table: Relation, scan: Scan, conditions: readonly Expression[]): Relation {
  const fields = scan.positions.map((position) => scan.table.schema[position]);
  const names = scan.output.map(nameOf);
  const typed = select(
    table,
    fields.map(({ name, type }, at) => alias(cast(column(name), type), names[at])),
  );
  const filtered = where(
    typed,
    conditions.flatMap((condition) => earlyFilter(condition, scan)),
  );
  return select(
    filtered,
    fields.map((field, at) => {
      const value = enforced(column(names[at]), field, scan.table.name);
      return alias(
        field.type.kind === "long" ? withinLong(value, `the column '${field.name}' of ${scan.table.name}`) : value,
        names[at],
      );
    }),
  );
}
