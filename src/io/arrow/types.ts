import type { DataType, Field } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { type ArrowField, type ArrowTable, type ArrowType, TypeId } from "./model.js";

const MAX_PRECISION = 38;
const SIGNED = ["byte", "short", "int", "bigint"] as const;
const UNSIGNED = ["short", "int", "long"] as const;
export const YEAR_MONTH_UNIT = 0;

/** The columns of a Table, each with the narrowest type that holds all that its Arrow type can. */
export function fieldsOfArrow(table: ArrowTable): Field[] {
  return (table.schema.fields as readonly ArrowField[]).map(fieldOf);
}

function fieldOf({ name, type, nullable, metadata }: ArrowField): Field {
  const own = typeOfArrow(type);
  if (own === undefined) {
    throw new FlintsetError("UNSUPPORTED_ARROWTYPE", `'${name}' has the Arrow type ${type}, which has no SQL type`, {
      advice: "Pass a schema that leaves it out.",
    });
  }
  return {
    name,
    type: own,
    nullable: nullable || own.kind === "null",
    ...(metadata?.size && { metadata: Object.fromEntries(metadata) }),
  };
}

function typeOfArrow(type: ArrowType): DataType | undefined {
  switch (type.typeId) {
    case TypeId.dictionary:
      return typeOfArrow(type.dictionary);
    case TypeId.list:
    case TypeId.largeList:
    case TypeId.fixedSizeList: {
      const element = fieldOf(type.children[0]);
      return { kind: "array", element: element.type, containsNull: element.nullable };
    }
    case TypeId.map: {
      const [key, value] = type.children[0].type.children.map(fieldOf);
      return { kind: "map", key: key.type, value: value.type, valueContainsNull: value.nullable };
    }
    case TypeId.struct:
      return { kind: "struct", fields: type.children.map(fieldOf) };
    default:
      return scalarTypeOf(type);
  }
}

/** Undefined for a nested type, and for one that has no SQL type. */
export function scalarTypeOf(type: ArrowType): DataType | undefined {
  switch (type.typeId) {
    case TypeId.null:
      return { kind: "null" };
    case TypeId.bool:
      return { kind: "boolean" };
    case TypeId.int:
      if (!type.isSigned && type.bitWidth === 64) return { kind: "decimal", precision: 20, scale: 0 };
      return { kind: (type.isSigned ? SIGNED : UNSIGNED)[Math.log2(type.bitWidth / 8)] };
    case TypeId.float:
      return { kind: type.precision === 2 ? "double" : "float" };
    case TypeId.decimal: {
      // A wider decimal is read for as long as its values fit.
      const scale = Math.min(MAX_PRECISION, Math.max(0, type.scale));
      return {
        kind: "decimal",
        precision: Math.min(MAX_PRECISION, Math.max(scale, type.precision + scale - type.scale)),
        scale,
      };
    }
    case TypeId.utf8:
    case TypeId.largeUtf8:
    case TypeId.utf8View:
      return { kind: "string" };
    case TypeId.binary:
    case TypeId.largeBinary:
    case TypeId.binaryView:
    case TypeId.fixedSizeBinary:
      return { kind: "binary" };
    case TypeId.date:
      return { kind: "date" };
    case TypeId.timestamp:
      return { kind: type.timezone ? "timestamp" : "timestamp_ntz" };
    case TypeId.time:
      return { kind: "day_time_interval", from: "hour", to: "second" };
    case TypeId.duration:
    case TypeId.interval:
      if (type.typeId === TypeId.interval && type.unit === YEAR_MONTH_UNIT)
        return { kind: "year_month_interval", from: "year", to: "month" };
      return { kind: "day_time_interval", from: "day", to: "second" };
    default:
      return undefined;
  }
}
