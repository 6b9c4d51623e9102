import type { Attribute, Expression } from "../plan/expression.js";
import type { Scan } from "../plan/plan.js";
import { isNested } from "../runtime/data-type.js";
import type { ScanStep } from "../runtime/execution/program.js";
import type { ScanFilter } from "../runtime/source.js";

type Operator = ScanFilter["operator"];
type Filter = NonNullable<ScanStep["filters"]>[number];

const MIRRORED: Partial<Record<string, Operator>> = { "=": "=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

/** A condition as a test of one column, which is on its left. */
function comparisonIn(
  condition: Expression,
): { tested: Attribute; operator: Operator; others: Expression[] } | undefined {
  if (condition.kind !== "call" || condition.implementation) return undefined;
  const { name, args } = condition;
  const isMirrored = Object.hasOwn(MIRRORED, name) && args[0].kind !== "attribute";
  if (!Object.hasOwn(MIRRORED, name) && !["in", "isnull", "isnotnull"].includes(name)) return undefined;
  const [tested, ...others] = isMirrored ? args.toReversed() : args;
  if (tested.kind !== "attribute" || isNested(tested.type)) return undefined;
  return { tested, operator: isMirrored ? MIRRORED[name]! : (name as Operator), others };
}

function filterFor(scan: Scan, condition: Expression, parameters: readonly string[]): Filter | undefined {
  const comparison = comparisonIn(condition);
  if (comparison === undefined) return undefined;
  const { tested, operator, others } = comparison;
  const column = scan.positions[scan.output.findIndex(({ id }) => id === tested.id)];
  if (others.length === 1 && others[0].kind === "parameter")
    return { column, operator, values: [], parameter: parameters.indexOf(others[0].name) };
  const values = others.flatMap((other) => (other.kind === "literal" ? [other.value] : []));
  return values.length === others.length ? { column, operator, values } : undefined;
}

/** Those of a filter's conditions that a source can understand. */
export function scanFilters(
  scan: Scan,
  conditions: readonly Expression[],
  parameters: readonly string[],
): Filter[] | undefined {
  const filters = conditions.flatMap((condition) => filterFor(scan, condition, parameters) ?? []);
  return filters.length > 0 ? filters : undefined;
}

/** The range of an INT or DATE column that the conditions ask for, if that is all they ask and some value meets it. */
export function rangeAskedBy(conditions: readonly Expression[]): [least: number, greatest: number] | undefined {
  let [least, greatest] = [-(2 ** 31), 2 ** 31 - 1];
  for (const condition of conditions) {
    const comparison = comparisonIn(condition);
    if (comparison === undefined || !Object.hasOwn(MIRRORED, comparison.operator)) return undefined;
    const { tested, operator, others } = comparison;
    const value = others[0].kind === "literal" ? others[0].value : undefined;
    if (!["int", "date"].includes(tested.type.kind) || typeof value !== "number") return undefined;
    if (!operator.startsWith("<")) least = Math.max(least, operator === ">" ? value + 1 : value);
    if (!operator.startsWith(">")) greatest = Math.min(greatest, operator === "<" ? value - 1 : value);
  }
  return least <= greatest ? [least, greatest] : undefined;
}
