import { append, load, scratchBuilder } from "../../code/access.js";
import { anyOf, assign, nonNull, not, nullValue, type Value, variable } from "../../code/value.js";
import { printExpression } from "../../expressions/print.js";
import { variesByRow } from "../../expressions/properties.js";
import { definitionFor } from "../../expressions/registry.js";
import type { Attribute, Expression } from "../../plan/expression.js";
import { isPassedOn } from "../../plan/nodes.js";
import type { Generate, Named } from "../../plan/plan.js";
import type { Operator } from "../kernel-emitter.js";

export function filterOperator(conditions: readonly Expression[]): Operator {
  return {
    label: "filter",
    conditions,
    isBarrier: conditions.some(variesByRow),
    emit(kernel, next) {
      kernel.require(conditions);
      next();
    },
  };
}

export function projectOperator(columns: readonly Named[]): Operator {
  return {
    label: "project",
    keepsRows: true,
    binds: columns.filter((column) => !isPassedOn(column)).map((column) => column.attribute),
    isBarrier: columns.some(({ expression }) => variesByRow(expression)),
    emit(kernel, next) {
      const computed = columns.filter((column) => !isPassedOn(column));
      // A column that is only renamed still loads at its first use.
      const values = computed.map(({ expression }) =>
        expression.kind === "attribute" ? kernel.deferLoad(expression) : kernel.evaluate(expression),
      );
      computed.forEach(({ attribute }, index) => kernel.bind(attribute, values[index]));
      next();
    },
  };
}

/** Binds columns to null, for the rows of an outer join's other side. */
export function nullsOperator(columns: readonly Attribute[]): Operator {
  return {
    label: "add nulls",
    isBarrier: true,
    emit(kernel, next) {
      for (const column of columns) kernel.bind(column, nullValue(column.type));
      next();
    },
  };
}

export function expandOperator(
  columns: readonly Attribute[],
  alternatives: readonly (readonly Expression[])[],
): Operator {
  return {
    label: `expand into ${alternatives.length}`,
    isBarrier: alternatives.flat().some(variesByRow),
    emit(kernel, next) {
      const which = kernel.name("alternative");
      kernel.rowLoop(`for (let ${which} = 0; ${which} < ${alternatives.length}; ${which}++)`, () => {
        const targets = columns.map((column) => variable(kernel, column, column.name));
        alternatives.forEach((values, index) => {
          kernel.if(`${which} === ${index}`, () =>
            values.forEach((value, at) => assign(kernel, targets[at], kernel.evaluate(value))),
          );
        });
        columns.forEach((column, index) => kernel.bind(column, targets[index]));
        next();
      });
    },
  };
}

export function generateOperator({ generator, columns, outer }: Generate): Operator {
  const definition = definitionFor<"generator">(generator);
  return {
    label: `generate ${printExpression(generator)}`,
    isBarrier: variesByRow(generator),
    emit(kernel, next) {
      kernel.countsRows ||= variesByRow(generator);
      const args = generator.args.map((arg) => kernel.evaluate(arg));
      const generate = (yieldRow: (values: readonly Value[]) => void): void =>
        kernel.if(definition.seesNulls ? "true" : not(anyOf(...args.map((arg) => arg.isNull))), () => {
          kernel.markSite(generator);
          definition.emit(kernel, definition.seesNulls ? args : args.map(nonNull), yieldRow, generator);
        });
      if (!outer && !args.some((arg) => arg.isNull === "true")) {
        return generate((values) => {
          kernel.rowBlock(() => {
            columns.forEach((column, index) => kernel.bind(column, kernel.settle(values[index])));
            next();
          });
          kernel.markSite(generator);
        });
      }
      // The rows are gathered first, so that one loop, and one copy of the code after it, gives the row of nulls too.
      const builders = columns.map((column) => scratchBuilder(kernel, column.type));
      const count = kernel.let("0", "count");
      const appendRow = (values: readonly Value[]): void => {
        values.forEach((value, index) => append(kernel, builders[index], value));
        kernel.line(`${count}++;`);
      };
      generate(appendRow);
      if (outer) kernel.if(`${count} === 0`, () => appendRow(columns.map((column) => nullValue(column.type))));
      const at = kernel.name("at");
      kernel.rowLoop(`for (let ${at} = 0; ${at} < ${count}; ${at}++)`, () => {
        columns.forEach((column, index) =>
          kernel.bind(column, () => load(kernel, column, builders[index], at, column.name)),
        );
        next();
      });
    },
  };
}
