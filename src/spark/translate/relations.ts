import { variesByRow } from "../../expressions/properties.js";
import { poissonRows, repeatRows } from "../../functions/logic/repeat-rows.js";
import {
  type AggregateCall,
  type Attribute,
  type Expression,
  type Literal,
  mapChildren,
} from "../../plan/expression.js";
import { named } from "../../plan/nodes.js";
import type {
  Aggregate,
  Expand,
  Generate,
  Limit,
  Named,
  Plan,
  Range,
  Repartition,
  Scan,
  Values,
} from "../../plan/plan.js";
import { FlintsetError } from "../../runtime/errors.js";
import { INT } from "../../schema/data-types.js";
import type { Relation } from "../protocol/codec.js";
import { orderOf, termOf } from "./expressions.js";
import { alias, call, cast, chain, column, columnOf, nameOf, select, type Term, text, TRUE, where } from "./terms.js";

/** Gives the relation for a table's rows. It may drop those that fail any of the conditions. */
export type Leaves = (leaf: Scan | Values, conditions: readonly Expression[]) => Promise<Relation>;

const JOIN_TYPES = {
  inner: "JOIN_TYPE_INNER",
  left: "JOIN_TYPE_LEFT_OUTER",
  right: "JOIN_TYPE_RIGHT_OUTER",
  full: "JOIN_TYPE_FULL_OUTER",
  semi: "JOIN_TYPE_LEFT_SEMI",
  anti: "JOIN_TYPE_LEFT_ANTI",
} as const;

const MAX_INT = 2 ** 31 - 1;

const termsOf = (expressions: readonly Expression[]): Term[] => expressions.map((expression) => termOf(expression));

/** A relation has each attribute once, however often the plan's output does. */
function passed(attributes: readonly Attribute[]): Term[] {
  return [...new Set(attributes.map(nameOf))].map(column);
}

function computed(columns: readonly Named[]): Term[] {
  const byName = new Map(columns.map(({ attribute, expression }) => [nameOf(attribute), expression]));
  return [...byName].map(([name, expression]) => alias(termOf(expression), name));
}

/** The output of a plan, position by position, under other names. */
export function renamed(relation: Relation, output: readonly Attribute[], names: readonly string[]): Relation {
  return select(
    relation,
    output.map((attribute, at) => alias(columnOf(attribute), names[at])),
  );
}

function range({ start, count, step, partitions, output }: Range): Relation {
  // Just past the last value, where a whole step more might overflow.
  const end = BigInt(start) + (count === 0 ? 0n : BigInt(count - 1) * BigInt(step) + BigInt(Math.sign(step)));
  const input = { range: { start: BigInt(start), end, step: BigInt(step), num_partitions: partitions } };
  return { to_df: { input, column_names: output.map(nameOf) } };
}

function aggregate(input: Relation, { child, keys, aggregates }: Aggregate): Relation {
  // Spark lets an aggregate read a random value only from a column.
  const drawn: Named[] = [];
  const steady = (arg: Expression): Expression =>
    variesByRow(arg) ? drawn[drawn.push(named("", arg)) - 1].attribute : arg;
  const calls = aggregates.map(({ attribute, expression }) => ({
    attribute,
    expression: mapChildren(expression, steady) as AggregateCall,
  }));
  const own = new Set(child.output.map(({ id }) => id));
  const added = computed([...keys.filter(({ attribute }) => !own.has(attribute.id)), ...drawn]);
  return {
    aggregate: {
      input: added.length > 0 ? select(input, [...passed(child.output), ...added]) : input,
      group_type: "GROUP_TYPE_GROUPBY",
      grouping_expressions: passed(keys.map(({ attribute }) => attribute)),
      aggregate_expressions: calls.length > 0 ? computed(calls) : [alias(call("max", TRUE), "unused")],
    },
  };
}

function expand(input: Relation, { child, columns, alternatives }: Expand): Relation {
  const structs = alternatives.map((values) =>
    call(
      "named_struct",
      text("kept"),
      TRUE,
      ...values.flatMap((value, at) => [text(`_${at}`), cast(termOf(value), columns[at].type)]),
    ),
  );
  const rows = alias(call("inline", call("array", ...structs)), "unused", ...columns.map(nameOf));
  return select(input, [...passed(child.output), rows]);
}

