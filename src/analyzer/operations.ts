import { coerce, composerFor } from "../expressions/apply.js";
import { foldOrThrow } from "../expressions/fold.js";
import { type Expression, type Literal, literal, newAttribute } from "../plan/expression.js";
import { filterNode, named, ONE_ROW, projectNode } from "../plan/nodes.js";
import type { Plan, Repartition } from "../plan/plan.js";
import type { Syntax } from "../plan/syntax.js";
import { type Typed, typeName } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { commonTyped } from "../schema/coercion.js";
import { describeValue } from "../runtime/rows/misfit.js";
import { INT, LONG } from "../schema/data-types.js";
import { type Context, type Relation, relationOf, resultPlan, withPlan } from "./relation.js";
import { asCondition, resolve } from "./resolve.js";
import { scopeOf } from "./scope.js";

const MAX_PARTITIONS = 10_000;

export function requireCount(
  value: number,
  what: string,
  least = 0,
  most = Number.MAX_SAFE_INTEGER,
  code = "INVALID_PARAMETER_VALUE",
): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const bounds = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  throw new FlintsetError(code, `${what} is ${describeValue(value)}`, { advice: `Give a whole number ${bounds}.` });
}

export function filter(context: Context, input: Relation, condition: Syntax): Relation {
  const scope = { ...scopeOf(input.columns), aggregateRefusal: "INVALID_WHERE_CONDITION" };
  return withPlan(input.columns, filterNode(input.plan, [asCondition(context, resolve(context, scope, condition))]));
}

/** `count` may be Infinity. */
export function limit(input: Relation, count: number, offset = 0): Relation {
  const code = "INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE";
  if (count !== Infinity) requireCount(count, "the limit", 0, undefined, code);
  requireCount(offset, "the offset", 0, undefined, code);
  return { ...input, plan: { kind: "limit", child: input.plan, count, offset, output: input.plan.output } };
}

/** Gives the table an alias, its columns new names, or both. */
export function rename(input: Relation, qualifier: string | undefined, names?: readonly string[]): Relation {
  const plan = resultPlan(input);
  if (names === undefined) return relationOf(plan, qualifier);
  if (names.length !== plan.output.length) {
    throw new FlintsetError(
      "ASSIGNMENT_ARITY_MISMATCH",
      `${names.length} names are given for ${plan.output.length} columns`,
      { advice: "Give one for each." },
    );
  }
  return relationOf(
    projectNode(
      plan,
      plan.output.map((column, index) => named(names[index], column)),
    ),
    qualifier,
  );
}

/** As for a union, except that a string is not read as another type. */
export function commonKeepingStrings(left: Typed, right: Typed): Typed | undefined {
  const common = commonTyped(left, right);
  const hasString = left.type.kind === "string" || right.type.kind === "string";
  return !hasString || common?.type.kind === "string" ? common : undefined;
}

/** An inline table. Its columns are col1, col2 and so on, unless they are named. */
export function values(context: Context, written: readonly (readonly Syntax[])[], names?: readonly string[]): Relation {
  const width = names?.length ?? written[0].length;
  const rows = written.map((row, index) => {
    if (row.length === width) return row.map((cell) => resolve(context, { layers: [[]] }, cell));
    throw new FlintsetError(
      "INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH",
      `row ${index + 1} of VALUES has ${row.length} values, not ${width}`,
      { advice: "Give each row one for each column." },
    );
  });
  const output = rows[0].map((_, index) => {
    const name = names?.[index] ?? `col${index + 1}`;
    const { type, nullable } = rows
      .map((row): Typed => row[index])
      .reduce((sofar, cell) => {
        const common = commonKeepingStrings(sofar, cell);
        if (common) return common;
        throw new FlintsetError(
          "INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE",
          `the column '${name}' of VALUES holds both ${typeName(sofar.type)} and ${typeName(cell.type)}`,
          { advice: "Cast them to one type." },
        );
      });
    return newAttribute({ name, type, nullable });
  });
  const cells = rows.map((row) =>
    row
      .map((cell, index) => coerce(context, cell, output[index].type))
      .map((cell) => foldOrThrow(cell, context.timeZone) ?? cell),
  );
  if (cells.every((row): row is Literal[] => row.every((cell) => cell.kind === "literal"))) {
    return relationOf({ kind: "values", rows: cells.map((row) => row.map((cell) => cell.value)), output });
  }
  return relationOf({ kind: "expand", child: ONE_ROW, columns: output, alternatives: cells, output });
}

export function range(start: number, end: number, step = 1, partitions?: number): Relation {
  for (const [what, value] of Object.entries({ start, end, step }))
    requireCount(value, `the range's ${what}`, Number.MIN_SAFE_INTEGER);
  if (step === 0)
    throw new FlintsetError("INVALID_PARAMETER_VALUE", "the range's step is 0", {
      advice: "Give any other whole number.",
    });
  if (partitions !== undefined) requireCount(partitions, "the number of partitions", 1, MAX_PARTITIONS);
  const count = requireCount(Math.max(0, Math.ceil((end - start) / step)), "the range's length");
  return relationOf({
    kind: "range",
    start,
    count,
    step,
    partitions,
    output: [newAttribute({ name: "id", type: LONG, nullable: false })],
  });
}

/** With keys, each row goes to the partition that Spark would give it. */
export function repartition(
  context: Context,
  input: Relation,
  count: number,
  how: readonly Syntax[] | "coalesce",
): Relation {
  requireCount(count, "the number of partitions", 1, MAX_PARTITIONS);
  const { call } = composerFor(context);
  const byKeys = (keys: Expression[]): Repartition["by"] =>
    keys.length === 0 ? "roundRobin" : call("pmod", call("hash", ...keys), literal(count, INT));
  const by = how === "coalesce" ? how : byKeys(how.map((key) => resolve(context, scopeOf(input.columns), key)));
  const plan: Plan = { kind: "repartition", child: input.plan, count, by, output: input.plan.output };
  return { ...input, plan };
}
