import { ts } from "ts-morph";
import type { DataType } from "../../src/runtime/data-type.js";
import {
  BIGINT,
  BOOLEAN,
  DAY_TIME_INTERVAL,
  decimalType,
  DOUBLE,
  MAX_PRECISION,
  STRING,
  YEAR_MONTH_INTERVAL,
} from "../../src/schema/data-types.js";

type Refuse = (reason: string, advice: string) => Error;

/** The SQL type of a primitive, branded or not. Undefined for any other type. */
export function scalarTypeOf(checker: ts.TypeChecker, type: ts.Type, refuse: Refuse): DataType | undefined {
  const primitive = (type.isIntersection() ? type.types : [type]).map(primitiveTypeOf).find(Boolean);
  const brand = primitive && type.isIntersection() && checker.getPropertyOfType(type, "~sql");
  if (!brand) return primitive;
  const spelling = checker.getNonNullableType(checker.getTypeOfSymbol(brand));
  const branded = spelling.isStringLiteral() ? brandedType(spelling.value) : undefined;
  if (branded) return branded;
  throw refuse(
    "names no single SQL type",
    `Use one brand; a Decimal takes a literal precision of 1 to ${MAX_PRECISION} and a scale from 0 up to that.`,
  );
}

function primitiveTypeOf(type: ts.Type): DataType | undefined {
  if (type.isStringLiteral()) return { kind: "string", values: [type.value] };
  if (type.flags & ts.TypeFlags.StringLike) return STRING;
  if (type.flags & ts.TypeFlags.NumberLike) return DOUBLE;
  if (type.flags & ts.TypeFlags.BooleanLike) return BOOLEAN;
  return type.flags & ts.TypeFlags.BigIntLike ? BIGINT : undefined;
}

function brandedType(spelling: string): DataType | undefined {
  switch (spelling) {
    case "byte":
    case "short":
    case "int":
    case "long":
    case "float":
    case "date":
    case "timestamp_ntz":
      return { kind: spelling };
    case "year_month_interval":
      return YEAR_MONTH_INTERVAL;
    case "day_time_interval":
      return DAY_TIME_INTERVAL;
  }
  const [, precision, scale] = (/^decimal\((\d+),(\d+)\)$/.exec(spelling) ?? []).map(Number);
  return precision >= 1 && precision <= MAX_PRECISION && scale <= precision ? decimalType(precision, scale) : undefined;
}
