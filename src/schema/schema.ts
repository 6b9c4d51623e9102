import type { ColumnTypes, Schema, SchemaFunction } from "../../types/schema.js";
import type { DataType, DecimalType, Field } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { isRecord } from "../runtime/rows/from-rows.js";
import { describeValue } from "../runtime/rows/misfit.js";
import { arrayType, decimalType, mapType, MAX_PRECISION, structType } from "./data-types.js";

type Unnamed = Omit<Field, "name">;

/** What a member of `t` is at run time. */
class TypeNode {
  constructor(readonly field: Unnamed) {}

  nullable(): TypeNode {
    return new TypeNode({ ...this.field, nullable: true });
  }

  metadata(entries: Readonly<Record<string, unknown>>): TypeNode {
    if (!isRecord(entries)) throw invalidSchema(`metadata is ${describeValue(entries)}`, "Pass an object.");
    return new TypeNode({ ...this.field, metadata: { ...this.field.metadata, ...entries } });
  }
}

/** How deep arrays, maps and structs may nest. Much of the engine walks a type by recursion. */
export const MAX_DEPTH = 100;

function nestsPast(type: DataType, depth: number): boolean {
  if (depth < 0) return true;
  if (type.kind === "array") return nestsPast(type.element, depth - 1);
  if (type.kind === "map") return nestsPast(type.key, depth - 1) || nestsPast(type.value, depth - 1);
  return type.kind === "struct" && type.fields.some((field) => nestsPast(field.type, depth - 1));
}

export function checkDepth(type: DataType): void {
  if (nestsPast(type, MAX_DEPTH)) throw invalidSchema(`a type is nested more than ${MAX_DEPTH} deep`, "Flatten it.");
}

function node(type: DataType): TypeNode {
  checkDepth(type);
  return new TypeNode({ type, nullable: false });
}

function invalidSchema(problem: string, advice: string): FlintsetError {
  return new FlintsetError("INVALID_SCHEMA", problem, { advice });
}

export function isSchema(value: unknown): value is Schema {
  return isRecord(value) && Array.isArray(value.fields);
}

/** The type, nullability and metadata of a member of `t`. A Schema stands for a struct. `role` is for the error. */
export function typedOf(value: unknown, role = "the type"): Unnamed {
  if (value instanceof TypeNode) return value.field;
  if (isSchema(value)) return node(structType(value.fields)).field;
  throw invalidSchema(`${role} is ${describeValue(value)}`, "Use a member of t, such as t.int or t.array(t.string).");
}

export function checkedDecimal(precision: number, scale: number): DecimalType {
  if (precision > MAX_PRECISION) {
    throw new FlintsetError("DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", `a decimal cannot have ${precision} digits`, {
      advice: `The most is ${MAX_PRECISION}.`,
    });
  }
  if (!Number.isInteger(precision) || !Number.isInteger(scale) || precision < 1 || scale < 0 || scale > precision) {
    throw invalidSchema(
      `there is no type decimal(${precision},${scale})`,
      `The precision is a whole number from 1 to ${MAX_PRECISION}, and the scale one from 0 to the precision.`,
    );
  }
  return decimalType(precision, scale);
}

function fieldsOf(columns: unknown): Field[] {
  if (!isRecord(columns)) {
    throw invalidSchema(`the columns are ${describeValue(columns)}`, "Pass an object, such as { name: t.string }.");
  }
  return Object.entries(columns).map(([name, column]) => ({ name, ...typedOf(column, `the type of '${name}'`) }));
}

/**
 * The column types, for `schema` and `cast`. None allows null until you add `.nullable()`.
 *
 * @example
 * t.array(t.struct({ sku: t.string, price: t.decimal(10, 2).nullable() }))
 */
export const t = {
  boolean: node({ kind: "boolean" }),
  string: node({ kind: "string" }),
  binary: node({ kind: "binary" }),
  byte: node({ kind: "byte" }),
  short: node({ kind: "short" }),
  int: node({ kind: "int" }),
  long: node({ kind: "long" }),
  bigint: node({ kind: "bigint" }),
  float: node({ kind: "float" }),
  double: node({ kind: "double" }),
  date: node({ kind: "date" }),
  timestamp: node({ kind: "timestamp" }),
  timestampNtz: node({ kind: "timestamp_ntz" }),
  decimal: (precision: number, scale: number) => node(checkedDecimal(precision, scale)),
  enum(...values: string[]) {
    if (values.length > 0 && values.every((value) => typeof value === "string")) {
      return node({ kind: "string", values: [...new Set(values)] });
    }
    throw invalidSchema("t.enum takes one or more strings", 'Write t.enum("a", "b"), or spread an array.');
  },
  array: (element: unknown) => node(arrayType(typedOf(element, "the type of an array's elements"))),
  map(key: unknown, value: unknown) {
    const { type, nullable } = typedOf(key, "the type of a map's keys");
    if (nullable) throw invalidSchema("a map's keys cannot be null", "Remove nullable() from their type.");
    return node(mapType(type, typedOf(value, "the type of a map's values")));
  },
  struct: (fields: unknown) => node(structType(fieldsOf(fields))),
} as ColumnTypes;

export function schemaFromFields<Row = Record<string, unknown>>(fields: readonly Field[]): Schema<Row> {
  return { fields };
}

/**
 * Describes a table's columns with no build step. `RowOf` gives the type of its rows.
 *
 * @example
 * const people = schema({ name: t.string, age: t.int.nullable() });
 * type Person = RowOf<typeof people>;
 */
export const schema: SchemaFunction = (columns) => schemaFromFields(fieldsOf(columns));
