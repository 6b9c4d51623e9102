import type { Accumulator } from "../code/accumulator.js";
import { composerFor } from "../expressions/apply.js";
import { isRepeatable } from "../expressions/properties.js";
import { definitionFor } from "../expressions/registry.js";
import type { Composer } from "../functions/definition.js";
import { estimateRows } from "../optimizer/estimates/cardinality.js";
import {
  type AggregateCall,
  type Attribute,
  type Expression,
  keyOf,
  literal,
  newAttribute,
  referencesOf,
} from "../plan/expression.js";
import { named, passOn } from "../plan/nodes.js";
import type { Aggregate, Expand, Named, Plan } from "../plan/plan.js";
import { idsOf, readsOnly } from "../plan/traverse.js";
import { INT } from "../schema/data-types.js";
import { accumulateOperator } from "./operators/accumulate.js";
import type { Accumulation } from "./operators/accumulation.js";
import { expandOperator, projectOperator } from "./operators/row-operators.js";
import { rowSink } from "./operators/sinks.js";
import { type Pipeline, type ProgramBuilder, reading, stepName, then } from "./program-builder.js";

const MANY_GROUPS = 1024;

/** The accumulators that aggregate calls are made of, each once, and the calls' results over their states. */
export function decompose(
  calls: readonly AggregateCall[],
  timeZone: string,
): { accumulations: Accumulation[]; results: Expression[] } {
  const accumulations = new Map<string, Accumulation>();
  const results = calls.map((call) => {
    const composer = composerFor({ timeZone, origin: call.origin });
    const accumulate = (accumulator: Accumulator, ...inputs: Expression[]): Expression[] => {
      const { filter, distinct, args } = call;
      const key = JSON.stringify([
        accumulator.name,
        inputs.map(keyOf),
        filter && keyOf(filter),
        distinct && args.map(keyOf),
      ]);
      if (!accumulations.has(key)) {
        const states = accumulator
          .stateTypes(inputs)
          .map((state) => newAttribute({ ...state, name: accumulator.name }));
        accumulations.set(key, { accumulator, argTypes: inputs, merges: false, inputs, filter, states, call });
      }
      return [...accumulations.get(key)!.states];
    };
    return composer.cast(
      definitionFor<"aggregate">(call).compose({ ...composer, accumulate }, call.args, call),
      call.type,
    );
  });
  return { accumulations: [...accumulations.values()], results };
}

function merging(accumulation: Accumulation, filter?: Expression): Accumulation {
  return { ...accumulation, merges: true, inputs: accumulation.states, filter };
}

/** Aggregates on each thread, sends each group's states to one partition by its first keys, and merges them there. */
function inTwoStages(
  program: ProgramBuilder,
  input: readonly Pipeline[],
  keys: readonly Named[],
  accumulations: readonly Accumulation[],
  keyCount = keys.length,
): Pipeline[] {
  const groups = keys.map((key) => key.attribute);
  const columns = [...groups, ...accumulations.flatMap((accumulation) => accumulation.states)];
  const partial = program.close(then(input, accumulateOperator("partial", keys, accumulations)), rowSink(columns));
  const label = `exchange ${stepName(partial)} ${
    keyCount > 0
      ? `by ${groups
          .slice(0, keyCount)
          .map((key) => key.name)
          .join(", ")}`
      : "into one partition"
  }`;
  const exchange = program.add({ kind: "exchange", from: partial, into: { by: "keys", keyCount } }, label);
  return then(
    reading(exchange, columns),
    accumulateOperator(
      "final",
      groups.map(passOn),
      accumulations.map((accumulation) => merging(accumulation)),
    ),
  );
}

/** The accumulators that take each distinct value of the same arguments under the same filter. */
interface DistinctSet {
  readonly filter?: Expression;
  readonly members: Accumulation[];
  /** The arguments, and what the members compute from them. */
  readonly values: Map<string, Named>;
}

function distinctSets(accumulations: readonly Accumulation[]): DistinctSet[] {
  const sets = new Map<string, DistinctSet>();
  for (const accumulation of accumulations) {
    const { call, filter, inputs } = accumulation;
    const key = JSON.stringify([call.args.map(keyOf), filter && keyOf(filter)]);
    if (!sets.has(key)) sets.set(key, { filter, members: [], values: new Map() });
    const { members, values } = sets.get(key)!;
    members.push(accumulation);
    for (const value of [...call.args, ...inputs])
      if (!values.has(keyOf(value))) values.set(keyOf(value), named("distinct", value));
  }
  return [...sets.values()];
}

/**
 * Groups first by the keys and the distinct arguments, which leaves each value once, and then by the keys alone. With
 * several sets of arguments each row is repeated for each set, under a tag, and once more for the other aggregates.
 */
