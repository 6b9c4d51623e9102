import { layoutOf } from "../runtime/columns/vector.js";
import { elementOf } from "../runtime/data-type.js";
import { isFloating } from "../schema/data-types.js";
import { typeConstant } from "./access.js";
import { isRange, partsOf, type Value } from "./value.js";
import { type CodeWriter, rt } from "./writer.js";

// All of these take two values of one type that are not null. As in Spark, NaN equals itself and is the greatest number.

function mayBeNaN(value: Value): boolean {
  return isFloating(value.type) && (value.datum === undefined || Number.isNaN(value.datum));
}

/** The type of the rows in a nested value's range. */
export function rangeType(writer: CodeWriter, { type }: Value): string {
  return typeConstant(writer, type.kind === "array" || type.kind === "map" ? elementOf(type).type : type);
}

function compareRanges(writer: CodeWriter, left: Value, right: Value): string {
  const parts = [...partsOf(left), ...partsOf(right)].join(", ");
  if (layoutOf(left.type) === "bytes") return `${rt("compareBytes")}(${parts})`;
  return `${rt("compareRanges")}(${rangeType(writer, left)}, ${parts})`;
}

export function equal(writer: CodeWriter, left: Value, right: Value): string {
  if (layoutOf(left.type) === "bytes")
    return `${rt("equalBytes")}(${[...partsOf(left), ...partsOf(right)].join(", ")})`;
  if (isRange(left.type)) return `${compareRanges(writer, left, right)} === 0`;
  const [a, b] = [left.code, right.code];
  return mayBeNaN(left) && mayBeNaN(right) ? `(${a} === ${b} || (${a} !== ${a} && ${b} !== ${b}))` : `${a} === ${b}`;
}

export function less(writer: CodeWriter, left: Value, right: Value): string {
  if (isRange(left.type)) return `${compareRanges(writer, left, right)} < 0`;
  const [a, b] = [left.code, right.code];
  if (!mayBeNaN(right)) return `${a} < ${b}`;
  return mayBeNaN(left) ? `(!(${a} >= ${b}) && ${a} === ${a})` : `!(${a} >= ${b})`;
}

export function lessOrEqual(writer: CodeWriter, left: Value, right: Value): string {
  if (isRange(left.type)) return `${compareRanges(writer, left, right)} <= 0`;
  const [a, b] = [left.code, right.code];
  if (!mayBeNaN(right)) return `${a} <= ${b}`;
  return mayBeNaN(left) ? `(${a} <= ${b} || ${b} !== ${b})` : `!(${a} > ${b})`;
}
