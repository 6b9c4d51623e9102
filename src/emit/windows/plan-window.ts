import { quoteData } from "../../code/quote.js";
import { rt } from "../../code/writer.js";
import { composerFor } from "../../expressions/apply.js";
import { printExpression } from "../../expressions/print.js";
import {
  type Attribute,
  type Expression,
  frameKeyOf,
  keyOf,
  mapChildren,
  orderKeyOf,
  type WindowCall,
} from "../../plan/expression.js";
import { named, passOn } from "../../plan/nodes.js";
import type { Named, Window } from "../../plan/plan.js";
import type { KernelEmitter } from "../kernel-emitter.js";
import { projectOperator } from "../operators/row-operators.js";
import { rowSink } from "../operators/sinks.js";
import { type Pipeline, type ProgramBuilder, stepName, then } from "../program-builder.js";
import { emitAggregatePass } from "./aggregate-pass.js";
import { emitFunctionPass } from "./function-pass.js";
import { Pass } from "./pass.js";
import { topOfPartitions } from "./top-of-partitions.js";

type Calls = readonly Named<WindowCall>[];

/** The columns that cross the exchange: each distinct key and argument once, in the order that they are asked for. */
class Inputs {
  private readonly byKey = new Map<string, Named>();

  constructor(private readonly timeZone: string) {}

  get columns(): Named[] {
    return [...this.byKey.values()];
  }

  columnFor(expression: Expression): Attribute {
    const key = keyOf(expression);
    if (!this.byKey.has(key))
      this.byKey.set(key, expression.kind === "attribute" ? passOn(expression) : named("input", expression));
    return this.byKey.get(key)!.attribute;
  }

  /** The call over columns. An argument is computed only for the rows that meet the call's FILTER. */
  overColumns(window: WindowCall): WindowCall {
    const filter = window.call.kind === "aggregate" ? window.call.filter : undefined;
    const call = mapChildren(window.call, (arg) => {
      if (arg.kind === "literal" || arg.kind === "parameter") return arg;
      if (!filter || arg === filter || arg.kind === "attribute") return this.columnFor(arg);
      const guarded = composerFor({ timeZone: this.timeZone }).call("when", filter, arg);
      return { ...this.columnFor(guarded), nullable: arg.nullable };
    }) as WindowCall["call"];
    const partitionBy = window.partitionBy.map((key) => this.columnFor(key));
    return {
      ...window,
      call,
      partitionBy,
      orderBy: window.orderBy.map((key) => ({ ...key, expression: this.columnFor(key.expression) })),
    };
  }
}

function groupCalls(calls: Calls, keyFor: (call: WindowCall) => string): Calls[] {
  const groups = new Map<string, Calls>();
  for (const call of calls) groups.set(keyFor(call.expression), [...(groups.get(keyFor(call.expression)) ?? []), call]);
  return [...groups.values()];
}

/** The calls for each sort, and within it for each pass. Aggregates over one frame share a pass, and so their states. */
function arrange(calls: Calls): Calls[][] {
  const ordered = calls.filter(({ expression }) => expression.orderBy.length > 0);
  const unordered = calls.filter(({ expression }) => expression.orderBy.length === 0);
  // Those with no order come first, to see each partition's rows as they arrived.
  return groupCalls([...unordered, ...ordered], ({ orderBy }) => orderKeyOf(orderBy)).map((sort) =>
    groupCalls(sort, (window) => (window.call.kind === "aggregate" ? frameKeyOf(window.frame) : keyOf(window))),
  );
}

function emitSort(kernel: KernelEmitter, columns: readonly Attribute[], passes: readonly Calls[]): string {
  const { partitionBy, orderBy } = passes[0][0].expression;
  const keys = [
    ...partitionBy.map((expression) => ({ expression, descending: false, nullsFirst: true })),
    ...orderBy,
  ].map(({ expression, ...order }) => ({
    column: columns.findIndex((column) => keyOf(column) === keyOf(expression)),
    ...order,
  }));
  const names = passes.map((calls) => {
    const name = kernel.name("window");
    const windows = calls.map(({ expression }) => expression);
    const emit = windows[0].call.kind === "aggregate" ? emitAggregatePass : emitFunctionPass;
    kernel.function(`${name}(rows)`, () =>
      kernel.line(`return [${emit(new Pass(kernel, columns, windows[0]), windows).join(", ")}];`),
    );
    return name;
  });
  return `{ keys: ${quoteData(keys)}, passes: [${names.join(", ")}] }`;
}

/** Sends each partition's rows to one bucket. The pipeline that reads a bucket first sorts it and adds the windows' columns. */
export function planWindow(
  program: ProgramBuilder,
  input: readonly Pipeline[],
  { child, columns, top }: Window,
  timeZone: string,
): Pipeline[] {
  const inputs = new Inputs(timeZone);
  const { partitionBy } = columns[0].expression;
  for (const key of partitionBy) inputs.columnFor(key);
  const keyCount = inputs.columns.length;
  for (const column of child.output) inputs.columnFor(column);
  const sorts = arrange(
    columns.map(({ attribute, expression }) => ({ attribute, expression: inputs.overColumns(expression) })),
  );

  const carried = inputs.columns.map(({ attribute }) => attribute);
  const project = { ...projectOperator(inputs.columns), label: undefined };
  const rows = program.close(
    then(input, project, ...(top ? topOfPartitions(sorts[0][0][0].expression, top) : [])),
    rowSink(carried),
  );
  const how = keyCount > 0 ? `by ${partitionBy.map((key) => printExpression(key)).join(", ")}` : "into one partition";
  const from = program.add(
    { kind: "exchange", from: rows, into: { by: "keys", keyCount } },
    `exchange ${stepName(rows)} ${how}`,
  );

  const all = [...carried, ...sorts.flat(2).map(({ attribute }) => attribute)];
  const wrap = (kernel: KernelEmitter, next: string): string => {
    const types = quoteData(all.map(({ type }) => type));
    const emitted = sorts.map((passes) => emitSort(kernel, carried, passes));
    return `${rt("windowKernel")}(task, { types: ${types}, keyCount: ${keyCount}, sorts: [${emitted.join(", ")}] }, ${next})`;
  };
  return [
    {
      from,
      input: all,
      operators: [],
      prelude: { label: sorts.length > 1 ? `windows in ${sorts.length} sorts` : "window", wrap },
    },
  ];
}
