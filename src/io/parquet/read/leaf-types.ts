import type { DataType } from "../../../runtime/data-type.js";
import { type ArrowType, TypeId } from "../../arrow/model.js";
import { scalarTypeOf } from "../../arrow/types.js";
import { damaged } from "../errors.js";
import { Converted, type LogicalType, Physical, type SchemaElement } from "../format/metadata.js";

/** What the stored values of a primitive column mean. */
export interface LeafType {
  readonly physical: number;
  /** The bytes that a plain value takes, or zero for booleans and byte arrays. */
  readonly width: number;
  /** The narrowest type that holds every value. */
  readonly type: DataType;
  /** The Arrow type with that meaning, so that both formats widen by the same rules. */
  readonly arrow: Partial<ArrowType>;
  readonly isUuid: boolean;
}

const WIDTHS = [0, 4, 8, 12, 4, 8, 0];
export const ArrowUnit = { days: 0, millis: 1, micros: 2, nanos: 3, monthDayNano: 2 } as const;
const MAX_SCALE = 1000;

/** `interval` is what Spark says that a plain integer is. */
export function leafTypeOf(element: SchemaElement, interval: DataType | undefined): LeafType {
  const { physical = -1, length = 0, name } = element;
  const width = physical === Physical.fixed && length > 0 ? length : WIDTHS[physical];
  const logical = Object.keys(element.logical ?? {}).length > 0 ? element.logical! : logicalOfConverted(element);
  const arrow = width === undefined ? undefined : arrowTypeOf(element, logical, width);
  if (arrow === undefined) throw damaged(`column '${name}' has a type that Parquet does not allow`);
  const leaf = { physical, width, arrow, isUuid: logical.uuid !== undefined && width === 16 };
  if (leaf.isUuid) return { ...leaf, type: { kind: "string" } };
  if (arrow.typeId === TypeId.int) {
    if (interval?.kind === "year_month_interval" && width === 4)
      return { ...leaf, type: interval, arrow: { typeId: TypeId.interval, unit: 0 } };
    if (interval?.kind === "day_time_interval" && width === 8)
      return { ...leaf, type: interval, arrow: { typeId: TypeId.duration, unit: ArrowUnit.micros } };
  }
  // Small integers are stored in 32 bits.
  return { ...leaf, type: scalarTypeOf({ ...arrow, ...logical.integer } as ArrowType)! };
}

function logicalOfConverted({ converted = -1, scale = 0, precision = 0 }: SchemaElement): LogicalType {
  switch (converted) {
    case Converted.utf8:
    case Converted.enum:
    case Converted.json:
      return { string: {} };
    case Converted.decimal:
      return { decimal: { scale, precision } };
    case Converted.date:
      return { date: {} };
    case Converted.timeMillis:
    case Converted.timeMicros:
      return { time: { isUtc: true, unit: converted === Converted.timeMillis ? { millis: {} } : { micros: {} } } };
    case Converted.timestampMillis:
      return { timestamp: { isUtc: true, unit: { millis: {} } } };
    case Converted.timestampMicros:
      return { timestamp: { isUtc: true, unit: { micros: {} } } };
  }
  if (converted < Converted.uint8 || converted >= Converted.json) return {};
  return { integer: { bitWidth: 8 << ((converted - Converted.uint8) % 4), isSigned: converted >= Converted.int8 } };
}

function arrowTypeOf(
  { physical, converted }: SchemaElement,
  logical: LogicalType,
  width: number,
): Partial<ArrowType> | undefined {
  const { decimal, integer, time, timestamp } = logical;
  const isInteger = physical === Physical.int32 || physical === Physical.int64;
  const isBytes = physical === Physical.bytes || physical === Physical.fixed;
  const bitWidth = 8 * width;
  if (logical.null) return { typeId: TypeId.null };
  if (decimal) {
    const isSound = decimal.precision > 0 && decimal.scale >= 0 && decimal.scale <= MAX_SCALE;
    return isSound && (isInteger || isBytes) ? { typeId: TypeId.decimal, ...decimal } : undefined;
  }
  if (logical.date) return physical === Physical.int32 ? { typeId: TypeId.date, unit: ArrowUnit.days } : undefined;
  if (time ?? timestamp) {
    const unit = ArrowUnit[Object.keys((time ?? timestamp)!.unit)[0] as keyof typeof ArrowUnit];
    if (!isInteger || unit === undefined || (width === 4) !== (!timestamp && unit === ArrowUnit.millis))
      return undefined;
    return { typeId: time ? TypeId.time : TypeId.timestamp, unit, bitWidth, timezone: timestamp?.isUtc ? "UTC" : null };
  }
  if (integer && !(isInteger && (width === 8 ? [64] : [8, 16, 32]).includes(integer.bitWidth))) return undefined;
  if (isInteger) return { typeId: TypeId.int, bitWidth, isSigned: integer?.isSigned ?? true };
  if (physical === Physical.boolean) return { typeId: TypeId.bool };
  if (physical === Physical.int96) return { typeId: TypeId.timestamp, unit: ArrowUnit.micros, timezone: "UTC" };
  if (!isBytes) return { typeId: TypeId.float, precision: width / 4 };
  if (logical.float16 && width === 2) return { typeId: TypeId.float, precision: 0 };
  if (converted === Converted.interval && width === 12)
    return { typeId: TypeId.interval, unit: ArrowUnit.monthDayNano };
  return { typeId: (logical.string ?? logical.enum ?? logical.json) ? TypeId.utf8 : TypeId.binary };
}
