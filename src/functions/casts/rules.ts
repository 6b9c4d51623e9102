import { type DataType, elementOf, isNested, sameType, type Typed } from "../../runtime/data-type.js";
import { asDecimal } from "../../schema/coercion.js";
import { INTEGRAL_KINDS, isFloating, isIntegral, isNumeric } from "../../schema/data-types.js";
import { alwaysFits } from "../numbers/decimals.js";
import { canCastTime, isTimeType, timeCastCanFail } from "../time/casts.js";

/** What is cast to what inside two nested types, or undefined when their shapes differ. */
function partsToCast(from: DataType, to: DataType): [Typed, Typed][] | undefined {
  if ((from.kind === "array" && to.kind === "array") || (from.kind === "map" && to.kind === "map")) {
    return [[elementOf(from), elementOf(to)]];
  }
  if (from.kind !== "struct" || to.kind !== "struct" || from.fields.length !== to.fields.length) return undefined;
  return from.fields.map((field, index) => [field, to.fields[index]]);
}

/** Whether Spark, in ANSI mode, lets one type be cast to another. */
export function canCast(from: DataType, to: DataType): boolean {
  if (from.kind === "null" || to.kind === "string") return true;
  if (isNested(from) || isNested(to)) {
    const parts = partsToCast(from, to);
    return parts?.every(([a, b]) => canCast(a.type, b.type) && (b.nullable || !a.nullable)) ?? false;
  }
  if (to.kind === "null") return false;
  if (isTimeType(from) || isTimeType(to)) return canCastTime(from, to);
  return from.kind === to.kind || from.kind === "string" || (from.kind !== "binary" && to.kind !== "binary");
}

/** Spark's error code and our advice for a cast that `canCast` refuses. */
export function whyNotCast(from: DataType, to: DataType, orNull: boolean): { code: string; advice: string } {
  const refusal = (subclass: string, advice: string): { code: string; advice: string } => ({
    code: `DATATYPE_MISMATCH.CAST_${orNull ? "WITHOUT_SUGGESTION" : subclass}`,
    advice,
  });
  if ((from.kind === "date" && isNumeric(to)) || (isNumeric(from) && to.kind === "date")) {
    return refusal("WITH_FUNC_SUGGESTION", "Count days from a date with datediff, or add them to one with date_add.");
  }
  const wasAllowedBeforeAnsi =
    (isIntegral(from) && to.kind === "binary") ||
    (from.kind === "boolean" && to.kind === "timestamp") ||
    ((from.kind === "date" || from.kind === "timestamp") && to.kind === "boolean");
  const advice = isNested(to) ? "Build it from its parts, or with from_json." : "Convert it with a function instead.";
  return refusal(wasAllowedBeforeAnsi ? "WITH_CONF_SUGGESTION" : "WITHOUT_SUGGESTION", advice);
}

/** Whether every value of one type is, as it is stored, the same value of another. */
export function castChangesNothing(from: DataType, to: DataType): boolean {
  if (isNested(from)) return partsToCast(from, to)?.every(([a, b]) => castChangesNothing(a.type, b.type)) ?? false;
  if (to.kind !== "string" || to.values === undefined) return sameType(from, to);
  return from.kind === "string" && (from.values?.every((value) => to.values?.includes(value)) ?? false);
}

/** Whether a cast that is allowed has a result for every value. */
export function castNeverFails(from: DataType, to: DataType): boolean {
  if (from.kind === "null" || castChangesNothing(from, to)) return true;
  if (to.kind === "string") return to.values === undefined;
  if (isNested(from)) return partsToCast(from, to)?.every(([a, b]) => castNeverFails(a.type, b.type)) ?? false;
  if (from.kind === "string") return to.kind === "binary";
  if (from.kind === "boolean") return to.kind !== "decimal" || to.precision > to.scale;
  if (isTimeType(from) || isTimeType(to)) return !timeCastCanFail(from, to);
  if (to.kind === "boolean" || isFloating(to)) return true;
  if (isFloating(from)) return false;
  if (to.kind === "decimal") return alwaysFits(asDecimal(from), to);
  if (!isIntegral(to)) return false;
  if (from.kind !== "decimal") return INTEGRAL_KINDS.indexOf(from.kind) <= INTEGRAL_KINDS.indexOf(to.kind);
  return from.precision - from.scale <= [2, 4, 9, 15, 18][INTEGRAL_KINDS.indexOf(to.kind)];
}
