import { ColumnBuilder } from "../../runtime/columns/column-builder.js";
import { type Datum, readDatum } from "../../runtime/columns/datum.js";
import { type DataType, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { type Cell, type DatabaseColumn, familyOf } from "./dialect.js";
import { scalarAppender } from "./from-cells.js";

/** The type that a key's bounds are worked out and compared in. */
export function keyType({ name, type }: DatabaseColumn, location: string): DataType {
  const family = familyOf(type);
  if (family === "integer") return { kind: "bigint" };
  if (family === "date" || family === "timestamp" || family === "timestamp_ntz") return type;
  if (type.kind === "decimal" && type.scale === 0) return type;
  throw new FlintsetError("INVALID_OPTIONS", `the partitionColumn '${name}' is of type ${typeName(type)}`, {
    location,
    advice: "Choose a column of integers, dates or timestamps.",
  });
}

/**
 * The keys that cut a span into equal ranges. The outer ranges are open, so every row is in one whatever the span. There
 * are no cuts when an end is null or is a value that we lack, such as an infinite date.
 */
export function cutsBetween(ends: readonly Cell[], type: DataType, count: number): Datum[] {
  const builder = new ColumnBuilder(type);
  const append = scalarAppender(type, "UTC");
  if (!ends.every((end) => end !== null && append(builder, end))) return [];
  const [least, most] = [0, 1].map((row) => BigInt(readDatum(builder, row, type) as number | bigint));
  const cuts = Array.from(
    { length: count },
    (_, index) => least + ((most - least + 1n) * BigInt(index)) / BigInt(count),
  );
  return [...new Set(cuts)].slice(1).map((cut) => (type.kind === "date" ? Number(cut) : cut));
}
