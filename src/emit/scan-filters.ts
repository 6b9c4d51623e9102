import type { Expression } from "../plan/expression.js";
import type { Scan } from "../plan/plan.js";
import type { ScanStep } from "../runtime/execution/program.js";
import type { ScanFilter } from "../runtime/source.js";
import { isNested } from "../schema/data-types.js";

type Operator = ScanFilter["operator"];
type Filter = NonNullable<ScanStep["filters"]>[number];

const MIRRORED: Partial<Record<string, Operator>> = { "=": "=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

function filterFor(scan: Scan, condition: Expression, parameters: readonly string[]): Filter | undefined {
  if (condition.kind !== "call" || condition.implementation) return undefined;
  const { name, args } = condition;
  const isMirrored = Object.hasOwn(MIRRORED, name) && args[0].kind !== "attribute";
  if (!Object.hasOwn(MIRRORED, name) && !["in", "isnull", "isnotnull"].includes(name)) return undefined;
  const [tested, ...others] = isMirrored ? args.toReversed() : args;
  if (tested.kind !== "attribute" || isNested(tested.type)) return undefined;
  const column = scan.positions[scan.output.findIndex(({ id }) => id === tested.id)];
  const operator = isMirrored ? MIRRORED[name]! : (name as Operator);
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
