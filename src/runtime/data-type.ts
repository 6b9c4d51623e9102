/**
 * The SQL types that have no parameters. `long` and `bigint` are both BIGINT: a `long` is held as a number and may not
 * pass ±2^53, and a `bigint` has all 64 bits.
 */
export type SimpleKind =
  | "null"
  | "boolean"
  | "byte"
  | "short"
  | "int"
  | "long"
  | "bigint"
  | "float"
  | "double"
  | "binary"
  | "date"
  | "timestamp"
  | "timestamp_ntz";

export type SimpleType = { [Kind in SimpleKind]: { readonly kind: Kind } }[SimpleKind];

export interface StringType {
  readonly kind: "string";
  /** The only values that a reader accepts, for a union of string literals. */
  readonly values?: readonly string[];
}

export interface DecimalType {
  readonly kind: "decimal";
  readonly precision: number;
  readonly scale: number;
}

export interface YearMonthIntervalType {
  readonly kind: "year_month_interval";
  readonly from: "year" | "month";
  readonly to: "year" | "month";
}

export interface DayTimeIntervalType {
  readonly kind: "day_time_interval";
  readonly from: "day" | "hour" | "minute" | "second";
  readonly to: "day" | "hour" | "minute" | "second";
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: DataType;
  readonly containsNull: boolean;
}

export interface MapType {
  readonly kind: "map";
  readonly key: DataType;
  readonly value: DataType;
  readonly valueContainsNull: boolean;
}

export interface StructType {
  readonly kind: "struct";
  readonly fields: readonly Field[];
}

/** A SQL type, as plain data. */
export type DataType =
  | SimpleType
  | StringType
  | DecimalType
  | YearMonthIntervalType
  | DayTimeIntervalType
  | ArrayType
  | MapType
  | StructType;

/** Anything with a type and a nullability: a field, an expression, an element. */
export interface Typed {
  readonly type: DataType;
  readonly nullable: boolean;
}

/** A column of a schema, or a member of a struct. */
export interface Field extends Typed {
  readonly name: string;
  readonly metadata?: Readonly<Record<string, unknown>>;
}

/** What a list holds: an array's elements, or a map's entries as structs of key and value. */
export function elementOf(type: ArrayType | MapType): Typed {
  if (type.kind === "array") return { type: type.element, nullable: type.containsNull };
  const fields = [
    { name: "key", type: type.key, nullable: false },
    { name: "value", type: type.value, nullable: type.valueContainsNull },
  ];
  return { type: { kind: "struct", fields }, nullable: false };
}

/** The type as Spark's `dtypes` spells it, such as `array<decimal(10,2)>`. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case "null":
      return "void";
    case "byte":
      return "tinyint";
    case "short":
      return "smallint";
    case "long":
      return "bigint";
    case "decimal":
      return `decimal(${type.precision},${type.scale})`;
    case "year_month_interval":
    case "day_time_interval":
      return type.from === type.to ? `interval ${type.from}` : `interval ${type.from} to ${type.to}`;
    case "array":
      return `array<${typeName(type.element)}>`;
    case "map":
      return `map<${typeName(type.key)},${typeName(type.value)}>`;
    case "struct":
      return `struct<${type.fields.map((field) => `${field.name}:${typeName(field.type)}`).join(",")}>`;
    default:
      return type.kind;
  }
}

/** Whether values of two types are stored alike and mean the same. Nullability and field names do not count. */
export function sameType(left: DataType, right: DataType): boolean {
  if (left.kind === "array" && right.kind === "array") return sameType(left.element, right.element);
  if (left.kind === "map" && right.kind === "map") {
    return sameType(left.key, right.key) && sameType(left.value, right.value);
  }
  if (left.kind === "struct" && right.kind === "struct") {
    return (
      left.fields.length === right.fields.length &&
      left.fields.every((field, index) => sameType(field.type, right.fields[index].type))
    );
  }
  return left.kind === right.kind && typeName(left) === typeName(right);
}

export function isNested(type: DataType): type is ArrayType | MapType | StructType {
  return type.kind === "array" || type.kind === "map" || type.kind === "struct";
}