function withDistinct(
  program: ProgramBuilder,
  input: readonly Pipeline[],
  keys: readonly Named[],
  all: readonly Accumulation[],
  { call }: Composer,
  hasManyGroups: boolean,
): Pipeline[] {
  const groups = keys.map((key) => passOn(key.attribute));
  // With many groups, the keys alone divide the rows well enough, and then each group's values are all in one partition.
  const regroup = (
    rows: readonly Pipeline[],
    first: readonly Named[],
    before: readonly Accumulation[],
    after: readonly Accumulation[],
  ): Pipeline[] =>
    hasManyGroups
      ? then(inTwoStages(program, rows, first, before, keys.length), accumulateOperator("final", groups, after))
      : inTwoStages(program, inTwoStages(program, rows, first, before), groups, after);
  const plain = all.filter((accumulation) => !accumulation.call.distinct);
  const sets = distinctSets(all.filter((accumulation) => accumulation.call.distinct));
  const overValues = (set: DistinctSet, columnFor: (value: Named) => Attribute, filter?: Expression): Accumulation[] =>
    set.members.map((member) => ({
      ...member,
      filter,
      inputs: member.inputs.map((value) => columnFor(set.values.get(keyOf(value))!)),
    }));
  if (sets.length === 1 && sets[0].filter === undefined) {
    return regroup(input, [...keys, ...sets[0].values.values()], plain, [
      ...plain.map((each) => merging(each)),
      ...overValues(sets[0], (value) => value.attribute),
    ]);
  }
  const tag = newAttribute({ name: "set", type: INT, nullable: false });
  const isTagged = (number: number): Expression => call("=", tag, literal(number, INT));
  const ifKept = ({ filter }: DistinctSet, value: Expression, otherwise: Expression): Expression =>
    filter ? call("when", filter, value, otherwise) : value;
  const values = sets.flatMap((set) =>
    [...set.values.values()].map((value) => ({ set, value, column: { ...value.attribute, nullable: true } })),
  );
  const none = ({ column }: (typeof values)[number]): Expression => literal(null, column.type);
  const alternatives = sets.map((set, index) => [
    ifKept(set, literal(index + 1, INT), literal(-1, INT)),
    ...values.map((each) => (each.set === set ? ifKept(set, each.value.expression, none(each)) : none(each))),
  ]);
  if (plain.length > 0) alternatives.unshift([literal(0, INT), ...values.map(none)]);
  const added = [tag, ...values.map(({ column }) => column)];
  const expanded = then(input, projectOperator(keys), expandOperator(added, alternatives));
  const untagged = plain.map((each) => ({
    ...each,
    filter: each.filter ? call("and", isTagged(0), each.filter) : isTagged(0),
  }));
  const counted = sets.flatMap((set, index) => overValues(set, (value) => value.attribute, isTagged(index + 1)));
  return regroup(expanded, [...groups, ...added.map(passOn)], untagged, [
    ...plain.map((each) => merging(each, isTagged(0))),
    ...counted,
  ]);
}

/** The functions whose answers do not depend on the order of rows, but for rounding. */
const ORDERLESS = ["count", "sum", "avg", "min", "max"];

function canGroupFirst(
  { child, columns, alternatives }: Expand,
  keys: readonly Named[],
  all: readonly Accumulation[],
): boolean {
  const [own, added] = [idsOf(child.output), idsOf(columns)];
  const isOrderless = ({ call }: Accumulation): boolean =>
    ORDERLESS.includes(call.name) && !call.implementation && isRepeatable(call) && readsOnly(call, own);
  return (
    all.every(isOrderless) &&
    keys.every(({ expression }) => expression.kind === "attribute" && added.has(expression.id)) &&
    alternatives.flat().some(({ kind }) => kind === "attribute") &&
    alternatives.flat().every(({ kind }) => kind === "attribute" || kind === "literal")
  );
}

/** For grouping sets: groups the rows once by all the keys, and copies those groups for each set, in place of the rows. */
function groupedBeforeExpanding(
  program: ProgramBuilder,
  input: readonly Pipeline[],
  { columns, alternatives }: Expand,
  keys: readonly Named[],
  all: readonly Accumulation[],
): Pipeline[] {
  const read = new Map(
    alternatives
      .flat()
      .flatMap(referencesOf)
      .map((column) => [column.id, passOn(column)]),
  );
  const copies = then(inTwoStages(program, input, [...read.values()], all), expandOperator(columns, alternatives));
  return inTwoStages(
    program,
    copies,
    keys,
    all.map((each) => merging(each)),
  );
}

export function planAggregate(
  program: ProgramBuilder,
  open: (plan: Plan) => Pipeline[],
  plan: Aggregate,
  { timeZone, maySpill }: { readonly timeZone: string; readonly maySpill: boolean },
): Pipeline[] {
  const { child, keys, aggregates } = plan;
  const { accumulations, results } = decompose(
    aggregates.map((aggregate) => aggregate.expression),
    timeZone,
  );
  const hasManyGroups = !maySpill && (estimateRows(plan) ?? 0) >= MANY_GROUPS;
  const states = accumulations.some((accumulation) => accumulation.call.distinct)
    ? withDistinct(program, open(child), keys, accumulations, composerFor({ timeZone }), hasManyGroups)
    : child.kind === "expand" && canGroupFirst(child, keys, accumulations)
      ? groupedBeforeExpanding(program, open(child.child), child, keys, accumulations)
      : inTwoStages(program, open(child), keys, accumulations);
  return then(states, {
    ...projectOperator(aggregates.map(({ attribute }, index) => ({ attribute, expression: results[index] }))),
    label: undefined,
  });
}
