import type { DataType, Field } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { decimalType } from "../../schema/data-types.js";
import type { Message } from "../protocol/codec.js";

type SparkType = Message<"DataType">;

const MONTH_UNITS = ["year", "month"] as const;
const TIME_UNITS = ["day", "hour", "minute", "second"] as const;

const PLAIN_KINDS = {
  null: "null",
  binary: "binary",
  boolean: "boolean",
  byte: "byte",
  short: "short",
  integer: "int",
  long: "bigint",
  float: "float",
  double: "double",
  string: "string",
  char: "string",
  var_char: "string",
  date: "date",
  timestamp: "timestamp",
  timestamp_ntz: "timestamp_ntz",
} as const;

/** It allows nulls at every depth, since Spark refuses a cast that would need proof that there are none. */
export function sparkType(type: DataType): SparkType {
  switch (type.kind) {
    case "int":
      return { integer: true };
    case "bigint":
      return { long: true };
    case "decimal":
      return { decimal: type };
    case "year_month_interval":
      return {
        year_month_interval: { start_field: MONTH_UNITS.indexOf(type.from), end_field: MONTH_UNITS.indexOf(type.to) },
      };
    case "day_time_interval":
      return {
        day_time_interval: { start_field: TIME_UNITS.indexOf(type.from), end_field: TIME_UNITS.indexOf(type.to) },
      };
    case "array":
      return { array: { element_type: sparkType(type.element), contains_null: true } };
    case "map":
      return { map: { key_type: sparkType(type.key), value_type: sparkType(type.value), value_contains_null: true } };
    case "struct":
      return {
        struct: {
          fields: type.fields.map((field) => ({ name: field.name, data_type: sparkType(field.type), nullable: true })),
        },
      };
    default:
      return { [type.kind]: true };
  }
}

export function fieldsOfSpark({ struct }: SparkType): Field[] {
  return (struct?.fields ?? []).map(({ name = "", data_type = {}, nullable = false }) => ({
    name,
    type: typeOfSpark(data_type, name),
    nullable,
  }));
}

function typeOfSpark(type: SparkType, column: string): DataType {
  const { decimal, year_month_interval: months, day_time_interval: time, array, map, struct } = type;
  if (decimal) return decimalType(decimal.precision ?? 10, decimal.scale ?? 0);
  if (months)
    return {
      kind: "year_month_interval",
      from: MONTH_UNITS[months.start_field ?? 0],
      to: MONTH_UNITS[months.end_field ?? 1],
    };
  if (time)
    return { kind: "day_time_interval", from: TIME_UNITS[time.start_field ?? 0], to: TIME_UNITS[time.end_field ?? 3] };
  if (array)
    return {
      kind: "array",
      element: typeOfSpark(array.element_type!, column),
      containsNull: array.contains_null ?? false,
    };
  if (map) {
    const [key, value] = [typeOfSpark(map.key_type!, column), typeOfSpark(map.value_type!, column)];
    return { kind: "map", key, value, valueContainsNull: map.value_contains_null ?? false };
  }
  if (struct) return { kind: "struct", fields: fieldsOfSpark(type) };
  const [name] = Object.keys(type) as (keyof typeof PLAIN_KINDS)[];
  if (name !== undefined) return { kind: PLAIN_KINDS[name] };
  throw new FlintsetError("UNSUPPORTED_DATATYPE", `'${column}' has a type that only Spark has, such as VARIANT`, {
    advice: "Declare a schema that leaves it out, or cast it in a statement for execute().",
  });
}

/** The type with those of its elements, keys, values or fields replaced. */
export function mapParts(type: DataType, replace: (part: DataType) => DataType): DataType {
  if (type.kind === "array") return { ...type, element: replace(type.element) };
  if (type.kind === "map") return { ...type, key: replace(type.key), value: replace(type.value) };
  return type.kind === "struct"
    ? { ...type, fields: type.fields.map((field) => ({ ...field, type: replace(field.type) })) }
    : type;
}

/** The type with the fields of each struct numbered where some share a name, which Arrow from or to Spark cannot say. */
export function withDistinctNames(given: DataType): DataType {
  const type = mapParts(given, withDistinctNames);
  if (type.kind !== "struct" || new Set(type.fields.map(({ name }) => name)).size === type.fields.length) return type;
  return { ...type, fields: type.fields.map((field, at) => ({ ...field, name: `_${at + 1}` })) };
}