function generate(input: Relation, { child, generator, columns, outer }: Generate): Relation {
  const { name, implementation, args } = generator;
  if (implementation === poissonRows) {
    const [mean, seed] = (args as Literal[]).map(({ value }) => value);
    return { sample: { input, upper_bound: mean as number, with_replacement: true, seed: seed as bigint } };
  }
  // The other generators always give a row.
  const suffix = outer && /(explode|inline)$/.test(name) ? "_outer" : "";
  const rows =
    implementation === repeatRows
      ? alias(call("explode", call("array_repeat", TRUE, cast(termOf(args[0]), INT))), "unused")
      : alias(call(name + suffix, ...termsOf(args)), ...columns.map(nameOf));
  return select(input, [...passed(child.output), rows]);
}

function limit(input: Relation, { offset, count }: Pick<Limit, "offset" | "count">): Relation {
  if (offset + (count === Infinity ? 0 : count) > MAX_INT) {
    throw new FlintsetError(
      "SUM_OF_LIMIT_AND_OFFSET_EXCEEDS_MAX_INT",
      `a limit and its offset come to more than ${MAX_INT} rows`,
      {
        advice: "Spark counts them in 32 bits. Lower them, or filter the rows.",
      },
    );
  }
  const rest = offset > 0 ? { offset: { input, offset } } : input;
  return count === Infinity ? rest : { limit: { input: rest, limit: count } };
}

function repartition(input: Relation, { count, by }: Repartition): Relation {
  if (typeof by === "string") return { repartition: { input, num_partitions: count, shuffle: by === "roundRobin" } };
  // Given the keys of `pmod(hash(keys), count)`, Spark works out just that.
  const hash = by.kind === "call" && by.name === "pmod" ? by.args[0] : by;
  const keys = hash.kind === "call" && hash.name === "hash" ? hash.args : [by];
  return { repartition_by_expression: { input, num_partitions: count, partition_exprs: termsOf(keys) } };
}

function unionAll(inputs: readonly Relation[]): Relation {
  if (inputs.length === 1) return inputs[0];
  const half = inputs.length >> 1;
  const [left_input, right_input] = [unionAll(inputs.slice(0, half)), unionAll(inputs.slice(half))];
  return { set_op: { left_input, right_input, set_op_type: "SET_OP_TYPE_UNION", is_all: true } };
}

/** A relation that has each of the plan's columns under its `nameOf`, and perhaps some more. */
export async function relationOf(plan: Plan, leaves: Leaves): Promise<Relation> {
  const from = (input: Plan): Promise<Relation> => relationOf(input, leaves);
  switch (plan.kind) {
    case "scan":
    case "values":
      return leaves(plan, []);
    case "range":
      return range(plan);
    case "project":
      return select(await from(plan.child), computed(plan.columns));
    case "filter": {
      const { child, conditions } = plan;
      return where(await (child.kind === "scan" ? leaves(child, conditions) : from(child)), termsOf(conditions));
    }
    case "aggregate":
      return aggregate(await from(plan.child), plan);
    case "window":
      return select(await from(plan.child), [...passed(plan.child.output), ...computed(plan.columns)]);
    case "expand":
      return expand(await from(plan.child), plan);
    case "join": {
      const [left, right] = [await from(plan.left), await from(plan.right)];
      const join_condition = plan.conditions.length > 0 ? chain("and", termsOf(plan.conditions)) : undefined;
      return { join: { left, right, join_type: JOIN_TYPES[plan.type], join_condition } };
    }
    case "sort": {
      const input = await from(plan.child);
      const sorted =
        plan.keys.length > 0
          ? { sort: { input, order: plan.keys.map(orderOf), is_global: !plan.withinPartitions } }
          : input;
      return limit(sorted, { offset: 0, count: plan.limit ?? Infinity });
    }
    case "limit":
      return limit(await from(plan.child), plan);
    case "union": {
      const inputs: Relation[] = [];
      for (const child of plan.children) inputs.push(renamed(await from(child), child.output, plan.output.map(nameOf)));
      return unionAll(inputs);
    }
    case "generate":
      return generate(await from(plan.child), plan);
    case "repartition":
      return repartition(await from(plan.child), plan);
    case "shared":
      return from(plan.child);
    case "mapPartitions":
      throw new Error("mapPartitions is placed here, and never on Spark");
  }
}
