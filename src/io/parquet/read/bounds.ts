import { readDatum } from "../../../runtime/columns/datum.js";
import { makeVector } from "../../../runtime/columns/vector.js";
import type { DataType } from "../../../runtime/data-type.js";
import { FlintsetError } from "../../../runtime/errors.js";
import { TypeId } from "../../arrow/model.js";
import { type Bound, boundOf, type Bounds, compare } from "../../bounds.js";
import { type FileMetadata, Physical, type RowGroup, type Statistics } from "../format/metadata.js";
import { converterFor, type Reading } from "./convert.js";
import type { StoredLeaf } from "./schema.js";
import { Scratch } from "./scratch.js";
import { isInOldCalendar } from "./times.js";

/** These compared the bytes of decimals wrongly. */
const OLD_ARROW = /^parquet-cpp(-arrow)? version [0-3]\./;

/** The stored bounds that are known to be in the order of the leaf's type. */
function trustedRange(
  statistics: Statistics,
  { stored, index }: StoredLeaf,
  file: FileMetadata,
): (Uint8Array | undefined)[] {
  const { physical, arrow } = stored;
  const isBytes = physical >= Physical.bytes;
  const order = file.columnOrders?.[index];
  if (physical === Physical.int96 || (isBytes && arrow.typeId === TypeId.interval)) return [];
  if (isBytes && arrow.typeId === TypeId.decimal && OLD_ARROW.test(file.createdBy ?? "")) return [];
  // Before files named their order, everything was compared as signed: bytes and unsigned integers too.
  const isSigned = !isBytes && arrow.isSigned !== false;
  if (statistics.min && statistics.max && (order ? order.byType : isSigned)) return [statistics.min, statistics.max];
  return isSigned ? [statistics.signedMin, statistics.signedMax] : [];
}

/** Reads a leaf's bounds as values of `type`. */
export function boundsReader(
  leaf: StoredLeaf,
  type: DataType,
  file: FileMetadata,
  reading: Reading,
): (group: RowGroup) => Bounds {
  const { stored } = leaf;
  const convert = converterFor(stored, type, leaf.name, reading);
  // A change of clocks or of calendars can swap two values.
  const isZoned = type.kind === "timestamp" && !stored.arrow.timezone && reading.timeZone !== "UTC";
  const keepsOrder = !isZoned && !(stored.type.kind === "date" && isInOldCalendar(stored, reading.calendars));
  const scratch = new Scratch();

  function decode(bytes: Uint8Array | undefined): Bound | undefined {
    if (!bytes || !convert || (stored.physical !== Physical.bytes && bytes.length !== (stored.width || 1)))
      return undefined;
    try {
      const vector = convert(
        makeVector(1, { values: bytes.slice(), offsets: Int32Array.of(0, bytes.length) }),
        scratch,
      );
      const bound = boundOf(readDatum(vector, 0, type.kind === "string" ? { kind: "binary" } : type));
      return Number.isNaN(bound) ? undefined : bound;
    } catch (error) {
      // Reading the value itself will report that it does not fit.
      if (error instanceof FlintsetError) return undefined;
      throw error;
    }
  }

  return (group) => {
    const { statistics = {}, valueCount } = group.columns[leaf.index].metadata ?? {};
    const [min, max] = keepsOrder ? trustedRange(statistics, leaf, file).map(decode) : [];
    return {
      mayHaveNulls: leaf.levels.defined > 0 && statistics.nullCount !== 0,
      mayHaveValues: statistics.nullCount === undefined || statistics.nullCount !== valueCount,
      range: min !== undefined && max !== undefined && compare(min, max) <= 0 ? [min, max] : undefined,
      mayHaveNaN: stored.arrow.typeId === TypeId.float,
      distinct: statistics.distinctCount,
    };
  };
}
