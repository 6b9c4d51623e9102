import { type DataType, type DecimalType, elementOf, isNested, sameType, type Typed } from "../runtime/data-type.js";
import {
  arrayType,
  BIGINT,
  decimalType,
  DOUBLE,
  INTEGRAL_KINDS,
  isDateTime,
  isFloating,
  isIntegral,
  isNumeric,
  mapType,
  MAX_PRECISION,
  STRING,
  structType,
} from "./data-types.js";

const INTEGRAL_DIGITS: Partial<Record<DataType["kind"], number>> = { byte: 3, short: 5, int: 10, long: 20, bigint: 20 };
const DATE_TIME_KINDS: readonly DataType["kind"][] = ["date", "timestamp_ntz", "timestamp"];
const INTERVAL_UNITS = ["year", "month", "day", "hour", "minute", "second"];

/** The decimal type that holds every value of a decimal or integer type. */
export function asDecimal(type: DataType): DecimalType {
  return type.kind === "decimal" ? type : decimalType(INTEGRAL_DIGITS[type.kind] ?? MAX_PRECISION, 0);
}

function widerDecimal(left: DecimalType, right: DecimalType): DecimalType {
  const whole = Math.max(left.precision - left.scale, right.precision - right.scale);
  // Past 38 digits Spark keeps the whole part and gives up the fraction.
  const scale = Math.min(Math.max(left.scale, right.scale), MAX_PRECISION - whole);
  return decimalType(whole + scale, scale);
}

function widerNumber(left: DataType, right: DataType): DataType {
  if (isFloating(left) || isFloating(right)) return left.kind === right.kind ? left : DOUBLE;
  if (left.kind === "decimal" || right.kind === "decimal") return widerDecimal(asDecimal(left), asDecimal(right));
  return later(INTEGRAL_KINDS, left, right);
}

function later(kinds: readonly DataType["kind"][], left: DataType, right: DataType): DataType {
  return kinds.indexOf(left.kind) >= kinds.indexOf(right.kind) ? left : right;
}

/** What a string becomes beside another type. */
function besideString(other: DataType): DataType | undefined {
  if (isIntegral(other)) return BIGINT;
  if (isNumeric(other)) return DOUBLE;
  return other.kind === "boolean" || other.kind === "binary" || isDateTime(other) ? other : undefined;
}

/** The type that values of both are cast to when they meet, by Spark's ANSI rules; undefined when there is none. */
export function commonType(left: DataType, right: DataType): DataType | undefined {
  if (left === right || right.kind === "null") return left;
  if (left.kind === "null") return right;
  if (left.kind === "string" && right.kind === "string") {
    return left.values && right.values
      ? { kind: "string", values: [...new Set([...left.values, ...right.values])] }
      : STRING;
  }
  if (isNested(left) || isNested(right)) return commonNestedType(left, right);
  if (sameType(left, right)) return left;
  if (left.kind === "string" || right.kind === "string") return besideString(left.kind === "string" ? right : left);
  if (isNumeric(left) && isNumeric(right)) return widerNumber(left, right);
  if (isDateTime(left) && isDateTime(right)) return later(DATE_TIME_KINDS, left, right);
  if ("from" in left && "from" in right && left.kind === right.kind) {
    const units = INTERVAL_UNITS.filter((unit) =>
      [left.from, left.to, right.from, right.to].some((used) => used === unit),
    );
    return { kind: left.kind, from: units[0], to: units.at(-1) } as DataType;
  }
  return undefined;
}

export function commonTyped(left: Typed, right: Typed): Typed | undefined {
  const type = commonType(left.type, right.type);
  return type && { type, nullable: left.nullable || right.nullable };
}

function commonNestedType(left: DataType, right: DataType): DataType | undefined {
  if (left.kind === "array" && right.kind === "array") {
    const element = commonTyped(elementOf(left), elementOf(right));
    return element && arrayType(element);
  }
  if (left.kind === "map" && right.kind === "map") {
    const [key, type] = [commonType(left.key, right.key), commonType(left.value, right.value)];
    return key && type && mapType(key, { type, nullable: left.valueContainsNull || right.valueContainsNull });
  }
  if (left.kind !== "struct" || right.kind !== "struct" || left.fields.length !== right.fields.length) return undefined;
  const fields = left.fields.flatMap((field, index) => {
    const other = right.fields[index];
    const common = commonTyped(field, other);
    const matches = field.name.toLowerCase() === other.name.toLowerCase() || sameType(left, right);
    return common && matches ? [{ name: field.name, ...common }] : [];
  });
  return fields.length === left.fields.length ? structType(fields) : undefined;
}

/** Whether Spark casts an argument of one type, unasked, for a parameter of another that is not nested. */
export function castsImplicitly(from: DataType, to: DataType): boolean {
  if (from.kind === "null") return true;
  if (isNested(from)) return false;
  if (from.kind === "string" || to.kind === "string") return true;
  return (isNumeric(from) && isNumeric(to)) || (isDateTime(from) && isDateTime(to));
}
