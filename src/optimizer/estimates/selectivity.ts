import { type Call, type Expression, referencesOf } from "../../plan/expression.js";
import { type ColumnEstimate, type Estimate, scaled, unknownColumn } from "./estimate.js";

// The shares of rows that pass a test of which nothing better is known.
const MATCH_SHARE = 0.1;
const RANGE_SHARE = 1 / 3;
const OTHER_SHARE = 0.5;

const MATCHES = new Set(["like", "ilike", "rlike", "contains", "startswith", "endswith", "isnull"]);
const IS_UPPER_BOUND = new Map([
  ["<", true],
  ["<=", true],
  [">", false],
  [">=", false],
]);

/** A function of one column has at most that column's number of values. */
export function estimateValues(expression: Expression, input: Estimate): ColumnEstimate {
  if (expression.kind === "attribute") return input.column(expression.id);
  const ids = new Set(referencesOf(expression).map(({ id }) => id));
  if (ids.size !== 1) return unknownColumn(ids.size === 0 ? 1 : input.rows);
  const { distinct, isCounted, table } = input.column([...ids][0]);
  return { distinct, table, isCounted: isCounted && expression.kind === "call" && expression.name === "cast" };
}

function isFixed(expression: Expression): boolean {
  return referencesOf(expression).length === 0;
}

function shareOfOneValue({ distinct, isCounted, min }: ColumnEstimate): number {
  return isCounted || min !== undefined ? 1 / distinct : Math.max(1 / distinct, MATCH_SHARE);
}

/** The share of rows that pass, and what is then known of the tested column. */
type Outcome = readonly [share: number, column?: ColumnEstimate];

function amongValues(column: ColumnEstimate, count: number): Outcome {
  const share = Math.min(1, count * shareOfOneValue(column));
  return [share, { ...column, distinct: Math.min(count, column.distinct), isCounted: true }];
}

function withinBound(column: ColumnEstimate, bound: Expression, isUpper: boolean): Outcome {
  const { min, max, distinct } = column;
  const value =
    bound.kind === "literal" && ["number", "bigint"].includes(typeof bound.value) ? Number(bound.value) : NaN;
  if (min === undefined || max === undefined || !Number.isFinite(value + min + max) || min >= max) return [RANGE_SHARE];
  const cut = Math.max(min, Math.min(max, value));
  const share = Math.max(1 / distinct, (isUpper ? cut - min : max - cut) / (max - min));
  return [share, { ...column, distinct: distinct * share, [isUpper ? "max" : "min"]: cut }];
}

/** For a comparison of something with values that are the same for every row. */
function compared({ name, args }: Call, input: Estimate): { tested: Expression; outcome: Outcome } | undefined {
  const isRange = IS_UPPER_BOUND.has(name);
  if (!isRange && name !== "=" && name !== "<=>" && name !== "in") return undefined;
  const isMirrored = name !== "in" && isFixed(args[0]);
  const [tested, ...others] = isMirrored ? args.toReversed() : args;
  if (!others.every(isFixed)) return undefined;
  const column = estimateValues(tested, input);
  return {
    tested,
    outcome: isRange
      ? withinBound(column, others[0], IS_UPPER_BOUND.get(name) !== isMirrored)
      : amongValues(column, others.length),
  };
}

function shareOf(condition: Expression, input: Estimate): number {
  if (condition.kind === "literal") return Number(condition.value === true);
  if (condition.kind !== "call") return OTHER_SHARE;
  const { name, args } = condition;
  if (name === "and") return shareOf(args[0], input) * shareOf(args[1], input);
  if (name === "or") return 1 - (1 - shareOf(args[0], input)) * (1 - shareOf(args[1], input));
  if (name === "not") return Math.max(MATCH_SHARE, 1 - shareOf(args[0], input));
  if (name === "isnotnull") return args[0].nullable ? 1 - MATCH_SHARE : 1;
  if (MATCHES.has(name)) return MATCH_SHARE;
  const comparison = compared(condition, input);
  if (comparison) return comparison.outcome[0];
  if (name === "=" || name === "<=>")
    return Math.min(...args.map((arg) => shareOfOneValue(estimateValues(arg, input))));
  return OTHER_SHARE;
}

function afterCondition(input: Estimate, condition: Expression): Estimate {
  const comparison = condition.kind === "call" ? compared(condition, input) : undefined;
  if (comparison === undefined) return scaled(input, shareOf(condition, input));
  const {
    tested,
    outcome: [share, column],
  } = comparison;
  if (column === undefined || tested.kind !== "attribute") return scaled(input, share);
  return { ...scaled(input, share), column: (id) => (id === tested.id ? column : input.column(id)) };
}

/** Takes conditions on different columns to be independent, and each column's values to be evenly spread. */
export function estimateFilter(input: Estimate, conditions: readonly Expression[]): Estimate {
  return conditions.reduce(afterCondition, input);
}
