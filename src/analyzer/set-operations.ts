import { coerce, composerFor } from "../expressions/apply.js";
import { suggest } from "../expressions/nearest.js";
import { repeatRows } from "../functions/logic/repeat-rows.js";
import { applyFunction } from "../expressions/apply.js";
import { type AggregateCall, type Call, type Expression, literal, newAttribute } from "../plan/expression.js";
import { aggregateNode, joinNode, keepColumns, named, passOn, projectNode } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";
import { type Field, typeName } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { commonTyped } from "../schema/coercion.js";
import { INT, isOrderable, NULL } from "../schema/data-types.js";
import { generateNode } from "./generate.js";
import { type Context, findByName, type Relation, relationOf, resultPlan, visibleColumns } from "./relation.js";

/** Both sides, position by position, cast to their common types and under the left side's names. */
function align(
  context: Context,
  operation: string,
  left: Relation,
  right: Relation,
): { sides: Plan[]; fields: Field[] } {
  const plans = [resultPlan(left), resultPlan(right)];
  const [first, second] = plans.map((plan) => plan.output);
  if (first.length !== second.length) {
    throw new FlintsetError(
      "NUM_COLUMNS_MISMATCH",
      `the sides of ${operation} have ${first.length} and ${second.length} columns`,
      { advice: "Select the same columns on both." },
    );
  }
  const fields = first.map((column, index) => {
    const common = commonTyped(column, second[index]);
    if (common) return { ...column, ...common };
    throw new FlintsetError(
      "INCOMPATIBLE_COLUMN_TYPE",
      `the column '${column.name}' is ${typeName(column.type)} on one side of ${operation} and ${typeName(second[index].type)} on the other`,
      {
        advice: "Cast one of them.",
      },
    );
  });
  const sides = plans.map((plan) =>
    projectNode(
      plan,
      plan.output.map((column, index) => named(fields[index].name, coerce(context, column, fields[index].type))),
    ),
  );
  return { sides, fields };
}

function unionNode(children: readonly Plan[], fields: readonly Field[]): Plan {
  return { kind: "union", children, output: fields.map(newAttribute) };
}

/** UNION ALL, by position. */
export function union(context: Context, left: Relation, right: Relation): Relation {
  const { sides, fields } = align(context, "a union", left, right);
  return relationOf(unionNode(sides, fields));
}

/** The right side's columns in the left side's order, with nulls on either side for those that it lacks. */
export function matchByName(
  context: Context,
  left: Relation,
  right: Relation,
  allowsMissing: boolean,
): [Relation, Relation] {
  const [ours, theirs] = [visibleColumns(left), visibleColumns(right)];
  const names = [
    ...ours,
    ...theirs.filter(({ name }) => findByName(context, ours, name, (column) => column.name).length === 0),
  ].map((column) => column.name);
  const arrange = (relation: Relation, side: string): Relation => {
    const available = visibleColumns(relation);
    const columns = names.map((name) => {
      const found = findByName(context, available, name, (column) => column.name);
      if (found.length > 1)
        throw new FlintsetError("COLUMN_ALREADY_EXISTS", `the ${side} side has two columns called '${name}'`, {
          advice: "Rename one.",
        });
      if (found.length === 1 || allowsMissing) return named(name, found[0] ?? literal(null, NULL));
      throw new FlintsetError("UNRESOLVED_COLUMN_AMONG_FIELD_NAMES", `no column '${name}' on the ${side} side`, {
        advice: `${
          suggest(
            name,
            available.map((column) => column.name),
          ) ?? ""
        } To fill it with nulls, use unionByName with allowMissingColumns.`.trim(),
      });
    });
    return relationOf(projectNode(relation.plan, columns));
  };
  return [arrange(left, "left"), arrange(right, "right")];
}

export function requireComparable(columns: readonly Field[], operation: string): void {
  const map = columns.find((column) => !isOrderable(column.type));
  if (map === undefined) return;
  throw new FlintsetError(
    "UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE",
    `${operation} cannot compare the column '${map.name}', which holds a map`,
    {
      advice: "Drop it, or turn it into a sorted array of its entries.",
    },
  );
}

export function distinct(input: Relation): Relation {
  const plan = resultPlan(input);
  requireComparable(plan.output, "distinct");
  return {
    plan: aggregateNode(plan, plan.output.map(passOn), []),
    columns: input.columns.filter((column) => !column.hidden),
  };
}

/** INTERSECT or EXCEPT, by position. Nulls equal each other. With `all`, duplicates count. */
export function compareSets(
  context: Context,
  operation: "intersect" | "except",
  all: boolean,
  left: Relation,
  right: Relation,
): Relation {
  const { sides, fields } = align(context, operation, left, right);
  requireComparable(fields, operation);
  const { call } = composerFor(context);
  const [first, second] = sides;
  if (!all) {
    const conditions = first.output.map((column, index) => call("<=>", column, second.output[index]));
    return distinct(relationOf(joinNode(operation === "intersect" ? "semi" : "anti", first, second, conditions)));
  }
  const tagged = sides.map((side, index) =>
    projectNode(side, [
      ...side.output.map(passOn),
      named("isLeft", literal(1 - index, INT)),
      named("isRight", literal(index, INT)),
    ]),
  );
  const both = unionNode(tagged, [...fields, ...tagged[0].output.slice(-2)]);
  const keys = both.output.slice(0, -2);
  const totals = both.output.slice(-2).map((tag) => named(`sum(${tag.name})`, call("sum", tag) as AggregateCall));
  const counts: Expression[] = totals.map((total) => total.attribute);
  const times = applyFunction(context, repeatRows, [
    call(operation === "intersect" ? "least" : "-", ...counts),
  ]) as Call;
  const repeated = generateNode(aggregateNode(both, keys.map(passOn), totals), times, undefined, false);
  // Every row of the result is one of the left side's.
  const columns = keys.map((key, index) => ({
    attribute: { ...key, nullable: first.output[index].nullable },
    expression: key,
  }));
  return relationOf(projectNode(keepColumns(repeated, keys), columns));
}
