import { append, load } from "../../code/access.js";
import { less } from "../../code/compare.js";
import { quoteData } from "../../code/quote.js";
import { allOf, anyOf, not, partsOf, type Value } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import type { Expression } from "../../plan/expression.js";
import { layoutOf } from "../../runtime/columns/vector.js";
import type { DataType } from "../../runtime/data-type.js";
import type { SortColumn } from "../../runtime/operators/sort.js";
import type { KernelEmitter } from "../kernel-emitter.js";
import { evaluateColumns, pickColumns } from "./pick-columns.js";

/** The end of a pipeline. */
export interface Sink {
  readonly label?: string;
  readonly types: readonly DataType[];
  readonly blocks?: boolean;
  emit(kernel: KernelEmitter): void;
}

/** Appends a row, and returns code that ends it. Only a task's own output `mayPick`. */
export function appendRow(kernel: KernelEmitter, output: string, values: readonly Value[], mayPick = true): string {
  const picked = mayPick ? pickColumns(kernel, output, values) : [];
  values.forEach((value, index) => {
    if (picked.includes(index)) return;
    const { entry } = value;
    if (entry === undefined || layoutOf(value.type) !== "bytes")
      return append(kernel, kernel.constant(`${output}.columns[${index}]`, "out"), value);
    const column = kernel.perBatch(
      `${kernel.constant(`${output}.entryColumn(${index})`, "entries")}.readFrom(${entry.vector})`,
      "out",
    );
    kernel.if(
      value.isNull,
      () => kernel.line(`${column}.appendNull();`),
      () => kernel.line(`${column}.append(${[entry.index, ...partsOf(value)].join(", ")});`),
    );
  });
  return `${output}.endRow()`;
}

export function taskOutput(kernel: KernelEmitter): string {
  return kernel.constant("task.output", "output");
}

/** Gives these columns. With a limit, its task stops after that many rows. */
export function rowSink(columns: readonly Expression[], limit = Infinity): Sink {
  return {
    label: limit === Infinity ? undefined : `stop after ${limit}`,
    types: columns.map((column) => column.type),
    emit(kernel) {
      const end = appendRow(kernel, taskOutput(kernel), evaluateColumns(kernel, columns));
      if (limit === Infinity) return kernel.line(`${end};`);
      kernel.if(`${end} >= ${limit}`, () => {
        kernel.line("task.isDone = true;");
        kernel.line("return;");
      });
    },
  };
}

/** Gives only the first rows in sorted order, and copies a row only while it could be one of them. */
export function topRowsSink(columns: readonly Expression[], keys: readonly SortColumn[], limit: number): Sink {
  return {
    label: `top ${limit}`,
    types: columns.map((column) => column.type),
    blocks: true,
    emit(kernel) {
      const top = kernel.constant(`new ${rt("TopRows")}(task.output, ${quoteData(keys)}, ${limit})`, "top");
      const { column, descending, nullsFirst } = keys[0];
      const key = kernel.evaluate(columns[column]);
      const boundary = kernel.const(`${top}.boundary`, "boundary");
      kernel.if(`${boundary}.length > 0`, () => {
        const last = load(kernel, { type: key.type, nullable: key.isNull !== "false" }, boundary, "0", "last");
        const [before, after] = descending ? [key, last] : [last, key];
        const [absent, present] = nullsFirst ? [last, key] : [key, last];
        kernel.skipIf(
          anyOf(
            allOf(absent.isNull, not(present.isNull)),
            allOf(not(key.isNull), not(last.isNull), less(kernel, before, after)),
          ),
        );
      });
      const candidates = kernel.constant(`${top}.candidates`, "candidates");
      kernel.line(
        `${appendRow(
          kernel,
          candidates,
          columns.map((value) => kernel.evaluate(value)),
          false,
        )};`,
      );
      kernel.atEnd(() => kernel.line(`${top}.finish();`));
    },
  };
}
