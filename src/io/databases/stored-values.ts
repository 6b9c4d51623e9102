import { ByteBuffer } from "../../runtime/columns/bytes.js";
import { type Datum, readDatum } from "../../runtime/columns/datum.js";
import { isNullAt, type Vector } from "../../runtime/columns/vector.js";
import { type DataType, type Field, isNested } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { jsonWriter } from "../../runtime/json/writer.js";
import { toInstantMicros, toLocalMicros } from "../../runtime/values/timestamps.js";
import { timeZoneOf } from "../../runtime/values/zones.js";
import { type Cell, type DatabaseColumn, type Dialect } from "./dialect.js";
import { cellOf } from "./to-cells.js";

export type CellWriter = (vector: Vector, row: number) => Cell;

const MICROSECONDS = "yyyy-MM-dd'T'HH:mm:ss.SSSSSS";

/** Gives a column's values as they are bound, and throws at one that the database would round or turn to null. */
export function cellWriter(
  field: Field,
  target: DatabaseColumn,
  dialect: Dialect,
  timeZone: string,
  location: string,
): CellWriter {
  const { type } = field;
  if (isNested(type)) return jsonCells(type, timeZone);
  const convert = converter(type, target.type, dialect, timeZone);
  const mayBeRounded = type.kind === "string" ? target.scale !== undefined : type.kind !== "binary";
  return (vector, row) => {
    if (isNullAt(vector, row)) return null;
    const cell = convert(readDatum(vector, row, type));
    if (!mayBeRounded || isKept(cell, type, target, dialect)) return cell;
    throw new FlintsetError("CANNOT_SAFELY_CAST", `${dialect.name} would not keep the value ${cell} as it is`, {
      location: `${location}, column '${target.name}'`,
      advice: "Round, cast or replace it in the query, or give the table's column a type that holds it.",
    });
  };
}

/** A timestamp passes between its two kinds by way of the session's zone, as it does when it is read. */
function converter(from: DataType, to: DataType, dialect: Dialect, timeZone: string): (datum: Datum) => Cell {
  const zone = timeZoneOf(timeZone);
  if (from.kind === "timestamp" && (to.kind === "timestamp_ntz" || to.kind === "date"))
    return (datum) => cellOf(toLocalMicros(datum as bigint, zone), { kind: "timestamp_ntz" }, dialect);
  if (from.kind === "timestamp_ntz" && to.kind === "timestamp")
    return (datum) => cellOf(toInstantMicros(datum as bigint, zone), to, dialect);
  return (datum) => cellOf(datum, from, dialect);
}

function isKept(cell: Cell, { kind }: DataType, target: DatabaseColumn, dialect: Dialect): boolean {
  const { type, scale, digits } = target;
  if (typeof cell === "number" && !Number.isFinite(cell)) return dialect.holds(cell);
  if (type.kind === "date") return !/ .*[1-9]/.test(String(cell));
  if (type.kind === "float" && Math.fround(Number(cell)) !== cell && significantDigits(cell) > 6) return false;
  if (typeof cell === "bigint") return type.kind !== "double" || BigInt(Number(cell)) === cell;
  if (kind === "decimal" && digits !== undefined && significantDigits(cell) > digits) return false;
  if (scale === undefined) return true;
  const [, fraction = "", exponent = "0"] = /(?:\.(\d*?)0*)?(?:e([-+]\d+))?Z?$/.exec(String(cell))!;
  return fraction.length - Number(exponent) <= scale;
}

function significantDigits(cell: Cell): number {
  return String(cell)
    .replace(/e.*|\D/g, "")
    .replace(/^0+|0+$/g, "").length;
}

function jsonCells(type: DataType, timeZone: string): CellWriter {
  const formats = { timestampFormat: `${MICROSECONDS}XXXXX`, timestampNTZFormat: MICROSECONDS };
  const write = jsonWriter(type, { timeZone, ignoreNullFields: false, ...formats });
  const text = new ByteBuffer();
  return (vector, row) => (isNullAt(vector, row) ? null : (write(text.clear(), vector, row), text.toString()));
}
