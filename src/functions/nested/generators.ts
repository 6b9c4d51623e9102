import { loadField } from "../../code/access.js";
import type { Emitter } from "../../code/emitter.js";
import { assign, not, nullValue, scalarValue, type Value, variable } from "../../code/value.js";
import type { Expression, Literal } from "../../plan/expression.js";
import { type Field, sameType, type StructType, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { commonType } from "../../schema/coercion.js";
import { INT, NULL } from "../../schema/data-types.js";
import { defineGenerator, type GeneratorDefinition } from "../definition.js";
import { elementTyped, forEachElement, valueIf, wrongArgument } from "./lists.js";

type Behaviour = Pick<GeneratorDefinition, "columns" | "emit" | "outer">;

/** A struct's fields as columns, which are null where it is. */
function spread(emitter: Emitter, struct: Value): Value[] {
  return (struct.type as StructType).fields.map((field, index) =>
    valueIf(emitter, field, not(struct.isNull), () => loadField(emitter, struct, index)),
  );
}

function spreadColumns(list: Expression): Field[] {
  const { type, nullable } = elementTyped(list);
  if (type.kind !== "struct") throw wrongArgument("inline", "an array of structs", list);
  return type.fields.map((field) => ({ ...field, nullable: field.nullable || nullable }));
}

/** A row for each element of a list. A map's entries are always spread into columns. */
function unnesting({ outer = false, position = false, inline = false }): Behaviour {
  return {
    outer,
    columns([list]) {
      if (list.type.kind !== "array" && list.type.kind !== "map")
        throw wrongArgument("explode", "an array or a map", list);
      const columns =
        inline || list.type.kind === "map" ? spreadColumns(list) : [{ name: "col", ...elementTyped(list) }];
      return position ? [{ name: "pos", type: INT, nullable: false }, ...columns] : columns;
    },
    emit: (emitter, [list], yieldRow) =>
      forEachElement(emitter, list, (element, at) => {
        const values = inline || list.type.kind === "map" ? spread(emitter, element) : [element];
        yieldRow(position ? [scalarValue(INT, emitter.const(`${at} - ${list.start}`, "pos")), ...values] : values);
      }),
  };
}

/** A row for each element of an array, in the column `col`, or for each entry of a map, in `key` and `value`. */
export const explode = defineGenerator({
  names: ["explode"],
  signatures: ["(array<T>) => @explode", "(map<K, V>) => @explode"],
  ...unnesting({}),
  examples: [["SELECT sum(col) FROM (SELECT explode(array(1, 2)))", "3"]],
});

/** The same as `explode`, but an empty or null input gives one row of nulls. */
export const explodeOuter = defineGenerator({
  names: ["explode_outer"],
  signatures: ["(array<T>) => @explodeOuter", "(map<K, V>) => @explodeOuter"],
  ...unnesting({ outer: true }),
  examples: [["SELECT count(*) FROM (SELECT explode_outer(array()))", "1"]],
});

/** The same as `explode`, with each position, from 0, in a first column `pos`. */
export const posexplode = defineGenerator({
  names: ["posexplode"],
  signatures: ["(array<T>) => @posexplode", "(map<K, V>) => @posexplode"],
  ...unnesting({ position: true }),
  examples: [["SELECT pos FROM (SELECT posexplode(array('a', 'b'))) WHERE col = 'b'", "1"]],
});

/** The same as `posexplode`, but an empty or null input gives one row of nulls. */
export const posexplodeOuter = defineGenerator({
  names: ["posexplode_outer"],
  signatures: ["(array<T>) => @posexplodeOuter", "(map<K, V>) => @posexplodeOuter"],
  ...unnesting({ position: true, outer: true }),
  examples: [["SELECT pos FROM (SELECT posexplode_outer(array()))", null]],
});

/** A row for each struct in an array, with a column for each field. */
export const inline = defineGenerator({
  names: ["inline"],
  signatures: ["(array<T>) => @inline"],
  ...unnesting({ inline: true }),
  examples: [["SELECT b FROM (SELECT inline(array(named_struct('a', 1, 'b', 'x'))))", "x"]],
});

/** The same as `inline`, but an empty or null input gives one row of nulls. */
export const inlineOuter = defineGenerator({
  names: ["inline_outer"],
  signatures: ["(array<T>) => @inlineOuter"],
  ...unnesting({ inline: true, outer: true }),
  examples: [["SELECT a FROM (SELECT inline_outer(CAST(NULL AS ARRAY<STRUCT<a: INT>>)))", null]],
});

function stackColumns([count, ...cells]: readonly Expression[]): Field[] {
  const rows = (count as Literal).value as number | null;
  if (rows === null || rows < 1) {
    throw new FlintsetError("DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE", `stack cannot make ${rows} rows`, {
      advice: "Give 1 or more.",
    });
  }
  const width = Math.ceil(cells.length / rows);
  return Array.from({ length: width }, (_, column) => {
    const types = cells
      .filter((cell, at) => at % width === column && cell.type.kind !== "null")
      .map((cell) => cell.type);
    const odd = types.find((type) => !sameType(type, types[0]));
    if (odd) {
      const problem = `column ${column} of stack holds both ${typeName(types[0])} and ${typeName(odd)}`;
      throw new FlintsetError("DATATYPE_MISMATCH.STACK_COLUMN_DIFF_TYPES", problem, {
        advice: "Cast them to one type.",
      });
    }
    // The types differ at most in what may be null inside them.
    return { name: `col${column}`, type: types.reduce((a, b) => commonType(a, b) ?? a, NULL), nullable: true };
  });
}

/** Deals the values into that many rows, in the columns `col0`, `col1` and so on. Nulls fill what is left. */
export const stack = defineGenerator({
  names: ["stack"],
  signatures: ["(const int, any, ...any) => @stack"],
  seesNulls: true,
  columns: stackColumns,
  emit(emitter, [count, ...cells], yieldRow, call) {
    const columns = stackColumns(call.args);
    emitter.loop("0", count.code, (row) => {
      const values = columns.map((column) => variable(emitter, column, column.name));
      for (let first = 0; first < cells.length; first += columns.length) {
        emitter.if(`${row} === ${first / columns.length}`, () =>
          values.forEach((value, at) => assign(emitter, value, cells[first + at] ?? nullValue(value.type))),
        );
      }
      yieldRow(values);
    });
  },
  examples: [["SELECT col1 FROM (SELECT stack(2, 1, 'a', 2, 'b')) WHERE col0 = 2", "b"]],
});
