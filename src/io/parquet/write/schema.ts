import type { DataType, Field } from "../../../runtime/data-type.js";
import { FlintsetError } from "../../../runtime/errors.js";
import { Converted, Physical, Repetition, type SchemaElement } from "../format/metadata.js";
import { MAX_SCHEMA_DEPTH } from "../limits.js";

/** The fields that a type's values are stored under. Those of a list or map are inside a repeated group. */
export function storedFields(type: DataType): readonly Field[] {
  switch (type.kind) {
    case "struct":
      return type.fields;
    case "array":
      return [{ name: "element", type: type.element, nullable: type.containsNull }];
    case "map":
      return [
        { name: "key", type: type.key, nullable: false },
        { name: "value", type: type.value, nullable: type.valueContainsNull },
      ];
    default:
      return [];
  }
}

export const REPEATED_NAMES = { array: "list", map: "key_value" } as const;

export function isOptional({ type, nullable }: Field): boolean {
  return nullable || type.kind === "null";
}

export function schemaElements(fields: readonly Field[]): SchemaElement[] {
  return [
    { name: "schema", childCount: fields.length },
    ...fields.flatMap((field) => elementsOf(field, field.name, 1)),
  ];
}

function elementsOf(field: Field, column: string, depth: number): SchemaElement[] {
  const { name, type } = field;
  const own = { name, repetition: isOptional(field) ? Repetition.optional : Repetition.required };
  const fields = storedFields(type);
  if (depth > MAX_SCHEMA_DEPTH || (type.kind === "struct" && fields.length === 0)) {
    const problem = `Parquet cannot hold column '${column}', which ${depth > MAX_SCHEMA_DEPTH ? "is nested too deeply" : "has a struct with no fields"}`;
    throw new FlintsetError("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", problem, {
      advice: "Drop it, or write it as JSON.",
    });
  }
  const inner = fields.flatMap((child) => elementsOf(child, column, depth + (type.kind === "struct" ? 1 : 2)));
  if (type.kind === "struct") return [{ ...own, childCount: fields.length }, ...inner];
  if (type.kind !== "array" && type.kind !== "map") return [{ ...own, ...primitiveOf(type) }];
  const annotation =
    type.kind === "map"
      ? { converted: Converted.map, logical: { map: {} } }
      : { converted: Converted.list, logical: { list: {} } };
  const repeated = { name: REPEATED_NAMES[type.kind], repetition: Repetition.repeated, childCount: fields.length };
  return [{ ...own, ...annotation, childCount: 1 }, repeated, ...inner];
}

/** Types are stored as Spark stores them, but for timestamps, where INT96 is deprecated. */
export function primitiveOf(type: DataType): Omit<SchemaElement, "name"> & { physical: number } {
  switch (type.kind) {
    case "null":
      return { physical: Physical.int32, logical: { null: {} } };
    case "boolean":
    case "float":
    case "double":
      return { physical: Physical[type.kind] };
    case "byte":
    case "short": {
      const [bitWidth, converted] = type.kind === "byte" ? [8, Converted.int8] : [16, Converted.int8 + 1];
      return { physical: Physical.int32, converted, logical: { integer: { bitWidth, isSigned: true } } };
    }
    case "int":
    case "year_month_interval":
      return { physical: Physical.int32 };
    case "decimal": {
      const { precision, scale } = type;
      const storage =
        precision > 18
          ? { physical: Physical.fixed, length: 16 }
          : { physical: precision > 9 ? Physical.int64 : Physical.int32 };
      return { ...storage, precision, scale, converted: Converted.decimal, logical: { decimal: { precision, scale } } };
    }
    case "string":
      return { physical: Physical.bytes, converted: Converted.utf8, logical: { string: {} } };
    case "binary":
      return { physical: Physical.bytes };
    case "date":
      return { physical: Physical.int32, converted: Converted.date, logical: { date: {} } };
    case "timestamp":
    case "timestamp_ntz": {
      const isUtc = type.kind === "timestamp";
      const logical = { timestamp: { isUtc, unit: { micros: {} } } };
      return { physical: Physical.int64, converted: isUtc ? Converted.timestampMicros : undefined, logical };
    }
    default:
      return { physical: Physical.int64 };
  }
}
