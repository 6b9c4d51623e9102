import type { ArrayType, DataType, DecimalType, Field, MapType, StructType, Typed } from "../runtime/data-type.js";

export const NULL: DataType = { kind: "null" };
export const BOOLEAN: DataType = { kind: "boolean" };
export const BYTE: DataType = { kind: "byte" };
export const SHORT: DataType = { kind: "short" };
export const INT: DataType = { kind: "int" };
export const LONG: DataType = { kind: "long" };
export const BIGINT: DataType = { kind: "bigint" };
export const FLOAT: DataType = { kind: "float" };
export const DOUBLE: DataType = { kind: "double" };
export const STRING: DataType = { kind: "string" };
export const BINARY: DataType = { kind: "binary" };
export const DATE: DataType = { kind: "date" };
export const TIMESTAMP: DataType = { kind: "timestamp" };
export const TIMESTAMP_NTZ: DataType = { kind: "timestamp_ntz" };
export const YEAR_MONTH_INTERVAL: DataType = { kind: "year_month_interval", from: "year", to: "month" };
export const DAY_TIME_INTERVAL: DataType = { kind: "day_time_interval", from: "day", to: "second" };

export const MAX_PRECISION = 38;

export function decimalType(precision: number, scale: number): DecimalType {
  return { kind: "decimal", precision, scale };
}

export function arrayType(element: Typed): ArrayType {
  return { kind: "array", element: element.type, containsNull: element.nullable };
}

export function mapType(key: DataType, value: Typed): MapType {
  return { kind: "map", key, value: value.type, valueContainsNull: value.nullable };
}

export function structType(fields: readonly Field[]): StructType {
  return { kind: "struct", fields };
}

/** Narrowest first. */
export const INTEGRAL_KINDS: readonly DataType["kind"][] = ["byte", "short", "int", "long", "bigint"];

export function isIntegral(type: DataType): boolean {
  return INTEGRAL_KINDS.includes(type.kind);
}

export function isFloating(type: DataType): boolean {
  return type.kind === "float" || type.kind === "double";
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === "decimal";
}

export function isDateTime(type: DataType): boolean {
  return type.kind === "date" || type.kind === "timestamp" || type.kind === "timestamp_ntz";
}

/** Whether values can be compared and sorted. Maps cannot, at any depth. */
export function isOrderable(type: DataType): boolean {
  if (type.kind === "array") return isOrderable(type.element);
  if (type.kind === "struct") return type.fields.every((field) => isOrderable(field.type));
  return type.kind !== "map";
}
